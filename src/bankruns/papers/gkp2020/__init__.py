"""Gertler, Kiyotaki and Prestipino (2020), A Macroeconomic Model with Financial Panics."""
