"""The words on a plot, which stand under `[plot]` in the language files."""

from tabaq.plots.direction import plot_voice
from tabaq.words.phrases import Phrase, Voice


def say(voice: Voice, key: str, /, **values: object) -> str:
    """A plot's words. The key may be written as a name: "deferent's centre"."""
    key = key.lower().replace("'", "").replace(" ", "_")
    return plot_voice(voice)(Phrase(f"plot.{key}", **values))


def body_name(voice: Voice, body: str) -> str:
    """A body's name, standing alone."""
    return voice(Phrase(f"body.{body}"))


def of(body: str) -> Phrase:
    """A body's name within a sentence."""
    return Phrase(f"of.{body}")
