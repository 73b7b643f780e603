"""Indonesian and Arabic, the three systems of numerals, and the order of mixed text."""

import re

import numpy as np
import pytest
from bidi import get_display
from helpers import collisions

from tabaq.checks.usable.kits import small_print_faults, warnings
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_moment, say_place
from tabaq.plates.documents.pages import Typesetter
from tabaq.plates.documents.tables import table_blocks
from tabaq.plates.drawing.direction import visual_runs
from tabaq.plates.drawing.engrave import Engraver
from tabaq.plates.drawing.fonts import shape_text
from tabaq.plates.drawing.ink import Lettering
from tabaq.plates.sheets.kits import Kit
from tabaq.plates.sheets.printing import Printing
from tabaq.problems.designs import Design
from tabaq.problems.ptolemaic.bodies import compare
from tabaq.problems.registry import INSTRUMENTS, build
from tabaq.problems.rubu.prayer import work_prayer
from tabaq.problems.rubu.working import Sun
from tabaq.sky.places.place import parse_place
from tabaq.sky.time.dates import parse_date
from tabaq.sky.zijes.tables import mean_motion_table
from tabaq.sky.zijes.zijfile import load_zij
from tabaq.words.errors import InputError
from tabaq.words.numerals import RLM, abjad, unmarked
from tabaq.words.phrases import LANGUAGES, NUMERALS, Phrase, Voice, vocabulary

ARABIC, ABJAD = Voice("ar"), Voice("ar", "abjad")
VOICES = [Voice(lang, numerals) for lang in LANGUAGES for numerals in NUMERALS]


def drawn(text):
    """The characters of a line from the left."""
    return "".join(run[::-1] if rtl else run for run, rtl in visual_runs(text))


def sentences(voice):
    moment = parse_date("hijri:1447-9-1")
    lessons = (
        compare(load_zij(), "moon", moment).lesson(),
        work_prayer(parse_place(lat="-7", lon="110.4", elev=5), Sun(moment)).lesson,
    )
    for each in lessons:
        yield from map(voice, (each.title, *each.given, *each.found))
        yield from (step.text(voice) for step in each.steps)


def letterings(blocks):
    inks = (ink for block in blocks for placed in block.drawings for ink in placed.inks())
    return [ink for ink in inks if isinstance(ink, Lettering)]


@pytest.mark.parametrize("lang", LANGUAGES[1:])
def test_every_language_has_the_same_keys_and_blanks(lang):
    def blanks(lang):
        return {key: set(re.findall("{.*?}", text)) for key, text in vocabulary(lang).items()}

    assert blanks(lang) == blanks("en")


def test_an_unknown_voice_is_refused():
    with pytest.raises(InputError, match="roman"):
        Voice("ar", "roman")
    with pytest.raises(InputError, match="xx"):
        Voice("xx")


def test_abjad_letters_add_up_to_their_number():
    order = "أبجد هوز حطي كلمن سعفص قرشت ثخذ ضظغ".replace("أ", "ا").replace(" ", "")
    worth = {letter: (i % 9 + 1) * 10 ** (i // 9) for i, letter in enumerate(order)}
    for number in range(1, 2000):
        values = [worth[letter] for letter in abjad(number)]
        assert sum(values) == number and values == sorted(values, reverse=True)
    assert (abjad(0), abjad(360), abjad(2026)) == ("ō", "شس", "بغكو")


@pytest.mark.parametrize(
    ("voice", "text", "expected"),
    [
        (Voice("id"), "21.91 (21;55), 2;4,9, 8s 4;22", "21,91 (21;55), 2;4,9, 8b 4;22"),
        (Voice("id"), "A4, XI.11, 0.5.", "A4, XI.11, 0,5."),
        (ARABIC, "-6°59′ 21.91 8s 4;22", "−٦°٥٩′ ٢١٫٩١ ٨ج\u00a0٤;٢٢"),
        (ABJAD, "244°22′ 21.91 8s 4;22,0", "رمد°كب′ ٢١٫٩١ ح\u2002د؛كب،ō"),
        (Voice("en", "abjad"), "4:25:31", "د:كه:لا"),
    ],
)
def test_figures(voice, text, expected):
    assert unmarked(voice.figures(text)) == expected


@pytest.mark.parametrize("numerals", NUMERALS[:2])
@pytest.mark.parametrize("figure", ["244°22′", "-6°59′", "2;4,9", "4:25:31", "+0.25"])
def test_a_figure_keeps_its_order_in_a_sentence_and_alone(numerals, figure):
    voice = Voice("ar", numerals)
    whole = unmarked(voice.figures(figure))
    for text in (voice(Phrase("note.negative", result=figure)), voice.figures(figure)):
        assert whole in drawn(text) and whole in unmarked(get_display(text))


def test_no_prime_in_an_arabic_phrase_leaves_its_letter():
    for key, text in vocabulary("ar").items():
        if (primed := re.findall("[A-Za-z]′", text)) and not key.startswith("error."):
            line = drawn(ARABIC(Phrase(key, **dict.fromkeys(re.findall(r"{(\w+)}", text), 1))))
            assert sorted(re.findall("[A-Za-z]′", line)) == sorted(primed), key


def test_a_sum_runs_from_the_right_and_a_letter_keeps_its_prime():
    voice = Voice("ar", "western")
    assert drawn(voice(Phrase("note.equation", a=5, b=7, result=-2))).startswith(".-2 = 7 − 5 :")
    assert "D′" in drawn(voice(Phrase("step.stretch_over", part="", spot="D′")))
    assert "180°" in drawn(voice(Phrase("note.before_equinox", equinox=180, result=1)))


@pytest.mark.parametrize("voice", [ARABIC, ABJAD, Voice("en", "abjad")], ids=str)
def test_lettering_has_the_order_that_a_full_bidi_algorithm_gives(voice):
    # The judge is python-bidi's Rust algorithm, which unlike the one we use knows isolates.
    def bare(text):
        return unmarked(text).replace(")", "(")

    for text in sentences(voice):
        text = RLM * voice.rtl + text
        assert bare(drawn(text)) == bare(get_display(text))


def test_arabic_letters_join_and_marks_are_not_drawn():
    assert len({glyph.key for glyph, _ in shape_text("ععع").glyphs}) == 3
    assert len(shape_text(ARABIC.figures("244°22′")).glyphs) == 7
    assert len(shape_text("\u2069ع\u202e\u2066a\u2067").glyphs) == 2


def test_an_arabic_lesson_has_no_english_and_no_western_digits():
    text = " ".join(sentences(ARABIC)).replace("prayer --horizon 2", "")  # as it must be typed
    names = {"Kemenag", "Asia", "Jakarta", "Semarang", "Indonesia", "tz"}
    place = parse_place(lat="-7", lon="110.4").zone_assumed.partition(", ")[2]
    assert set(re.findall("[A-Za-z]{2,}|[0-9]", text.replace(place, ""))) <= names


@pytest.mark.parametrize("name", ["1.5", "Zij 2000", "{x}"])
def test_a_users_name_stays_as_typed(name):
    assert all(name in voice(Phrase("plate.zij", zij=name)) for voice in VOICES)


def test_sayings_agree_with_the_english_descriptions():
    dates = ["2026-03-01T05:06:07-03:30", "hijri:1447-9-1", "yazdegerd:851-13-2", "jd:1000000.25"]
    for moment in map(parse_date, [*dates, "nabonassar:886-13-1", "2006-09-22 17:00 WIB"]):
        assert str(say_moment(moment)) == moment.describe()
    points = [("-7", "110.4", 52), ("-50", "-130", 0)]
    for place in (parse_place("Semarang"), *(parse_place(None, *point) for point in points)):
        assert str(say_place(place)) == place.describe()
    assert Voice("id")(say_moment(parse_date("2019-08-01"))).startswith("1 Agustus 2019")
    assert Voice("id")(Reading(244.5, "zodiac")) == "Qaus 4°30′ = 244°30′"


@pytest.mark.parametrize("voice", [ARABIC, ABJAD, Voice("id", "abjad")], ids=str)
def test_paragraphs_keep_to_their_column_and_start_from_their_own_side(voice):
    for line in letterings(Typesetter(voice=voice).text(text, 80) for text in sentences(voice)):
        left, right = line.onto_sheet(np.array([0, line.run.advance])).real
        assert left > -1 and right < 81
        assert (80 - right if voice.rtl else left) == pytest.approx(0, abs=1e-9)


def test_arabic_table_columns_run_from_the_right():
    table = mean_motion_table(load_zij(), ["sun.longitude"])
    cells = letterings(table_blocks(table, Typesetter(voice=ARABIC)))
    x = {unmarked(cell.run.text): cell.shift.real for cell in cells}
    assert x["سنة ٨٥١"] > x["٨ج\u00a0٤;٢٢"]


def faults(instrument, size, voice):
    """Collisions, and the required captions and numerals that found no room."""
    engraver, found = Engraver(size / instrument.span, size, voice), []

    class Watched(Engraver):
        def _numbers(self, mark, room):
            labels = list(super()._numbers(mark, room))
            lost = labels.count(None)
            if mark.name == "moon.parallels":
                # Each is numbered at both ends, and an apsidal line may run over one of them.
                numbers = {label.run.text for label in labels if label}
                lost = {voice.figures(digit) for digit in "012345"} - numbers
            found.extend([mark.name] * bool(lost))
            return labels

    for part in (part for part in instrument.parts if part.outline):
        inks = Watched(**vars(engraver)).draw(part).inks
        printed = {ink.run.text for ink in inks if isinstance(ink, Lettering)}
        found += {engraver.words(c) for c in part.captions if not c.optional} - printed
        found += collisions(inks)
    return found


BODIES = ("sun", "moon", "saturn", "jupiter", "mars", "venus", "mercury")
KITS = [(name, "mars") for name in INSTRUMENTS if name != "volvelle"]
KITS += [*(("volvelle", body) for body in BODIES)]


@pytest.mark.parametrize("kit", range(len(KITS)))
@pytest.mark.parametrize(("turn", "size"), list(enumerate([120, 190, 277, 400])))
def test_no_label_collides_or_is_lost(kit, turn, size):
    # Each size meets every voice once; the smallest, where room is scarcest, also meets abjad.
    name, body = KITS[kit]
    voices = {VOICES[(kit + 4 * turn + 6) % 9], *[ABJAD] * (size == 120)}
    for voice in voices:
        instrument = build(name, Design(body=body))
        found = faults(instrument, size, voice)
        tall = name == "crescent-card" and voice.numerals == "abjad" and size == 190
        if found and (size < instrument.least_mm or tall):
            # Below its least size a label may be lost, but only with a warning that counts it.
            # So may an abjad numeral on A4 between the card's rings, which are 5 mm apart.
            small = Kit(instrument, Printing(size, voice=voice))
            assert warnings(small)[0].key == ("usable.crowded" if tall else "usable.too_small")
            lost = (f.what for f in small_print_faults(small) if f.rule.startswith("lost_"))
            told = {what.values.get("mark", what.values["text"]) for what in lost}
            found = [each for each in found if f"“{each}”" not in told]
        assert found == []


@pytest.mark.filterwarnings("error:Glyph")
def test_plots_are_lettered_in_arabic_from_the_right():
    from matplotlib.text import Text

    from tabaq.hisab.eclipses.search import find_eclipses
    from tabaq.plots.reckoning.eclipses import eclipse_plot
    from tabaq.plots.rendering import render

    (eclipse,) = find_eclipses("precise", 2461100, 2461105, body="moon")  # 3 March 2026
    figure = eclipse_plot(eclipse, Voice("ar"))
    render(figure, "png", 30)
    title = figure.texts[0]
    assert "خسوف" in title.get_text() and title.get_ha() == "right"
    assert not [text for text in figure.findobj(Text) if re.search("[a-z]{4}", text.get_text())]
