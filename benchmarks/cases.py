"""Lists the benchmark cases and their targets."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from . import instances
from .instances.sheets import Tables
from .trial import Figures

_ROOT = Path(__file__).parent.parent
_OUTSIDE = _ROOT.parent / "shared" / "cases"
_SEEDS = (1, 2, 3)
_TO_WRITE = 2.0  # seconds allowed beyond the time limit and a tenth, unless reading and saving have their own target
_MOST_MEGABYTES = 4096
_ON_ONE_CORE = 60  # seconds to the first plan
GROWTH = "growth"


class Benchmark(NamedTuple):
    source: Path | Callable[[], Tables]
    objective: str
    time_limit: float = 60
    # Targets, for two cores and that time limit. Every case also needs a plan and a bound.
    first_plan: float = math.inf
    reaches: float | None = None
    gap: float = math.inf
    seconds: float = math.inf
    reading_and_saving: float | None = None
    improves: bool = False  # on its first plan
    on_one_core: bool = True  # it still gets a plan there

    def beats(self, one: float, other: float) -> bool:
        return (other - one if self.objective == "cost" else one - other) > 1e-7 * abs(other)

    def misses(self, own: Figures, baselines: list[Figures]) -> Iterator[str]:
        """Names the targets that the product's run misses. Under another time limit there are none."""
        if own.time_limit != self.time_limit:
            return
        if own.one_core:
            if self.on_one_core and (own.first_plan is None or own.first_plan > _ON_ONE_CORE):
                yield "a plan on one core"
            return
        if own.objective is None or own.first_plan is None or own.first_objective is None or own.gap is None:
            yield "a plan and a bound"
            return
        rivals = [figures.objective for figures in baselines if figures.objective is not None]
        allowed = 1.1 * self.time_limit + (self.reading_and_saving or _TO_WRITE)
        missed = {
            "first plan": own.first_plan > self.first_plan,
            "objective": self.reaches is not None and self.beats(self.reaches, own.objective),
            "gap": own.gap > self.gap,
            "time": own.seconds > min(self.seconds, allowed),
            "reading and saving": (own.reading or 0) + (own.saving or 0) > (self.reading_and_saving or math.inf),
            "improvement": self.improves and not self.beats(own.objective, own.first_objective),
            "memory": (own.megabytes or 0) > _MOST_MEGABYTES,
            "the baseline's plan": any(self.beats(rival, own.objective) for rival in rivals),
        }
        yield from (target for target, is_missed in missed.items() if is_missed)


def _outside(name: str, objective: str, time_limit: float = 60, **targets: Any) -> dict[str, Benchmark]:
    return {name: Benchmark(_OUTSIDE / f"{name}.xlsx", objective, time_limit, **targets)}


def _seeded(
    kind: str, generate: Callable[[int], Tables], objective: str, time_limit: float = 60, **targets: Any
) -> dict[str, Benchmark]:
    return {f"{kind}-{seed}": Benchmark(partial(generate, seed), objective, time_limit, **targets) for seed in _SEEDS}


_LARGE_RANGE: dict[str, Any] = {"first_plan": 60, "gap": 0.02, "reading_and_saving": 30, "on_one_core": False}

BENCHMARKS = {
    "demo": Benchmark(_ROOT / "templates" / "chemicals.xlsx", "profit", 20),
    **_outside("chemicals_small", "profit"),
    **_outside("chemicals", "profit", first_plan=10, reaches=18.94e6, gap=0.04),
    "chemicals_volume": Benchmark(_OUTSIDE / "chemicals.xlsx", "volume", gap=0.01),
    **_outside("chemicals_large", "profit", 300, gap=0.1, on_one_core=False),
    **_outside("trigeiro12x15", "cost", reaches=74_634, gap=0.001, seconds=20),
    **_outside("trigeiro24x30", "cost", reaches=287_929 * 1.001),
    **_outside("pigment15a", "cost", reaches=1195, gap=0.001, seconds=5),
    **_outside("pigment100", "cost", reaches=10_088 * 1.02),
    **_outside("pigment200", "cost", reaches=21_882 * 1.03),
    **_outside("consumer200", "profit", gap=0.001, seconds=6),
    **_outside("consumer200_setups", "profit", first_plan=10, gap=0.01),
    **_outside("consumer200_weekly", "profit", reaches=31_556_513.12 * 0.99, gap=0.02),
    **_outside("consumer2000", "profit", 120, reaches=386_864_452.5 * 0.99, **_LARGE_RANGE),
    **_outside("care_P2", "cost", reaches=20_671 * 1.03),
    **_outside("care_P4", "cost", reaches=447_707 * 1.03),
    **_outside("care_P6", "cost", reaches=465_060 * 1.05),
    **_outside("multilsb3_01", "cost", reaches=186_680.49 * 1.03),
    **_outside("multilsb4_01", "cost", reaches=53_168.41 * 1.03),
    **_outside("capa", "cost", reaches=19_240_822.449 * 1.01),
    **_outside("tablets5", "cost", first_plan=15, improves=True),
    **_outside("car_seats", "cost", first_plan=15, improves=True),
    **_outside("chu2", "profit", reaches=-206_500),
    **_outside("sauces", "profit", first_plan=10),
    **_seeded("network", partial(instances.network, regions=6), "profit", 30),
    **_seeded("lot_sizing", partial(instances.lot_sizing, items=30, weeks=20), "cost", 30),
    **_seeded("goods", instances.consumer_goods, "profit", gap=0.001),
    **_seeded("goods_setups", partial(instances.consumer_goods, setups=True), "profit", 30, first_plan=10),
    **_seeded("goods_weekly", partial(instances.consumer_goods, weekly=True), "profit", gap=0.02),
    **_seeded("campaign_plant", instances.campaign_plant, "cost", 20),
    **_seeded("batch_plant", instances.batch_plant, "cost", 20),
    **_seeded("multi_level", instances.multi_level, "cost", 20),
    **_seeded("facility_location", instances.facility_location, "cost", 20),
    **_seeded("discrete_lot_sizing", instances.discrete_lot_sizing, "cost", 20),
    **{
        f"{GROWTH}-{products}": Benchmark(partial(instances.consumer_goods, 1, products), "profit", 120, **_LARGE_RANGE)
        for products in (200, 600, 2000)
    },
}


def kind_of(name: str) -> str:
    """Returns a case's name without its seed or size."""
    return name.partition("-")[0]
