"""Wall-clock times of the workflow, in a scratch copy that starts with nothing compiled."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).parents[1]
CHANGES = {
    "rottner2021": "{kappa_pi: 1.55}",
    "gkp2020": "{rho_xi: 0.69}",
    "ikeda2021": "{lambda: 0.18}",
    "begenau2017": "{pi_b: 0.6}",
    "gkp2016": "{alpha_h: 0.031}",
}


def measure(folder: Path, label: str, *arguments: str, cores: int = 2) -> None:
    """Time one build and print it, with the jobs' CPU seconds by group and their peak memory."""
    variables = {"PYTHONPATH": str(folder / "src"), "BANKRUNS_CACHE": str(folder / "cache")}
    command = [sys.executable, "-m", "snakemake", "--cores", str(cores), *arguments]
    compiled, started = set(folder.glob("cache/compiled/*/*")), time.time()
    done = subprocess.run(command, cwd=folder, env=os.environ | variables, capture_output=True)
    seconds = time.time() - started
    if done.returncode:
        sys.exit(done.stderr.decode()[-3000:])
    receipts = [p for p in folder.glob("results/.stages/*.json") if p.stat().st_mtime > started]
    jobs = [json.loads(path.read_text()) for path in receipts]
    cpu: dict[str, float] = {}
    for job in jobs:
        cpu[job["stage"]["scope"]] = cpu.get(job["stage"]["scope"], 0) + job["cpu_seconds"]
    row = {
        "build": label,
        "seconds": round(seconds, 1),
        "jobs": len(jobs),
        "cpu_seconds": {scope: round(total) for scope, total in sorted(cpu.items())},
        "largest_megabytes": max((job["megabytes"] for job in jobs), default=0),
        "compiled": len(set(folder.glob("cache/compiled/*/*")) - compiled),
    }
    print(json.dumps(row), flush=True)


def main(folder: Path) -> None:
    """Run each case in turn."""
    for part in ("src", "config", "data", "docs", "profiles", "workflow"):
        shutil.copytree(ROOT / part, folder / part, ignore=shutil.ignore_patterns("raw"))
    for name in ("Snakefile", "environment.yml"):
        shutil.copy(ROOT / name, folder)
    for paper in CHANGES:
        measure(folder, f"{paper} alone from empty, with compilation", paper)
        for name in ("results", "cache"):
            shutil.rmtree(folder / name)
    measure(folder, "from empty, with compilation")
    claims = (folder / "results/claims.csv").read_bytes()
    for cores in (1, 2):
        shutil.rmtree(folder / "results")
        measure(folder, f"compiled code cached, {cores} of 2 cores", cores=cores)
        if (folder / "results/claims.csv").read_bytes() != claims:
            sys.exit(f"the numbers on {cores} cores are not those of the first build")
    measure(folder, "nothing to do")
    with (folder / "src/bankruns/papers/ikeda2021/_exhibits/banks.py").open("a") as file:
        file.write("RESTYLED = True\n")
    measure(folder, "one figure restyled")
    for paper, change in CHANGES.items():
        measure(
            folder, f"{paper} at {change}", paper, "--config", f"{paper}={{parameters: {change}}}"
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
