"""Ladybug, with a table for each file of nodes and for each type of relationship.

A node has one label there. `:Message` could be written `:Comment:Post`, but a table of
its own beside those two ran such queries 1.2 to 2.4 times as fast. Its copies of the
messages and their relationships count in the load time.
"""

import re
from collections import defaultdict
from pathlib import Path

import pyarrow as pa
from ladybug import Connection, Database
from pyarrow import parquet

from dataset.files import path_of, read_schema, read_table
from dataset.schema import MESSAGES, NODES, RELATIONSHIPS, Relationship
from engines.peer import Rows, Setup, unique_keys

TYPES = {pa.int32(): "INT32", pa.int64(): "INT64", pa.string(): "STRING"}

# The relationships that queries follow from a `:Message`. They have types of their own:
# as one more pair in REPLY_OF, they made `reply_chains` hundreds of times slower.
OF_MESSAGES = (
    Relationship("Message", "hasCreator", "Person"),
    Relationship("Message", "hasTag", "Tag"),
    Relationship("Person", "likes", "Message"),
    Relationship("Comment", "replyOf", "Message"),
)


class Ladybug:
    """A database on disk, whose buffer pool holds all of it once it is warm."""

    def __init__(self, setup: Setup) -> None:
        """Create the tables and copy the files in."""
        self.setup = setup
        self.database = Database(
            setup.scratch / "graph",
            buffer_pool_size=setup.memory_bytes * 7 // 8,
            max_num_threads=setup.threads,
        )
        self.connection = Connection(self.database, num_threads=setup.threads)

        self._write_messages("Message", "id")
        for each in OF_MESSAGES:
            self._write_messages(each.name, "source" if each.source == "Message" else "target")

        self._load_nodes()
        self._load_relationships()
        self.run("CHECKPOINT")

        # It stops just before the race would kill it, which saves a slow second load.
        self.connection.set_query_timeout(int(setup.timeout * 950))

    def run(self, text: str) -> Rows:
        """Run a query."""
        try:
            result = self.connection.execute(_adapt(text))
        except RuntimeError as error:
            if "Interrupted" in str(error):
                raise TimeoutError(f"timeout: about {self.setup.timeout:g} s") from error
            raise

        return [list(row) for row in result.get_all()]

    def _write_messages(self, name: str, key: str) -> None:
        """Put the comments' and the posts' files together, with keys that cannot clash."""
        tables = []
        for node in MESSAGES:
            table = read_table(self.setup.data, name.replace("Message", node))
            place = table.column_names.index(key)
            tables.append(table.set_column(place, key, [unique_keys(node, table[key])]))
        parquet.write_table(pa.concat_tables(tables), self.setup.scratch / f"{name}.parquet")

    def _load_nodes(self) -> None:
        for node in (*NODES, "Message"):
            columns = ", ".join(self._columns(node))
            self.run(f"CREATE NODE TABLE {node}({columns}, PRIMARY KEY (id))")
            self._copy(node, node)

    def _load_relationships(self) -> None:
        by_type = defaultdict(list)
        for each in RELATIONSHIPS:
            by_type[each.type].append(each)
        for each in OF_MESSAGES:
            by_type[f"MESSAGE_{each.type}"].append(each)

        for type_, files in by_type.items():
            pairs = [f"FROM {each.source} TO {each.target}" for each in files]
            columns = ", ".join(pairs + self._columns(files[0].name)[2:])
            self.run(f"CREATE REL TABLE {type_}({columns})")
            for each in files:
                self._copy(type_, each.name, f"from='{each.source}'", f"to='{each.target}'")

    def _folder(self, name: str) -> Path:
        return self.setup.scratch if "Message" in name else self.setup.data

    def _columns(self, name: str) -> list[str]:
        return [f"{each.name} {TYPES[each.type]}" for each in read_schema(self._folder(name), name)]

    def _copy(self, table: str, name: str, *options: str) -> None:
        path = path_of(self._folder(name), name)
        if path.suffix == ".csv":
            options += ("header=true", "delim='|'", "auto_detect=false")
        suffix = f"({', '.join(options)})" if options else ""
        self.run(f"COPY {table} FROM '{path}' {suffix}")


def _adapt(text: str) -> str:
    """The query, with `MESSAGE_` before the type of each relationship next to a `:Message`."""
    for variable in set(re.findall(r"\((\w+):Message\)", text)):
        node = rf"\({variable}(?::Message)?\)"
        text = re.sub(rf"{node}<?-\[:|\[:(?=\w+]->?{node})", r"\g<0>MESSAGE_", text)
    return text
