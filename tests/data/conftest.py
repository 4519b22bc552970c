"""Files for the tests of the data layer. Every number in them is made up."""

import numpy as np
import pytest


@pytest.fixture
def write(tmp_path):
    """Write lines, text or bytes to a file, and return its path."""

    def write_file(content, name="series.csv", encoding="utf-8"):
        if not isinstance(content, str | bytes):
            content = "\n".join(content) + "\n"
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return write_file


@pytest.fixture
def write_quarterly(write):
    """Write values as a two-column table that starts in 1980Q1."""

    def write_table(values, name="series.csv", column="value"):
        rows = [f"{1980 + i // 4}Q{i % 4 + 1},{value:.6f}" for i, value in enumerate(values)]
        return write([f"quarter,{column}", *rows], name)

    return write_table


@pytest.fixture
def made_up_gdp():
    """A level that grows by about 0.6% a quarter, for 46 years."""
    return 5000 * np.exp(np.cumsum(np.random.default_rng(1).normal(0.006, 0.007, 184)))


@pytest.fixture
def made_up_leverage():
    return 20 + 4 * np.sin(np.arange(184) / 9)
