"""Findings from a statistic's values on independent samples."""

from math import isfinite

import pandas as pd

from bankruns.reporting.claims import Finding, if_defined

Findings = dict[str, Finding]


def first_sample(values: pd.Series, reason: str, note: str = "", cause: str = "") -> Finding:
    """The value in the sample that is drawn, with its spread over samples as the error."""
    return with_error(if_defined(values.get(0, float("nan")), reason, note, cause), values.std())


def over_samples(values: pd.Series, reason: str, note: str = "", cause: str = "") -> Finding:
    """The mean over samples, with its standard error."""
    return with_error(if_defined(values.mean(), reason, note, cause), values.sem())


def with_error(finding: Finding, error: float) -> Finding:
    """A finding that has no value gets no error."""
    return finding._replace(standard_error=float(error)) if isfinite(finding.value) else finding


def as_fitted(finding: Finding) -> Finding:
    """For a number that a parameter or a reading was chosen to match."""
    return finding._replace(kind="fitted")
