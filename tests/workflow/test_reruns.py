"""What reruns after each kind of edit, on the real workflow."""

import os
import shutil

from bankruns._files import cache_folder

PAPERS = "src/bankruns/papers"


def stages(project, *scopes):
    return {n for n, stage in project.manifest()["stages"].items() if stage["scope"] in scopes}


def test_comments_docstrings_touches_and_moves_rerun_nothing(project):
    for path in (project / "src").rglob("*.py"):
        path.write_text(path.read_text().replace('"""', '"""Reworded. ', 1) + "\n# A comment.\n")
    for path in (project / "config").glob("*.yaml"):
        path.write_text(f"# A comment.\n{path.read_text()}")
    for path in [*(project / "data").rglob("*.csv"), *(project / "config").rglob("*.csv")]:
        os.utime(path)
    assert "Nothing to be done" in project.run().stderr


def test_a_deep_edit_reruns_its_importers_even_without_snakemakes_records(project):
    shutil.rmtree(project / ".snakemake")
    project.append("src/bankruns/numerics/fixed_point.py", "EDITED = 1\n")
    pending = project.pending()
    assert {"rottner2021_solve", "ikeda2021_solve"} <= pending
    assert not pending & stages(project, "data")


def test_editing_one_paper_neither_reruns_nor_recompiles_another(project):
    project.append(f"{PAPERS}/ikeda2021/equations.py", "EDITED = 1\n")
    compiled = set(cache_folder().glob("compiled/*/*"))
    ran = project.jobs()
    assert "ikeda2021_solve" in ran
    assert ran <= stages(project, "ikeda2021", "comparison")
    project.run("--forcerun", "rottner2021_solve", "--until", "rottner2021_solve")
    new = set(cache_folder().glob("compiled/*/*")) - compiled
    assert not [path for path in new if ".papers." in str(path) and "ikeda2021" not in str(path)]


def test_restyling_solves_nothing(project):
    project.append(f"{PAPERS}/ikeda2021/_exhibits/solvers.py", "EDITED = 1\n")
    assert project.jobs() == {"ikeda2021_figures_solvers"}
    project.append("src/bankruns/reporting/style.py", "EDITED = 1\n")
    drawing = {e["rule"] for e in project.manifest()["exhibits"] if "/figures/" in e["stem"]}
    assert project.pending() == drawing


def test_a_parameter_reruns_its_paper_alone_and_compiles_nothing(project):
    config = {"ikeda2021": {"parameters": {"lambda": 0.18}}}
    compiled = set(cache_folder().glob("compiled/*/*"))
    ran = project.jobs(config=config)
    assert "ikeda2021_solve" in ran
    assert ran <= stages(project, "ikeda2021", "comparison")
    assert set(cache_folder().glob("compiled/*/*")) == compiled
    assert "At your own lambda" in (project / "results/ikeda2021/claims.csv").read_text()


def test_a_setting_reruns_only_its_users_and_a_dry_run_changes_nothing(project):
    pending = project.pending({"ikeda2021": {"simulation": {"seed": 99}}})
    assert "ikeda2021_simulate" in pending
    assert "ikeda2021_solve" not in pending
    assert pending <= stages(project, "ikeda2021", "comparison")
    assert not project.pending()


def test_edited_data_reruns_its_readers_whatever_its_timestamp(project):
    project.append("data/snapshot/dealer_leverage.csv", "\n")
    pending = project.pending()
    assert {"data_leverage", "rottner2021_claims"} <= pending
    assert "rottner2021_solve" not in pending
