"""From the config to Parquet, through the real workflow."""

import os
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
import yaml

from bankruns.data import _command
from bankruns.data._sources.catalogue import Catalogue
from bankruns.data.reader import Options
from bankruns.errors import InputError
from bankruns.pipeline._planning.config import Configuration


def test_an_own_file_reruns_only_its_job_and_a_bad_one_spoils_nothing(
    snakemake, tmp_path, write, write_quarterly, made_up_leverage
):
    folder = tmp_path / "results/data"
    snakemake(tmp_path, "data")
    before = {path.name: path.stat().st_mtime_ns for path in folder.iterdir()}
    name = "my $(touch ran); 'leverage' é.csv"
    path = write_quarterly(made_up_leverage, f"data/raw/{name}")
    write(yaml.safe_dump({"data": {"leverage": {"file": name}}}), "mine.yaml")
    snakemake(tmp_path, "data", "--configfile", "mine.yaml")
    changed = [
        path.name for path in folder.iterdir() if path.stat().st_mtime_ns != before[path.name]
    ]
    assert changed == ["leverage.parquet"]
    assert not (tmp_path / "ran").exists()

    path.write_text(path.read_text() + "2025Q4,12.5\n")
    failed = snakemake(tmp_path, "data", "--configfile", "mine.yaml", check=False)
    assert failed.returncode
    assert f"{name}, row 186: a duplicate" in failed.stdout + failed.stderr
    kept = pd.read_parquet(folder / "leverage.parquet")
    np.testing.assert_allclose(kept["leverage"], made_up_leverage, atol=1e-6)


def test_a_made_up_compustat_export_is_no_proxy(snakemake, tmp_path, write):
    ends = pd.date_range("1985", "2015", freq="QE")
    rows = [f"001,{day:%F},6211,{100 + i},90" for i, day in enumerate(ends)]
    write(["gvkey,datadate,sic,atq,ltq", *rows], "data/raw/wrds.csv")
    snakemake(
        tmp_path, "results/data/leverage.parquet", "--config", "data={compustat: {file: wrds.csv}}"
    )
    frame = pd.read_parquet(tmp_path / "results/data/leverage.parquet")
    assert frame.iloc[0].tolist() == ["1985Q1", 10, 10, False, "Compustat"]


@pytest.fixture
def catalogue(root, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda **data: Catalogue(Configuration(root, {"data": data}).values["data"])


def test_files_are_looked_for_in_raw_and_then_in_the_mirror(catalogue, write):
    assert catalogue().source("xlf").files == []
    in_mirror = write("", "a mirror/yahoo/XLF.csv")
    write("", "a mirror/GDPC1.csv")
    assert catalogue(mirror="a mirror").source("xlf").files[0].samefile(in_mirror)
    assert catalogue(mirror="a mirror").source("gdp").files == []
    in_raw = write("", "data/raw/XLF.csv")
    assert catalogue(mirror="a mirror").source("xlf").files[0].samefile(in_raw)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"mirror": "nowhere"}, "not a folder"),
        ({"gdp": {"file": "absent.csv"}}, r"data\.gdp\.file: there is no absent\.csv in data/raw"),
        ({"gdp": {"file": "A.cvs"}}, r"did you mean a\.csv\?"),
        ({"gdp": {"file": "twice.csv"}}, "both .* exist"),
        ({"gdp": {"file": "{a}.csv"}}, "braces"),
        ({"gdp": {"file": "a.csv", "sha256": "0" * 64}}, "SHA-256"),
        ({"gdp": {"file": "a.csv", "download": True}}, "not both"),
        ({"gdp": {"vintage": "2020-01-01"}}, "only with"),
        ({"gdp": {"download": True, "series": "../x"}}, "not the id of a FRED series"),
        ({"gdp": {"decimals": "comma"}}, "did you mean 'decimal'"),
        ({"gdp": "a.csv"}, "written like"),
        ({"dealer_assets": {"file": "a.csv"}}, "both or neither"),
        ({"leverage": {"measure": "compustat"}}, r"needs data\.compustat\.file"),
        ({"leverage": {"file": "a.csv"}, "compustat": {"file": "a.csv"}}, "say which"),
    ],
)
def test_a_faulty_config_is_refused_before_any_job(catalogue, write, data, message):
    for name in ("a.csv", "{a}.csv", "one/twice.csv", "two/twice.csv"):
        write("", f"data/raw/{name}")
    with pytest.raises(InputError, match=message):
        found = catalogue(**data)
        found.source("gdp")
        found.leverage_measure()


def test_only_compustat_may_be_large(catalogue, write):
    path = write("", "data/raw/large.csv")
    os.truncate(path, 4 * 10**9)
    found = catalogue(compustat={"file": "large.csv"}, gdp={"file": "large.csv"})
    assert found.source("compustat").files
    with pytest.raises(InputError, match="limit is 200 MB"):
        found.source("gdp")
    os.truncate(path, 11 * 10**9)
    with pytest.raises(InputError, match="limit is 10,000 MB"):
        found.source("compustat")
    path.unlink()


def test_every_option_is_both_a_flag_and_a_key(root):
    schema = yaml.safe_load((root / "workflow/schemas/data.schema.yaml").read_text())
    keys = schema["properties"]["gdp"]["properties"]
    flags = {action.dest: action.choices for action in _command._parser()._actions}
    for name in Options._fields:
        assert set(flags[name] or ()) == set(keys[name].get("enum", ())) - {None}


def test_the_rule_file_needs_neither_pandas_nor_numpy():
    code = "import sys, bankruns.data._sources.catalogue; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize("file", ["data/snapshot/macro.csv", "data/snapshot/dealer_leverage.csv"])
def test_the_sources_describe_every_shipped_column(root, file):
    sources = yaml.safe_load((root / "data/sources.yaml").read_text())["sources"].values()
    described = [source["variables"] for source in sources if file in source["files"]]
    assert set(pd.read_csv(root / file).columns) - {"quarter"} == set().union(*described)
