"""How large a file may be, packed or unpacked."""

from bankruns.errors import InputError

SERIES_LIMIT = 200 * 10**6
COMPUSTAT_LIMIT = 10 * 10**9
MOST_CELLS = 50_000_000  # Of a worksheet, up to its farthest row and column.
MOST_ROWS = 1_000_000  # Rows kept in memory: of Compustat, only the sector's.


def check_size(size: int, limit: int, origin: str, verb: str = "has") -> None:
    """Refuse what is larger than `limit` bytes."""
    if size > limit:
        raise InputError(
            f"{origin}: it {verb} {size / 1e6:,.0f} MB, and the limit is {limit / 1e6:,.0f} MB; "
            "export fewer columns or rows"
        )
