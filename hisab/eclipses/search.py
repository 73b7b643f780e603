"""Finding the eclipses of a span of time, by either method."""

from tabaq.hisab.eclipses.circumstances import Eclipse
from tabaq.sky.places.place import Place
from tabaq.words.errors import Message, choose, refusal

METHODS = ("precise", "equatorium")
BODIES = ("sun", "moon")


def find_eclipses(
    method: str,
    first_jd: float,
    last_jd: float,
    place: Place | None = None,
    steps: bool = False,
    *,
    zij: str | None = None,
    body: str | None = None,
) -> list[Eclipse]:
    """The eclipses that are greatest from `first_jd` to just before `last_jd`, in order.

    `zij` is for the equatorium, which otherwise makes its own choice.
    """
    bodies = BODIES if body is None else (choose(Message("eclipse_body"), body, BODIES),)
    if choose(Message("eclipse_method"), method, METHODS) == "equatorium":
        from tabaq.hisab.eclipses.instrumental import find

        found = find(first_jd, last_jd, place, steps, zij)
    elif zij is not None:
        raise refusal("eclipse_zij", option="--method equatorium")
    else:
        from tabaq.hisab.eclipses.lunar import find as lunar
        from tabaq.hisab.eclipses.solar import find as solar

        finders = {"sun": solar, "moon": lunar}
        found = [one for name in bodies for one in finders[name](first_jd, last_jd, place, steps)]
    return sorted((one for one in found if one.body in bodies), key=lambda one: one.greatest_jd)
