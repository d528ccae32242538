"""Runs one peer, and prints lines of JSON as `graphpeg-run` does.

The first line says that the graph is loaded. Then each run of a query has a line, but
one that fails has a line with `error`, and is not run again.
"""

import json
import sys
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from time import perf_counter

from engines.peer import Peer, Setup

# Each peer's package, and the module and class that drive it.
PEERS = {
    "ladybug": ("engines.ladybug_peer", "Ladybug"),
    "duckdb": ("engines.duckdb_peer", "DuckDB"),
    "graphforge": ("engines.graphforge_peer", "GraphForge"),
    "lance-graph": ("engines.lance_peer", "LanceGraph"),
}


def main(job_file: Path) -> None:
    """Do the job that harness/drivers.py wrote."""
    job = json.loads(job_file.read_text())
    module, name = PEERS[job["peer"]]
    load = getattr(import_module(module), name)
    setup = Setup(Path(job["data"]), job_file.parent, job["threads"], job["memory"], job["timeout"])

    start = perf_counter()
    peer: Peer = load(setup)
    _say(ms=_ms_since(start), version=version(job["peer"]))

    for text in job["texts"]:
        try:
            for _ in range(job["times"]):
                start = perf_counter()
                rows = peer.run(text)
                _say(ms=_ms_since(start), rows=rows)
        except Exception as error:  # Peers share no type of error, and each is a finding.
            _say(error=str(error))


def _ms_since(start: float) -> float:
    return (perf_counter() - start) * 1000


def _say(**fields: object) -> None:
    # Some peers give a sum of integers as a Decimal.
    print(json.dumps(fields, default=float), flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
