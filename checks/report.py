"""The results of a check as a table and as a web page."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from html import escape
from statistics import median

from tabaq.checks.budget import Budget, Need
from tabaq.checks.trials import Result
from tabaq.plates.sheets.printing import MAX_SIZE_MM
from tabaq.words.phrases import ENGLISH, Joined, Phrase, Voice

HEADINGS = ("instrument", "quantity", "against", "samples", "rms", "worst", "limit", "result")
LEGEND = str(Phrase("check.legend"))
_AGAINST = {
    words: Phrase(f"check.{words.replace(' ', '_')}")
    for words in ("theory", "sky", "ink", "rules", "from ink", "from print", "simulated hand")
}
_STYLE = """body{font:16px/1.5 Georgia,serif;max-width:62em;margin:1em auto;padding:0 1em}
h1{font-size:1.5em}h2{font-size:1.2em}summary{cursor:pointer}div{overflow-x:auto}
table{border-collapse:collapse}
td,th{padding:.1em .7em;text-align:start;border-bottom:1px solid #ddd}
img{max-width:100%}.FAILED{color:#b00;font-weight:bold}"""


@dataclass(frozen=True)
class Section:
    """A table with its notes, for the terminal or the page."""

    title: str
    rows: list[tuple[str, ...]]  # the first is the headings
    left: tuple[int, ...]  # the columns of words
    notes: list[str]


def small_angle(arcmin: float) -> str:
    """An error in the unit that suits its size."""
    if abs(arcmin) < 0.1:
        return f"{round(arcmin * 60, 3) + 0:.3f}″"
    return f"{arcmin:.2f}′" if abs(arcmin) < 120 else f"{arcmin / 60:.2f}°"


def shown_in(unit: str) -> Callable[[float], str]:
    """How an error in a trial's unit is written."""
    forms = {"mm": "{:.4f} mm", "minutes of time": "{:.2f} min", "per cent": "{:.3f}%"}
    forms["faults"] = "{:.0f}"
    return forms[unit].format if unit in forms else small_angle


def _say(voice: Voice, key: str, **values: object) -> str:
    return voice(Phrase(f"check.{key}", **values))


def _headings(voice: Voice, *keys: str) -> tuple[str, ...]:
    return tuple(_say(voice, key) for key in keys)


def say_against(voice: Voice, against: str) -> str:
    """What a row is held against, in words."""
    words = (_AGAINST.get(each) or each for each in against.split(", "))
    return voice(Joined(list(words), ", "))


def row(result: Result, voice: Voice = ENGLISH) -> tuple[str, ...]:
    """One line of the table."""
    show = shown_in(result.trial.unit)
    limits = (
        ("rms ", result.rms_limit and result.errors.size and result.rms_allowed),
        ("", result.max_limit),
    )
    limit = ", ".join(kind + voice.figures(show(value)) for kind, value in limits if value)
    limit += "*" if result.magnified else ""
    verdict = ("ok" if limit else "reported") if result.passed else "failed"
    errors = (show(x) if result.errors.size else "–" for x in (result.rms, result.worst))
    trial, figures = result.trial, (str(result.errors.size), *errors)
    names = (trial.instrument.name, trial.quantity, say_against(voice, result.against))
    return (*names, *map(voice.figures, figures), limit, _say(voice, verdict))


def sections(
    results: Sequence[Result],
    budgets: Sequence[Budget] = (),
    needs: Sequence[Need] = (),
    voice: Voice = ENGLISH,
) -> Iterator[Section]:
    """The checks, then the error budget and the sizes needed if there are any."""
    notes = [_say(voice, "legend"), *_exceptions(results, voice)]
    kinds = _say(voice, "failed"), voice(Phrase("usable.advice"))
    notes += (f"{kinds[r.passed]}: {_name(r)}: {fault}." for r in results for fault in r.faults)
    rows = [_headings(voice, *HEADINGS), *(row(result, voice) for result in results)]
    yield Section(_say(voice, "checks"), rows, (0, 1, 2, 7), notes)
    if budgets:
        yield _budget_section(budgets, voice)
    if needs:
        yield _needs_section(needs, voice)


def _name(result: Result) -> str:
    return f"{result.trial.instrument.name} {result.trial.quantity}"


def _exceptions(results: Sequence[Result], voice: Voice) -> Iterator[str]:
    if any("from print" in r.against for r in results):
        yield _say(voice, "print_note")
    for count in ("unanswered", "disputed"):
        # The rows of one quantity share their cases, so its last with an exact hand speaks for all.
        counts = {_name(r): r for r in results if getattr(r, count) and "hand" not in r.against}
        if listed := [
            _say(voice, "some_of", name=name, some=getattr(r, count), all=r.cases)
            for name, r in counts.items()
        ]:
            yield _say(voice, count, listed=Joined(listed, ", "))
    if listed := [
        _say(voice, "some_of", name=_name(r), some=r.magnified, all=r.errors.size)
        for r in results
        if r.magnified
    ]:
        yield _say(voice, "magnified", listed=Joined(listed, ", "))


def _budget_section(budgets: Sequence[Budget], voice: Voice) -> Section:
    rows = [_headings(voice, "instrument", "quantity", "size", "rms", "within", "share", "step")]
    for budget in budgets:
        result, (step, share) = budget.result, budget.shares[0] if budget.shares else ("", 0)
        errors = map(shown_in(result.trial.unit), (result.rms, result.p95))
        figures = map(voice.figures, (f"{budget.hand.size_mm:g} mm", *errors, f"{share:.0%}"))
        rows.append((result.trial.instrument.name, result.trial.quantity, *figures, step))
    notes = [_say(voice, "simulated", hand=f"{budgets[0].hand.error_mm:g}"), _say(voice, "shares")]
    return Section(_say(voice, "budget"), rows, (0, 1, 6), notes)


def _size_needed(need: Need, voice: Voice) -> str:
    if need.size_mm is not None:
        return voice.figures(f"{need.size_mm:g} mm")
    if need.floor_arcmin >= need.target_arcmin:
        return _say(voice, "no_size", floor=f"{need.floor_arcmin:.1f}")
    return _say(voice, "beyond", size=f"{MAX_SIZE_MM:g}")


def _needs_section(needs: Sequence[Need], voice: Voice) -> Section:
    rows = [_headings(voice, "instrument", "quantity", "against", "rms", "needed")]
    kits: dict[str, list[Need]] = {}
    for need in needs:
        trial, size = need.result.trial, _size_needed(need, voice)
        rms = voice.figures(shown_in(trial.unit)(need.result.rms))
        against = say_against(voice, trial.against)
        rows.append((trial.instrument.name, trial.quantity, against, rms, size))
        if trial.against == "theory":
            kits.setdefault(trial.instrument.name, []).append(need)
    notes = [_say(voice, "each_rms")]
    for name, kit in kits.items():
        sizes = [need.size_mm for need in kit if need.size_mm]
        missed = ", ".join(need.result.trial.quantity for need in kit if not need.size_mm)
        key = "no_print" if not sizes else "print_except" if missed else "print_at"
        notes.append(_say(voice, key, name=name, size=f"{max(sizes, default=0):g}", missed=missed))
    title = _say(voice, "needs", target=f"{needs[0].target_arcmin:g}")
    return Section(title, rows, (0, 1, 2, 4), notes)


def verdict(results: Sequence[Result], voice: Voice = ENGLISH) -> str:
    """How many trials passed."""
    failed = sum(not result.passed for result in results)
    return _say(voice, "some_failed" if failed else "all_pass", failed=failed, count=len(results))


def html_page(title: str, body: Iterable[str], voice: Voice = ENGLISH) -> bytes:
    """A plain page; `body` must be escaped already."""
    direction = ' dir="rtl"' * voice.rtl
    head = f'<!doctype html><html lang="{voice.lang}"{direction}><meta charset="utf-8">'
    head += '<meta name="viewport" content="width=device-width">'
    head += f"<title>{escape(title)}</title><style>{_STYLE}</style><h1>{escape(title)}</h1>"
    return "\n".join([head, *body, "</html>\n"]).encode()


def html_report(
    results: Sequence[Result],
    pictures: Iterable[str],
    budgets: Sequence[Budget] = (),
    needs: Sequence[Need] = (),
    voice: Voice = ENGLISH,
) -> bytes:
    """A summary that fits one screen; each instrument's plots and rows are folded beneath it."""

    def table(rows: Sequence[Sequence[str]]) -> str:
        def cells(tag: str, texts: Sequence[str]) -> str:
            inner = "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)
            marked = ' class="FAILED"' * (texts[-1] == _say(voice, "failed"))
            return f"<tr{marked}>{inner}</tr>"

        lines = [cells("th", rows[0]), *(cells("td", texts) for texts in rows[1:])]
        return "\n".join(['<div tabindex="0"><table>', *lines, "</table></div>"])

    def folded(title: str, *inner: str, is_open: bool = False) -> str:
        start = f"<details{' open' * is_open}><summary>{escape(title)}</summary>"
        return "\n".join([start, *inner, "</details>"])

    def image(name: str) -> str:
        return f'<img src="{escape(name)}" alt="{escape(_say(voice, "plot", name=name))}">'

    def notes(section: Section) -> Iterator[str]:
        return (f"<p>{escape(note)}</p>" for note in section.notes)

    groups: dict[str, list[Result]] = {}
    for result in results:
        groups.setdefault(result.trial.instrument.name, []).append(result)
    checks, *others = sections(results, budgets, needs, voice)
    summary = [_headings(voice, "instrument", "checks", "typical", "result")]
    summary += (_summary(name, group, voice) for name, group in groups.items())
    body = [f"<h2>{verdict(results, voice)}</h2>", table(summary)]
    body.append(f"<p>{escape(_say(voice, 'typical_is'))}</p>")
    left = list(pictures)
    for name, group in groups.items():
        own = [each for each in left if each == f"check-{name}.png"]
        left = [each for each in left if each not in own]
        rows = table([checks.rows[0], *(row(result, voice) for result in group)])
        failed = not all(result.passed for result in group)
        body.append(folded(name, rows, *map(image, own), is_open=failed))
    body.append(folded(_say(voice, "how_to_read"), *notes(checks)))
    body += (folded(each.title, *notes(each), table(each.rows)) for each in others)
    body += (folded(_say(voice, "plot", name=name), image(name)) for name in left)
    return html_page(_say(voice, "title"), body, voice)


def _summary(name: str, group: Sequence[Result], voice: Voice) -> tuple[str, ...]:
    by_hand = [
        each.rms
        for each in group
        if "print, simulated hand" in each.against
        and shown_in(each.trial.unit) is small_angle
        and each.errors.size
    ]
    typical = voice.figures(small_angle(median(by_hand))) if by_hand else "–"
    result = _say(voice, "ok" if all(each.passed for each in group) else "failed")
    return name, voice(len(group)), typical, result
