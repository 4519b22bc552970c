"""The main results, for sweeps, the finer grid and the table of other readings."""

from bankruns.papers.gkp2020._experiments.sampling import Simulation, sample, volatility
from bankruns.papers.gkp2020._solver.forecasts import excess_return
from bankruns.papers.gkp2020._solver.paths import fall, follow, panic
from bankruns.papers.gkp2020._solver.transition import stationary
from bankruns.papers.gkp2020.parameters import Parameters, Variant
from bankruns.papers.gkp2020.solve import Solver, solve


def headline(
    parameters: Parameters, solver: Solver, reading: Variant, simulation: Simulation
) -> dict[str, float]:
    """Solve from nothing and summarise; what concerns a run is NaN if none is within reach."""
    solution = solve(parameters, solver, variant=reading)
    history, date = simulation.of(solution, brief=True), stationary(solution)
    calm = simulation.of(solution, sunspots=False, brief=True)
    shocked = follow([date], date.quarter(solution.rest), [-parameters.sigma_xi])
    shock, investment, output = panic(solution)
    return {
        "Runs, % a year": 400 * float(history["run"].mean()),
        "Mean leverage": float(history["leverage"].mean()),
        "Mean excess return, % a year": float(excess_return(sample(solution, history)).mean()),
        "S.d. of output, %": volatility(calm["output"]),
        "S.d. of investment, %": volatility(calm["investment"]),
        "Fall of investment after a 1 s.d. shock, %": fall(shocked["investment"]),
        "Threshold shock, %": shock,
        "Fall of investment in a run, %": investment,
        "Fall of output in a run, %": output,
    }
