"""The page behind the Help button, put together from what the ribbon and the functions say of themselves."""

from __future__ import annotations

import inspect
from collections.abc import Iterable
from html import escape

from ..io.xlsx.markup import parse
from .paths import macro_file

_STYLE = (
    "body{font:15px/1.5 system-ui,sans-serif;max-width:56em;margin:2em auto;padding:0 1em}h1,h2{color:#1F3A5F}"
    "th,td{text-align:left;vertical-align:top;padding:.35em 1em .35em 0;border-top:1px solid #D9DEE3}"
)
_START = (
    "Open an example or a new workbook, fill its sheets, and click Optimize. Its first sheet is a guide, and each "
    "header has a note. You can go on working during a run. The plan comes back on new sheets; save to keep them."
)
_TROUBLE = {
    "A click does nothing": "Press Enter to leave the cell you are editing. In Protected View, click Enable Editing.",
    "The plan does not appear": "Excel takes it once you leave the cell or dialog you are in. If the workbook was "
    'closed, the plan is in a file beside it, or in Documents, whose name ends in "(plan)".',
    "The Summary says that inputs have changed": "The plan is for the earlier inputs. Click Optimize again.",
    "Anything else": 'Click Self-test, or run "scplan doctor" in a terminal.',
}


def help_page() -> str:
    from .functions import FUNCTIONS

    ribbon = parse(macro_file("ribbon.xml").read_bytes())
    buttons = [(control.get("label"), control.get("supertip")) for control in ribbon.iterfind(".//*[@supertip]")]
    functions = [(_call(name, function), inspect.getdoc(function) or "") for name, function in FUNCTIONS.items()]
    return (
        f'<!doctype html><meta charset="utf-8"><title>scplan-xl</title><style>{_STYLE}</style>'
        f"<h1>scplan-xl</h1><p>{escape(_START)}</p>"
        + _section("Buttons", buttons)
        + _section("Worksheet functions (Windows)", functions)
        + _section("If something is wrong", _TROUBLE.items())
    )


def _call(name: str, function: object) -> str:
    assert callable(function)
    arguments = inspect.signature(function).parameters.values()
    return f"={name}({', '.join(a.name if a.default is a.empty else f'[{a.name}]' for a in arguments)})"


def _section(title: str, rows: Iterable[tuple[str, str]]) -> str:
    lines = "".join(f"<tr><th>{escape(head)}</th><td>{escape(text)}</td></tr>" for head, text in rows)
    return f"<h2>{title}</h2><table>{lines}</table>"
