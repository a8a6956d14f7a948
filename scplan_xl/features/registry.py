"""Collects the records of all features, slot by slot."""

from __future__ import annotations

from importlib import import_module

from . import NAMES
from .record import Feature

FEATURES: dict[str, Feature] = {name: import_module(f"{__package__}.{name}.feature").FEATURE for name in NAMES}
_ALL = FEATURES.values()

LIMITS = sorted((limit for feature in _ALL for limit in feature.limits), key=lambda limit: limit.role)
MODEL_STEPS = [step for feature in _ALL for step in feature.model]
BIG_M = [feature.big_m for feature in _ALL if feature.big_m]
CHECKS = [rule_set for feature in _ALL for rule_set in feature.check]
CARRY_FORWARD = [feature.roll for feature in _ALL if feature.roll]

_PAGES = [feature.report for feature in _ALL if feature.report]
RESULT_SHEETS = [sheet for _, sheet in sorted(item for pages in _PAGES for item in pages.sheets.items())]
SUMMARY_SECTIONS = [section for _, section in sorted(item for pages in _PAGES for item in pages.summary.items())]

# Later features are nearer to the customer, where Why short starts to look.
_CAUSES = [feature.explain for feature in reversed(_ALL) if feature.explain]
DECISIONS = {kind: obstacle for causes in _CAUSES for kind, obstacle in causes.decisions.items()}
FLOWS = [kind for causes in _CAUSES for kind in causes.flows]
DEMAND_BLOCKERS = [blockers for causes in _CAUSES for blockers in causes.of_demand]
GOODS_BLOCKERS = [blockers for _, blockers in sorted(item for causes in _CAUSES for item in causes.of_goods.items())]
STOCK_BLOCKERS = [blockers for causes in _CAUSES for blockers in causes.of_stock]
