"""Criteria and their decisions in words and as JSON."""

from dataclasses import asdict

from tabaq.hisab.days import iso_date as iso_date
from tabaq.hisab.months.criteria import FRAMES, Criterion
from tabaq.hisab.months.starts import Decision, Month
from tabaq.sky.places.place import Place
from tabaq.sky.time.moments import iso_time
from tabaq.words.phrases import ENGLISH, Joined, Phrase, Verbatim, Voice

_UNITS = ("deg", "hours", "minutes")
_SAME_TOWN_DEG = 0.1


def say_name(criterion: Criterion) -> Phrase:
    """The criterion's short name."""
    return Phrase(f"criterion.{criterion.name}")


def say_scope(criterion: Criterion) -> Phrase:
    """Its name, with the one place at which its authority tries it, if there is one."""
    if criterion.site is None:
        return say_name(criterion)
    site = Phrase(f"criterion_site.{criterion.site.name}")
    return Phrase("criterion_rule.at", rule=say_name(criterion), site=site)


def say_verdict(decision: Decision) -> Phrase:
    """Met or not, and whether that is borderline."""
    said = Phrase(f"criterion_reason.{decision.reason}")
    return Phrase("criterion_reason.borderline", verdict=said) if decision.borderline else said


def say_rule(criterion: Criterion) -> Phrase:
    """Its limits, each with frame, limb and refraction."""
    needs = []
    for need in criterion.needs:
        limits = [Phrase(f"criterion_limit.{name}", limit=f"{v:g}") for name, v in need.items()]
        either = Phrase("criterion_rule.either", first=limits[0], second=limits[-1])
        needs.append(either if len(limits) > 1 else limits[0])
    if criterion.young:
        needs.append(Phrase("criterion_rule.young"))
    return Phrase("criterion_rule.rule", needs=Joined(needs, "; "))


def conventions(criterion: Criterion, place: Place | None = None) -> dict[str, Phrase]:
    """The rule, where it must hold, whose it is and what is unverified."""
    authority = Phrase(f"criterion_authority.{criterion.name}")
    local = "place" if place else "indonesia"
    where = local if criterion.where == "local" else criterion.where
    found = {
        "rule": say_rule(criterion),
        "where": Phrase(f"criterion_rule.{where}"),
        "source": Phrase(
            "criterion_rule.source",
            authority=authority,
            source=Verbatim(criterion.source),
        ),
        "setting": Phrase("convention.setting"),
    }
    if site := criterion.site:
        at = {"site": Phrase(f"criterion_site.{site.name}")}
        point = Verbatim(f"{site.latitude_deg:g}, {site.longitude_deg:g}")
        if place is None:
            found["where"] = Phrase("criterion_rule.site", point=point, **at)
        elif (
            max(
                abs(place.latitude_deg - site.latitude_deg),
                abs(place.longitude_deg - site.longitude_deg),
            )
            > _SAME_TOWN_DEG
        ):
            found["source"] = Phrase("criterion_rule.borrowed", authority=authority, **at)
    for mark in criterion.unverified:
        found[f"unverified_{mark}"] = Phrase(f"criterion_unverified.{mark}")
    return found | {"standing": Phrase("criterion_rule.standing")}


def say_figure(name: str, value: float | None) -> Phrase | str:
    """A deciding figure with its unit."""
    if value is None:
        return "–"
    unit = name.rpartition("_")[2]
    if unit in _UNITS:
        return Phrase(f"criterion_unit.{unit}", value=f"{value:.2f}")
    return f"{value:.3f}"


def point_text(decision: Decision) -> str:
    """Where the figures were found."""
    lat, lon = decision.latitude_deg, decision.longitude_deg
    return "–" if lat is None or lon is None else f"{lat:+.1f}° {lon:+.1f}°"


def criterion_json(criterion: Criterion) -> dict[str, object]:
    """The rule as it is kept."""
    return {
        "name": criterion.name,
        "authority": criterion.authority,
        "source": criterion.source,
        "where": criterion.where,
        "needs": criterion.needs,
        "after_conjunction": criterion.young,
        "figures": {name: FRAMES[name] for name in criterion.figures},
        "site": criterion.site and asdict(criterion.site),
        "zones": dict(criterion.zones),
        "unverified": criterion.unverified,
    }


def decision_json(decision: Decision, place: Place | None = None) -> dict[str, object]:
    """The verdict and its figures. The conjunction is on the place's clock, or in UT."""
    jd = decision.conjunction_jd
    return {
        "evening": iso_date(decision.evening_jdn),
        "conjunction": iso_time(jd, place.offset_at(jd) if place else 0),
        "met": decision.met,
        "reason": decision.reason,
        "latitude_deg": decision.latitude_deg,
        "longitude_deg": decision.longitude_deg,
        **decision.figures,
        "zone": decision.zone,
        "borderline": decision.borderline,
    }


def month_json(month: Month, place: Place | None = None) -> dict[str, object]:
    """A month as one flat record, which is also its row of CSV."""
    return {
        "hijri_year": month.year,
        "hijri_month": month.month,
        "start": iso_date(month.start_jdn),
        "length_days": month.days,
        "arithmetical_start": iso_date(month.arithmetical_jdn),
        "after_arithmetical_days": month.start_jdn - month.arithmetical_jdn,
        **decision_json(month.decision, place),
    }


def said(phrases: dict[str, Phrase], voice: Voice = ENGLISH) -> dict[str, str]:
    """Conventions for JSON."""
    return {name: voice(text) for name, text in phrases.items()}
