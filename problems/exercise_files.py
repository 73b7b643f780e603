"""The files of a sheet of exercises and of its key."""

from collections.abc import Sequence

from tabaq.plates import parse_paper
from tabaq.plates.documents.pages import Typesetter
from tabaq.plates.export import document_files
from tabaq.problems.declaring.declaration import Declaration
from tabaq.problems.declaring.exercises import Exercise, exercise_sheets
from tabaq.problems.declaring.forms import Form
from tabaq.words.phrases import Voice


def exercise_files(
    declaration: Declaration,
    form: Form,
    chosen: Sequence[Exercise],
    seed: int,
    voice: Voice,
    paper: str | None,
    formats: Sequence[str],
) -> dict[str, bytes]:
    """Each file's contents, by its name: the pupils' first, then the teacher's."""
    typesetter, files = Typesetter(parse_paper(paper or "A4"), voice), dict[str, bytes]()
    built = declaration.maker.make(declaration.maker.choices(form))
    for name, (title, blocks) in exercise_sheets(chosen, seed, built, typesetter).items():
        stem = f"{declaration.name}-{name}" + (f"-seed{seed}" if seed else "")
        files |= document_files(stem, typesetter.pages(blocks, voice(title)), formats)
    return files
