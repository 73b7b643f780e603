"""A PDF's text can be searched and copied, and adds no ink."""

import numpy as np
import pypdfium2 as pdfium
import pytest

from tabaq.plates.documents.pages import Typesetter
from tabaq.plates.formats.pdf import pdf
from tabaq.plates.formats.pdf_text import TextLayer
from tabaq.words.phrases import Voice


def page(text, lang="en"):
    typesetter = Typesetter(voice=Voice(lang))
    return pdfium.PdfDocument(pdf(typesetter.pages([typesetter.text(text)], "Title")))[0]


@pytest.mark.parametrize(
    ("lang", "text"),
    [("en", "Mars ♂ stands at 8s 4;22, or 244°22′ (first)."), ("ar", "طول القمر ٢٤٤ درجة")],
)
def test_text_comes_back_in_reading_order(lang, text):
    assert page(text, lang).get_textpage().get_text_range() == text


def test_more_letters_than_one_font_holds():
    words = ["".join(map(chr, range(start, start + 10))) for start in range(0x100, 0x240, 10)]
    assert page(" ".join(words)).get_textpage().get_text_range().split() == words


def test_the_text_lies_over_its_outlines_and_adds_no_ink(monkeypatch):
    searchable = page("Lay the ruler through the equant")
    picture = searchable.render(2, grayscale=True).to_numpy().squeeze().copy()
    inked = np.flatnonzero((picture < 128).any(axis=0)) / 2
    letters = searchable.get_textpage()
    ends = letters.get_charbox(0)[0], letters.get_charbox(letters.count_chars() - 1)[2]
    assert ends == pytest.approx((inked[0], inked[-1]), abs=1.5)
    monkeypatch.setattr(TextLayer, "write", lambda *_: None)
    bare = page("Lay the ruler through the equant").render(2, grayscale=True).to_numpy()
    assert np.array_equal(bare.squeeze(), picture)
