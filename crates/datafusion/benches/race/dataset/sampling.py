"""Vectorised draws. A node is its row number here; keys come last."""

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Pairs = tuple[Ints, Ints]


def power_law(random: Generator, count: int, shape: float, cap: float) -> Floats:
    """Pareto weights from 1 to `cap`, in random order. A smaller `shape` is more skewed.

    They are quantiles and not draws, so that the heaviest nodes, which decide the
    cost of a query, weigh the same for every seed.
    """
    quantiles = (np.arange(count) + 0.5) / count
    return random.permutation(np.minimum(quantiles ** (-1 / shape), cap))


def draw(random: Generator, weights: Floats, count: int) -> Ints:
    """`count` rows in random order, each as likely as its weight."""
    times = random.multinomial(count, weights / weights.sum())
    return random.permutation(np.repeat(np.arange(len(weights)), times))


def draw_within(random: Generator, weights: Floats, groups: Ints, wanted: Ints) -> Ints:
    """For each `wanted` group, one of its rows by weight. No such group may be empty."""
    order = np.argsort(groups, kind="stable")
    sizes = np.bincount(groups)
    ends = np.cumsum(sizes)[wanted]
    starts = ends - sizes[wanted]

    totals = np.concatenate([[0.0], np.cumsum(weights[order])])
    points = random.uniform(totals[starts], totals[ends])
    found = np.searchsorted(totals, points, side="right") - 1

    # Rounding can put a point just outside its group.
    return order[np.clip(found, starts, ends - 1)]


def distinct(sources: Ints, targets: Ints) -> Pairs:
    """Each pair once, in the order of the sources."""
    packed = np.sort(sources << 32 | targets)
    packed = packed[np.diff(packed, prepend=-1) != 0]
    return packed >> 32, packed & 0xFFFF_FFFF


def many_to_many(random: Generator, sources: Floats, targets: Floats, count: int) -> Pairs:
    """Up to `count` distinct pairs, with both ends drawn by weight."""
    return distinct(draw(random, sources, count), draw(random, targets, count))


def one_each(targets: Ints) -> Pairs:
    """The pairs that join row `i` to `targets[i]`."""
    return np.arange(len(targets)), targets


def sparse_keys(random: Generator, count: int) -> Ints:
    """Distinct keys like LDBC's: a period in the high bits, a serial with gaps in the low."""
    serials = np.cumsum(random.integers(1, 8, count))
    return random.integers(0, 16, count) << 36 | serials
