"""The part of `tabaq plot` that takes --model: chains of turning arms."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace

from tabaq.plots.chains.arms import MOST_MODELS, arms_plot
from tabaq.plots.chains.differences import differences_plot, with_first_motions
from tabaq.plots.models.sheet import Plot, moment_text, span_text
from tabaq.sky.chains.chain import ChainModel
from tabaq.sky.chains.chainfile import CHAIN_MODELS, load_chains
from tabaq.sky.time.moments import Moment
from tabaq.sky.zijes.zij import BODIES, Zij
from tabaq.sky.zijes.zijfile import load_zij
from tabaq.words.errors import refusal
from tabaq.words.phrases import Voice


@dataclass(frozen=True)
class Chosen:
    """The models and bodies that a plot was asked for."""

    models: list[ChainModel]
    bodies: list[str]

    def clock(self) -> Zij:
        """A zij whose epoch is the first model's, from which --days counts."""
        first = self.models[0]
        if first.epoch_jd_ut == float(first.zij.jd_ut(0)):
            return first.zij
        return replace(first.zij, name="", epoch_jd=first.epoch_jd_ut, meridian_deg=0)

    def draw(self, kind: str, start: Moment, end: Moment, voice: Voice) -> Plot:
        if kind == "model":
            return arms_plot(
                self.models, self.bodies[0], start.jd_ut, moment_text(start, voice), voice
            )
        span, when = (start.jd_ut, end.jd_ut), span_text(start, end, voice)
        if kind == "error":
            return differences_plot(self.models, self.bodies, span, when, voice)
        return differences_plot(self.models[1:], self.bodies, span, when, voice, self.models[0])


def choose_models(kind: str, body: str, typed: Sequence[str], zij: str | None) -> Chosen:
    """Read --model, which is given once for each model or with commas."""
    models: list[ChainModel] = []
    for text in typed or ["all"]:
        for name in [text] if os.path.exists(text) else map(str.strip, text.split(",")):  # noqa: PTH110
            if name.casefold() == "all":
                ours = map(load_chains, CHAIN_MODELS)
                models += [m for m in ours if body in (*m.chains, "all") and m not in models]
            else:
                models.append(load_chains(name))
    if kind == "difference" and len(models) == 1 and models[0] is not load_chains("ptolemy"):
        models.insert(0, load_chains("ptolemy"))
    least = 2 if kind == "difference" else 1
    if not least <= len(models) <= MOST_MODELS:
        raise refusal("chain_count", least=least, most=MOST_MODELS)
    if zij is not None:
        tables = load_zij(zij)
        models = [model.driven_by(tables) for model in models]
    if kind == "difference":
        models = with_first_motions(models)
    if body != "all":
        for model in models:
            model.chain(body)
        return Chosen(models, [body])
    bodies = [each for each in BODIES if sum(each in m.chains for m in models) >= least]
    if kind == "difference":
        bodies = [each for each in bodies if each in models[0].chains]
    if not bodies:
        raise refusal("chain_no_body")
    return Chosen(models, bodies)
