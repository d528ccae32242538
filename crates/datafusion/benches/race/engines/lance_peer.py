"""lance-graph, over Arrow tables in memory: one for each label and each type."""

import re
from collections import defaultdict

import pyarrow as pa
from lance_graph import CypherQuery, GraphConfig

from dataset.files import read_table
from dataset.schema import MESSAGES, NODES, RELATIONSHIPS
from engines.peer import Rows, Setup, rows_of, unique_keys


class LanceGraph:
    """The tables, and the configuration that names their keys."""

    def __init__(self, setup: Setup) -> None:
        """Read the files. A type's table mixes labels, so it needs keys unique in the graph."""
        parts = defaultdict(list)
        for node in NODES:
            table = read_table(setup.data, node)
            table = table.rename_columns([name.lower() for name in table.column_names])
            parts[node].append(table.append_column("uid", [unique_keys(node, table["id"])]))
        parts["Message"] = [parts[node][0] for node in MESSAGES]

        builder = GraphConfig.builder()
        for label in parts:
            builder = builder.with_node_label(label, "uid")

        for each in RELATIONSHIPS:
            table = read_table(setup.data, each.name)
            table = table.set_column(0, "source", [unique_keys(each.source, table["source"])])
            table = table.set_column(1, "target", [unique_keys(each.target, table["target"])])
            parts[each.type].append(table)
            builder = builder.with_relationship(each.type, "source", "target")

        [knows] = parts["KNOWS"]
        turned = knows.rename_columns({"source": "target", "target": "source"})
        parts["KNOWS_EITHER_WAY"] = [knows, turned.select(knows.column_names)]

        self.config = builder.with_relationship("KNOWS_EITHER_WAY", "source", "target").build()
        self.tables = {
            name: pa.concat_tables(tables).combine_chunks() for name, tables in parts.items()
        }

    def run(self, text: str) -> Rows:
        """Run a query."""
        return rows_of(CypherQuery(_adapt(text)).with_config(self.config).execute(self.tables))


def _adapt(text: str) -> str:
    """The same query, in the part of Cypher that lance-graph gets right."""
    # It finds only columns in lower case, and cannot compare nodes.
    text = re.sub(r"\.[a-z]\w+", lambda found: found[0].lower(), text)
    text = re.sub(r"(?<= )(\w+) <> (\w+)(?![\w.])", r"\1.uid <> \2.uid", text)

    # It reads an undirected relationship as a directed one.
    text = re.sub(r"(?<!<)-\[(\w*):KNOWS([^]]*)]-\(", r"-[\1:KNOWS_EITHER_WAY\2]->(", text)

    # It forgets the label of a variable that comes again.
    for variable, label in re.findall(r"\((\w+):(\w+)", text):
        text = re.sub(rf"(?<!\w)\({variable}\)", f"({variable}:{label})", text)
    return text
