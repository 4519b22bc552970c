"""Where the file behind each source is looked for. The rule file imports this, so no pandas."""

from collections.abc import Sequence
from pathlib import Path

from bankruns.errors import InputError

RAW = Path("data/raw")

# The names under which an optional source is found when the config names no file.
USUAL_NAMES = {
    "z1": ["z1-2016-12-08", "z1-2016-12-08.zip", "z1_csv_files.zip"],
    "xlf": ["XLF.csv"],
    "spf": ["meanLevel.xlsx"],
    "jst": ["JSTdatasetR3.xlsx", "JSTdatasetR6.xlsx"],
    "tfp": ["data_quarterly_2019.02.12.xlsx", "quarterly_tfp.xlsx"],
    "ebp": ["ebp_csv.csv"],
    "financial_cp": ["DCPF3M.csv", "DCPF3M.txt"],
    "abcp": ["RIFSPPAAAD90NB.csv", "RIFSPPAAAD90NB.txt"],
    "bill": ["DTB3.csv", "DTB3.txt"],
    "cd_rate": ["CD3NRNJ.csv", "CD3NRNJ.txt"],
}


def find(names: Sequence[str], folders: Sequence[Path]) -> Path | None:
    """The first of `names` in the first folder that has one, up to two levels down."""
    for folder in folders:
        for name in names:
            for pattern in ("", "*/", "*/*/"):
                parents = folder.glob(pattern) if pattern else [folder]
                if found := sorted(p / name for p in parents if (p / name).exists()):
                    return found[0]
    return None


def locate(source: str, mirror: str | None) -> list[Path] | None:
    """The files of a source, or None if it is absent."""
    if mirror and not Path(mirror).is_dir():
        raise InputError(f"data.mirror: {mirror} is not a folder")
    found = find(USUAL_NAMES[source], [RAW, *([Path(mirror)] if mirror else [])])
    if found is None:
        return None
    return sorted(found.rglob("*.csv")) if found.is_dir() else [found]
