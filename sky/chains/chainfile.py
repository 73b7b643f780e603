"""Reading a model of turning arms from its TOML file."""

import os
import re
from functools import cache
from pathlib import Path

from tabaq.sky.angles import parse_angle
from tabaq.sky.chains.chain import Arm, Chain, ChainModel, Offset, Turn, motion_keys
from tabaq.sky.files.textfiles import read_text
from tabaq.sky.files.typed_toml import Table, parse_table, printable
from tabaq.sky.zijes.zij import BODIES, Motion
from tabaq.sky.zijes.zijfile import ZIJES, load_zij
from tabaq.words.errors import InputError, Message, choose, quoted, refusal

CHAIN_MODELS = ("ptolemy", "tusi", "urdi", "ibn-al-shatir", "copernicus")
VERSION, MOST_ARMS, MOST_TURNS = 1, 12, 12
YEAR_DAYS = 365

_OTHER_NAMES = {
    "ptolemy": "ptolemaeus ptolemeus batlamyus بطليموس",
    "tusi": "altusi attusi thusi الطوسي",
    "urdi": "alurdi urdhi العرضي",
    "ibn-al-shatir": "ibnalshatir shatir syatir syathir ibnusyatir ibnualsyatir ابنالشاطر",
    "copernicus": "kopernikus كوبرنيكوس",
}
_LETTERS = {"κ": "centrum", "α": "anomaly", "η": "elongation"}
_TERM = re.compile(r"(\d{1,2})? ?[*×]? ?(centrum|anomaly|elongation|[καη])")
_ARM = '{ name = "deferent", length = 60, angle = "centrum" }'


def built_in(name: str) -> str | None:
    """The model of ours that a name means, in any usual spelling."""
    bare = re.sub(r"[-_ '‘’ʿ]", "", name.casefold())
    return next(
        (ours for ours, rest in _OTHER_NAMES.items() if bare in (ours, *rest.split())), None
    )


def load_chains(name: str | Path) -> ChainModel:
    """A model that comes with Tabaq, by its name, or a user's own from a TOML file."""
    if isinstance(name, str):
        if ours := built_in(name):
            return _bundled(ours)
        if not any(sign in name for sign in "./\\") and not os.path.exists(name):  # noqa: PTH110
            try:
                choose(Message("what_chain_model"), name, CHAIN_MODELS)
            except InputError as error:
                raise refusal("chain_or_file", error=error) from None
    path = Path(name)
    return _model(parse_table(read_text(path), printable(str(path))), path)


def chain_source(name: str) -> str:
    """The text of a bundled model's file, from which a user's own can start."""
    name = built_in(name) or choose(Message("what_chain_model"), name, CHAIN_MODELS)
    return (Path(__file__).parent / "data" / f"{name}.toml").read_text(encoding="utf-8")


@cache
def _bundled(name: str) -> ChainModel:
    return _model(parse_table(chain_source(name), f"{name}.toml"), Path(name))


def _model(top: Table, path: Path) -> ChainModel:
    version = top.get("version", Message("toml_version", version=VERSION))
    if type(version) is int and version > VERSION:
        raise top.fail("version", Message("toml_newer", value=quoted(version), version=VERSION))
    if version not in (VERSION, str(VERSION)) or isinstance(version, bool):
        raise top.wrong("version", Message("toml_write", form=f"version = {VERSION}"))
    name = top.text("name", 40, printable(path.stem)[:40] or "own")
    title, source = top.text("title", 60, name), top.text("source", 1000, "")
    radius = top.number("radius", 0.001, 1e7, "60", 60)
    chains: dict[str, Chain] = {}
    motions: dict[str, Motion] = {}
    for body in (body for body in BODIES if body in top.entries):
        table = top.table(body, f"[{body}]")
        for key in motion_keys(body):
            if key in table.entries:
                motions[f"{body}.{key}"] = _motion(table, key)
            table.used.add(key)
        chains[body] = _chain(table, body, radius)
    lender = top.text("zij", 200, "kashi")
    try:
        zij = load_zij(lender if lender.casefold() in ZIJES else path.parent / lender)
    except InputError as error:
        raise top.wrong("zij", Message("chain_zij", error=error, names=", ".join(ZIJES))) from None
    epoch = float(zij.jd_ut(0))
    if motions or top.entries.keys() & {"epoch_jd", "meridian"}:
        epoch = top.number("epoch_jd", 260_000, 5_000_000, "2207563")
        epoch -= top.number("meridian", -180, 180, '"36;18 E"', 0) / 360
    top.used.update(BODIES, ("epoch_jd", "meridian"))
    top.finish()
    if not chains:
        raise refusal("chain_empty", file=top.file)
    return ChainModel(name, title, source, chains, motions, epoch, zij, radius)


def _motion(body: Table, key: str) -> Motion:
    table = body.table(key, f'{key} = {{ radix = "280;9", per_year = "359;45,40" }}')
    if not table.has("per_year", instead_of="per_day"):
        return body.motion(key)
    radix = table.number("radix", -360, 360, '"280;9"')
    yearly = table.number("per_year", -10_000, 10_000, '"359;45,40"')
    table.finish()
    return Motion(radix, yearly / YEAR_DAYS)


def _chain(table: Table, body: str, radius: float) -> Chain:
    form = Message("chain_arms", most=MOST_ARMS, arm=_ARM)
    rows = table.get("arms", form)
    listed = isinstance(rows, list) and all(isinstance(row, dict) for row in rows)
    if not listed or not 1 <= len(rows) <= MOST_ARMS:
        raise table.wrong("arms", Message("toml_write", form=form))
    arms: list[Arm] = []
    for number, row in enumerate(rows, 1):
        entry = Table(row, table.file, f"{table.prefix}arms[{number}].")
        arm = _arm(entry, body, radius)
        if arm.even_about and _farthest(arms, arm.even_about) >= abs(arm.length_parts):
            raise entry.fail("even_about", Message("chain_equant_outside"))
        arms.append(arm)
    known = sorted(table.used)
    doubts = table.get("unverified", "", [])
    if not isinstance(doubts, list) or any(key not in known for key in doubts):
        raise table.wrong("unverified", Message("chain_unverified", keys=", ".join(known)))
    at_rest = table.number("at_rest", 0, len(arms), "1", 0)
    if at_rest % 1:
        raise table.wrong("at_rest", Message("toml_write", form="at_rest = 1"))
    source = table.text("source", 1000, "")
    table.finish()
    return Chain(tuple(arms), int(at_rest), source, tuple(dict.fromkeys(doubts)))


def _farthest(arms: list[Arm], point: Offset) -> float:
    """A bound on the distance from a point to the end of some arms."""
    along = [arm.turn == point.turn and not (arm.even_about or arm.counted_from) for arm in arms]
    pairs = list(zip((arm.length_parts for arm in arms), along, strict=True))
    in_line = sum(length for length, same in pairs if same) - point.length_parts
    return abs(in_line) + sum(abs(length) for length, same in pairs if not same)


def _arm(table: Table, body: str, radius: float) -> Arm:
    name, own = table.text("name", 30, "arm"), _offset(table, body, radius)
    if abs(own.length_parts) < 1e-4:
        raise table.wrong("length", Message("chain_no_length"))
    points = {}
    table.has("even_about", instead_of="counted_from")
    for key in ("even_about", "counted_from"):
        table.used.add(key)
        if key in table.entries:
            inner = table.table(key, f'{key} = {{ length = 12, angle = "0" }}')
            points[key] = _offset(inner, body, radius)
            inner.finish()
    table.finish()
    return Arm(name, own.length_parts, own.turn, **points)


def _offset(table: Table, body: str, radius: float) -> Offset:
    length = table.number("length", -40 * radius, 40 * radius, '"6;30"')
    return Offset(length * 60 / radius, _turn(table, body))


def _turn(table: Table, body: str) -> Turn:
    names = {"sun": ("centrum",), "moon": ("elongation", "anomaly")}.get(
        body, ("centrum", "anomaly")
    )
    form = Message("chain_angle", names=", ".join(names), first=names[0], most=MOST_TURNS)
    text = str(table.get("angle", form)).casefold()
    text = re.sub("[−–]", "-", " ".join(text.split()))
    pieces = re.split("([-+])", text if text.startswith(("-", "+")) else "+" + text)[1:]
    constant, times = 0.0, dict.fromkeys(names, 0)
    wrong = table.wrong("angle", Message("toml_write", form=form))
    for mark, term in zip(pieces[::2], pieces[1::2], strict=True):
        sign = -1 if mark == "-" else 1
        if found := _TERM.fullmatch(term.strip()):
            if (name := _LETTERS.get(found[2], found[2])) not in times:
                raise wrong
            times[name] += sign * int(found[1] or 1)
        elif re.fullmatch(r"[\d.;,°′″ ]+", term):
            try:
                constant += sign * parse_angle(term)
            except InputError:
                raise wrong from None
        else:
            raise wrong
    if abs(constant) > 360 or max(map(abs, times.values())) > MOST_TURNS:
        raise wrong
    return Turn(constant, **times)
