"""`bankruns verify`, `bankruns archive`, and the installed package."""

import hashlib
import os
import shutil
import subprocess
import sys
import zipfile

import pandas as pd

ONE_PAPER = {"papers": ["ikeda2021"]}


def test_verify_reports_what_changed_is_missing_or_is_stale(project):
    def verify():
        done = project.command("verify", "--reference", "mine")
        return done.returncode, done.stdout

    assert project.command("verify").returncode == 1  # A quick build is not the reference.
    assert project.command("verify", "--update").returncode == 2
    project.command("verify", "--reference", "mine", "--update")
    status, text = verify()
    assert status == 0
    assert "The archive rebuilt" in text

    reference = pd.read_csv(project / "mine/claims.csv", index_col="id")
    moved = "ikeda2021.table1.beta"
    reference.loc[moved, "value"] *= 1 + 1e-8
    reference.to_csv(project / "mine/claims.csv")
    assert verify()[0] == 0

    reference.loc[moved, "value"] *= 1.01
    reference.to_csv(project / "mine/claims.csv")
    (project / "results/gkp2020/figures/figure02.pdf").unlink()
    project.append("results/gkp2016/tables/table2.csv", "1\n")
    project.append("src/bankruns/papers/rottner2021/equations.py", "EDITED = 1\n")
    status, text = verify()
    assert status == 1
    assert f"changed  {moved}" in text
    assert "missing  results/gkp2020/figures/figure02.pdf" in text
    assert "altered  results/gkp2016/tables/table2.csv" in text
    assert "stale    rottner2021_solve" in text
    assert "not up to date" in project.command("archive").stderr


def test_the_deposit_is_deterministic_and_rebuilds_elsewhere(project, snakemake, tmp_path):
    project.run(config=ONE_PAPER)
    for name in ("a.zip", "b.zip"):
        assert project.command("archive", "--output", name).returncode == 0
        os.utime(project / "Snakefile")
    assert (project / "a.zip").read_bytes() == (project / "b.zip").read_bytes()

    shutil.unpack_archive(project / "a.zip", tmp_path)
    deposit = type(project)(tmp_path / "bankruns", snakemake)
    for line in (deposit / "SHA256SUMS").read_text().splitlines():
        assert hashlib.sha256((deposit / line[66:]).read_bytes()).hexdigest() == line[:64]
    assert "`results/ikeda2021/figures/figure04.png`" in (deposit / "README.md").read_text()
    assert deposit.command("verify").returncode == 1  # Deposited results prove no rebuild.
    assert deposit.command("run", "--configfile", "deposit.yaml").returncode == 0
    assert deposit.command("verify").returncode == 0


def test_the_deposit_leaves_out_the_users_files_and_their_copies(project):
    (project / "data/raw").mkdir()
    ratios = pd.read_csv(project / "data/snapshot/dealer_leverage.csv")[["quarter", "leverage"]]
    ratios.to_csv(project / "data/raw/licensed.csv", index=False)
    project.run(config={"papers": ["rottner2021"], "data": {"leverage": {"file": "licensed.csv"}}})
    assert project.command("archive", "--output", "a.zip").returncode == 0
    with zipfile.ZipFile(project / "a.zip") as archive:
        names = {name.removeprefix("bankruns/") for name in archive.namelist()}
        assert b"licensed.csv" in archive.read("bankruns/README.md")
    assert not names & {"data/raw/licensed.csv", "results/data/leverage.parquet", "mine.yaml"}
    assert {"results/data/gdp.parquet", "results/rottner2021/figures/figure05.png"} <= names


def test_a_deposit_with_public_data_from_a_mirror_rebuilds_without_it(project, snakemake, tmp_path):
    macro = pd.read_csv(project / "data/snapshot/macro.csv")
    (tmp_path / "mirror").mkdir()
    macro[["quarter", "real_gdp"]].iloc[:-4].to_csv(tmp_path / "mirror/GDPC1.csv", index=False)
    data = {"mirror": str(tmp_path / "mirror"), "gdp": {"file": "GDPC1.csv"}}
    project.run(config={"papers": ["rottner2021"], "data": data})
    assert project.command("archive", "--output", "a.zip").returncode == 0
    shutil.rmtree(tmp_path / "mirror")
    shutil.unpack_archive(project / "a.zip", tmp_path)
    deposit = type(project)(tmp_path / "bankruns", snakemake)
    assert deposit.command("run", "--configfile", "deposit.yaml").returncode == 0
    assert deposit.command("verify").returncode == 0


def test_the_wheel_builds_and_archives_in_an_empty_folder(root, built, tmp_path):
    site, folder = tmp_path / "site", tmp_path / "empty"
    folder.mkdir()
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=root, check=True)
    shutil.unpack_archive(next(tmp_path.glob("*.whl")), site, "zip")
    environment = {**os.environ, "PYTHONPATH": str(site)}
    for arguments in (["run", "--config", "quick=true", "papers=[ikeda2021]"], ["archive"]):
        command = [sys.executable, "-m", "bankruns", *arguments]
        done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
    assert str(site) in (folder / "results/.stages/data_shipped.json").read_text()
    claims = "results/ikeda2021/claims.csv"
    assert (folder / claims).read_bytes() == (built / claims).read_bytes()
    with zipfile.ZipFile(folder / "dist/bankruns-deposit.zip") as archive:
        assert {"bankruns/pyproject.toml", "bankruns/src/bankruns/_cli.py"} <= {*archive.namelist()}
