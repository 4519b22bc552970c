"""The dates of the 2008 experiments. Period 0 is the quarter before the news."""

QUARTERS = [f"{year}Q{quarter}" for year in range(2004, 2013) for quarter in range(1, 5)][3:]
NEWS, BASE, RUN = (QUARTERS.index(quarter) for quarter in ("2005Q1", "2007Q3", "2008Q4"))
