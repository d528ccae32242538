"""The generated graph keeps what the queries rely on."""

from pathlib import Path

import numpy as np
import pytest

from dataset.files import read_table
from dataset.sampling import Pairs
from dataset.schema import NODES, RELATIONSHIPS
from generate import generate

SCALE = 0.05


@pytest.fixture(scope="module")
def graph(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("graph")
    generate(folder, SCALE, 1, "csv")
    return folder


def ends(folder: Path, name: str) -> Pairs:
    table = read_table(folder, name)
    return table["source"].to_numpy(), table["target"].to_numpy()


def contents(folder: Path) -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("seed", [1, 2])
def test_the_seed_decides_the_bytes(graph: Path, tmp_path: Path, seed: int) -> None:
    generate(tmp_path, SCALE, seed, "csv")
    assert (contents(tmp_path) == contents(graph)) == (seed == 1)


def test_bare_parquet_is_the_same_graph(graph: Path, tmp_path: Path) -> None:
    generate(tmp_path, SCALE, 1, "parquet", bare=True)
    assert read_table(tmp_path, "Person").column_names == ["id"]
    for each in RELATIONSHIPS:
        assert np.array_equal(ends(tmp_path, each.name), ends(graph, each.name))


def test_keys_are_distinct_and_ends_exist(graph: Path) -> None:
    keys = {node: read_table(graph, node)["id"].to_pylist() for node in NODES}
    assert all(len(set(each)) == len(each) for each in keys.values())

    for each in RELATIONSHIPS:
        sources, targets = (end.tolist() for end in ends(graph, each.name))
        assert set(sources) <= set(keys[each.source])
        assert set(targets) <= set(keys[each.target])
        assert len(set(zip(sources, targets, strict=True))) == len(sources) > 0


def test_knows_has_no_loop_and_no_pair_both_ways(graph: Path) -> None:
    sources, targets = ends(graph, "Person_knows_Person")
    assert set(zip(sources, targets, strict=True)).isdisjoint(zip(targets, sources, strict=True))


def test_every_comment_leads_to_one_post(graph: Path) -> None:
    reached = ends(graph, "Comment_replyOf_Post")[0].tolist()
    replies, parents = ends(graph, "Comment_replyOf_Comment")

    level = reached
    while level := replies[np.isin(parents, level)].tolist():
        reached = reached + level
    assert sorted(reached) == sorted(read_table(graph, "Comment")["id"].to_pylist())


@pytest.mark.parametrize(
    "name",
    [
        "Person_knows_Person",
        "Comment_hasTag_Tag",
        "Person_likes_Post",
        "Forum_hasMember_Person",
        "Comment_replyOf_Post",
    ],
)
def test_degrees_are_skewed(graph: Path, name: str) -> None:
    _, degrees = np.unique(ends(graph, name)[1], return_counts=True)
    assert degrees.max() > 8 * np.median(degrees)
