"""What Excel demands of a package, checked without any of the code under test."""

import io
import posixpath
import re
import zipfile
from urllib.parse import unquote

from lxml import etree
from openpyxl.utils import get_column_letter, range_boundaries

R = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"
ORDER = {
    "workbook": "fileVersion fileSharing workbookPr workbookProtection bookViews sheets functionGroups "
    "externalReferences definedNames calcPr oleSize customWorkbookViews pivotCaches extLst",
    "styleSheet": "numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs tableStyles colors extLst",
    "worksheet": "sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetProtection autoFilter mergeCells "
    "conditionalFormatting dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks "
    "colBreaks ignoredErrors drawing legacyDrawing tableParts extLst",
    "chartSpace": "date1904 lang roundedCorners style chart spPr txPr printSettings",
    "chart": "title autoTitleDeleted plotArea legend plotVisOnly dispBlanksAs",
    "title": "tx layout overlay spPr txPr",
    "legend": "legendPos layout overlay spPr txPr",
    "barChart": "barDir grouping varyColors ser dLbls gapWidth overlap axId",
    "lineChart": "grouping varyColors ser dLbls hiLowLines marker axId",
    "ser": "idx order tx spPr invertIfNegative marker dLbls cat val smooth",
    "catAx": "axId scaling delete axPos majorGridlines title numFmt majorTickMark minorTickMark tickLblPos spPr txPr "
    "crossAx crosses crossesAt auto lblAlgn lblOffset noMultiLvlLbl",
    "valAx": "axId scaling delete axPos majorGridlines title numFmt majorTickMark minorTickMark tickLblPos spPr txPr "
    "crossAx crosses crossesAt crossBetween",
}


def unzip(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        assert_distinct(archive.namelist())
        return {name: archive.read(name) for name in archive.namelist()}


def links(parts, owner):
    """Relationship id → (kind, part), with None for a part outside the package."""
    folder, name = posixpath.split(owner)
    listing = parts.get(posixpath.join(folder, "_rels", name + ".rels"), b"<none/>")
    found = {}
    for link in etree.fromstring(listing):
        assert link.get("Id") not in found
        part = posixpath.normpath(posixpath.join("/", folder, unquote(link.get("Target"))))[1:]
        found[link.get("Id")] = link.get("Type").split("/")[-1], None if link.get("TargetMode") == "External" else part
    return found


def linked(parts, owner, kind):
    return [part for other, part in links(parts, owner).values() if other == kind]


def sheet_parts(parts):
    """Title → part, in the order of the tabs."""
    [book] = linked(parts, "", "officeDocument")
    targets = links(parts, book)
    tabs = etree.fromstring(parts[book]).find("{*}sheets")
    return {tab.get("name"): targets[tab.get(R + "id")][1] for tab in tabs}


def assert_distinct(names):
    names = [name.casefold() for name in names]
    assert len(set(names)) == len(names), names


def assert_consistent(content):
    parts = unzip(content)
    trees = {name: etree.fromstring(data) for name, data in parts.items() if name.endswith((".xml", ".rels"))}
    _check_links(parts, trees)
    for tree in trees.values():
        _check_markup(tree)
    [book] = linked(parts, "", "officeDocument")
    [styles] = linked(parts, book, "styles")
    formats = _check_styles(trees[styles])
    strings = [_text(item) for part in linked(parts, book, "sharedStrings") for item in trees[part]]
    sheets = list(sheet_parts(parts).values())
    tables = []
    for part in sheets:
        own = [trees[table] for table in linked(parts, part, "table")]
        _check_sheet(trees[part], own, formats, strings)
        tables += own
    _check_workbook(trees[book], [trees[part] for part in sheets], tables)
    by_id = {tab.get("sheetId"): trees[part] for tab, part in zip(trees[book].find("{*}sheets"), sheets, strict=True)}
    for chain in linked(parts, book, "calcChain"):
        for cell in trees[chain]:
            assert by_id[cell.get("i")].find(f".//{{*}}c[@r='{cell.get('r')}']/{{*}}f") is not None


def _check_links(parts, trees):
    reached, waiting = set(), [""]
    while waiting:
        owner = waiting.pop()
        found = links(parts, owner)
        for element in trees[owner].iter() if owner in trees else ():
            assert all(value in found for key, value in element.items() if key.startswith(R)), owner
        for _, part in found.values():
            if part and part not in reached:
                assert part in parts, f"{owner} points at the missing {part}"
                reached.add(part)
                waiting.append(part)
    listings = {posixpath.join(posixpath.dirname(p), "_rels", posixpath.basename(p) + ".rels") for p in {"", *reached}}
    assert set(parts) - reached - listings == {"[Content_Types].xml"}, "orphans"
    types = trees["[Content_Types].xml"]
    overrides = [unquote(entry.get("PartName"))[1:] for entry in types.iterfind("{*}Override")]
    assert_distinct(overrides)
    assert set(overrides) <= set(parts)
    defaults = {entry.get("Extension") for entry in types.iterfind("{*}Default")} - {"xml"}
    assert all(part in overrides or part.rpartition(".")[2] in defaults for part in reached)


def _check_markup(tree):
    ignorable = tree.get("{http://schemas.openxmlformats.org/markup-compatibility/2006}Ignorable", "")
    assert set(ignorable.split()) <= set(tree.nsmap)
    for element in tree.iter(*("{*}" + tag for tag in ORDER)):
        order = ORDER[etree.QName(element).localname].split()
        names = [etree.QName(child).localname for child in element]
        positions = [order.index(name) for name in names if name in order]
        assert positions == sorted(positions), names


def _check_styles(styles):
    sizes = {}
    for tag in ("numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs"):
        for entries in styles.iterfind("{*}" + tag):
            sizes[tag] = len(entries)
            assert int(entries.get("count", len(entries))) == len(entries)
    assert [fill[0].get("patternType", "none") for fill in styles.find("{*}fills")[:2]] == ["none", "gray125"]
    codes = {}
    for entry in styles.iter("{*}numFmt"):
        assert codes.setdefault(entry.get("numFmtId"), entry.get("formatCode")) == entry.get("formatCode")
    for entry in styles.find("{*}cellXfs"):
        for key, tag in (("fontId", "fonts"), ("fillId", "fills"), ("borderId", "borders"), ("xfId", "cellStyleXfs")):
            assert int(entry.get(key, 0)) < sizes[tag]
        assert int(entry.get("numFmtId")) < 164 or entry.get("numFmtId") in codes
    return sizes["cellXfs"]


def _check_sheet(sheet, tables, formats, strings):
    texts, places = {}, []
    for cell in sheet.iterfind("{*}sheetData/{*}row/{*}c"):
        column, row, _, _ = range_boundaries(cell.get("r"))
        places.append((row, column))
        assert int(cell.getparent().get("r")) == row <= 1_048_576
        assert int(cell.get("s", 0)) < formats
        if cell.get("t") in ("s", "inlineStr"):
            text = strings[int(cell.findtext("{*}v"))] if cell.get("t") == "s" else _text(cell)
            assert len(text.encode("utf-16-le")) <= 2 * 32_767
            texts[cell.get("r")] = text
        elif cell.get("t", "n") == "n" and cell.findtext("{*}v"):
            assert re.fullmatch(r"-?[\d.]+([eE][+-]?\d+)?", cell.findtext("{*}v"))
    assert places == sorted(set(places))
    for table in tables:
        left, top, right, bottom = range_boundaries(table.get("ref"))
        assert top < bottom <= 1_048_576
        headers = [_unescape(column.get("name")) for column in table.find("{*}tableColumns")]
        assert headers == [texts.get(f"{get_column_letter(column)}{top}") for column in range(left, right + 1)]
        assert int(table.find("{*}tableColumns").get("count")) == len(headers)
        assert all(0 < len(header) <= 255 for header in headers)
        assert_distinct(headers)


def _check_workbook(book, sheets, tables):
    tabs = book.find("{*}sheets")
    assert_distinct(tab.get("name") for tab in tabs)
    assert_distinct(tab.get("sheetId") for tab in tabs)
    assert all(re.fullmatch(r"(?!')[^\[\]:*?/\\]{1,31}(?<!')", tab.get("name")) for tab in tabs)
    names = book.findall("{*}definedNames/{*}definedName")
    assert_distinct(table.get("id") for table in tables)
    assert_distinct(
        [f"{name.get('localSheetId', '')}!{name.get('name')}" for name in names]
        + ["!" + table.get("displayName") for table in tables]
    )
    for name in names:
        scope = tabs[int(name.get("localSheetId", 0))]
        if name.get("name") == "_xlnm.Print_Titles":
            assert name.text.replace("'", "").startswith(scope.get("name").replace("'", "") + "!")
    active = int(book.find("{*}bookViews/{*}workbookView").get("activeTab", 0))
    views = [sheet.find("{*}sheetViews/{*}sheetView") for sheet in sheets]
    selected = [i for i, view in enumerate(views) if view is not None and view.get("tabSelected") in ("1", "true")]
    assert selected == [active]
    assert tabs[active].get("state", "visible") == "visible"


def _text(element):
    return _unescape("".join(run.text or "" for run in element.iter("{*}t")))


def _unescape(text):
    return re.sub("_x([0-9A-Fa-f]{4})_", lambda match: chr(int(match[1], 16)), text)
