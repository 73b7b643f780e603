"""Nouns that agree with their number, as Arabic's do.

A word file writes the singular after the blank. Its `[counted]` table gives the other forms.
"""

import re
from collections.abc import Mapping
from functools import cache

from tabaq.words.wordfiles import table_of

# A noun that is followed by a figure names it ("year 1447"), and is not being counted.
_COUNTED = re.compile(r"(\{(\w+)(?::[^{}]*)?\} )(\w+)\b(?! [{\d])")


def agreeing(lang: str, template: str, values: Mapping[str, object]) -> str:
    """A template with each counted noun in the form that its blank's number needs."""
    if not (forms := _forms(lang)):
        return template

    def agree(found: re.Match[str]) -> str:
        blank, name, noun = found.groups()
        if noun not in forms:
            return found[0]
        whole = re.fullmatch(r"[-+−]?(\d+)(?:\.0)?", str(values[name]))
        last_two = int(whole[1][-2:]) if whole else 0  # a fraction takes the singular
        return blank + forms[noun][(last_two > 2) + (last_two > 10)]

    return _COUNTED.sub(agree, template)


@cache
def _forms(lang: str) -> Mapping[str, list[str]]:
    """Under each of a noun's forms, all three: the singular, that after 3–10, that after 11–99."""
    nouns = [text.split() for text in table_of(lang, "counted").values()]
    return {form: forms for forms in nouns if len(forms) == 3 for form in forms}
