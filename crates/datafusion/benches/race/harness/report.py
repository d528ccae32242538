"""The results as Markdown."""

from collections.abc import Sequence
from statistics import geometric_mean

from harness.queries import Query
from harness.results import ENGINES, REFERENCE, Results

# The starts of the errors that the race itself words.
LIMITS = ("timeout", "memory", "load")


def markdown(results: Results, queries: Sequence[Query]) -> str:
    """A table of times and ratios to Ladybug, then the versions and all that went wrong."""
    engines = [engine for engine in ENGINES if engine in results.engines]
    titles = [query.name for query in queries]
    columns = [["query", "---", *titles, "geometric mean", "worst ratio", "load", "peak MB"]]

    for engine in engines:
        columns.append(_times(results, engine, queries))
        if engine != REFERENCE and REFERENCE in engines:
            columns.append(_ratios(results, engine, queries))

    table = [f"| {' | '.join(row)} |" for row in zip(*columns, strict=True)]
    versions = ", ".join(f"{each} {results.engines[each].version or '?'}" for each in engines)
    legend = f"A ratio is to {REFERENCE}; below 1 is faster. Threads: {results.threads}."
    notes = [note for each in engines for note in _notes(results, each, queries)]
    return "\n".join([*table, "", legend, f"Versions: {versions}.", "", *notes]).rstrip()


def _times(results: Results, engine: str, queries: Sequence[Query]) -> list[str]:
    result = results.engines[engine]
    times = [ms for query in queries if (ms := results.ms(engine, query))]
    cells = [_cell(results, engine, query) for query in queries]
    load = _number(result.load_ms) if result.load_ms else ""
    mean = _mean(times, len(queries))
    return [f"{engine} ms", "---:", *cells, mean, "", load, f"{result.peak_mb:,.0f}"]


def _ratios(results: Results, engine: str, queries: Sequence[Query]) -> list[str]:
    ratios = {
        query.name: ours / theirs
        for query in queries
        if (ours := results.ms(engine, query)) and (theirs := results.ms(REFERENCE, query))
    }
    cells = [_number(ratios[query.name]) if query.name in ratios else "" for query in queries]

    worst = max(ratios, key=ratios.__getitem__, default=None)
    worst_cell = f"{_number(ratios[worst])} ({worst})" if worst else ""
    return ["ratio", "---:", *cells, _mean(list(ratios.values()), len(queries)), worst_cell, "", ""]


def _cell(results: Results, engine: str, query: Query) -> str:
    outcome = results.outcome(engine, query)
    if not outcome:
        return ""
    if outcome.ms is None:
        kind = outcome.error.partition(":")[0]
        return kind if kind in LIMITS else "error"
    return "**wrong**" if results.mismatch(engine, query) else _number(outcome.ms)


def _mean(values: Sequence[float], queries: int) -> str:
    """The geometric mean, which says so if it leaves queries out."""
    if not values:
        return ""
    coverage = f" ({len(values)} of {queries})" if len(values) < queries else ""
    return _number(geometric_mean(values)) + coverage


def _number(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def _notes(results: Results, engine: str, queries: Sequence[Query]) -> list[str]:
    names: dict[str, list[str]] = {}
    for query in queries:
        if not (outcome := results.outcome(engine, query)):
            continue
        if mismatch := results.mismatch(engine, query):
            note = f"MISMATCH: {mismatch}"
        elif not outcome.error and not results.reference(query):
            note = "not checked, for no peer gave rows"
        else:
            note = " ".join(outcome.error.split())[:200]
        names.setdefault(note, []).append(query.name)

    return [f"- {engine}, {', '.join(each)}: {note}" for note, each in names.items() if note]
