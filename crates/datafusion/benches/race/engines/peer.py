"""What the race asks of a peer."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

import pyarrow as pa

from dataset.sampling import Ints
from dataset.schema import NODES

Rows = list[list[Any]]


@dataclass(frozen=True)
class Setup:
    """Where a peer finds the graph, and what it may use."""

    data: Path
    scratch: Path
    threads: int
    memory_bytes: int
    timeout: float


class Peer(Protocol):
    """An engine with the graph loaded."""

    def run(self, text: str) -> Rows:
        """Plan and run a query, and fetch all its rows."""
        ...


def rows_of(table: pa.Table) -> Rows:
    """The rows of an Arrow table."""
    return [list(row) for row in zip(*(each.to_pylist() for each in table.columns), strict=True)]


def unique_keys(node: str, keys: pa.ChunkedArray) -> Ints:
    """Keys with the number of their file in the top byte, so that no two files share one."""
    plain: Ints = keys.to_numpy()
    return plain | NODES.index(node) << 56
