"""The Watch and Try views: the lesson that a form asks for."""

from collections.abc import Iterable, Mapping

from tabaq.instruments.bench.steps import Lesson
from tabaq.problems.declaring.declaration import Declaration
from tabaq.problems.declaring.forms import Form, blaming
from tabaq.problems.declaring.tasks import Task
from tabaq.problems.registry import INSTRUMENTS, Named, build, declarations, find
from tabaq.words.errors import refusal

# The instruments that one server offers. A request picks from these, so it can name no file.
Shelf = Mapping[str, Declaration]

BUILT_IN: Shelf = {name: find(name) for name in INSTRUMENTS}


def shelf_with(own: Iterable[Named]) -> Shelf:
    """A user's instruments, then ours and those of installed packages."""
    shelf: dict[str, Declaration] = {}
    for declaration in (*map(find, own), *declarations()):
        if shelf.setdefault(declaration.name, declaration) is not declaration:
            raise refusal("two_instruments", name=declaration.name)
        if declaration.name not in BUILT_IN:
            build(declaration)  # a mistake in it should stop the server from starting
    return shelf


def page_tasks(declaration: Declaration) -> dict[str, Task]:
    """The problems that the page lists."""
    return {name: task for name, task in declaration.tasks.items() if task.on_page}


CATALOGUE = {name: page_tasks(declaration) for name, declaration in BUILT_IN.items()}


def declaration_for(form: Form, shelf: Shelf) -> Declaration:
    """The instrument that a form asks for."""
    return shelf[form.choice("instrument", shelf)]


def task_for(form: Form, shelf: Shelf) -> tuple[Task, Form]:
    """The problem that a form asks for, and the form without other problems' fields."""
    tasks = page_tasks(declaration_for(form, shelf))
    task = tasks[form.choice("problem", tasks)]
    return task, Form({name: form.typed.get(name, "") for name in (*task.fields, "lang")})


def lesson_for(form: Form, shelf: Shelf = BUILT_IN) -> Lesson:
    """The lesson that a form asks for."""
    task, own = task_for(form, shelf)
    # What goes wrong past the parsing is a day that cannot be reckoned.
    with blaming(next((name for name in ("month", "date") if own.text(name)), "problem")):
        return task.solve(own).lesson
