"""What is agreed, not derived: the Ka'ba's place and the rules for prayer times."""

import math
from dataclasses import asdict, dataclass, fields, replace
from typing import Any

from tabaq.words.errors import Message, refusal

# Almanak Hisab Rukyat (Kemenag, 2010): 21°25′ N, 39°50′ E.
KAABA = (21 + 25 / 60, 39 + 50 / 60)
AT_KAABA_DEG = 0.01  # about a kilometre, which is as well as those figures place it

PRAYERS = ("fajr", "sunrise", "dhuhr", "asr", "maghrib", "isha")
# The Almanak's Sun at sunset for an eye at sea level: 16′ of semidiameter and 34′ of refraction.
SEA_LEVEL_HORIZON_DEG = -50 / 60
# Within these, the times keep their order at any height and with any margin.
_LIMITS = {  # the least, the most and the usual
    "fajr_altitude_deg": (-24, -12, -20),
    "isha_altitude_deg": (-24, -12, -18),
    "horizon_altitude_deg": (-3, 0, -1),
    "duha_altitude_deg": (1, 15, 4.5),
    "ihtiyat_min": (0, 10, 2),
    "imsak_min": (0, 60, 10),
}
_NOT_IN_JSON = ("duha_altitude_deg", "imsak_min", "dip", "highlands", "dhuhr_waits", "sited")

CUSTOM = "custom"  # stands for the authority, once any of its rules is changed
# Our fit to Kemenag's maghrib in these cities. Its own list was not found, and height is no
# guide: Malang keeps −1°. For bare coordinates each is a circle, its radius in kilometres.
HIGHLAND_HORIZON_DEG = -2.0
HIGHLAND_TOWNS = {"Kota Bandung": (-6.92, 107.62, 8.5), "Kota Bogor": (-6.595, 106.795, 6.5)}

_STRAITS = {"horizon_altitude_deg": SEA_LEVEL_HORIZON_DEG, "ihtiyat_min": 0.0, "dhuhr_waits": True}
# Where each authority departs from Kemenag; docs/reference/conventions.md has the sources.
_RULES: dict[str, dict[str, Any]] = {
    "Kemenag": {},
    # The book allows 1 to 2 minutes of ihtiyat and its examples differ; this is its example of
    # asr. Our copy has "40 42" for duha, which we take for 4°42′.
    "Almanak Hisab Rukyat": {
        "horizon_altitude_deg": SEA_LEVEL_HORIZON_DEG,
        "ihtiyat_min": 1.0,
        "duha_altitude_deg": 4.7,
        "dip": True,
    },
    # Decree 734/KEP/I.0/B/2021, as the press reported it.
    "Muhammadiyah": {"fajr_altitude_deg": -18.0, "highlands": False},
    "JAKIM": {"fajr_altitude_deg": -18.0, **_STRAITS},  # since 2019, at second hand
    "MUIS": _STRAITS,  # as the Adhan library has it
}
_SMALL_PRINT = ("horizon", "asr", "ihtiyat", "rounding", "duha", "imsak")
UNVERIFIED = {"Muhammadiyah": ("isha", *_SMALL_PRINT), "JAKIM": _SMALL_PRINT, "MUIS": _SMALL_PRINT}


@dataclass(frozen=True)
class Convention:
    """The Sun's altitudes for the prayer times, and the margin of caution (ihtiyat).

    The name of a known authority over figures that are not its own becomes "custom".
    """

    authority: str = "Kemenag"
    fajr_altitude_deg: float = -20.0
    horizon_altitude_deg: float = -1.0
    isha_altitude_deg: float = -18.0
    asr_factor: float = 1.0
    ihtiyat_min: float = 2.0
    duha_altitude_deg: float = 4.5
    imsak_min: float = 10.0  # before fajr as published
    dip: bool = False  # whether a raised site's dip lowers the horizon further
    highlands: bool = True  # whether Kemenag's −1° gives way in its highland towns
    dhuhr_waits: bool = False  # whether dhuhr has its extra minute even without ihtiyat
    sited: bool = False  # whether the horizon is already that of one site

    def __post_init__(self) -> None:
        if self.asr_factor not in (1, 2):
            raise refusal("salat_asr_factor", value=self.asr_factor)
        if self.authority in _RULES:
            own = {field.name: field.default for field in fields(self)} | _RULES[self.authority]
            free = ["authority", "sited"]
            if self.sited and own["dip"]:
                free += ["horizon_altitude_deg", "dip"]
            elif self.sited and self.authority == "Kemenag":
                own["horizon_altitude_deg"] = HIGHLAND_HORIZON_DEG
            if any(getattr(self, name) != own[name] for name in own if name not in free):
                object.__setattr__(self, "authority", CUSTOM)

    @property
    def unverified(self) -> tuple[str, ...]:
        """The rules that were checked against nothing that this authority has published."""
        return UNVERIFIED.get(self.authority, ())

    def checked(self) -> "Convention":
        """This convention, if its figures are such as a timetable can use."""
        for field, (low, high, usual) in _LIMITS.items():
            if not low <= (value := getattr(self, field)) <= high:
                what = Message(f"salat_{field.partition('_')[0]}")
                unit = Message("salat_minutes") if field.endswith("_min") else "°"
                figures = {"value": value, "low": low, "high": high, "usual": usual}
                raise refusal("salat_rule", what=what, unit=unit, **figures)
        return self

    def lowered(self, dip_deg: float) -> "Convention":
        """The rules at a site whose horizon dips so far, if this convention heeds that."""
        if not self.dip:
            return self
        horizon = self.horizon_altitude_deg - dip_deg
        return replace(self, horizon_altitude_deg=horizon, dip=False, sited=True)

    def in_town(self, highland: bool) -> "Convention":
        """The rules in a town: Kemenag's horizon is lower in those of its highlands."""
        heeds = self.authority in ("Kemenag", CUSTOM) and self.highlands and not self.dip
        if highland and heeds and self.horizon_altitude_deg == -1:
            return replace(self, horizon_altitude_deg=HIGHLAND_HORIZON_DEG, sited=True)
        return self

    def margin_min(self, prayer: str) -> float:
        """What is added to a time before it is rounded up."""
        margin = self.ihtiyat_min
        dhuhr = margin + (margin > 0 or self.dhuhr_waits)
        return {"dhuhr": dhuhr, "sunrise": -margin - 1}.get(prayer, margin)

    def published_minutes(self, prayer: str, hours: float) -> int:
        """A time as a timetable prints it: rounded up, then moved by the margin.

        Dhuhr waits a minute more for the Sun to leave the meridian; sunrise, which ends a time,
        goes a minute more the other way.
        """
        return math.ceil(hours * 60 + self.margin_min(prayer) - 1e-9)

    def as_json(self) -> dict[str, Any]:
        return {k: v for k, v in asdict(self).items() if k not in _NOT_IN_JSON} | {
            "unverified": list(self.unverified),
            "rounding": "up to the minute, plus the ihtiyat; dhuhr a minute more; "
            "sunrise down, less the ihtiyat",
            "frame": "geocentric centre of the Sun; the horizon altitude allows for its "
            "semidiameter, refraction and dip",
        }


def in_highlands(latitude_deg: float, longitude_deg: float, regency: str | None = None) -> bool:
    """Whether a point lies in a town for which Kemenag is known to lower the horizon."""
    if regency:
        return regency in HIGHLAND_TOWNS
    return any(  # so near the equator, a degree is 111 km either way
        111 * math.hypot(latitude_deg - lat, longitude_deg - lon) <= radius_km
        for lat, lon, radius_km in HIGHLAND_TOWNS.values()
    )


CONVENTIONS = {name.split()[0].lower(): Convention(name, **own) for name, own in _RULES.items()}
KEMENAG, ALMANAK = CONVENTIONS["kemenag"], CONVENTIONS["almanak"]
