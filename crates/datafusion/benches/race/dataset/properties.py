"""The few properties that filters and sorts need. LSQB's own data has none."""

from collections.abc import Sequence
from itertools import product

import numpy as np
import pyarrow as pa
from numpy.random import Generator

from dataset.sampling import draw

SYLLABLES = ("an", "bo", "chi", "da", "el", "fu", "gor", "ha", "is", "jo", "ka", "li", "mar", "no")
BROWSERS = ("Firefox", "Chrome", "Edge", "Safari", "Opera")
# Milliseconds since 1970, from the start of 2010 to the start of 2013.
CREATED = (1_262_304_000_000, 1_356_998_400_000)


def properties(random: Generator, name: str, count: int) -> dict[str, pa.Array]:
    """The columns of properties for `count` rows of the file `name`."""
    match name:
        case "Person":
            return {
                "firstName": _zipf(random, _words(2), count),
                "lastName": _zipf(random, _words(3), count),
                "birthYear": pa.array(random.integers(1950, 2005, count, dtype=np.int32)),
                "gender": pa.array(["female", "male"]).take(random.integers(2, size=count)),
            }
        case "Post" | "Comment":
            lengths = np.clip(random.lognormal(4, 1, count), 1, 2000)
            return {
                "length": pa.array(lengths.astype(np.int32)),
                "created": pa.array(random.integers(*CREATED, count)),
                "browser": _zipf(random, BROWSERS, count),
            }
        case "Tag" | "City" | "Country":
            words = _words(4)
            return {"name": pa.array(words).take(random.permutation(len(words))[:count])}
        case "Forum":
            titles = [f"{kind} {word}" for word in _words(3) for kind in ("Wall of", "Group for")]
            return {"title": pa.array(titles).take(random.integers(len(titles), size=count))}
        case "Person_knows_Person":
            return {"since": pa.array(random.integers(2000, 2025, count, dtype=np.int32))}
        case _:
            return {}


def _words(syllables: int) -> list[str]:
    return ["".join(parts).capitalize() for parts in product(SYLLABLES, repeat=syllables)]


def _zipf(random: Generator, values: Sequence[str], count: int) -> pa.Array:
    return pa.array(values).take(draw(random, 1 / np.arange(1.0, len(values) + 1), count))
