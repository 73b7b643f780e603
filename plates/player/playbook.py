"""Lessons as the JSON that the player in `player/` draws, plays and marks."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from tabaq.geometry.plane import dot
from tabaq.instruments.bench.actions import LIFT, PULL_PIN, PUSH_PIN, PUT_ON, TURN_ASIDE
from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.bench.steps import Lesson, Step, step_json
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.plates.documents.pages import as_typed
from tabaq.plates.drawing.ink import Placed, Sheet
from tabaq.plates.drawing.scene import Scene, one
from tabaq.plates.formats.svg import page_svg
from tabaq.plates.player.gauges import LEEWAY_MM, answers, families, gauges, set_square
from tabaq.plates.player.legend import legend, neighbours, sketch, terms
from tabaq.plates.player.stacks import SIZE_MM, Json, settings, shown, stack_json, xy
from tabaq.words.phrases import ENGLISH, Phrase, Voice, vocabulary

_GAP = "_____"


def page_words(voice: Voice) -> Json:
    """A language as the page needs it: its direction, its digits and the page's own words."""
    words = vocabulary(voice.lang)
    return {
        "lang": voice.lang,
        "rtl": voice.rtl,
        "digits": "0123456789" if voice.numerals == "western" else "٠١٢٣٤٥٦٧٨٩",
        "decimal": "٫" if voice.numerals != "western" else words["figure.decimal"],
        "words": {key[4:]: text for key, text in words.items() if key.startswith("web.")},
    }


def playbook(lessons: Sequence[Lesson], voice: Voice = ENGLISH) -> Json:
    """The lessons' steps, and the stacks of parts that they are worked on."""
    staged = [list(zip(each.steps, _scenes(each, voice), strict=True)) for each in lessons]
    used: dict[Scene, list[Step]] = defaultdict(list)
    for step, scene in (pair for lesson in staged for pair in lesson):
        if scene:
            used[scene].append(step)
    drawings: list[Placed] = []
    stacks = []
    for scene, steps in used.items():
        inked = [part.name for part in shown(scene) if part.name in scene.parts]
        art = {name: f"d{len(drawings) + index}" for index, name in enumerate(inked)}
        drawings += [Placed(scene.parts[name]) for name in inked]
        tools = {
            "gauges": gauges(scene, steps),
            "families": families(scene),
            "square": set_square(scene, steps),
            "legend": legend(scene) + neighbours(scene, steps),
        }
        stacks.append(stack_json(scene, steps, art) | tools)
    told: list[Json] = [
        {
            "title": voice(as_typed(lesson.title)),
            "given": [voice(as_typed(line)) for line in lesson.given],
            "steps": _steps(pairs, list(used), voice),
            "found": [voice(as_typed(line)) for line in lesson.found],
            "climax": _climax(lesson, voice),
        }
        for lesson, pairs in zip(lessons, staged, strict=True)
    ]
    said = {f"{step['text']} {step['why']}" for each in told for step in each["steps"]}
    return page_words(voice) | {
        "art": page_svg(Sheet(1, 1, tuple(drawings))).decode(),
        "leeway": LEEWAY_MM,
        "stacks": stacks,
        "lessons": told,
        "terms": terms(" ".join(said), voice),
    }


def _climax(lesson: Lesson, voice: Voice) -> int | None:
    """The index of the step that reads what the result's first line quotes."""
    first = voice(as_typed(lesson.found[0])) if lesson.found else ""
    quoted = [
        (len(text), -index)
        for index, step in enumerate(lesson.steps)
        for blank in step.how.reads
        if isinstance(reading := step.phrase.values.get(blank), Reading)
        and re.search(rf"(?<![\d.,]){re.escape(text := voice(reading))}(?!\d)", first)
    ]
    return -max(quoted)[1] if quoted else None


@lru_cache(maxsize=48)
def _scene(instrument: Instrument, voice: Voice, base: str) -> Scene:
    # A sight prints the eye's distance for its size, and the steps quote that of its usual one.
    return Scene(instrument, instrument.usual_mm or SIZE_MM, voice, base)


def _scenes(lesson: Lesson, voice: Voice) -> list[Scene | None]:
    """The stack that each step is worked on; a sum has none."""
    return [
        None
        if step.is_note
        else _scene(step.instrument, voice, step.base or step.instrument.parts[0].name)
        for step in lesson.steps
    ]


def _steps(
    pairs: Sequence[tuple[Step, Scene | None]], scenes: list[Scene], voice: Voice
) -> list[Json]:
    found: list[Json] = []
    last: dict[Scene, Step] = {}
    made: dict[Scene, dict[Phrase | str, bool]] = defaultdict(dict)
    for step, scene in pairs:
        found.append(step_json(step, voice))
        if scene:
            step = _own_marks(scene, step, made[scene])
            asked = answers(scene, step)
            gapped = Phrase(step.phrase.key, **(step.phrase.values | dict.fromkeys(asked, _GAP)))
            found[-1] |= {
                "stack": scenes.index(scene),
                "state": _state(scene, step, made[scene]),
                "task": replace(step, phrase=gapped).text(voice),
                "answers": list(asked.values()),
                "does": _changes(scene, step, last.get(scene)),
                "sketch": sketch(scene, step),
            }
            last[scene] = step
    return found


def _own_marks(scene: Scene, step: Step, made: dict[Phrase | str, bool]) -> Step:
    """The step with only the marks that were seen to be made on this stack.

    `made` gains each new mark, with whether it turns with the clear sheet or another part.
    """
    films = [part.name for part in scene.stack if part.tint == "film"]
    redrawn = step.how.holds == "pencil" and step.how.sheet is not None
    for spot in () if "reading" in step.phrase.values else step.pencil:
        looked_at = any(abs(one(spot.at) - at) < 1e-9 for at in step.focus)
        if looked_at and (spot.name not in made or redrawn):
            made[spot.name] = step.how.sheet in films or spot.rides
    for name in made.keys() - {spot.name for spot in step.pencil}:
        del made[name]
    return replace(step, pencil=tuple(spot for spot in step.pencil if spot.name in made))


def _state(scene: Scene, step: Step, rides: dict[Phrase | str, bool]) -> Json:
    mm, ruler, bead = scene.mm, None, None
    if step.ruler:
        through, along = one(step.ruler.through), one(step.ruler.along)
        ruler = [xy(through, mm), xy(through + along * 50 / mm, mm)]
    if step.bead is not None:
        thread = next(part for part in scene.stack if part.outline is None)
        bead = round(abs(step.bead - one(step.poses[thread.name].shift)) * mm, 4)
    return {
        "turns": settings(scene, step),
        "lifted": [part.name for part in scene.stack if part.name in step.lifted],
        "pulled": sorted(step.pulled.intersection(part.pinned_to for part in scene.stack)),
        "ruler": ruler,
        "bead": bead,
        "marks": [
            {"name": scene.voice(s.name), "at": xy(s.at, mm), "rides": rides[s.name]}
            for s in step.pencil
        ],
        "focus": [xy(at, mm) for at in step.focus],
        "guides": [[xy(line.at(0), mm), xy(line.at(1), mm)] for line in step.guides],
    }


def _changes(scene: Scene, step: Step, before: Step | None) -> Json:
    """What the hand does in a step, which is what practice checks."""
    now = settings(scene, step)
    moved = [step.part] if step.part in now else []
    if step.how in (LIFT, PUT_ON, PULL_PIN, PUSH_PIN):
        moved = []
    elif slider := step.how.slides:
        then = settings(scene, before) if before else {}
        # A slider that is wanted where it already lies is left alone; a loose one is always laid.
        still = not scene.instrument.part(slider).loose and now[slider] in (0, then.get(slider))
        moved = [] if still else [slider]
    old = {spot.name: one(spot.at) for spot in before.pencil} if before else {}
    drawn = [i for i, s in enumerate(step.pencil) if abs(one(s.at) - old.get(s.name, 1e9)) > 1e-9]
    marks_a_part = (
        not moved and step.action == "mark_scale" and drawn and step.pencil[drawn[0]].rides
    )
    twin = None
    if step.how.cuts_twice and step.ruler:
        along, arc = one(step.ruler.along), step.guides[0]
        twin = xy(arc.end - 2 * along * dot(arc.end - arc.start, along), scene.mm)
    return {
        "twin": twin,
        # A mark at a place on a moving part is right however that part lies.
        "on": step.pencil[drawn[0]].on if marks_a_part else None,
        "carries": xy(step.focus[0], scene.mm) if step.how.carries else None,
        "clears": step.part if step.how.clears else None,
        "aside": step.how == TURN_ASIDE,
        "parts": moved,
        "ruler": step.how.holds == "ruler",
        "bead": step.how.holds == "bead",
        "marks": [] if moved or step.how.clears else drawn,
    }
