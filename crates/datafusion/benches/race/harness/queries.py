"""Reads the queries, and gives each engine its text."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from string import Template
from typing import Any

ROOT = Path(__file__).resolve().parent.parent


@dataclass(frozen=True)
class Query:
    """One question. `texts` has `cypher`, `sql`, and any peer's own text."""

    name: str
    texts: Mapping[str, str]

    def text(self, engine: str) -> str:
        """What `engine` runs."""
        return self.texts.get(engine) or self.texts["sql" if engine == "duckdb" else "cypher"]

    def digest(self, engine: str) -> str:
        """Tells whether a stored figure is of this text, without storing LSQB's."""
        return sha256(self.text(engine).encode()).hexdigest()[:12]


def read_queries(lsqb: Path | None, keys: Mapping[str, int], *, properties: bool) -> list[Query]:
    """LSQB's queries if their folder is given, then those of ours that the data can answer."""
    entries = {}
    if lsqb:
        for name, entry in _read("lsqb").items():
            cypher = (lsqb / f"{name}.cypher").read_text().strip().removesuffix(";")
            entries[name] = entry | {"cypher": cypher}

    for name, entry in _read("own").items():
        if not entry.pop("properties", False) or properties:
            entries[name] = entry

    return [
        Query(name, {kind: Template(text).substitute(keys) for kind, text in entry.items()})
        for name, entry in entries.items()
    ]


def _read(name: str) -> dict[str, Any]:
    return tomllib.loads((ROOT / "queries" / f"{name}.toml").read_text())
