"""Parses units, such as that of the header "Price (kEUR/t)"."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import Literal, NamedTuple

from ..schema.settings import DAYS_PER

Kind = Literal["time", "period", "money", "quantity", "any unit", "scale", "percent", "unknown"]


class UnitToken(NamedTuple):
    kind: Kind
    name: str = ""  # the currency, or what a quantity measures
    size: float = 1.0  # in days, kilograms, litres, kilowatt-hours or pieces


class Unit(NamedTuple):
    above: tuple[UnitToken, ...]
    below: tuple[UnitToken, ...]  # after "per" or a slash

    @property
    def known(self) -> bool:
        words = (*self.above, *self.below)
        return bool(words) and all(word.kind != "unknown" for word in words)


_CODES_BY_SIGN = {
    "€": "eur",
    "$": "usd cad aud nzd sgd hkd twd mxn brl ars clp",
    "£": "gbp egp",
    "¥": "jpy cny",
    "₹": "inr",
    "₩": "krw",
    "₽": "rub",
    "₺": "try",
    "₪": "ils",
    "₫": "vnd",
    "฿": "thb",
    "₴": "uah",
    "₦": "ngn",
    "₱": "php",
    "kr": "sek nok dkk isk",
    "zł": "pln",
    "kč": "czk",
}
_CODES = {*" ".join(_CODES_BY_SIGN.values()).split(), "chf", "huf", "ron", "zar", "aed", "sar", "idr", "myr"}
_CURRENCIES = {name: name for name in (*_CODES, *_CODES_BY_SIGN)} | {
    **{"euro": "eur", "euros": "eur", "dollar": "$", "dollars": "$", "rmb": "cny", "元": "cny", "円": "jpy"},
    **{"us$": "usd", "r$": "brl", "c$": "cad", "a$": "aud", "hk$": "hkd", "fr": "chf", "rs": "inr"},
}
_SPELLINGS = {
    "s sec second": UnitToken("time", size=1 / 86400),
    "min minute": UnitToken("time", size=1 / 1440),
    "h hr hour std": UnitToken("time", size=DAYS_PER["hour"]),
    "d day tag tage": UnitToken("time", size=DAYS_PER["day"]),
    "w wk week": UnitToken("time", size=DAYS_PER["week"]),
    "mo mth month": UnitToken("time", size=DAYS_PER["month"]),
    "qtr quarter": UnitToken("time", size=DAYS_PER["year"] / 4),
    "y yr year annum": UnitToken("time", size=DAYS_PER["year"]),
    "period": UnitToken("period"),
    "mg": UnitToken("quantity", "mass", 1e-6),
    "g gram": UnitToken("quantity", "mass", 1e-3),
    "kg kilo kilogram": UnitToken("quantity", "mass"),
    "t mt ton tonne": UnitToken("quantity", "mass", 1e3),
    "lb": UnitToken("quantity", "mass", 0.45359237),
    "ml": UnitToken("quantity", "volume", 1e-3),
    "l ltr litre liter": UnitToken("quantity", "volume"),
    "hl": UnitToken("quantity", "volume", 100),
    "m3 cbm": UnitToken("quantity", "volume", 1e3),
    "kwh": UnitToken("quantity", "energy"),
    "mwh": UnitToken("quantity", "energy", 1e3),
    "pc piece ea each item stk": UnitToken("quantity", "pieces"),
    "unit uom qty quantity count number money currency fraction time": UnitToken("any unit"),
    "hundred": UnitToken("scale", size=100),
    "k thousand tsd": UnitToken("scale", size=1e3),
    "lakh": UnitToken("scale", size=1e5),
    "mn mio mln million": UnitToken("scale", size=1e6),
    "crore": UnitToken("scale", size=1e7),
    "bn billion": UnitToken("scale", size=1e9),
    "% percent pct": UnitToken("percent"),
}
_WORDS = {spelling: word for spellings, word in _SPELLINGS.items() for spelling in spellings.split()}
_REWRITES = (
    (r"\bp\.? ?a\b\.?|\b(?:annual(?:ly)?|yearly)\b|/ ?a$", "/year"),
    (r"\b(hour|week|month)ly\b", r"/\1"),
    (r"\bdaily\b", "/day"),
    (r"\bper ?cent\b", "%"),
    (r"\b(?:per|pro|an?)(?= )", "/"),
    (r"\b(?:in|of|and|x|metric|calendar)\b|\bx(?=\d)", " "),
    (r"(?<=\d)[,.' ](?=000)|(?<=000)'?s\b", ""),
    (r"\b(?:kt|kton|kilotonnes?)\b", "k t"),
    (r"\b(?:ct|cents?|pence)\b", "001"),
)


def currency(text: str) -> str | None:
    """Returns the currency code or sign that the text consists of, or None."""
    return _CURRENCIES.get(text.casefold().rstrip("."))


def same_currency(one: str, other: str) -> bool:
    return one == other or one in _CODES_BY_SIGN.get(other, "").split() or other in _CODES_BY_SIGN.get(one, "").split()


@lru_cache(maxsize=1024)
def read_unit(label: str) -> Unit:
    text = re.sub(r"\bMt\b", "million t", unicodedata.normalize("NFKC", label)).casefold()
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    above, _, below = text.partition("/")
    return Unit(_words(above), _words(below))


def _words(text: str) -> tuple[UnitToken, ...]:
    words = [
        word
        for token in re.findall(r"\b(?:us|hk|[rca])\$|m3|[^\W\d_]+|\d+|[^\w\s.,'’/()·*×-]", text)
        for word in _word(token)
    ]
    if any(word.kind == "money" for word in words):  # elsewhere it may be metres, minutes or months
        return tuple(_WORDS["million"] if word.name in ("m", "mm") else word for word in words)
    return tuple(words)


def _word(token: str) -> list[UnitToken]:
    if code := currency(token):
        return [UnitToken("money", code)]
    if word := _WORDS.get(token) or (len(token) > 2 and _WORDS.get(token.removesuffix("s"))):
        return [word]
    if token == "001":
        return [UnitToken("scale", size=0.01)]
    if re.fullmatch("10{1,12}|(?:000){1,4}", token):
        return [UnitToken("scale", size=10.0 ** token.count("0"))]
    for letter, code in ((token[0], token[1:]), (token[-1], token[:-1])):
        if code in _CODES and letter in "ktm":
            return [UnitToken("scale", size=1e6 if letter == "m" else 1e3), UnitToken("money", code)]
    return [UnitToken("unknown", re.sub("(?<=..)e?s?$", "", token))]  # so that "boxes" is "box"
