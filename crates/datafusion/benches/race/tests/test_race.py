"""Results are compared and merged, and the tool's driver survives its faults."""

import sys
from pathlib import Path

import pytest

from harness.drivers import Settings, run_engine
from harness.queries import Query, read_queries
from harness.report import markdown
from harness.results import EngineResult, Outcome, Results, difference

# Stands in for graphpeg-run: a statement's time is its place in the script.
TOOL = """
import json, sys, time
script = sys.argv[-1] if "-e" in sys.argv else open(sys.argv[-1]).read()
for place, text in enumerate(script.split(";")):
    if "fail" in text:
        sys.exit("no such label")
    if "hang" in text:
        time.sleep(60)
    print(json.dumps({"columns": ["x"], "rows": [[text.strip()]], "ms": place}), flush=True)
"""


def query(text: str) -> Query:
    return Query(text, {"cypher": text, "sql": text})


def answer(text: str, ms: float, value: int) -> EngineResult:
    return EngineResult(queries={text: Outcome(query(text).digest("graphpeg"), ms, [[value]])})


def test_rows_are_compared_exactly_and_in_order() -> None:
    assert not difference([[1, "a", None, 0.1 + 0.2]], [[1, "a", None, 0.3]])
    assert difference([[2**60]], [[2**60 + 1]])
    assert difference([[1], [2]], [[2], [1]]) == "row 1 is [1], expected [2]"
    assert difference([], [[0]]) == "0 rows, expected 1"
    assert difference([[1, 2]], [[1]])


def test_a_wrong_answer_is_shown_and_earns_no_ratio() -> None:
    results = Results("graph", 2)
    for text, value in (("right", 1), ("wrong", 2)):
        results.merge("ladybug", answer(text, 10, 1))
        results.merge("graphpeg", answer(text, 5, value))

    report = markdown(results, [query("right"), query("wrong")])
    assert "| geometric mean | 5 (1 of 2) | 0.5 (1 of 2) | 10 |" in report
    assert "graphpeg, wrong: MISMATCH: row 1 is [2], expected [1]" in report


def test_stored_figures_serve_only_the_same_race(tmp_path: Path) -> None:
    path = tmp_path / "results.json"
    results = Results("graph", 2, {"ladybug": answer("a", 10, 1)})
    results.save(path)

    assert Results.open(path, "graph", 2) == results
    assert results.outcome("ladybug", Query("a", {"cypher": "edited"})) is None
    with pytest.raises(ValueError, match="other data"):
        Results.open(path, "another graph", 2)


def test_every_query_has_cypher_and_sql() -> None:
    queries = read_queries(None, {"person": 1, "hub": 2, "stranger": 3}, properties=True)
    assert all({"cypher", "sql"} <= set(each.texts) for each in queries)


def test_the_tool_is_started_again_after_a_fault(tmp_path: Path) -> None:
    tool = tmp_path / "tool"
    tool.write_text(f"#!{sys.executable}{TOOL}")
    tool.chmod(0o755)
    settings = Settings(
        tmp_path, tool, threads=2, runs=3, timeout=1, load_timeout=30, memory_bytes=2**30
    )

    result = run_engine("graphpeg", [query("fail"), query("hang"), query("fine")], settings)
    assert result.queries["fail"].error == "no such label"
    assert result.queries["hang"].error == "timeout: over 1 s"
    assert (result.queries["fine"].ms, result.queries["fine"].rows) == (3, [["fine"]])
    assert result.load_ms
    assert result.peak_mb
