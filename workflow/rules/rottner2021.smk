"""Rottner (2021). See docs/papers/rottner2021.md."""

paper = graph.scope("rottner2021")
settings = paper.config
parameters = {"parameters": settings["parameters"]}
solver = {"solver": settings["solver"]}
simulation = settings["simulation"]

# The baseline levies no tax, so a change of the tax does not solve it again.
untaxed = {"parameters": settings["parameters"] | {"leverage_tax": 0.0}}
baseline = paper.stage("solve", "solve:solve", "solution.npz", settings=untaxed | solver)
taxed = paper.stage(
    "solve_tax",
    "solve:solve",
    "solution_tax.npz",
    {"guess": baseline},
    parameters | solver | {"taxed": True},
)

long_run = paper.stage(
    "simulate",
    "_experiments:long_run",
    {name: f"{name}.parquet" for name in ("moments", "steady", "window", "runs", "errors")}
    | {"profile": "profile.npz"},
    {"baseline": baseline, "taxed": taxed},
    {key: simulation[key] for key in ("quarters", "burn_in", "accuracy_states")}
    | {"rng": simulation["seed"]},
)
paper.accuracy.append(long_run["errors"])
paper.profile = long_run["profile"]
model = {name: long_run[name] for name in ("moments", "steady", "window", "runs")}
model |= paper.stage(
    "mechanism",
    "_experiments_mechanism:mechanism",
    {"frontier": "frontier.parquet", "responses": "responses.npz", "run_risk": "sunspot_effect.npz"},
    {"baseline": baseline, "runs": model["runs"]},
    solver,
)

observed = paper.stage(
    "observables",
    "_observables:observables",
    {"sample": "sample.parquet", "facts": "facts.npz"},
    {name: graph.data[name] for name in ("gdp", "leverage", "baa_spread", "compustat", "jst", "tfp")},
    settings["sample"],
)
sample, facts = {"sample": observed["sample"]}, {"facts": observed["facts"]}

filtering = {key: value for key, value in settings["filter"].items() if key != "seed"}
crisis = paper.stage(
    "filter",
    "_experiments_filter:crisis",
    {"filtered": "filtered.parquet", "forecast": "forecast.npz"},
    {"baseline": baseline, "taxed": taxed} | sample,
    {"settings": filtering, "rng": settings["filter"]["seed"]},
)
paper_filters = paper.stage(
    "paper_filters",
    "_experiments_filter:paper_filters",
    "paper_filters.parquet",
    {"baseline": baseline} | sample,
    {
        "settings": {key: filtering[key] for key in ("particles", "measurement_error")},
        "rng": settings["filter"]["seed"],
    },
)
tails = paper.stage(
    "growth_at_risk",
    "_growth_at_risk:growth_at_risk",
    {"quantiles": "quantiles.parquet", "densities": "densities.parquet"},
    sample,
)

results = model | crisis | facts | {"paper_filters": paper_filters}
claims = paper.claims("_claims:claims", results | {"quantiles": tails["quantiles"]}, parameters)
paper.exhibits(
    "figures_model",
    "_figures",
    ["figure02", "figure03", "figure04"],
    {name: model[name] for name in ("steady", "window", "runs", "frontier")},
    {"parameters": {key: settings["parameters"][key] for key in ("sigma", "psi")}},
)
paper.exhibits(
    "figures_filter",
    "_figures_filter",
    ["figure05", "figure06", "figure07", "figure08", "figure09"],
    crisis | facts | {"steady": model["steady"]},
)
paper.exhibits(
    "figures_data",
    "_figures_data",
    ["figure01", "figure10", "figure11", "figure12"],
    observed | tails | {"dealers": graph.data["dealer_leverage"]},
)
shipped = graph.configuration.shipped["rottner2021"]
paper.exhibits(
    "tables",
    "_tables",
    ["table1", "table2", "table_steady_states", "table_run_output", "table_filters"],
    results | {"claims": claims},
    parameters | {"provenance": shipped["provenance"], "shipped": shipped["parameters"]},
)

calibration = paper.stage(
    "fit",
    "calibrate:calibrate",
    "calibration.npz",
    settings={"parameters": untaxed["parameters"] | settings["calibration"]["start"]}
    | solver
    | {key: settings["calibration"][key] for key in ("targets", "tolerance")}
    | {key: simulation[key] for key in ("quarters", "burn_in", "seed")},
    optional=True,
)
paper.exhibits(
    "calibrate",
    "_tables",
    ["table_calibration"],
    {"calibration": calibration},
    untaxed | {"targets": settings["calibration"]["targets"]},
    optional=True,
)

paper.headline("_headline:headline", ["parameters", "solver", "simulation"])
