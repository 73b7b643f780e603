"""The table of moves: a released module or name still imports from its old path."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# Each old module, with its new home. One that was split has several, searched in order.
MODULES = {
    "checks.bodies": "problems.ptolemaic.bodies",
    "checks.conjunctions": "problems.conjunctions.working problems.conjunctions.trials "
    "problems.conjunctions.guide",
    "checks.eclipses": "problems.precise_eclipses",
    "checks.examples": "problems.kits",
    "checks.exercises": "problems.rubu.exercises problems.declaring.exercises",
    "checks.field": "problems.field.trials problems.field.settings",
    "checks.ink": "checks.ink.solving checks.trials",
    "checks.ink_numerals": "checks.ink.numerals",
    "checks.ink_parts": "checks.ink.parts checks.printed.parts",
    "checks.ink_reader": "checks.printed.sheets",
    "checks.ink_scales": "checks.ink.scales checks.printed.ticks",
    "checks.ink_shapes": "checks.printed.shapes",
    "checks.modern": "problems.modern.trials problems.modern.guide",
    "checks.plate_eclipses": "problems.equatorium.eclipse_card",
    "checks.ptolemaic": "problems.ptolemaic.trials",
    "checks.rubu": "problems.rubu.working problems.declaring.margins",
    "checks.rubu_prayer": "problems.rubu.prayer",
    "checks.rubu_theory": "problems.rubu.theory",
    "checks.rubu_trials": "problems.rubu.trials",
    "checks.stations": "problems.equatorium.stations",
    "checks.suite": "problems.suite",
    "cli.audit": "cli.zijes.audit",
    "cli.check": "cli.instruments.check",
    "cli.conjunctions": "cli.released",
    "cli.date": "cli.reckoning.date",
    "cli.demo": "cli.instruments.demo",
    "cli.eclipse": "cli.reckoning.eclipse",
    "cli.hilal": "cli.reckoning.hilal",
    "cli.hilal_tables": "cli.reckoning.hilal_tables",
    "cli.map": "cli.reckoning.map",
    "cli.months": "cli.reckoning.months",
    "cli.plate": "cli.instruments.plate",
    "cli.plot": "cli.zijes.plot",
    "cli.prayer": "cli.reckoning.prayer",
    "cli.qibla": "cli.reckoning.qibla",
    "cli.serve": "cli.instruments.serve",
    "cli.solve": "cli.instruments.solve",
    "cli.timetables": "cli.reckoning.timetables",
    "cli.zij": "cli.zijes.zij",
    "hisab.comparison": "hisab.hilal.comparison",
    "hisab.crescent": "hisab.hilal.crescent",
    "hisab.criteria": "hisab.months.criteria",
    "hisab.eclipse": "hisab.eclipses.search hisab.eclipses.circumstances",
    "hisab.evenings": "hisab.hilal.evenings",
    "hisab.field": "problems.field.settings",
    "hisab.figures": "hisab.quoting",
    "hisab.grid": "hisab.months.grid",
    "hisab.instrumental": "hisab.hilal.instrumental",
    "hisab.methods": "hisab.hilal.methods",
    "hisab.months": "hisab.months.starts",
    "hisab.paper": "hisab.notepad",
    "hisab.periods": "hisab.prayer.periods",
    "hisab.prayer": "hisab.prayer.times",
    "hisab.prayer_days": "hisab.prayer.local_days",
    "hisab.prayer_report": "hisab.prayer.report",
    "hisab.precise": "hisab.hilal.precise",
    "hisab.qibla": "hisab.qibla.direction",
    "hisab.qibla_report": "hisab.qibla.report",
    "hisab.remarks": "hisab.hilal.remarks",
    "hisab.report": "hisab.hilal.report",
    "hisab.rules": "hisab.months.report",
    "hisab.sightings": "hisab.months.tested_quantities",
    "hisab.survey": "hisab.hilal.survey",
    "hisab.tracks": "hisab.hilal.tracks",
    "instruments.batches": "instruments.bench.workings.batches",
    "instruments.bench": "instruments.bench.operations",
    "instruments.catalogue": "problems.registry problems.designs",
    "instruments.hand": "instruments.bench.hand",
    "instruments.nets": "instruments.bench.nets",
    "instruments.parts": "instruments.bench.parts",
    "instruments.readings": "instruments.bench.telling.readings",
    "instruments.sayings": "instruments.bench.telling.sayings",
    "instruments.steps": "instruments.bench.steps",
    "instruments.sums": "instruments.bench.telling.sums",
    "instruments.tables": "instruments.bench.telling.look_ups",
    "instruments.thread": "instruments.bench.thread",
    "instruments.zodiac": "instruments.bench.making.zodiac",
    "plates.areas": "plates.drawing.areas",
    "plates.booklet": "plates.documents.booklet",
    "plates.clipping": "plates.drawing.clipping",
    "plates.cutting": "plates.drawing.cutting",
    "plates.direction": "plates.drawing.direction",
    "plates.dxf": "plates.formats.dxf",
    "plates.engrave": "plates.drawing.engrave",
    "plates.files": "plates.formats.files",
    "plates.fonts": "plates.drawing.fonts",
    "plates.furniture": "plates.sheets.margins",
    "plates.gauges": "plates.player.gauges",
    "plates.graduate": "plates.drawing.graduate",
    "plates.ink": "plates.drawing.ink",
    "plates.kits": "plates.sheets.kits",
    "plates.labels": "plates.drawing.labels",
    "plates.lessonpage": "plates.player.lessonpage",
    "plates.outlines": "plates.formats.outlines",
    "plates.packing": "plates.sheets.packing",
    "plates.pages": "plates.documents.pages",
    "plates.paper": "plates.sheets.paper",
    "plates.pdf": "plates.formats.pdf",
    "plates.playbook": "plates.player.playbook",
    "plates.printing": "plates.sheets.printing",
    "plates.scene": "plates.drawing.scene",
    "plates.spreadsheets": "plates.formats.spreadsheets",
    "plates.stacks": "plates.player.stacks",
    "plates.styles": "plates.drawing.styles",
    "plates.svg": "plates.formats.svg",
    "plates.tables": "plates.documents.tables",
    "plates.tiles": "plates.sheets.tiles",
    "plates.timetables": "plates.documents.timetables",
    "plates.worksheets": "plates.documents.worksheets",
    "plots.animation": "plots.models.animation",
    "plots.callouts": "plots.models.callouts",
    "plots.compare": "plots.models.compare",
    "plots.drift": "plots.models.drift",
    "plots.eclipses": "plots.reckoning.eclipses",
    "plots.equations": "plots.models.equations",
    "plots.figures": "plots.rendering",
    "plots.horizon": "plots.reckoning.horizon",
    "plots.maps": "plots.reckoning.maps",
    "plots.methods": "plots.reckoning.methods",
    "plots.model": "plots.models.model",
    "plots.path": "plots.models.path",
    "plots.sheet": "plots.models.sheet",
    "sky.audit": "checks.audit.mean_motions",
    "sky.audit_cells": "checks.audit.cells",
    "sky.audit_fit": "checks.audit.fit",
    "sky.audit_layout": "checks.audit.layout",
    "sky.calendars": "sky.time.calendars",
    "sky.dates": "sky.time.dates",
    "sky.deltat": "sky.time.deltat",
    "sky.eclipse_sizes": "sky.zijes.eclipse_sizes",
    "sky.ephemeris": "sky.modern.ephemeris",
    "sky.equations": "sky.theory.equations",
    "sky.gazetteer": "sky.places.gazetteer",
    "sky.horizon": "sky.modern.horizon",
    "sky.javanese": "sky.time.javanese",
    "sky.kepler": "sky.theory.kepler",
    "sky.latitude_tables": "sky.theory.latitude_tables",
    "sky.latitudes": "sky.theory.latitudes",
    "sky.layout": "sky.theory.model_points",
    "sky.moments": "sky.time.moments",
    "sky.months": "sky.time.month_names",
    "sky.phases": "sky.modern.phases",
    "sky.placefile": "sky.places.placefile",
    "sky.places": "sky.places.place",
    "sky.ptolemaic_eclipses": "sky.theory.ptolemaic_eclipses",
    "sky.ptolemy": "sky.theory.ptolemy",
    "sky.retrogradations": "sky.zijes.retrogradations",
    "sky.series": "sky.zijes.series",
    "sky.spherical": "sky.theory.spherical",
    "sky.stations": "sky.theory.stations",
    "sky.tables": "sky.zijes.tables",
    "sky.textfiles": "sky.files.textfiles",
    "sky.tilts": "sky.zijes.tilts",
    "sky.zij": "sky.zijes.zij",
    "sky.zijfile": "sky.zijes.zijfile",
    "sky.zijtoml": "sky.files.typed_toml",
    "web.crescents": "web.answers.crescent",
    "web.forms": "problems.declaring.forms",
    "web.problems": "web.lessons",
    "web.shop": "web.print_view",
}

# Single names that left their module or were renamed, with where each is now.
NAMES = {
    "checks.Comparison": "problems.ptolemaic.bodies.Comparison",
    "checks.budget.expected_accuracy": "problems.suite.expected_accuracy",
    "checks.compare": "problems.ptolemaic.bodies.compare",
    "cli.app": "cli.commands.app",
    "instruments.Design": "problems.designs.Design",
    "plates.stacks.BAR": "instruments.field.sights.BAR",
    "instruments.build": "problems.registry.build",
    "instruments.equatorium.stations.station_marks": (
        "instruments.equatorium.station_curves.station_marks"
    ),
}


def forward(module_name: str) -> None:
    """Let a module answer for the names that it has lost."""
    old = module_name.removeprefix("tabaq.")

    def lost(name: str) -> object:
        path = f"{old}.{name}"
        if path in NAMES:
            home, _, new_name = NAMES[path].rpartition(".")
            return getattr(import_module(f"tabaq.{home}"), new_name)
        if path in MODULES:
            return import_module(f"tabaq.{path}")
        homes = MODULES.get(old, "").split()
        if name == "__all__" and homes:  # for `from old import *`
            return [n for home in homes for n in vars(_home(home)) if not n.startswith("_")]
        if homes and not name.startswith("__") and not _is_submodule(module_name, name):
            for module in map(_home, homes):
                if hasattr(module, name):
                    return getattr(module, name)
        raise AttributeError(f"module {module_name!r} has no attribute {name!r}")

    vars(sys.modules[module_name])["__getattr__"] = lost


def _home(path: str) -> ModuleType:
    return import_module(f"tabaq.{path}")


def _is_submodule(package: str, name: str) -> bool:
    from importlib.util import find_spec

    return "__path__" in vars(sys.modules[package]) and find_spec(f"{package}.{name}") is not None


class _OldPaths:
    """Python's last resort for a module that it cannot find."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        moved = name.startswith("tabaq.") and name.removeprefix("tabaq.") in MODULES
        return ModuleSpec(name, self) if moved else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        old = module.__name__.removeprefix("tabaq.")
        homes = MODULES[old].split()
        if len(homes) == 1 and not any(name.rpartition(".")[0] == old for name in NAMES):
            sys.modules[module.__name__] = _home(homes[0])  # the very module, so patches reach it
        else:
            forward(module.__name__)


sys.meta_path.append(_OldPaths())
