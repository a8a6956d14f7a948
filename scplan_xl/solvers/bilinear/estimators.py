"""Relaxes the nonlinear constraints by piecewise linear estimators, which gives a MILP.

Breaks divide a price's range into pieces, with one binary for each break. The price is a mix of the two ends of the
chosen piece. A product shares its quantity out over those ends, which gives the convex hull on each piece:

    price = Σ weight × end,    share ≤ weight × the quantity's range,    amount = Σ share × end

A sale mixes the vertices of a polygon around the curve (price, demand, price × demand), each either served or unmet.
Knots add vertices and need no binary. Where revenue is concave, they alone make the estimate as close as one likes.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...milp.extension import Extension, Terms
from ...milp.matrix import Matrix
from ...milp.relations import BilinearTerm, Curve, Sale


class Piece(NamedTuple):
    low: float
    high: float
    at_low: int  # the columns of the two ends' weights
    at_high: int


class OuterVertex(NamedTuple):
    """Describes a vertex of a sale's polygon that lies off the curve, between two knots."""

    column: int
    sale: Sale
    low: float
    high: float
    excess: float  # the money it is off by


class PiecewiseRelaxation(NamedTuple):
    matrix: Matrix  # its binaries keep their columns when only knots change
    vertices: list[OuterVertex]


def relax(
    matrix: Matrix, breaks: Mapping[int, Sequence[float]], knots: Mapping[Sale, Sequence[float]]
) -> PiecewiseRelaxation:
    """Builds the relaxation from sorted breaks, for every price, and sorted knots. It skips any out of bounds."""
    extension = Extension(matrix)
    periods = {relation.price: relation.period for relation in matrix.relations}
    pieces = {
        price: _divide(extension, price, between(matrix.lower[price], matrix.upper[price], points), periods[price])
        for price, points in breaks.items()
    }
    vertices: list[OuterVertex] = []
    for relation in matrix.relations:
        own, least, most = pieces[relation.price], matrix.lower[relation.quantity], matrix.upper[relation.quantity]
        if isinstance(relation, BilinearTerm):
            _add_product(extension, relation, own, least, most)
            continue
        vertices += _add_sale(extension, relation, own, knots[relation])
        if least > 0 or most < relation.curve.at(own[0].low):  # tightened bounds know more than the curve does
            _add_product(extension, BilinearTerm(*relation[:3], income=True), own, least, most)
    return PiecewiseRelaxation(extension.matrix(), vertices)


def between(low: float, high: float, points: Sequence[float]) -> list[float]:
    return [float(low), *(point for point in points if low < point < high), float(high)]


def _divide(extension: Extension, price: int, ends: list[float], period: int | None) -> list[Piece]:
    pieces = [Piece(low, high, extension.column(), extension.column()) for low, high in pairwise(ends)]
    weights = [pair for piece in pieces for pair in ((piece.at_low, piece.low), (piece.at_high, piece.high))]
    extension.equal(((weight, 1.0) for weight, _ in weights), 1.0)
    extension.equal([(price, -1.0), *weights])
    # Each binary says that the price is past a break, so that a branch on it halves the range.
    for first in range(2, len(weights), 2):
        extension.equal([(extension.binary(period), -1.0), *((weight, 1.0) for weight, _ in weights[first:])])
    return pieces


def _add_product(extension: Extension, product: BilinearTerm, pieces: list[Piece], least: float, most: float) -> None:
    # The share of the lowest end is what the others leave, and needs no column.
    room, lowest = most - least, pieces[0].low
    shares: Terms = []
    for place, piece in enumerate(pieces):
        weights = [piece.at_high, *(after.at_low for after in pieces[place + 1 : place + 2])]
        share = extension.column(room)
        extension.at_most([(share, 1.0), *((weight, -room) for weight in weights)])
        shares.append((share, lowest - piece.high))
    extension.at_most([(product.quantity, -1.0), *((share, 1.0) for share, _ in shares)], -least)
    amount = [(product.amount, 1.0), (product.price, -least), (product.quantity, -lowest), *shares]
    if product.income:
        extension.at_most(amount, -least * lowest)
    else:
        extension.equal(amount, -least * lowest)
        rest = [(product.quantity, 1.0), *((share, -1.0) for share, _ in shares)]
        extension.at_most([*rest, (pieces[0].at_low, -room)], least)


class _Vertex(NamedTuple):
    price: float
    demand: float
    revenue: float
    between: tuple[float, float] | None = None  # None: it lies on the curve
    bends: bool = True  # whether the outline of demand alone needs it


def _add_sale(extension: Extension, sale: Sale, pieces: list[Piece], knots: Sequence[float]) -> Iterator[OuterVertex]:
    demand, sold, amount = [(sale.demand, -1.0)], [(sale.quantity, -1.0)], [(sale.amount, 1.0)]
    for piece in pieces:
        weights: Terms = []
        for vertex in _vertices(sale.curve, between(piece.low, piece.high, knots)):
            columns = [extension.column()]
            sold.append((columns[0], vertex.demand))
            amount.append((columns[0], -vertex.revenue))
            if vertex.price == pieces[-1].high if sale.clears else vertex.bends:
                columns.append(extension.column())  # unmet
            demand += ((column, vertex.demand) for column in columns)
            weights += ((column, vertex.price) for column in columns)
            if vertex.between:
                true = sale.curve.at(vertex.price)
                excess = abs(vertex.revenue - vertex.price * true) + vertex.price * abs(vertex.demand - true)
                yield from (OuterVertex(column, sale, *vertex.between, excess) for column in columns)
        width = piece.high - piece.low
        extension.equal([(piece.at_low, -1.0), (piece.at_high, -1.0), *((column, 1.0) for column, _ in weights)])
        if width:
            extension.equal([(piece.at_high, -1.0), *((column, (at - piece.low) / width) for column, at in weights)])
    extension.equal(demand)
    extension.equal(sold)
    extension.at_most(amount)


def _vertices(curve: Curve, knots: list[float]) -> Iterator[_Vertex]:
    """Yields the polygon's vertices. One between knots lies where the demand tangents meet, above the revenue."""
    for low, high in pairwise(knots):
        first, last = curve.at(low), curve.at(high)
        early, late = curve.slopes(low, high)
        curved = early != late
        if curved or low == knots[0] or low in curve.kinks:  # any other lies in line with its neighbours
            yield _Vertex(low, first, low * first)
        middle = (last - first + early * low - late * high) / (early - late) if curved else (low + high) / 2
        middle = min(max(middle, low), high)
        revenue = max(
            low * first + (first + low * early) * (middle - low), high * last + (last + high * late) * (middle - high)
        )
        yield _Vertex(middle, first + early * (middle - low), revenue, (low, high), curved)
    yield _Vertex(knots[-1], curve.at(knots[-1]), knots[-1] * curve.at(knots[-1]))
