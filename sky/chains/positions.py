"""A chain's joints for models and dates as a Python caller gives them."""

from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from tabaq.sky.argument_types import of_type, wrong_type
from tabaq.sky.arguments import Dates, ZijLike, as_zij, julian_date
from tabaq.sky.chains.chain import ChainModel, Pose, pose
from tabaq.sky.chains.chainfile import load_chains
from tabaq.sky.theory.model_points import Points
from tabaq.sky.zijes.zij import parse_body

ModelLike = str | Path | ChainModel


def as_chain_model(model: ModelLike, zij: ZijLike | None = None) -> ChainModel:
    """A model from its name or file, turned by a zij's mean motions if one is given."""
    if not isinstance(model, str | Path | ChainModel):
        raise wrong_type("a model", model, "a name such as 'ibn-al-shatir', or a file")
    found = model if isinstance(model, ChainModel) else load_chains(model)
    return found if zij is None else found.driven_by(as_zij(zij))


def chain_pose(model: ModelLike, body: str, date: Dates, zij: ZijLike | None = None) -> Pose:
    """A body's chain at one date or many: its joints, its equants and the body's longitude.

    With `zij`, that zij's mean motions turn the arms instead of the model's own.
    """
    body = parse_body(of_type(str, "a body", body, "a name such as 'mars'"))
    return pose(as_chain_model(model, zij), body, julian_date(date))


def chain_joints(
    model: ModelLike, body: str, days: ArrayLike, zij: ZijLike | None = None
) -> Points:
    """Every joint from the Earth to the body, `days` after the model's epoch or that of `zij`.

    Joints are complex, in parts of 60. The shape is (arms + 1, *days.shape).
    """
    found = as_chain_model(model, zij)
    if np.asarray(days).dtype.kind not in "iuf":
        raise wrong_type("days", days, "a number or an array of numbers")
    return chain_pose(found, body, found.epoch_jd_ut + np.asarray(days, float)).joints
