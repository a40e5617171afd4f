"""Figures as Markdown tables, printed as they are measured."""

from typing import NamedTuple


class Comparison(NamedTuple):
    measure: str
    seconds: float
    peer: str
    peer_seconds: float


def duration(seconds: float) -> str:
    unit, factor = next(
        each for each in (("s", 1), ("ms", 1e3), ("µs", 1e6), ("ns", 1e9)) if seconds * each[1] >= 1
    )
    return f"{figure(seconds * factor)} {unit}"


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 10 else f"{value:.2g}"


def verdict(target: str, met: bool) -> str:
    return f"{target}: {'met' if met else 'MISSED'}"


class Report:
    def __init__(self) -> None:
        self.comparisons: list[Comparison] = []

    def table(self, title: str, *columns: str) -> None:
        print(f"\n## {title}\n")
        self.row(*columns)
        self.row(*["---"] * len(columns))

    def row(self, *cells: str) -> None:
        print(f"| {' | '.join(cells)} |", flush=True)

    def comparison_table(self, title: str) -> None:
        self.table(title, "Measure", "hwstore", "Peer", "Ratio", "Target")

    def compare(
        self, measure: str, seconds: float, peer: str, peer_seconds: float, most: float | None = None
    ) -> None:
        """`most` is the largest ratio of hwstore's time to the peer's that meets the target."""
        self.comparisons.append(Comparison(measure, seconds, peer, peer_seconds))
        ratio = seconds / peer_seconds
        target = "" if most is None else verdict(_ratio(most), ratio <= most)
        self.row(measure, duration(seconds), f"{peer}, {duration(peer_seconds)}", _ratio(ratio), target)


def _ratio(ratio: float) -> str:
    return f"{figure(ratio)} times" if ratio > 0.2 else f"1/{figure(1 / ratio)}"
