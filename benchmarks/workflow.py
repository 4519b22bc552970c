"""Wall-clock times of the workflow, in scratch copies that start with nothing compiled.

    python benchmarks/workflow.py [--against CHECKOUT] [--rounds N] [CASE ...]

With `--against`, each case is timed in turn for that checkout too, on the same cores. With
`--rounds`, the fastest of several turns counts, as other work on a shared machine only adds time.
"""

import argparse
import json
import os
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from operator import itemgetter
from pathlib import Path

ROOT = Path(__file__).parents[1]
CHANGES = {
    "rottner2021": "{kappa_pi: 1.55}",
    "gkp2020": "{rho_xi: 0.69}",
    "ikeda2021": "{lambda: 0.18}",
    "begenau2017": "{pi_b: 0.6}",
    "gkp2016": "{alpha_h: 0.031}",
}
CASES = ("build", "parameter", "solve", "one-core", "idle")
SOLVE = """
import time
from bankruns.papers.{0}.parameters import Parameters
from bankruns.papers.{0}.solve import solve

times = []
for _ in range(4):  # The first loads the compiled code.
    started = time.perf_counter()
    solve(Parameters())
    times.append(time.perf_counter() - started)
print(min(times[1:]))
"""

Row = dict[str, float]


class Copy:
    """A scratch copy of a checkout, with its own cache. It uses the checkout's `.venv` if any."""

    def __init__(self, checkout: Path, folder: Path, settings: list[str]) -> None:
        self._folder, self._settings = folder, settings
        own = checkout.absolute() / ".venv/bin/python"
        self._python = str(own) if own.is_file() else sys.executable
        for part in ("src", "config", "data", "docs", "profiles", "reference", "workflow"):
            shutil.copytree(checkout / part, folder / part, ignore=shutil.ignore_patterns("raw"))
        for file in filter(Path.is_file, checkout.iterdir()):
            shutil.copy(file, folder)

    def build(self, *settings: str, cores: int = 2) -> Row:
        """Time one build through to the report, with the CPU time of all its processes."""
        compiled = set(self._folder.glob("cache/compiled/*/*"))
        started, cpu = time.time(), _children_cpu()
        given = [*self._settings, *settings]
        config = ["--config", *given] if given else []
        self._run("-m", "bankruns", "run", "--cores", str(cores), *config)
        seconds = time.time() - started
        receipts = self._folder.glob("results/.stages/*.json")
        jobs = [json.loads(p.read_text()) for p in receipts if p.stat().st_mtime > started]
        return {
            "seconds": round(seconds, 1),
            "cpu_seconds": round(_children_cpu() - cpu, 1),
            "jobs": len(jobs),
            "largest_megabytes": max((job["megabytes"] for job in jobs), default=0),
            "compiled": len(set(self._folder.glob("cache/compiled/*/*")) - compiled),
        }

    def start(self) -> Row:
        """Build with no results and nothing compiled."""
        for name in ("results", ".snakemake", "cache"):
            shutil.rmtree(self._folder / name, ignore_errors=True)
        return self.build()

    def rebuild(self, cores: int = 2) -> Row:
        """Build again from no results, and insist on the same claims."""
        claims = self._folder / "results/claims.csv"
        before = claims.read_bytes()
        for name in ("results", ".snakemake"):
            shutil.rmtree(self._folder / name)
        row = self.build(cores=cores)
        if claims.read_bytes() != before:
            sys.exit(f"the numbers on {cores} cores are not those of the first build")
        return row

    def change(self, paper: str) -> Row:
        """Change one parameter of the default build, and then put the default results back."""
        parts = [(self._folder / n, self._folder / f"kept{n}") for n in ("results", ".snakemake")]
        for part, kept in parts:
            shutil.copytree(part, kept)
        row = self.build(f"{paper}={{parameters: {CHANGES[paper]}}}")
        for part, kept in parts:
            shutil.rmtree(part)
            kept.rename(part)
        return row

    def solve(self, paper: str) -> Row:
        """The best of three calls of a paper's `solve`."""
        return {"seconds": round(float(self._run("-c", SOLVE.format(paper))), 3)}

    def _run(self, *arguments: str) -> str:
        variables = {k: v for k, v in os.environ.items() if k != "NUMBA_NUM_THREADS"}
        variables["PYTHONPATH"] = str(self._folder / "src")
        variables["BANKRUNS_CACHE"] = str(self._folder / "cache")
        command = [self._python, *arguments]
        done = subprocess.run(
            command, cwd=self._folder, env=variables, capture_output=True, text=True
        )
        if done.returncode:
            sys.exit(done.stderr[-3000:])
        return done.stdout


def _children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def cases(chosen: list[str], papers: list[str]) -> Iterator[tuple[str, Callable[[Copy], Row]]]:
    """The first case always runs, as the others start from what it leaves."""
    yield "from empty, with compilation", Copy.start
    if "build" in chosen:
        yield "compiled code cached", Copy.rebuild
    if "one-core" in chosen:
        yield "compiled code cached, one core", partial(Copy.rebuild, cores=1)
    if "idle" in chosen:
        yield "nothing to do", Copy.build
    for paper in papers if "parameter" in chosen else ():
        yield f"{paper} at {CHANGES[paper]}", partial(Copy.change, paper=paper)
    for paper in papers if "solve" in chosen else ():
        yield f"one solve of {paper}", partial(Copy.solve, paper=paper)


def main() -> None:
    """Print a line of JSON for each case."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"of {', '.join(CASES)}; or all")
    parser.add_argument("--against", type=Path, metavar="CHECKOUT", help="such as of a release")
    parser.add_argument("--paper", action="append", choices=CHANGES, help="only these papers")
    parser.add_argument("--rounds", type=int, default=1, metavar="N", help="turns at each case")
    parser.add_argument("--quick", action="store_true", help="small grids, to try this script")
    options = parser.parse_args()
    if unknown := set(options.cases) - set(CASES):
        parser.error(f"no such case: {', '.join(unknown)}")
    settings = ["quick=true"] * options.quick
    settings += [f"papers=[{','.join(options.paper)}]"] if options.paper else []
    checkouts = {"this": ROOT} | ({"other": options.against} if options.against else {})
    with tempfile.TemporaryDirectory() as scratch:
        copies = {n: Copy(path, Path(scratch, n), settings) for n, path in checkouts.items()}
        for label, case in cases(options.cases or CASES, options.paper or list(CHANGES)):
            turns = [{n: case(copy) for n, copy in copies.items()} for _ in range(options.rounds)]
            rows = {n: min((t[n] for t in turns), key=itemgetter("seconds")) for n in copies}
            times = [row["seconds"] for row in rows.values()]
            ratio = {"ratio": round(times[0] / times[1], 2)} if options.against else {}
            spread = [[turn[name]["seconds"] for name in copies] for turn in turns]
            print(json.dumps({"case": label, **ratio, **rows, "turns": spread}), flush=True)


if __name__ == "__main__":
    main()
