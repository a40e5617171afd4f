"""The comparisons with peers as one picture."""

from pathlib import Path

from matplotlib.figure import Figure

from bench.report import Comparison, duration

OURS, THEIRS = "#1f5fbf", "#8a8f98"


def draw(comparisons: list[Comparison], path: Path) -> None:
    figure = Figure(figsize=(11, 0.36 * len(comparisons) + 1), layout="constrained")
    axes = figure.subplots()
    for place, (_, ours, peer, theirs) in enumerate(comparisons):
        axes.plot([ours, theirs], [place, place], color="#d5d8dc", zorder=1)
        for seconds, text, colour, is_left in (
            (ours, duration(ours), OURS, ours < theirs),
            (theirs, f"{peer}, {duration(theirs)}", THEIRS, ours >= theirs),
        ):
            axes.scatter(seconds, place, color=colour, zorder=2)
            axes.annotate(
                text,
                (seconds, place),
                xytext=(-7 if is_left else 7, 0),
                textcoords="offset points",
                ha="right" if is_left else "left",
                va="center",
                color=colour if colour == OURS else "#555a62",
                fontsize=9,
            )
    axes.set(
        xscale="log", xlim=(2e-9, 3e3), ylim=(len(comparisons) - 0.5, -0.5), xlabel="seconds (left is faster)"
    )
    axes.set_yticks(range(len(comparisons)), [each.measure for each in comparisons], fontsize=9)
    axes.set_title("New York: hwstore (blue) and its peers (grey)", loc="left", fontweight="bold")
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(path, dpi=110)
