"""The results as a dot plot, with time on a log scale."""

from collections.abc import Sequence
from pathlib import Path

from matplotlib import rc_context
from matplotlib.figure import Figure
from matplotlib.ticker import StrMethodFormatter

from harness.queries import Query
from harness.results import ENGINES, Results

# A shape as well as a colour for each engine, for readers who cannot tell colours apart.
STYLES = (("o", "#0072b2"), ("D", "#d55e00"), ("s", "#cc79a7"), ("^", "#009e73"), ("x", "#777777"))


def plot(results: Results, queries: Sequence[Query], path: Path) -> None:
    """Draw a row for each query and a mark for each right answer."""
    figure = Figure(figsize=(8, 1.4 + 0.3 * len(queries)), layout="constrained")
    axes = figure.subplots()

    for rank, (engine, (marker, colour)) in enumerate(zip(ENGINES, STYLES, strict=True)):
        times = {row: ms for row, query in enumerate(queries) if (ms := results.ms(engine, query))}
        if times:
            label = f"{engine} {results.engines[engine].version}"
            points = list(times.values()), list(times)
            axes.scatter(*points, marker=marker, color=colour, label=label, zorder=9 - rank)

    axes.set_xscale("log")
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:,g}"))
    axes.set_xlabel(
        f"median ms on {results.threads} threads; left is faster; no mark means no right answer"
    )
    axes.set_yticks(range(len(queries)), [query.name for query in queries])
    axes.set_ylim(len(queries) - 0.5, -0.5)
    axes.grid(color="#e4e4e4")
    axes.spines[["top", "right"]].set_visible(False)
    figure.legend(loc="outside upper center", ncols=3, frameon=False)

    # The same figures give the same bytes, so a committed plot changes only with them.
    with rc_context({"svg.hashsalt": "race"}):
        figure.savefig(path, metadata={"Date": None})
