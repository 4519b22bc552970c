"""What a deposit holds and says, from a made-up build that runs no job."""

import hashlib
import subprocess
from pathlib import Path

import pandas as pd
import pytest
import yaml

from bankruns.data._sources import credits
from bankruns.data._sources.catalogue import Catalogue
from bankruns.pipeline._commands import archive, deposit_data
from bankruns.pipeline._planning.config import Configuration

CLAIMS = """id,value,low,high,verdict,note,evidence
ikeda2021.a,1,0,2,reproduced,,test
ikeda2021.b,1,0,2,reproduced,,weak
ikeda2021.c,1,0,2,reproduced,,restated
ikeda2021.d,3,0,2,differs,,test
"""
FINDINGS = "id,verdict\nikeda2021.x,holds\nikeda2021.y,holds\nikeda2021.z,in-part\n"
HEADINGS = [
    "Overview", "Statement about rights", "Licence for data", "Summary of availability",
    "Details on each source", "Dataset list", "Software", "Controlled randomness",
    "Memory, run time and storage", "Description of programs", "Licence for code",
    "Instructions to replicators", "List of tables, figures and programs", "References",
]  # fmt: skip


def save(path, content):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(content)
    return hashlib.sha256(content.encode()).hexdigest()


@pytest.fixture
def deposit(root, tmp_path, monkeypatch):
    """The members of the deposit of a build that read the `files` of some keys."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(archive, "_project_files", dict)
    save("results/claims.csv", CLAIMS)
    save("results/manifest.json", "{}")
    costs = {"cpu_seconds": 1, "megabytes": 1, "call": "bankruns.x:y", "scope": "data"}

    def members(files, **data):
        stages = {"ikeda2021_claims": {**costs, "inputs": {}, "outputs": {}}}
        for key, path in files.items():
            output = Path(f"results/data/{key}.parquet")
            output.parent.mkdir(exist_ok=True)
            pd.DataFrame({"quarter": ["1973Q1", "2031Q2"]}).to_parquet(output)
            inputs = {path: save(path, f"the data of {key}")}
            stages[key] = {**costs, "inputs": inputs, "outputs": {str(output): ""}}
        changes = {"data": data} if data else {}
        hardware = dict.fromkeys(["system", "processor", "cpus", "memory_gigabytes"], "some")
        manifest = {
            "config": Configuration(root, changes).values, "config_changes": changes, "seeds": {},
            "stages": stages, "exhibits": [], "libraries": {"numpy": "2"}, "python": "3.11",
            "hardware": hardware,
        }  # fmt: skip
        found = archive._contents(manifest, deposit_data.inputs(manifest))
        return found | {"README.md": found["README.md"].decode()}

    return members


def line(readme, start):
    return next(text for text in readme.splitlines() if text.startswith(start))


def test_the_readme_has_every_part_and_counts_only_tests(deposit):
    assert "findings.csv" not in deposit({})["README.md"]
    save("results/findings.csv", FINDINGS)
    members = deposit({})
    readme = members["README.md"]
    places = [readme.index(f"# {heading}\n") for heading in HEADINGS]
    assert places == sorted(places)
    assert "| ikeda2021 | 2 | 0 | 1 | 0 | 0 |\n" in readme
    assert "| ikeda2021 | 1 | 1 | 2 | 0 | 0 | 0 | 0 |\n" in readme
    assert "IMES Discussion Paper 2021-E-1" in readme
    assert readme.count("- [x] I certify") == 2
    assert "- [x] All data are publicly available" in readme
    assert "Compustat" in line(readme, "This build did not read")
    assert "deposit.yaml" not in members


def test_public_files_are_included_and_others_put_on_record(deposit):
    files = {"ebp": "data/raw/downloads/ebp_csv.csv", "spf": "data/raw/downloads/meanLevel.xlsx"}
    members = deposit(files)
    readme, checksum = members["README.md"], hashlib.sha256(b"the data of spf").hexdigest()
    assert members[files["ebp"]] == b"the data of ebp"
    assert "results/data/ebp.parquet" in members
    assert not {files["spf"], "results/data/spf.parquet"} & {*members}
    assert line(readme, f"| `{files['spf']}`").endswith(f"| no | `{checksum}` |")
    assert "1973Q1 to 2031Q2 | yes | public domain" in line(readme, "| Excess bond premium")
    assert "Downloaded from https://www.philadelphiafed.org" in line(readme, "| Survey of")
    assert "- [x] All data are publicly available" in readme
    assert yaml.safe_load(members["deposit.yaml"]) == {"data": {"spf": {"sha256": checksum}}}


def test_a_build_on_compustat_says_so(deposit):
    readme = deposit({"compustat": "data/raw/a.csv"}, compustat={"file": "a.csv"})["README.md"]
    assert "`a.csv`, covering 1973Q1 to 2031Q2 | no | proprietary" in line(readme, "| Compustat")
    assert "Compustat" not in line(readme, "This build did not read")
    assert "Compustat" in readme.partition("## References")[2]
    assert "2. Get the files that are not provided" in readme
    assert "\n3. Run `./reproduce.sh --configfile deposit.yaml`" in readme
    assert "- [x] Some data cannot be made" in readme
    assert "- [ ] I certify that the authors have legitimate access" in readme


@pytest.mark.parametrize(
    ("key", "path", "setting", "included"),
    [
        ("gdp", "data/raw/GDPC1.csv", {"file": "GDPC1.csv"}, True),
        ("gdp", "data/raw/vendor.xlsx", {"file": "vendor.xlsx"}, False),
        ("gdp", "data/raw/downloads/GDPC1.csv", {"download": True}, True),
        ("gdp", "data/raw/downloads/SP500.csv", {"download": True, "series": "SP500"}, False),
        ("baa_spread", "data/raw/downloads/BAA10YM.csv", {"download": True}, False),
        ("ebp", "data/raw/and more.csv", {"file": "and more.csv"}, False),
    ],
)
def test_only_a_providers_own_public_file_is_included(deposit, key, path, setting, included):
    assert (path in deposit({key: path}, **{key: setting})) == included


def test_files_from_elsewhere_are_found_again_in_the_deposit(deposit, root, tmp_path, monkeypatch):
    elsewhere = str(tmp_path / "elsewhere/GDPC1.csv")
    files = {"z1": "mirror/frb/z1-2016-12-08/csv/l130.csv", "gdp": elsewhere}
    members = deposit(files, mirror="mirror", gdp={"file": elsewhere, "first": "1980Q1"})
    assert str(tmp_path) not in members["README.md"] + members["deposit.yaml"].decode()
    for name in (name for name in members if name.startswith("data/raw/")):
        save(tmp_path / "unpacked" / name, members[name].decode())
    monkeypatch.chdir(tmp_path / "unpacked")
    catalogue = Catalogue(
        Configuration(root, yaml.safe_load(members["deposit.yaml"])).values["data"]
    )
    for key in files:
        assert catalogue.source(key).files[0].read_text() == f"the data of {key}"
    assert catalogue.source("gdp").options == {"first": "1980Q1"}


def test_every_paper_has_its_outlet(root):
    assert set(Configuration(root, {}).papers) <= set(credits.read()["papers"])


def test_no_file_of_the_project_is_forgotten(root):
    listed = subprocess.run(["git", "ls-files"], cwd=root, capture_output=True, text=True)
    if listed.returncode or not listed.stdout:
        pytest.skip("not a clone")
    written_anew = {"README.md", "reference/claims.csv", ".ci/run"}
    assert set(listed.stdout.splitlines()) - written_anew - set(archive._project_files()) == set()
