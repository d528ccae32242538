"""Generate a graph in the shape of LSQB's. Scale 1 has about 6 million relationships."""

from argparse import ArgumentParser
from pathlib import Path

import pyarrow as pa
from numpy.random import default_rng

from dataset.files import FORMATS, write_mapping, write_table
from dataset.properties import properties
from dataset.sampling import Ints, sparse_keys
from dataset.schema import NODES, RELATIONSHIPS
from dataset.topology import Topology, node_counts


def generate(folder: Path, scale: float, seed: int, suffix: str, *, bare: bool = False) -> int:
    """Write the files and their mapping, and return the number of relationships."""
    # Properties have a stream of their own, so a bare graph has the same shape.
    for_shape, for_properties = default_rng(seed).spawn(2)
    folder.mkdir(parents=True, exist_ok=True)

    def write(name: str, keys: dict[str, Ints], count: int) -> None:
        others = {} if bare else properties(for_properties, name, count)
        write_table(folder / f"{name}.{suffix}", pa.table(keys | others))

    counts = node_counts(scale)
    keys = {node: sparse_keys(for_shape, counts[node]) for node in NODES}
    for node in NODES:
        write(node, {"id": keys[node]}, counts[node])

    total = 0
    by_name = {each.name: each for each in RELATIONSHIPS}
    for name, (sources, targets) in Topology(for_shape, counts).files():
        source, _, target = by_name[name]
        ends = {"source": keys[source][sources], "target": keys[target][targets]}
        write(name, ends, len(sources))
        total += len(sources)

    write_mapping(folder, suffix)
    return total


def main() -> None:
    """Run the command line."""
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--scale", type=float, default=1.0)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--format", choices=FORMATS, default="csv")
    parser.add_argument("--bare", action="store_true", help="write keys only, as LSQB does")
    args = parser.parse_args()

    if args.scale <= 0 or args.seed < 0:
        parser.error("--scale must be above 0, and --seed must not be negative")
    # The peers would read one graph from such a folder, and graphpeg another.
    if any((args.folder / f"Person.{other}").exists() for other in set(FORMATS) - {args.format}):
        parser.error(f"{args.folder} holds a graph in another format")

    total = generate(args.folder, args.scale, args.seed, args.format, bare=args.bare)
    nodes = sum(node_counts(args.scale).values())
    print(f"{args.folder}: {nodes:,} nodes, {total:,} relationships")


if __name__ == "__main__":
    main()
