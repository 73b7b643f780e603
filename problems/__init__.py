"""What can be asked of each instrument, declared once; and the means to declare your own."""

from typing import TYPE_CHECKING

from tabaq.sky.lazy import offer

if TYPE_CHECKING:
    from tabaq.problems.constructions.declaring import Construction, Given, Published
    from tabaq.problems.constructions.verifying import verify
    from tabaq.problems.declaring.courses import Course, Stop
    from tabaq.problems.declaring.declaration import Declaration, Order
    from tabaq.problems.declaring.exercises import Exercise
    from tabaq.problems.declaring.forms import Form
    from tabaq.problems.declaring.options import Option
    from tabaq.problems.declaring.problem import Problem
    from tabaq.problems.declaring.shared_options import DATE, SITE, WHERE
    from tabaq.problems.declaring.tasks import Solved, Task
    from tabaq.problems.designs import Design
    from tabaq.problems.kits import complete_kit, example
    from tabaq.problems.ptolemaic.bodies import Comparison, compare
    from tabaq.problems.registry import INSTRUMENTS, build, find, solve
    from tabaq.problems.suite import check, expected_accuracy

__all__ = [
    "DATE",
    "INSTRUMENTS",
    "SITE",
    "WHERE",
    "Comparison",
    "Construction",
    "Course",
    "Declaration",
    "Design",
    "Exercise",
    "Form",
    "Given",
    "Option",
    "Order",
    "Problem",
    "Published",
    "Solved",
    "Stop",
    "Task",
    "build",
    "check",
    "compare",
    "complete_kit",
    "example",
    "expected_accuracy",
    "find",
    "solve",
    "verify",
]

offer(
    __name__,
    {
        "declaring.courses": "Course Stop",
        "declaring.exercises": "Exercise",
        "declaring.shared_options": "DATE SITE WHERE",
        "declaring.declaration": "Declaration Order",
        "declaring.forms": "Form",
        "declaring.options": "Option",
        "declaring.problem": "Problem",
        "declaring.tasks": "Solved Task",
        "constructions.declaring": "Construction Given Published",
        "constructions.verifying": "verify",
        "designs": "Design",
        "kits": "complete_kit example",
        "ptolemaic.bodies": "Comparison compare",
        "registry": "INSTRUMENTS build find solve",
        "suite": "check expected_accuracy",
    },
)
