"""Prints, as JSON, what the race must know of a graph.

It runs in a process of its own: a child's peak memory starts at its parent's, so the
race itself must stay small.
"""

import json
import sys
from hashlib import sha256
from pathlib import Path
from typing import Any

import numpy as np

from dataset.files import read_table


def survey(data: Path) -> dict[str, Any]:
    """The keys for the placeholders, and a fingerprint that is the same in either format."""
    knows = read_table(data, "Person_knows_Person")
    ends = np.concatenate([knows["source"].to_numpy(), knows["target"].to_numpy()])
    people, degrees = np.unique(ends, return_counts=True)
    by_degree = people[np.argsort(degrees, kind="stable")]

    return {
        "fingerprint": sha256(ends.tobytes()).hexdigest()[:12],
        "properties": "since" in knows.column_names,
        "keys": {
            "stranger": int(by_degree[0]),
            "person": int(by_degree[len(people) // 2]),
            "hub": int(by_degree[len(people) * 99 // 100]),
        },
    }


if __name__ == "__main__":
    print(json.dumps(survey(Path(sys.argv[1]))))
