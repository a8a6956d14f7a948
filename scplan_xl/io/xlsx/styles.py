"""Finds or appends cell formats in the user's styles part. Existing entries keep their numbers."""

from __future__ import annotations

from collections.abc import Hashable

from ...report.layout import Style
from .markup import MAIN, Element, add, discard, ensure, local_name, parse
from .package import Package
from .text import printable

_CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml"
FONT = "Calibri"  # the font that result sheets' column widths are measured in
_BUILT_IN = {"General": 0, "0": 1, "0.00": 2, "#,##0": 3, "#,##0.00": 4, "0%": 9, "0.00%": 10, "@": 49}
_LAST_BUILT_IN = 163
_APPLY = ("applyNumberFormat", "applyFont", "applyFill", "applyBorder", "applyAlignment")
_DEFAULTS = {("pivotButton", "0"), ("quotePrefix", "0"), *((flag, "1") for flag in _APPLY)}
_ORDER = ("numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs", "cellStyles")
# Excel gives these leading entries a fixed meaning, so none of ours may land in their place.
_RESERVED = f"""<styleSheet xmlns="{MAIN}">
<fonts><font><sz val="11"/><name val="{FONT}"/><family val="2"/></font></fonts>
<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/></cellXfs>
<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>""".encode()


class Styles:
    def __init__(self, package: Package, workbook: str) -> None:
        if not package.related(workbook, "styles"):
            empty = f'<styleSheet xmlns="{MAIN}"/>'.encode()
            package.relate(workbook, "styles", package.add("xl/styles.xml", empty, _CONTENT_TYPE))
        self._package = package
        self._part = package.related(workbook, "styles")[0]
        self._root = package.xml(self._part)
        self._numbers: dict[Style, int] = {}
        self._positions: dict[str, dict[Hashable, int]] = {}
        self._grown: set[str] = set()
        for reserved in parse(_RESERVED):
            entries = self._list(local_name(reserved))
            for entry in reserved[len(entries) :]:
                entries.append(entry)
                self._grown.add(local_name(reserved))

    def number(self, style: Style) -> int:
        """Returns the index of the style's cell format, which a cell gives in its `s` attribute."""
        if style not in self._numbers:
            self._numbers[style] = self._cell_format(style)
        return self._numbers[style]

    def save(self) -> None:
        for name in self._grown:
            entries = self._list(name)
            entries.set("count", str(len(entries)))
        if self._grown:
            self._package.write_xml(self._part, self._root)

    def _cell_format(self, style: Style) -> int:
        entry = add(
            self._list("cellXfs"),
            "xf",
            numFmtId=self._number_format(printable(style.number_format) or "General"),
            fontId=self._font(style),
            fillId=self._fill(style.fill) if style.fill else 0,
            borderId=self._border(style),
            xfId=0,
            **dict.fromkeys(_APPLY, 1),
        )
        alignment = {
            "horizontal": style.align or ("left" if style.indent else None),  # an indent needs a side
            "vertical": style.valign,
            "wrapText": int(style.wrap),
            "indent": style.indent,
        }
        if any(alignment.values()):
            add(entry, "alignment", **{key: value for key, value in alignment.items() if value})
        return self._deduplicate(entry)

    def _number_format(self, code: str) -> int:
        if code in _BUILT_IN:
            return _BUILT_IN[code]
        formats = self._list("numFmts")
        for entry in formats:
            if entry.get("formatCode") == code:
                return int(entry.get("numFmtId"))
        # Conditional formats declare numbers of their own, outside the list.
        number = 1 + max([_LAST_BUILT_IN, *map(int, self._root.xpath("//@numFmtId"))])
        add(formats, "numFmt", numFmtId=number, formatCode=code)
        self._grown.add("numFmts")
        return number

    def _font(self, style: Style) -> int:
        font = add(self._list("fonts"), "font")
        if style.bold:
            add(font, "b")
        if style.italic:
            add(font, "i")
        add(font, "sz", val=f"{style.size:g}")
        if style.colour:
            add(font, "color", rgb=_opaque(style.colour))
        add(font, "name", val=FONT)
        add(font, "family", val=2)
        return self._deduplicate(font)

    def _fill(self, colour: str) -> int:
        fill = add(self._list("fills"), "fill")
        pattern = add(fill, "patternFill", patternType="solid")
        add(pattern, "fgColor", rgb=_opaque(colour))
        add(pattern, "bgColor", indexed=64)
        return self._deduplicate(fill)

    def _border(self, style: Style) -> int:
        border = add(self._list("borders"), "border")
        rules = {"left": style.rule_left, "top": style.rule_above, "bottom": style.rule_below}
        for side in ("left", "right", "top", "bottom", "diagonal"):
            edge = add(border, side)
            if colour := rules.get(side):
                edge.set("style", "thin")
                add(edge, "color", rgb=_opaque(colour))
        return self._deduplicate(border)

    def _list(self, name: str) -> Element:
        return ensure(self._root, name, after=_ORDER[: _ORDER.index(name)])

    def _deduplicate(self, entry: Element) -> int:
        """Returns the index of an entry just appended, or removes it and returns that of an equal earlier one."""
        entries = entry.getparent()
        name, last = local_name(entries), len(entries) - 1
        if name not in self._positions:
            self._positions[name] = {_signature(other): index for index, other in enumerate(entries[:last])}
        position = self._positions[name].setdefault(_signature(entry), last)
        if position == last:
            self._grown.add(name)
        else:
            discard(entry)
        return position


def _opaque(colour: str) -> str:
    return "FF" + colour.upper()


def _signature(entry: Element) -> Hashable:
    """Returns a key that is equal for equivalent entries, as programs differ in which defaults they write out."""
    attributes = {(key, {"true": "1", "false": "0"}.get(value, value)) for key, value in entry.items()}
    attributes -= {("val", "1")} if local_name(entry) in ("b", "i") else _DEFAULTS
    return entry.tag, frozenset(attributes), frozenset(map(_signature, entry))
