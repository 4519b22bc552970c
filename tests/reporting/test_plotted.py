import numpy as np
import pandas as pd

from bankruns.reporting import style
from bankruns.reporting._saving import save_figure


def test_a_figures_csv_holds_what_was_drawn(tmp_path):
    figure, (left, right) = style.panels("Title", 2)
    x = np.arange(5.0)
    left.plot(x, x**2, label="With tax")
    style.band(left, x, [0, 1, np.nan, 3, 4], x + 1, "68%")
    style.reference_line(left, 2.5, "Rest")
    left.set_title("Output")
    right.plot(x, -x)
    right.bar([1, 2], [7, -3], bottom=1, label="Shock")
    right.scatter([0.5], [0.25])
    right.stairs([4, 6], [0, 2, 4])
    right.set_ylabel("Price")
    style.caveat(figure, "It departs from the paper.")
    save_figure(figure, str(tmp_path / "figure01"))

    numbers = pd.read_csv(tmp_path / "figure01.csv")
    assert numbers.columns.tolist() == ["panel", "series", "x", "y"]
    found = {key: rows[["x", "y"]].to_numpy() for key, rows in numbers.groupby(["panel", "series"])}
    np.testing.assert_equal(
        found,
        {
            ("Output", "With tax"): np.column_stack([x, x**2]),
            ("Output", "68%, low"): [[0, 0], [1, 1], [3, 3], [4, 4]],
            ("Output", "68%, high"): [[0, 1], [1, 2], [3, 4], [4, 5]],
            ("Output", "Rest"): [[np.nan, 2.5]],
            ("Price", "With tax"): np.column_stack([x, -x]),
            ("Price", "Shock"): [[1, 7], [2, -3]],
            ("Price", "points"): [[0.5, 0.25]],
            ("Price", "steps"): [[1, 4], [3, 6]],
        },
    )
    assert b"FontFile2" in (tmp_path / "figure01.pdf").read_bytes()
