"""The server's routes."""

import threading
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
from tabaq.web.assets import read_assets
from tabaq.web.guard import Guard
from tabaq.web.lessons import Shelf, lesson_for, shelf_with
from tabaq.words.errors import InputError
from tabaq.words.phrases import LANGUAGES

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
# Matplotlib and the font shaper are not safe in two threads at once.
_WORK = threading.Lock()


def _file(name: str, data: bytes, download: bool = False) -> Response:
    headers = {"content-disposition": f'attachment; filename="{name}"'} if download else None
    return Response(data, headers=headers, media_type=_TYPES[name.rpartition(".")[2]])


def _said(error: Exception, lang: str) -> str:
    if isinstance(error, InputError | OffInstrument) and lang in LANGUAGES:
        return error.in_language(lang)
    return str(error)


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


def create_app(host: str = "127.0.0.1", instruments: Sequence[Named] = ()) -> FastAPI:
    """The application, for a server that listens on `host`.

    `instruments` are files or declarations of your own, which the page lists first.
    """
    shelf = shelf_with(instruments)
    app = FastAPI(openapi_url=None)
    app.add_middleware(Guard, host=host)
    # Read once, so that no request is ever turned into a path.
    assets = read_assets()

    @app.get("/")
    async def page() -> Response:
        return await asset("index.html")

    @app.get("/static/{name}")
    async def asset(name: str) -> Response:
        if name not in assets:
            raise HTTPException(404)
        return _file(name, assets[name])

    @app.get("/api/{name}")
    def view(name: str, request: Request) -> Response:
        if name not in _VIEWS:
            raise HTTPException(404)
        try:
            with _WORK:
                return _VIEWS[name](Form(dict(request.query_params)), shelf)
        except (InputError, OffInstrument) as error:
            field = error.field if isinstance(error, FieldError) else None
            return JSONResponse(
                {"field": field, "message": _said(error, request.query_params.get("lang", "en"))},
                422,
            )

    return app
