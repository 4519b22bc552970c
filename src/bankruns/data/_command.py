"""`bankruns read`: print a file's series as the workflow would see it."""

import argparse
import sys

from bankruns.data._reading import dates, frequency, numbers
from bankruns.data.reader import Options, list_series, read_quarterly


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="bankruns read",
        description="Print a series as rows of quarter,value. What was detected goes to standard "
        "error. Each option but --list is also a key beside `file` in the config.",
    )
    add = parser.add_argument
    add("file", help="text, JSON, Excel, Stata or Parquet; a zip or gzip archive; or a folder")
    add("--series", metavar="NAME", help="the column or Z.1 code, if the file has several")
    add("--list", action="store_true", help="print the name of each series instead, one a line")
    add("--sheet", metavar="NAME", help="the worksheet, or the member of an archive")
    add("--encoding", metavar="NAME", help="the code page of a text file, such as cp1251")
    add("--dates", choices=dates.STYLES, help="how to read 01/02/1985, or 1985:2")
    add("--decimal", choices=numbers.MARKS, help="the decimal mark")
    add("--rule", choices=frequency.RULES, help="how days or months make a quarter (default: mean)")
    add(
        "--factor", type=float, default=1.0, help="multiply the values, as by 0.01 for basis points"
    )
    for end in ("first", "last"):
        add(f"--{end}", metavar="QUARTER", type=str.upper, help=f"the {end} quarter to use")
    return parser


def main(arguments: list[str]) -> int:
    """Run the command; the caller prints any `BankrunsError`."""
    given = vars(_parser().parse_args(arguments))
    file, listing = given.pop("file"), given.pop("list")
    if listing:
        print("\n".join(list_series(file, Options(**given))))
        return 0
    series = read_quarterly(file, Options(**given))
    print(series.summary(), file=sys.stderr)
    print("quarter,value")
    for quarter, value in zip(series.quarters, series.values, strict=True):
        print(f"{quarter},{value:.15g}")
    return 0
