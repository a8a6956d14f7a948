"""Restricts the model so as to find plans in which goods wait for a peak in the price.

Such plans lie far apart, so small steps do not lead from one to the next, and a relaxation prefers a price halfway,
which it takes for low when goods are ordered and for high when they arrive. Here each price has one binary:

    price ≥ lowest + range × at peak,    amount ≤ lowest × quantity + range × the most quantity × at peak
"""

from __future__ import annotations

from collections import defaultdict

from ...milp.extension import Extension
from ...milp.matrix import Matrix
from ...milp.relations import BilinearTerm
from .mesh import Mesh


def at_peaks(mesh: Mesh) -> Matrix | None:
    """Returns the restricted MILP, or None if no term is income. It may exclude the optimum, so it gives no bound."""
    by_price: dict[int, list[BilinearTerm]] = defaultdict(list)
    for relation in mesh.matrix.relations:
        if isinstance(relation, BilinearTerm) and relation.income and not relation.pooled:
            by_price[relation.price].append(relation)
    if not by_price:
        return None
    lower, upper = mesh.matrix.lower, mesh.matrix.upper
    extension = Extension(mesh.relaxation(divided=False).matrix)
    for price, products in by_price.items():
        peak, span = extension.binary(products[0].period), upper[price] - lower[price]
        extension.at_most([(peak, span), (price, -1.0)], -lower[price])
        for amount, _, quantity, *_ in products:
            extension.at_most([(amount, 1.0), (quantity, -lower[price]), (peak, -span * upper[quantity])])
    return extension.matrix()
