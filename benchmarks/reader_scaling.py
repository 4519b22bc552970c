"""Time and memory of the reader at a usual size and at ten times that, on made-up files.

Each case is read in a process of its own; imports count towards neither figure.
"""

import json
import logging
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import Path

QUARTERS = 160


def daily(rows: int) -> Iterator[str]:
    yield "observation_date,RATE"
    for i in range(rows):
        yield f"{date(1700, 1, 1) + timedelta(i)},{2 + i % 97 / 100:.2f}"


def across(rows: int) -> Iterator[str]:
    """A bulk file with a row for each series."""
    yield "area,item," + ",".join(f"{1985 + q // 4}-Q{q % 4 + 1}" for q in range(QUARTERS))
    values = ",".join(f"{100 + q / 7:.2f}" for q in range(QUARTERS))
    for row in range(rows):
        yield f"Area {row // 50},Item {row % 50},{values}"


def panel(rows: int, other_items: int, one_in: int) -> Iterator[str]:
    """An export in the layout of WRDS, in which every `one_in`th firm is a shadow bank."""
    yield "gvkey,datadate,indfmt,consol,datafmt,conm,curcdq,atq,ltq,sic" + ",item" * other_items
    rest = "".join(",1234.567" if item % 4 == 0 else "," for item in range(other_items))
    for row in range(rows):
        firm, quarter = divmod(row, QUARTERS)
        day = f"{1985 + quarter // 4}-{3 + 3 * (quarter % 4):02}-30"
        items = f"{1000 + row / 7:.4f},{900 + row / 8:.4f},{3571 if firm % one_in else 6211}"
        yield f"{firm + 1:06},{day},INDL,C,STD,MADE UP {firm},USD,{items}{rest}"


CASES = {
    "daily series": (16_000, daily),
    "one of many series across": (5_000, across),
    "Compustat, the sector only": (32_000, lambda rows: panel(rows, 0, 1)),
    "Compustat, all firms and 680 items": (19_200, lambda rows: panel(rows, 670, 40)),
}


def peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (2**20 if sys.platform == "darwin" else 2**10)


def measure(case: str, path: Path) -> None:
    from bankruns.data.reader import Options, read_quarterly

    if case.startswith("Compustat"):
        from bankruns.data._datasets.compustat import compustat
    logging.disable()  # No made-up firm ever fails, which draws a warning.
    memory, started = peak_megabytes(), time.process_time()
    if not case.startswith("Compustat"):
        read_quarterly(path, Options(None if case == "daily series" else "Area 7, Item 3"))
    else:
        assert len(compustat([path], Options())) == QUARTERS
    seconds, memory = time.process_time() - started, peak_megabytes() - memory
    print(json.dumps({"seconds": round(seconds, 2), "megabytes": round(memory)}))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "made up.csv")
        for case, (usual, lines) in CASES.items():
            for rows in (usual, 10 * usual):
                with path.open("w") as file:
                    file.writelines(f"{line}\n" for line in lines(rows))
                found = subprocess.check_output([sys.executable, __file__, case, path])
                size = {"rows": rows, "file_megabytes": round(path.stat().st_size / 1e6, 1)}
                print(json.dumps({"work": case, **size, **json.loads(found)}), flush=True)


if __name__ == "__main__":
    measure(sys.argv[1], Path(sys.argv[2])) if sys.argv[1:] else main()
