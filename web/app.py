"""The server's routes."""

import asyncio
import re
from collections.abc import Callable, Sequence
from pathlib import Path

from fastapi import FastAPI, HTTPException, Request
from fastapi.responses import JSONResponse, Response

from tabaq.instruments.bench.operations import OffInstrument
from tabaq.plates import worksheet
from tabaq.plates.player.playbook import playbook
from tabaq.problems.declaring.forms import FieldError, Form
from tabaq.problems.registry import Named
from tabaq.web import learning, menu, practice, print_view
from tabaq.web.answers import (
    constructions,
    crescent,
    dates,
    exercises,
    months,
    prayer,
    qibla,
    years,
)
from tabaq.web.assets import Assets
from tabaq.web.desk import Desk
from tabaq.web.guard import Guard
from tabaq.web.lessons import Shelf, lesson_for, shelf_with
from tabaq.web.refusals import say_refusal
from tabaq.web.suggestions import places
from tabaq.words.errors import InputError

_TYPES = {
    "html": "text/html; charset=utf-8",
    "js": "text/javascript; charset=utf-8",
    "css": "text/css; charset=utf-8",
    "svg": "image/svg+xml",
    "png": "image/png",
    "csv": "text/csv; charset=utf-8",
    "pdf": "application/pdf",
    "zip": "application/zip",
    "dxf": "image/vnd.dxf",
    "ttf": "font/ttf",
}


def _file(name: str, data: bytes, download: bool = False) -> Response:
    headers = {"content-disposition": f'attachment; filename="{name}"'} if download else None
    return Response(data, headers=headers, media_type=_TYPES[name.rpartition(".")[2]])


def _worksheet(form: Form, shelf: Shelf) -> Response:
    name = f"lesson.{form.choice('format', ('html', 'pdf'))}"
    return _file(
        name, worksheet([lesson_for(form, shelf)], Path(name), form.voice()), download=True
    )


_VIEWS: dict[str, Callable[[Form, Shelf], Response]] = {
    "menu": lambda form, shelf: JSONResponse(menu.menu(form, shelf)),
    "lesson": lambda form, shelf: JSONResponse(playbook([lesson_for(form, shelf)], form.voice())),
    "worksheet": _worksheet,
    "practice": lambda form, shelf: JSONResponse(practice.fresh_problem(form, shelf)),
    "preview": lambda form, shelf: JSONResponse(print_view.preview(form, shelf)),
    "sheet": lambda form, shelf: JSONResponse(print_view.sheet(form, shelf)),
    "accuracy": lambda form, shelf: JSONResponse(print_view.accuracy(form, shelf)),
    "places": lambda form, shelf: JSONResponse(places(form)),
    "guide": lambda form, shelf: JSONResponse(print_view.guide(form, shelf)),
    "kit": lambda form, shelf: _file(*print_view.download(form, shelf), download=True),
    "stop": lambda form, shelf: JSONResponse(learning.stop(form, shelf)),
    "model": lambda form, shelf: JSONResponse(learning.model(form)),
    "prayer": lambda form, shelf: JSONResponse(prayer.times(form)),
    "timetable": lambda form, shelf: _file(*prayer.timetable_file(form), download=True),
    "qibla": lambda form, shelf: JSONResponse(qibla.direction(form)),
    "months": lambda form, shelf: JSONResponse(months.starts(form)),
    "eclipses": lambda form, shelf: JSONResponse(years.eclipses(form)),
    "stations": lambda form, shelf: JSONResponse(years.stations(form)),
    "dates": lambda form, shelf: JSONResponse(dates.calendars(form)),
    "constructions": lambda form, shelf: JSONResponse(constructions.worked(form)),
    "construction_sheet": lambda form, shelf: _file(*constructions.worksheet(form), download=True),
    "exercises": lambda form, shelf: JSONResponse(exercises.sheet(form, shelf)),
    "exercise_sheet": lambda form, shelf: _file(*exercises.sheet_file(form, shelf, False), True),
    "exercise_key": lambda form, shelf: _file(*exercises.sheet_file(form, shelf, True), True),
    "crescent": lambda form, shelf: JSONResponse(crescent.evening(form)),
    "horizon": lambda form, shelf: _file("horizon.png", crescent.horizon(form)),
    "map": lambda form, shelf: _file("map.png", crescent.world_map(form)),
}


_NOW = re.compile(r"\b(now|sekarang)\b", re.IGNORECASE)  # such an answer holds for no one else
# Each queue has one thread. A view that is not listed joins "figures", the only queue that may
# use Matplotlib, which is not safe in two threads at once.
_QUEUES = {
    "lessons": ("menu", "lesson", "practice", "stop", "model"),
    "places": ("places",),
    "answers": ("prayer", "qibla", "dates", "crescent", "constructions", "exercises"),
    "searches": ("months", "eclipses", "stations"),
    "sheets": ("sheet", "guide"),
    "files": (
        *("kit", "worksheet", "timetable"),
        *("construction_sheet", "exercise_sheet", "exercise_key"),
    ),
    "accuracy": ("accuracy", "preview"),
}


def _answer(name: str, fields: dict[str, str], shelf: Shelf) -> Response:
    try:
        return _VIEWS[name](Form(fields), shelf)
    except (InputError, OffInstrument) as error:
        field = error.field if isinstance(error, FieldError) else None
        message = say_refusal(error, fields.get("lang", "en"), field)
        return JSONResponse({"field": field, "message": message}, 422)


def create_app(host: str = "127.0.0.1", instruments: Sequence[Named] = ()) -> FastAPI:
    """The application, for a server that listens on `host`.

    `instruments` are files or declarations of your own, which the page lists first.
    """
    shelf = shelf_with(instruments)
    app = FastAPI(openapi_url=None)
    app.add_middleware(Assets, types=_TYPES)
    app.add_middleware(Guard, host=host)  # the last to be added is the first to be passed
    desk = Desk()

    @app.get("/api/{name}")
    async def view(name: str, request: Request) -> Response:
        if name not in _VIEWS:
            raise HTTPException(404)
        fields = dict(request.query_params)
        queue = next((queue for queue, names in _QUEUES.items() if name in names), "figures")
        question = (
            object() if _NOW.search(" ".join(fields.values())) else (name, *sorted(fields.items()))
        )
        answer = desk.ask(queue, question, lambda: _answer(name, fields, shelf))
        # Others may wait for the same answer, so one who leaves must not cancel it.
        return await asyncio.shield(asyncio.wrap_future(answer))

    return app
