"""Time weylgb as whole processes, beside Singular and Macaulay2.

  python3 tools/benchmark                           everything, on the bench tier
  python3 tools/benchmark peers --tasks bfunction   one suite, one task
  python3 tools/benchmark render                    only redraw the stored results

Each suite replaces its part of the results file. The tables go between the benchmark markers of
the page, and the chart beside the results. The exit status is 1 if an answer was wrong.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import caching
import chart
import corpus
import front_ends
import loading
import machine
import suites
import tables
from ours import Weylgb
from process import Runner

SUITES = ["peers", "prove", "kernels", "threads", "startup", "loading", "cache", "batch", "inside"]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="tools/benchmark", description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    add = parser.add_argument
    add("suites", nargs="*", metavar="SUITE", help=f"{', '.join(SUITES)} or render")
    add("--binary", type=Path, help="default: build the release binary")
    add("--tasks", nargs="+", choices=corpus.TASKS, default=corpus.TASKS)
    add("--tiers", nargs="+", choices=corpus.TIERS, default=["bench"])
    add("--only", nargs="+", metavar="NAME", help="problems of any tier")
    add("--seconds", type=float, default=30, help="limit for each process (default: 30)")
    add("--gibibytes", type=int, default=8, help="address space of each process (default: 8)")
    add("--terms", type=int, default=1_000_000, help="size for the loading suite")
    add("--entries", type=int, default=100_000, help="size for the cache suite")
    add("--jobs", type=int, default=1000, help="size for the batch suite")
    add("--inside-seconds", type=float, default=12, help="limit in the inside suite (default: 12)")
    add("--results", type=Path, default=corpus.ROOT / "docs/performance.json")
    add("--page", type=Path, default=corpus.ROOT / "docs/performance.md")
    options = parser.parse_args()
    if unknown := set(options.suites) - {*SUITES, "render"}:
        parser.error(f"unknown suite: {', '.join(sorted(unknown))}")
    options.problems = corpus.choose(options.tasks, options.tiers, options.only)
    if not options.problems:
        parser.error("no problem has that task, tier and name")
    return options


def build() -> Path:
    subprocess.run(["cargo", "build", "--release", "--locked"], cwd=corpus.ROOT, check=True)
    return corpus.ROOT / "target/release/weylgb"


def run_suite(name: str, weylgb: Weylgb, options: argparse.Namespace, stored: Any) -> Any:
    if name == "startup":
        return suites.startup(weylgb)
    if name == "loading":
        return loading.measure(weylgb, options.terms)
    if name == "cache":
        return caching.cache(weylgb, options.problems, options.entries)
    if name == "inside":
        return front_ends.measure(weylgb, options.problems, options.inside_seconds)
    if name == "batch":
        return caching.batch(weylgb, options.jobs)
    suite = {
        "peers": suites.peers,
        "prove": suites.prove,
        "kernels": suites.kernels,
        "threads": suites.threads,
    }[name]
    tasks = {problem.task for problem in options.problems}
    rows = [row for row in stored or [] if row["task"] not in tasks]
    for problem in options.problems:
        rows.append(suite(weylgb, problem))
        print(f"{name}: {json.dumps(rows[-1])}", flush=True)
    return sorted(rows, key=lambda row: corpus.TASKS.index(row["task"]))


def main() -> int:
    sys.set_int_max_str_digits(0)
    options = parse_arguments()
    results: dict[str, Any] = {}
    if options.results.exists():
        results = json.loads(options.results.read_text())
    if chosen := [name for name in SUITES if name in (options.suites or SUITES)]:
        binary = (options.binary or build()).resolve()
        with tempfile.TemporaryDirectory() as folder:
            weylgb = Weylgb(binary, Runner(Path(folder), options.seconds, options.gibibytes))
            results["machine"] = machine.describe(binary)
            for name in chosen:
                results[name] = run_suite(name, weylgb, options, results.get(name))
                options.results.write_text(json.dumps(results, indent=1) + "\n")
    if not results:
        sys.exit(f"there are no results in {options.results}")
    picture = options.results.with_suffix(".svg")
    if "peers" in results:
        picture.write_text(chart.draw(results["peers"]))
    text = tables.render(results)
    print(text)
    tables.publish(text, picture, options.page)
    return int(f'"{suites.WRONG}"' in json.dumps([results[name] for name in chosen]))


if __name__ == "__main__":
    sys.exit(main())
