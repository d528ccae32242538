"""Race graphpeg-run against its peers on a graph that generate.py made.

Exit status: 0 fine, 1 a result is wrong or graphpeg gave none, 2 the race could not run.
"""

import json
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path
from subprocess import CalledProcessError, check_output

from harness.drivers import Settings, run_engine
from harness.queries import ROOT, Query, read_queries
from harness.report import markdown
from harness.results import ENGINES, SUBJECT, Results


def arguments() -> Namespace:
    """Read and check the command line."""
    parser = ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("data", type=Path, help="the graph's folder")
    add("--tool", type=Path, help="the path of graphpeg-run")
    add("--lsqb", type=Path, help="the folder of LSQB's q1.cypher to q9.cypher")
    add("--engines", nargs="*", default=ENGINES[:3], help=f"of {', '.join(ENGINES)}; or none")
    add("--only", nargs="+", default=[], metavar="NAME", help="the queries to run")
    add("--runs", type=int, default=3, help="timed runs, after one warm-up")
    add("--threads", type=int, default=2)
    add("--timeout", type=float, default=120, help="seconds for one run of a query")
    add("--load-timeout", type=float, default=900, help="seconds to load the graph")
    add("--memory", type=float, default=8, help="GB for each engine")
    add("--out", type=Path, default=Path("results.json"), help="results are merged into this")
    add("--plot", type=Path, metavar="FILE.svg")
    args = parser.parse_args()

    args.engines, args.only = _names(args.engines), _names(args.only)
    if unknown := set(args.engines) - set(ENGINES):
        parser.error(f"no such engine: {', '.join(sorted(unknown))}")
    if SUBJECT in args.engines and not (args.tool and args.tool.is_file()):
        parser.error("--tool must be the path of graphpeg-run")
    if not any(args.data.glob("Person_knows_Person.*")):
        parser.error(f"{args.data} holds no graph")
    if min(args.runs, args.threads) < 1:
        parser.error("--runs and --threads must be at least 1")
    return args


def race(args: Namespace) -> bool:
    """Run the engines and report. Returns whether all is well."""
    settings = Settings(
        data=args.data.resolve(),
        tool=args.tool and args.tool.resolve(),
        threads=args.threads,
        runs=args.runs,
        timeout=args.timeout,
        load_timeout=args.load_timeout,
        memory_bytes=int(args.memory * 2**30),
    )
    command = [sys.executable, "-m", "harness.survey", str(settings.data)]
    graph = json.loads(check_output(command, cwd=ROOT))
    queries = _chosen(
        read_queries(args.lsqb, graph["keys"], properties=graph["properties"]), args.only
    )
    results = Results.open(args.out, graph["fingerprint"], args.threads)

    # Two of the peers have no setting for threads, so every child inherits the same cores.
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[: args.threads])
    for engine in args.engines:
        results.merge(engine, run_engine(engine, queries, settings))
        results.save(args.out)

    print(markdown(results, queries))
    if args.plot:
        # Imported late, or its memory would count in every child's peak.
        from harness.plot import plot

        plot(results, queries, args.plot)

    return _passed(results, args.engines, queries)


def _names(words: Sequence[str]) -> list[str]:
    """Names may be separated by spaces or commas."""
    return [name for word in words for name in word.split(",") if name]


def _chosen(queries: list[Query], only: Sequence[str]) -> list[Query]:
    names = [query.name for query in queries]
    if unknown := set(only) - set(names):
        raise ValueError(f"no query {', '.join(sorted(unknown))}; there are {', '.join(names)}")
    return [query for query in queries if not only or query.name in only]


def _passed(results: Results, engines: Sequence[str], queries: Sequence[Query]) -> bool:
    """Judge only the engines just run: a peer's stored mismatch must not fail graphpeg."""
    if any(results.mismatch(engine, query) for engine in engines for query in queries):
        return False
    return SUBJECT not in engines or all(results.ms(SUBJECT, each) is not None for each in queries)


if __name__ == "__main__":
    try:
        sys.exit(0 if race(arguments()) else 1)
    except (OSError, ValueError, CalledProcessError) as error:
        print(f"race.py: {error}", file=sys.stderr)
        sys.exit(2)
