"""Gertler, Kiyotaki and Prestipino (2020), A Macroeconomic Model with Financial Panics."""

paper = graph.scope("gkp2020")
settings = paper.config
model = {
    "parameters": settings["parameters"],
    "solver": settings["solver"],
    "variant": settings["reading"],
}

baseline = paper.stage("solve", "solve:solve", "solution.npz", settings=model)
others = paper.stage(
    "other_economies",
    "_experiments:other_economies",
    {"flexible": "solution_flexible.npz", "frictionless": "solution_frictionless.npz"},
    {"baseline": baseline},
)
observed = paper.stage(
    "measures",
    "_measures:measures",
    {"series": "data_series.parquet", "facts": "data_moments.parquet"},
    {name: graph.data[name] for name in ("macro", "xlf", "spf")},
    {"chain_weighted": settings["chain_weighted"]},
)
responses = paper.stage(
    "responses",
    "_experiments:responses",
    {"paths": "responses.parquet", "rest": "rest.parquet", "choices": "single_bank.parquet"},
    {"baseline": baseline, **others},
)
long_run = paper.stage(
    "simulate",
    "_experiments_long_run:long_run",
    {"moments": "moments.parquet", "errors": "errors.parquet", "profile": "profile.npz"},
    {"baseline": baseline, **others},
    {"simulation": settings["simulation"]},
)
crisis = paper.stage(
    "crisis",
    "_experiments_crisis:crisis",
    {"paths": "crisis.parquet", "beliefs": "beliefs.parquet", "errors": "errors_news.parquet"},
    {"baseline": baseline, "series": observed["series"]},
    {"printed_shocks": settings["printed_shocks"]},
)
cases = settings["sensitivity"]["cases"]
readings = paper.stage(
    "readings",
    "_experiments_readings:readings",
    "readings.parquet",
    {"baseline": baseline},
    {
        "cases": [{"name": name, **case} for name, case in cases.items() if case is not None],
        "solver": settings["sensitivity"]["solver"],
        "simulation": settings["simulation"],
    },
)

numbers = {
    "paths": responses["paths"],
    "crisis": crisis["paths"],
    "beliefs": crisis["beliefs"],
    "series": observed["series"],
}
claims = paper.claims(
    "_claims:claims",
    {
        **numbers,
        "rest": responses["rest"],
        "moments": long_run["moments"],
        "facts": observed["facts"],
    },
    {"parameters": settings["parameters"]},
)
paper.exhibits(
    "figures",
    "_figures",
    ["figure01", "figure02", "figure03", "figure04", "figureA1", "figureA2"],
    {name: responses[name] for name in ("paths", "choices")},
)
paper.exhibits(
    "figures_crisis",
    "_figures_crisis",
    ["figure05", "figure06", "figure07", "figure08"],
    {name: numbers[name] for name in ("crisis", "beliefs", "series")},
)
shipped = graph.configuration.shipped["gkp2020"]
paper.exhibits(
    "tables",
    "_tables",
    ["table1", "table2", "table_shocks", "table_sensitivity"],
    {"claims": claims, "readings": readings},
    {"parameters": settings["parameters"], "provenance": shipped["provenance"], "shipped": shipped["parameters"]},
)

first_guess = paper.stage(
    "calibration_start",
    "solve:solve",
    "calibration_start.npz",
    settings={**model, "parameters": settings["parameters"] | settings["calibration"]["start"]},
    optional=True,
)
calibration = paper.stage(
    "calibration",
    "calibrate:calibrate",
    "calibration.parquet",
    {"start": first_guess},
    {
        "targets": settings["calibration"]["targets"],
        "shocks": settings["printed_shocks"]["boom"],
        **settings["simulation"],
    },
    optional=True,
)
paper.exhibits(
    "calibrate", "_tables", ["table_calibration"], {"calibration": calibration}, optional=True
)

paper.accuracy += [long_run["errors"], crisis["errors"]]
paper.profile = long_run["profile"]
paper.headline("_headline:headline", ["parameters", "solver", "reading", "simulation"])
