"""Generates seeded synthetic cases, as tables for a workbook."""

from .batches import batch_plant
from .campaigns import campaign_plant, discrete_lot_sizing
from .consumer import consumer_goods
from .lots import lot_sizing, multi_level
from .networks import facility_location, network

__all__ = [
    "batch_plant",
    "campaign_plant",
    "consumer_goods",
    "discrete_lot_sizing",
    "facility_location",
    "lot_sizing",
    "multi_level",
    "network",
]
