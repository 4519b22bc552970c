import pandas as pd


def sweep(values, **more):
    return {"sweeps": {"cost": {"paper": "ikeda2021", "parameters": {"lambda": values}, **more}}}


def test_adding_a_point_runs_only_that_point(project):
    assert len(project.jobs("sweeps", config=sweep([0.16, 0.19]))) == 3
    (point,) = project.jobs("sweeps", config=sweep([0.16, 0.175, 0.19])) - {"sweeps_cost"}
    assert point.startswith("sweeps_ikeda2021_")
    table = pd.read_csv(project / "results/sweeps/tables/cost.csv")
    assert table["lambda"].tolist() == [0.16, 0.175, 0.19]
    assert (table["Steady-state leverage"].diff().dropna() < 0).all()
    done = project.run("sweeps", config=sweep([0.16], results=["leverge"]), check=False)
    assert "sweeps.cost.results: no result named leverge" in done.stderr


def test_a_point_without_a_solution_does_not_sink_the_rest(project):
    grid = {"kappa_y": [0.25, 0.0], "psi": [0.01, 0.9]}
    project.run(config={"sweeps": {"cost": {"paper": "rottner2021", "parameters": grid}}})
    table = pd.read_csv(project / "results/sweeps/tables/cost.csv")
    assert table.status.tolist() == ["solved", "no solution", "not converged", "no solution"]
    assert "residual" in table.message[2]
    assert "not converged" in (project / "results/report.html").read_text()


def test_the_finer_grid_joins_the_report_on_request_and_stays(project):
    title, config = "Headline results on a finer grid", {"papers": ["ikeda2021"]}
    assert title not in (project / "results/report.html").read_text()
    project.run("finer_grid", config=config)
    assert title in (project / "results/report.html").read_text()
    assert "Nothing to be done" in project.run(config=config).stderr
    table = pd.read_csv(project / "results/finer_grid/tables/table_finer_grid.csv")
    assert 0 < table["Change"].abs().max() < 1


def test_policies_solvers_and_the_common_cap_can_be_swept(project):
    grids = {
        "cap": {"policy": {"cap": [13, 17]}},
        "steps": {"solver.max_iterations": [100, 200]},
        "common": {"leverage_cap.k": [1.0, 50.0]},
    }
    sweeps = {name: {"paper": "ikeda2021", "parameters": grid} for name, grid in grids.items()}
    done = project.run("sweeps", config={"sweeps": sweeps})
    cap, common = (
        pd.read_csv(project / f"results/sweeps/tables/{n}.csv") for n in ("cap", "common")
    )
    assert cap["Mean run probability, % a quarter"].nunique() == 1
    assert (cap.drop(columns="policy.cap").nunique() == 2).any()
    assert "None of these results depends on solver.max_iterations" in done.stderr
    assert "depends on policy.cap" not in done.stderr
    assert common.binding_share[0] > 0.1 > 0.001 > common.binding_share[1]
