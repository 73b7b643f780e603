"""What models, arms and angles are called on a plot, and what must be said beside them."""

from collections.abc import Sequence

from tabaq.instruments.bench.telling.wording import is_phrase
from tabaq.plots.direction import plot_voice
from tabaq.plots.wording import of
from tabaq.sky.angles import format_sexagesimal
from tabaq.sky.chains.chain import Arm, ChainModel
from tabaq.sky.chains.chainfile import CHAIN_MODELS, load_chains
from tabaq.words.phrases import Joined, Phrase, Voice


def said(voice: Voice, key: str, /, **values: object) -> str:
    """Words from `[chain]` in the language files."""
    return plot_voice(voice)(Phrase(f"chain.{key}", **values))


def literal(text: str) -> str:
    """Text that Matplotlib will not read as mathematics."""
    return text.replace("$", r"\$")


def model_name(model: ChainModel, voice: Voice) -> str:
    """One of our models has a name in each language; a copy says which file it is."""
    ours = next((name for name in CHAIN_MODELS if load_chains(name).title == model.title), None)
    if ours is None:
        return model.title
    name = voice(Phrase(f"chain_model.{ours}"))
    return name if load_chains(ours).chains is model.chains else f"{name} ({model.name})"


def arm_name(arm: Arm, voice: Voice) -> str:
    """The usual names are translated; any other stays as it was typed."""
    key = "chain_arm." + arm.name.lower().replace("'", "").replace(" ", "_")
    return voice(Phrase(key)) if is_phrase(key) else literal(arm.name)


def length_text(parts: float, model: ChainModel) -> str:
    """A length in the file's own unit."""
    if model.radius != 60:
        return f"{parts * model.radius / 60:.7g}"
    return format_sexagesimal(parts, 2).removesuffix(",0")


def angle_text(arm: Arm) -> str:
    """An arm's angle as a formula, such as 180° + 2κ."""
    turn = arm.turn
    terms = (
        (turn.constant_deg, "°"),
        (turn.centrum, "κ"),
        (turn.elongation, "η"),
        (turn.anomaly, "α"),
    )
    text = ""
    for times, unit in terms:
        if times:
            count = "" if abs(times) == 1 and unit != "°" else f"{abs(times):g}"
            text += f" {'−' if times < 0 else '+'} {count}{unit}"
    text = "−" + text[3:] if text.startswith(" −") else text[3:] or "0°"
    return text + " *" * bool(arm.even_about or arm.counted_from)


def caveats(models: Sequence[ChainModel], bodies: Sequence[str], voice: Voice) -> list[str]:
    """Which mean motions are borrowed, and which figures are unverified."""
    notes = []
    for model in models:
        name, own = model_name(model, voice), [body for body in bodies if body in model.chains]
        if lent := [of(body) for body in own if model.borrows(body)]:
            notes.append(
                said(voice, "borrowed", model=name, bodies=Joined(lent, ", "), zij=model.zij.name)
            )
        for body in own:
            if doubts := ", ".join(model.chains[body].unverified):
                notes.append(said(voice, "unverified", model=name, body=of(body), names=doubts))
    return notes


def footnotes(models: Sequence[ChainModel], bodies: Sequence[str], voice: Voice) -> list[str]:
    """The caveats, a line for each model."""
    lines = (" ".join(caveats([model], bodies, voice)) for model in models)
    return [line for line in lines if line]
