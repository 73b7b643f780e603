"""Write each instrument's key, reasons and rules into the manual, from its booklet's guide."""

import re
from pathlib import Path

from tabaq.plates.documents.outline import outline
from tabaq.problems.kits import ordered_guide
from tabaq.problems.registry import INSTRUMENTS, chosen, find
from tabaq.words.numerals import unmarked
from tabaq.words.phrases import ENGLISH

FOLDER = Path(__file__).parents[1] / "docs" / "reference" / "rules"


def page(name: str) -> str:
    """One instrument's page, in Markdown."""
    declaration = find(name)
    told = outline(*ordered_guide(declaration, chosen(declaration, {})), ENGLISH)
    rules = []
    for rule in told["rules"]:
        lines = "\n".join(f"{n}. {line}" for n, line in enumerate(rule["lines"], 1))
        rules += [f"### {rule['title']}", rule["note"], lines]
    sections = {
        "key": ["\n".join(f"- **{each['name']}**: {each['meaning']}" for each in told["key"])],
        "why": [each["text"] for each in told["why"] if not each["svg"]],
        "rules": rules,
        "accuracy": told["accuracy"],
    }
    blocks = [
        f"# {told['title']}",
        told["about"],
        "This is the text of its booklet, which also has the pictures, tables and examples: "
        f"`tabaq plate {name} --format pdf`. `scripts/write_rules.py` writes this page.",
    ]
    for section, body in sections.items():
        blocks += [f"## {told['headings'][section]}", *body] * any(body)
    return re.sub(" +\n", "\n", unmarked("\n\n".join(filter(None, blocks)))) + "\n"


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for each in INSTRUMENTS:
        (FOLDER / f"{each}.md").write_text(page(each), encoding="utf-8", newline="\n")
