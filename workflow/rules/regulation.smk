"""One leverage cap in every model, on request: `snakemake regulation`. See docs/regulation.md."""

from bankruns.papers._rules import pick


def declare_regulation(study):
    config = study.config
    caps = [(k, release) for release in config["releases"] for k in config["caps"]]
    points = {}
    for paper in graph.papers:
        quarters = config["quarters"].get(paper, config["quarters"]["default"])
        sample = pick(config, "transitions", "checked_quarters", "seed") | {"quarters": quarters}
        settings = {"paper": paper, "sample": sample} | pick(graph.config[paper], "solver")
        points[paper] = []
        for k, release in [(None, 0.0), *caps]:
            name = f"{paper}_{'none' if k is None else f'k{k!r}_release{release!r}'}"
            name = name.replace(".", "p").replace("-", "m")
            point = study.stage(
                name,
                "models._regulation:measure",
                f"points/{name}.npz",
                {"solution": f"results/{paper}/solution.npz"},
                settings | {"k": k, "release": release},
                imports=[f"bankruns.papers.{paper}._model"],
                optional=True,
            )
            points[paper].append(point)
    table = study.stage(
        "compare", "models._regulation:compare", "caps.parquet", {"points": points}, optional=True
    )
    study.exhibits(
        "exhibits",
        "reporting._studies.regulation",
        ["table_answers", "figure_caps", "table_caps"],
        {"caps": table},
        {"names": {paper: graph.citation(paper) for paper in graph.papers}},
        optional=True,
    )


declare_regulation(graph.scope("regulation", "bankruns"))
