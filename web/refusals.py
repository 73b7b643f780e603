"""Errors as the page tells them: in its language, naming fields where a command names flags."""

import re

from tabaq.instruments.bench.operations import OffInstrument
from tabaq.words.errors import InputError, Message
from tabaq.words.phrases import LANGUAGES, Phrase, Voice, vocabulary

# A user's own text, which is left alone; a command; or a flag, perhaps with a figure after it.
_TYPED = re.compile(
    r"(?<!\w)'[^']*'|(?P<command>\btabaq [a-z]+ (?=['\d]))"
    r"|(?<![\w'\"-])--(?P<flag>[a-z][a-z-]*)(?P<figure> (?=\u2068?[-+]?\d))?"
)


def say_refusal(error: InputError | OffInstrument, lang: str, field: str | None = None) -> str:
    """What to show beside `field`. Words under the key page_KEY replace those of KEY."""
    lang = lang if lang in LANGUAGES else "en"
    said: Message | InputError | OffInstrument = error
    if (message := message_of(error)) and f"error.page_{message.key}" in vocabulary(lang):
        said = Message(f"page_{message.key}", **message.values)
    return without_flags(said.in_language(lang), lang, field)


def message_of(error: Exception) -> Message | None:
    """An error's message, however deeply it is wrapped."""
    said = error.args[0] if error.args else None
    if isinstance(said, InputError):
        return message_of(said)
    return said if isinstance(said, Message) else None


def without_flags(text: str, lang: str, field: str | None = None) -> str:
    """Text with each flag as its field's label. An example for `field` itself needs none."""
    voice = Voice(lang)
    text = re.sub("(--[a-z]+-)\u2068([a-z])\u2069", r"\1\2", text)  # --bar-{axis}, in Arabic

    def reworded(found: re.Match[str]) -> str:
        if not found["flag"]:
            return "" if found["command"] else found[0]
        name = found["flag"].replace("-", "_")
        if name == field and found["figure"] and text[: found.start()].strip("\u2068"):
            return ""
        keys = (key for key in (f"field.{name}", f"web.{name}") if key in vocabulary(lang))
        label = next((voice(Phrase(key)) for key in keys), name.replace("_", " "))
        return (f"«{label}»" if lang == "ar" else f"“{label}”") + (found["figure"] or "")

    return _TYPED.sub(reworded, text)
