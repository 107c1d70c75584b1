"""How many times faster one run is than others."""

import statistics
from dataclasses import dataclass

from process import FINISHED, STOPPED
from suites import Row


@dataclass(frozen=True, order=True)
class Ratio:
    value: float
    # The slower side was stopped, so the true ratio is larger.
    is_lower_bound: bool

    def __str__(self) -> str:
        digits = 0 if self.value >= 20 else 1 if self.value >= 3 else 2
        return f"{'>' if self.is_lower_bound else ''}{self.value:.{digits}f}×"


def fastest(runs: dict[str, Row]) -> str | None:
    """The fastest call that was right, or else the first that was stopped."""
    for status in (FINISHED, STOPPED):
        if names := [name for name, run in runs.items() if run["status"] == status]:
            return min(names, key=lambda name: float(runs[name]["seconds"]))
    return None


def speedup(run: Row, baseline: Row) -> Ratio | None:
    if run["status"] != FINISHED or baseline["status"] not in (FINISHED, STOPPED):
        return None
    return Ratio(baseline["seconds"] / run["seconds"], baseline["status"] == STOPPED)


def over_peers(row: Row) -> Ratio | None:
    best = fastest(row["peers"])
    return speedup(row["weylgb"], row["peers"][best]) if best else None


def geometric_mean(ratios: list[Ratio]) -> Ratio | None:
    if not ratios:
        return None
    mean = statistics.geometric_mean(ratio.value for ratio in ratios)
    return Ratio(mean, any(ratio.is_lower_bound for ratio in ratios))
