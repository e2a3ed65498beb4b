"""Weights on sites, and the metric."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from . import _core
from ._numbers import numbers_for
from ._results import Floats

# In the order of the library's enumeration.
_METRICS = ("l2", "l1", "linf")


@dataclass(frozen=True)
class Weighting:
    """Pickles hold these three fields, so their meanings must not change."""

    meaning: str | None = None  # "power", "radii" or "weights"
    numbers: Floats | None = None  # one for each record
    metric: str = "l2"

    @property
    def is_plain(self) -> bool:
        return self.meaning is None and self.metric == "l2"

    @property
    def has_powers(self) -> bool:
        return self.meaning in ("power", "radii")

    def apply_to(self, sites: _core.Input) -> None:
        if self.meaning is not None and self.numbers is not None:
            sites.weigh(self.meaning, self.numbers)
        sites.set_metric(_METRICS.index(self.metric))


PLAIN = Weighting()


def weighting_of(sites: Any, power: Any, radii: Any, weights: Any, metric: str) -> Weighting:
    """Each of the three is None, a number for each record, or the name of a column of `sites`."""
    if metric not in _METRICS:
        raise ValueError(f"metric must be 'l2', 'l1' or 'linf', not {metric!r}")
    choices = {"power": power, "radii": radii, "weights": weights}
    given = [(meaning, value) for meaning, value in choices.items() if value is not None]
    if len(given) > 1:
        raise ValueError("give only one of power, radii and weights")
    if not given:
        return Weighting(metric=metric)
    meaning, value = given[0]
    return Weighting(meaning, numbers_for(sites, value, meaning).copy(), metric)
