"""GraphForge, loaded through its bulk interface."""

from itertools import count
from uuid import UUID

import numpy as np
import pyarrow as pa
from graphforge import GraphForge as Forge

from dataset.files import read_table
from dataset.schema import MESSAGES, NODES, RELATIONSHIPS
from engines.peer import Rows, Setup, rows_of, unique_keys

# It takes only UUIDs of version 7: these are their first nine bytes.
UUID_PREFIX = bytes.fromhex("01900000 0000 7000 80")


class GraphForge:
    """A graph in GraphForge's default, temporary store."""

    def __init__(self, setup: Setup) -> None:
        """Publish each file as one batch."""
        self.forge = Forge()
        operations = (str(UUID(bytes=UUID_PREFIX + serial.to_bytes(7))) for serial in count())

        for node in NODES:
            table = read_table(setup.data, node)
            table = table.append_column("node_uuid", _uuids(node, table["id"]))
            self.forge.add_nodes(node, table, operation_uuid=next(operations))

        for each in RELATIONSHIPS:
            table = read_table(setup.data, each.name)
            table = table.set_column(0, "src_id", _uuids(each.source, table["source"]))
            table = table.set_column(1, "dst_id", _uuids(each.target, table["target"]))
            self.forge.add_edges(each.type, table, operation_uuid=next(operations))

        # A batch gives a node one label.
        for node in MESSAGES:
            self.forge.execute(f"MATCH (m:{node}) SET m:Message")

    def run(self, text: str) -> Rows:
        """Run a query."""
        return rows_of(self.forge.execute(text))


def _uuids(node: str, keys: pa.ChunkedArray) -> pa.Array:
    octets = np.empty((len(keys), 16), np.uint8)
    octets[:, 8:] = unique_keys(node, keys).astype(">i8").view(np.uint8).reshape(-1, 8)
    octets[:, :8] = list(UUID_PREFIX[:8])
    # The variant's bits share a byte with the number of the file.
    octets[:, 8] |= UUID_PREFIX[8]
    return pa.Array.from_buffers(pa.binary(16), len(keys), [None, pa.py_buffer(octets.tobytes())])
