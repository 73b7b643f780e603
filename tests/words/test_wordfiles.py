"""The files of words, by topic and by instrument, make one vocabulary."""

import subprocess
import sys
import tomllib
from collections import Counter

import pytest

from tabaq.words.phrases import LANGUAGES, vocabulary
from tabaq.words.wordfiles import look_up, word_files


def entries(path):
    whole = tomllib.loads(path.read_text(encoding="utf-8"))
    return {f"{name}.{key}": text for name, table in whole.items() for key, text in table.items()}


@pytest.mark.parametrize("lang", LANGUAGES)
def test_no_key_is_defined_twice(lang):
    counts = Counter(key for path in word_files(lang) for key in entries(path))
    assert [key for key, count in counts.items() if count > 1] == []


@pytest.mark.parametrize("lang", LANGUAGES)
def test_a_language_read_piece_by_piece_is_its_whole_files(lang):
    whole = {key: text for path in word_files(lang) for key, text in entries(path).items()}
    assert vocabulary(lang) == whole == {key: look_up(lang, key) for key in whole}


@pytest.mark.parametrize("lang", LANGUAGES[1:])
def test_a_translation_lies_in_the_same_file_as_its_english(lang):
    for english, other in zip(word_files("en"), word_files(lang), strict=True):
        assert entries(other).keys() == entries(english).keys(), other


def test_an_instruments_words_are_found_without_importing_it():
    code = """
import sys
from tabaq.words.phrases import vocabulary
print(vocabulary("id")["choice.mistar"], "tabaq.instruments" in sys.modules)
"""
    assert subprocess.check_output([sys.executable, "-Pc", code]).split()[-2:] == [
        b"radial",
        b"False",
    ]
