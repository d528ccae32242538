"""Runs an engine through the queries, and starts it again after one that ends it."""

import json
import sys
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from subprocess import SubprocessError, run
from tempfile import TemporaryDirectory
from time import perf_counter

from harness.child import Child, StoppedError
from harness.queries import Query
from harness.results import SUBJECT, EngineResult, Outcome


@dataclass(frozen=True)
class Settings:
    """What all engines are run with. The timeouts are in seconds."""

    data: Path
    tool: Path | None
    threads: int
    runs: int
    timeout: float
    load_timeout: float
    memory_bytes: int


def run_engine(engine: str, queries: Sequence[Query], settings: Settings) -> EngineResult:
    """Load the graph and time each query."""
    result = EngineResult()
    waiting = deque(queries)

    try:
        while waiting:
            _run_process(engine, waiting, settings, result)
        if engine == SUBJECT:
            result.version, result.load_ms = _tool_version(settings), _tool_load_ms(settings)
    except (StoppedError, SubprocessError) as error:
        print(f"{engine} did not load: {error}", file=sys.stderr)
        for query in waiting:
            result.queries[query.name] = Outcome(query.digest(engine), error=f"load: {error}")

    return result


def _run_process(
    engine: str, waiting: deque[Query], settings: Settings, result: EngineResult
) -> None:
    """Take queries from `waiting` while one process lasts. Raises if it does not load."""
    with TemporaryDirectory(prefix="race-") as folder:
        scratch = Path(folder)
        texts = [query.text(engine) for query in waiting]
        child = Child(_command(engine, texts, settings, scratch), scratch, settings.memory_bytes)

        try:
            loaded = child.line(settings.load_timeout)
            result.version, result.load_ms = loaded.get("version", ""), loaded["ms"]

            alive = True
            while waiting and alive:
                query = waiting.popleft()
                try:
                    outcome = _time(child, query.digest(engine), settings)
                except StoppedError as error:
                    outcome, alive = Outcome(query.digest(engine), error=str(error)), False

                result.queries[query.name] = outcome
                shown = outcome.error[:100] or f"{outcome.ms:.1f} ms"
                print(f"{engine} {query.name}: {shown}", file=sys.stderr)
        finally:
            result.peak_mb = max(result.peak_mb, child.stop())


def _time(child: Child, digest: str, settings: Settings) -> Outcome:
    """Read the warm-up and the runs of one query."""
    lines = []
    for _ in range(settings.runs + 1):
        lines.append(child.line(settings.timeout))
        if "error" in lines[-1]:
            return Outcome(digest, error=lines[-1]["error"] or "failed without a message")

    rows = lines[0]["rows"]
    steady = all(line["rows"] == rows for line in lines)
    return Outcome(digest, median(line["ms"] for line in lines[1:]), rows, steady=steady)


def _command(engine: str, texts: list[str], settings: Settings, scratch: Path) -> list[str]:
    """Write an engine's work to `scratch`, and return the command that does it."""
    times = settings.runs + 1
    work = scratch / "work"

    if engine == SUBJECT:
        # The first statement's line says that the graph is loaded.
        work.write_text(";\n".join(["RETURN 1", *(text for text in texts for _ in range(times))]))
        return [*_tool(settings), str(work)]

    job = {
        "peer": engine,
        "data": str(settings.data),
        "threads": settings.threads,
        "memory": settings.memory_bytes,
        "timeout": settings.timeout,
        "texts": texts,
        "times": times,
    }
    work.write_text(json.dumps(job))
    return [sys.executable, "-m", "engines.worker", str(work)]


def _tool(settings: Settings) -> list[str]:
    return [
        str(settings.tool),
        *("--graph", str(settings.data / "graph.yaml")),
        *("--threads", str(settings.threads)),
        *("--format", "json", "--timing"),
    ]


def _tool_load_ms(settings: Settings) -> float:
    start = perf_counter()
    command = [*_tool(settings), "-e", "RETURN 1"]
    run(command, capture_output=True, check=True, timeout=settings.load_timeout)
    return (perf_counter() - start) * 1000


def _tool_version(settings: Settings) -> str:
    answer = run([str(settings.tool), "--version"], capture_output=True, text=True, check=False)
    return answer.stdout.strip().rpartition(" ")[2]
