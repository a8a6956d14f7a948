"""Builds and cross-checks the input for recipes."""

from __future__ import annotations

from collections import defaultdict

from ...data.rows import Findings, Tables
from .records import Ingredient


def build_recipes(tables: Tables, findings: Findings) -> dict[str, tuple[Ingredient, ...]]:
    recipes: dict[str, list[Ingredient]] = defaultdict(list)
    for row in tables["Recipes"]:
        if row["Product"] == row["Input"]:
            message = f"{row['Product']} cannot be its own input or by-product. Put the net yield into its Rate."
            findings.error(row.problem("Input", message))
        recipes[row["Product"]].append(Ingredient(row["Input"], row["Quantity"], row.get("Line"), row=row))
    return {product: tuple(items) for product, items in recipes.items()}
