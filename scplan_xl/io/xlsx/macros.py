"""Puts a VBA project, and buttons that call it, into a workbook that this package has authored."""

from __future__ import annotations

from .book import WorkbookPart
from .markup import RELATIONSHIPS, ensure, local_name
from .package import Package

BUTTONS = {"Optimize": "Optimize", "Check data": "ScplanCheckData", "Stop": "ScplanStop"}  # label → macro

_PROJECT = "xl/vbaProject.bin"
MICROSOFT = "http://schemas.microsoft.com/office"
_DRAWING = "http://schemas.openxmlformats.org/drawingml/2006"
_AFTER_DRAWING = ("legacyDrawing", "legacyDrawingHF", "picture", "oleObjects", "controls", "tableParts", "extLst")
_EMU = 9525  # to a pixel


def project_of(content: bytes) -> bytes:
    return Package(content).read(_PROJECT)


def with_buttons(content: bytes, project: bytes) -> bytes:
    """Returns the workbook as .xlsm, with the VBA project and with buttons beside the title of its first sheet."""
    book = with_macros(content, project, "sheet")
    package, first = book.package, book.tabs[0].part
    shapes = "".join(_button(position, *button) for position, button in enumerate(BUTTONS.items()))
    markup = f'<xdr:wsDr xmlns:xdr="{_DRAWING}/spreadsheetDrawing" xmlns:a="{_DRAWING}/main">{shapes}</xdr:wsDr>'
    kind = "application/vnd.openxmlformats-officedocument.drawing+xml"
    drawing = package.add("xl/drawings/drawing1.xml", markup.encode(), kind)
    root = package.xml(first)
    assert root.find("{*}drawing") is None, "A sheet has one drawing, and the guide now has its own."
    before = [local_name(child) for child in root if local_name(child) not in _AFTER_DRAWING]
    ensure(root, "drawing", before).set(f"{{{RELATIONSHIPS}}}id", package.relate(first, "drawing", drawing))
    package.write_xml(first, root)
    return package.to_bytes()


def with_macros(content: bytes, project: bytes, kind: str) -> WorkbookPart:
    """Adds the VBA project to a workbook. `kind` is "sheet" for an .xlsm and "addin" for an .xlam."""
    package = Package(content)
    book = WorkbookPart(package)
    added = package.add(_PROJECT, project, "application/vnd.ms-office.vbaProject")
    package.relate(book.part, f"{MICROSOFT}/2006/relationships/vbaProject", added)
    package.set_content_type(book.part, f"application/vnd.ms-excel.{kind}.macroEnabled.main+xml")
    for part, tag, name in ((book.part, "workbookPr", "ThisWorkbook"), (book.tabs[0].part, "sheetPr", "Sheet1")):
        root = package.xml(part)
        ensure(root, tag, ("fileVersion",)).set("codeName", name)
        package.write_xml(part, root)
    return book


def _button(position: int, label: str, macro: str) -> str:
    fill, ink = ("1F3864", "FFFFFF") if position == 0 else ("DDE5F2", "1F3864")
    return (
        f"<xdr:oneCellAnchor><xdr:from><xdr:col>3</xdr:col><xdr:colOff>{120 * position * _EMU}</xdr:colOff>"
        f"<xdr:row>0</xdr:row><xdr:rowOff>{6 * _EMU}</xdr:rowOff></xdr:from>"
        f'<xdr:ext cx="{110 * _EMU}" cy="{32 * _EMU}"/><xdr:sp macro="[0]!{macro}" textlink="">'
        f'<xdr:nvSpPr><xdr:cNvPr id="{position + 2}" name="{label}"/><xdr:cNvSpPr/></xdr:nvSpPr>'
        f'<xdr:spPr><a:prstGeom prst="roundRect"><a:avLst/></a:prstGeom>'
        f'<a:solidFill><a:srgbClr val="{fill}"/></a:solidFill><a:ln><a:noFill/></a:ln></xdr:spPr>'
        f'<xdr:txBody><a:bodyPr anchor="ctr"/><a:p><a:pPr algn="ctr"/><a:r><a:rPr lang="en-US" sz="1100" b="1">'
        f'<a:solidFill><a:srgbClr val="{ink}"/></a:solidFill><a:latin typeface="Calibri"/></a:rPr>'
        f"<a:t>{label}</a:t></a:r></a:p></xdr:txBody>"
        "</xdr:sp><xdr:clientData/></xdr:oneCellAnchor>"
    )
