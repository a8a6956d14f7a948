"""Builds the VBA project and the add-in from the text in macros/, without Excel. tools.generate writes them."""

from __future__ import annotations

import io
import re
import tempfile
import zipfile
from collections.abc import Mapping
from datetime import datetime
from importlib.metadata import distribution
from pathlib import Path

import xlsxwriter
from pyopenvba import ExcelFile

from scplan_xl.io.xlsx.macros import MICROSOFT, with_macros
from scplan_xl.io.xlsx.package import ROOT

SOURCES = Path(__file__).parent.parent / "macros"


def modules() -> dict[str, str]:
    """The VBA source by module name."""
    ours = {path.stem: path.read_text(encoding="ascii") for path in sorted(SOURCES.glob("*.bas"))}
    return ours | {"xlwings": _xlwings_module()}


def _xlwings_module() -> str:
    """The module that xlwings ships for add-ins, with its licence, less what would let a workbook steer a command."""
    source = Path(str(distribution("xlwings").locate_file("xlwings/xlwings_custom_addin.bas"))).read_text("cp1252")
    for pattern, replacement in (
        (r"^Function GetConfig\(.*?^End Function\n", ""),
        (r"^Function GetConfigFromSheet\(.*?^End Function\n", ""),
        (r"^(Attribute VB_Name = .*?\n)", r"\1Option Private Module\n"),  # keeps its functions off worksheets
        ('"myaddin"', '"scplan"'),
        # It would put the workbook's path into the command line, where a ^& or a % in it is not just text.
        (r"import xlwings\.utils;xlwings\.utils\.prepare_sys_path\(.*?\); ", ""),
        (r"import xlwings\.utils;xlwings\.utils\.prepare_sys_path\(.*?\);", ""),
        (r"PYTHONPATH = AddExcelDir & \";\" & ActiveWorkbook\.FullName.*?$", 'PYTHONPATH = ""'),
        (r'tail = " -B', 'tail = " -P -B'),  # or files in Excel's current folder could pass for modules
        ("uses_embedded_code = True\n", "uses_embedded_code = False\n"),  # for a sheet whose title ends in .py
    ):
        source, found = re.subn(pattern, replacement, source, count=1, flags=re.DOTALL | re.MULTILINE)
        assert found, f"xlwings' module has changed: {pattern}"
    return source


def vba_project(sources: Mapping[str, str]) -> bytes:
    """Beside `sources` it has the modules of a workbook, ThisWorkbook and Sheet1."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "project.xlsm")
        with ExcelFile.create_new(path) as book:
            project = book.vba_project()
            project.delete_module("Module1")
            for name, source in sources.items():
                project.add_module(name, source.replace("\n", "\r\n"))
            book.save()
        with zipfile.ZipFile(path) as archive:
            return archive.read("xl/vbaProject.bin")


def addin() -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"title": "scplan-xl", "created": datetime(2026, 1, 1)})
        book.add_worksheet()
    package = with_macros(content.getvalue(), vba_project(modules()), "addin").package
    ribbon = package.add(
        "customUI/customUI14.xml", (SOURCES / "ribbon.xml").read_text("utf-8").encode(), "application/xml"
    )
    package.relate(ROOT, f"{MICROSOFT}/2007/relationships/ui/extensibility", ribbon)
    return package.to_bytes()
