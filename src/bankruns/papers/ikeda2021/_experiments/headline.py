"""A handful of results from parameters alone, for sweeps and the finer grid."""

from bankruns.papers.ikeda2021._experiments.policy import Restrictions, moments, sample_means
from bankruns.papers.ikeda2021._experiments.sampling import Simulation
from bankruns.papers.ikeda2021.parameters import Parameters, Regulation
from bankruns.papers.ikeda2021.solve import Solver, solve

_SAMPLES = 5


def headline(
    parameters: Parameters, solver: Solver, simulation: Simulation, policy: Restrictions
) -> dict[str, float]:
    sampling = simulation._replace(samples=min(simulation.samples, _SAMPLES))
    solutions = (solve(parameters, solver, regulation=Regulation(tau)) for tau in (0, policy.tau))
    free, regulated = (
        moments(solved, sample_means(solved, sampling)).set_index("variable")
        for solved in solutions
    )
    gaps = 100 * (regulated["mean"] / free["mean"] - 1)
    results = {
        "Steady-state leverage": free.at["leverage", "rest"],
        "Steady-state run probability, % a quarter": free.at["run_probability", "rest"],
        "Mean run probability, % a quarter": free.at["run_probability", "mean"],
        "Crises, % of quarters": free.at["crisis_probability", "mean"],
        "Mean run probability under tau, % a quarter": regulated.at["run_probability", "mean"],
        "Change in mean output under tau, %": gaps["output"],
    }
    return {name: float(value) for name, value in results.items()}
