"""Writes and reads the tables of a graph, and writes its mapping."""

from pathlib import Path

import pyarrow as pa
from pyarrow import csv, parquet

from dataset.schema import NODES, RELATIONSHIPS, Relationship, labels

FORMATS = ("csv", "parquet")
HEADER_TYPES = {"int": pa.int32(), "long": pa.int64(), "string": pa.string()}
# Small enough that several threads can share a file.
ROW_GROUP = 131_072


def write_table(path: Path, table: pa.Table) -> None:
    """Write Parquet with plain column names, or CSV with neo4j-admin's."""
    if path.suffix == ".parquet":
        parquet.write_table(table, path, row_group_size=ROW_GROUP)
        return

    header = "|".join(_heading(path.stem, field) for field in table.schema)
    options = csv.WriteOptions(include_header=False, delimiter="|", quoting_style="none")
    with path.open("wb") as file:
        file.write(f"{header}\n".encode())
        csv.write_csv(table, file, options)


def write_mapping(folder: Path, suffix: str) -> None:
    """Write `graph.yaml`. Only Parquet's needs to name the keys and the ends."""
    plain = suffix == "parquet"

    lines = ["version: 1", "nodes:"]
    for node in NODES:
        key = ", key: id" if plain else ""
        lines.append(f"  - {{labels: [{', '.join(labels(node))}], file: {node}.{suffix}{key}}}")

    lines.append("relationships:")
    for each in RELATIONSHIPS:
        source = f"from: {{label: {each.source}, column: source}}"
        target = f"to: {{label: {each.target}, column: target}}"
        ends = f", {source}, {target}" if plain else ""
        lines.append(f"  - {{type: {each.type}, file: {each.name}.{suffix}{ends}}}")

    (folder / "graph.yaml").write_text("\n".join(lines) + "\n")


def path_of(folder: Path, name: str) -> Path:
    """The file of a table, in whichever format the folder has."""
    path = folder / f"{name}.parquet"
    return path if path.exists() else path.with_suffix(".csv")


def read_schema(folder: Path, name: str) -> pa.Schema:
    """A table's columns. In either format its keys are `id`, or `source` and `target`."""
    path = path_of(folder, name)
    if path.suffix == ".parquet":
        return parquet.read_schema(path)

    with path.open() as file:
        return pa.schema([_column(heading) for heading in file.readline().strip().split("|")])


def read_table(folder: Path, name: str) -> pa.Table:
    """Read a table, with the columns that `read_schema` gives."""
    path = path_of(folder, name)
    if path.suffix == ".parquet":
        return parquet.read_table(path)

    schema = read_schema(folder, name)
    return csv.read_csv(
        path,
        csv.ReadOptions(column_names=schema.names, skip_rows=1),
        csv.ParseOptions(delimiter="|"),
        csv.ConvertOptions(column_types=schema),
    )


def _heading(name: str, field: pa.Field) -> str:
    match field.name:
        case "id":
            return f"id:ID({name})"
        case "source":
            return f":START_ID({Relationship(*name.split('_')).source})"
        case "target":
            return f":END_ID({Relationship(*name.split('_')).target})"
        case _ if field.type == pa.string():
            return str(field.name)
        case _:
            return f"{field.name}:{'int' if field.type == pa.int32() else 'long'}"


def _column(heading: str) -> tuple[str, pa.DataType]:
    name, _, kind = heading.partition(":")
    key = {"ID": "id", "START_ID": "source", "END_ID": "target"}.get(kind.partition("(")[0])
    return (key, pa.int64()) if key else (name, HEADER_TYPES[kind or "string"])
