"""What the engines did: stored, merged with earlier runs, and compared."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from math import isclose
from pathlib import Path
from typing import Any

from harness.queries import Query

SUBJECT = "graphpeg"
REFERENCE = "ladybug"
ENGINES = (SUBJECT, REFERENCE, "duckdb", "graphforge", "lance-graph")


@dataclass
class Outcome:
    """One engine on one query: its median time and rows, or its error."""

    digest: str
    ms: float | None = None
    rows: list[list[Any]] | None = None
    error: str = ""
    # Whether every run gave the same rows.
    steady: bool = True


@dataclass
class EngineResult:
    """One engine's figures. The load and the peak are those of its latest run."""

    version: str = ""
    load_ms: float | None = None
    peak_mb: float = 0.0
    queries: dict[str, Outcome] = field(default_factory=dict)


@dataclass
class Results:
    """Every engine's figures on one graph with one number of threads."""

    fingerprint: str
    threads: int
    engines: dict[str, EngineResult] = field(default_factory=dict)

    @classmethod
    def open(cls, path: Path, fingerprint: str, threads: int) -> "Results":
        """The stored results, if any. Raises `ValueError` if they are of another race."""
        results = cls(fingerprint, threads)
        if not path.exists():
            return results

        stored = json.loads(path.read_text())
        if (stored.get("fingerprint"), stored.get("threads")) != (fingerprint, threads):
            raise ValueError(f"{path} is of other data or threads; name another file with --out")

        for name, engine in stored["engines"].items():
            queries = {query: Outcome(**outcome) for query, outcome in engine["queries"].items()}
            results.engines[name] = EngineResult(**engine | {"queries": queries})
        return results

    def save(self, path: Path) -> None:
        """Write them as JSON."""
        path.write_text(json.dumps(asdict(self)) + "\n")

    def merge(self, engine: str, new: EngineResult) -> None:
        """Take an engine's new figures, and keep its old ones for the queries not run."""
        old = self.engines.get(engine, EngineResult())
        self.engines[engine] = replace(new, queries=old.queries | new.queries)

    def outcome(self, engine: str, query: Query) -> Outcome | None:
        """The stored outcome, unless the query has been edited since."""
        found = self.engines.get(engine, EngineResult()).queries.get(query.name)
        return found if found and found.digest == query.digest(engine) else None

    def reference(self, query: Query) -> Outcome | None:
        """The outcome with the right rows: Ladybug's, or DuckDB's where it has none."""
        outcomes = (self.outcome(engine, query) for engine in (REFERENCE, "duckdb"))
        return next((each for each in outcomes if each and each.rows is not None), None)

    def mismatch(self, engine: str, query: Query) -> str:
        """How an engine's rows are wrong; empty if they are right or cannot be checked."""
        outcome, reference = self.outcome(engine, query), self.reference(query)
        if not outcome or outcome.rows is None:
            return ""
        if not outcome.steady:
            return "its runs gave different rows"
        return difference(outcome.rows, reference.rows or []) if reference else ""

    def ms(self, engine: str, query: Query) -> float | None:
        """An engine's time. A wrong answer has none."""
        outcome = self.outcome(engine, query)
        return outcome.ms if outcome and not self.mismatch(engine, query) else None


def difference(found: Sequence[Sequence[Any]], expected: Sequence[Sequence[Any]]) -> str:
    """The first way in which two results differ; empty if they agree. Order counts."""
    if len(found) != len(expected):
        return f"{len(found)} rows, expected {len(expected)}"

    for number, (row, other) in enumerate(zip(found, expected, strict=True), 1):
        if len(row) != len(other) or not all(map(_same, row, other)):
            return f"row {number} is {row}, expected {other}"
    return ""


def _same(left: object, right: object) -> bool:
    # Only floats get a tolerance: a count that is off by one in a billion is wrong.
    if isinstance(left, float) and isinstance(right, float):
        return isclose(left, right, rel_tol=1e-12)
    return left == right
