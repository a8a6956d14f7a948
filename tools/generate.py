"""Writes templates/, the add-in and docs/workbook.md. Run it from the project's root: python -m tools.generate"""

from __future__ import annotations

from pathlib import Path

from scplan_xl.io.starters import ADDIN
from scplan_xl.io.template import author_workbook
from scplan_xl.io.xlsx.macros import project_of, with_buttons

from . import blends, chemicals, loans, macros, pricing, workshop
from .reference import reference

ROOT = Path(__file__).parent.parent
EXAMPLES = {"chemicals": chemicals, "loans": loans, "blends": blends, "pricing": pricing, "workshop": workshop}


def generated() -> dict[Path, bytes]:
    blank, addin = author_workbook({}), macros.addin()
    return {
        ROOT / "templates" / "blank.xlsx": blank,
        ROOT / "templates" / "blank.xlsm": with_buttons(blank, project_of(addin)),
        ROOT / "macros" / ADDIN: addin,
        **{
            ROOT / "templates" / f"{name}.xlsx": author_workbook(example.tables(), example.ABOUT)
            for name, example in EXAMPLES.items()
        },
        ROOT / "docs" / "workbook.md": reference().encode(),
    }


if __name__ == "__main__":
    for path, content in generated().items():
        path.write_bytes(content)
        print(f"Wrote {path.relative_to(ROOT)}")
