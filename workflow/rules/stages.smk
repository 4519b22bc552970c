"""One rule for each declared stage, and one target for each group of stages."""

snakefile.prepare(graph, workflow.is_main_process)

cpus = snakefile.available_cpus()
built = {path for stage in graph.stages for path in stage.outputs.values()}

for stage in graph.stages:

    rule:
        name:
            stage.name
        input:
            # Whether a source file has changed is for the stamp to say, not for its date.
            [path if path in built else ancient(path) for path in stage.reads],
            snakefile.stamp(stage),
        output:
            # A job replaces its outputs atomically; `update` keeps the old ones if it fails.
            [update(path) for path in stage.outputs.values() if not snakefile.is_shown(path)],
            [
                report(update(path), category=stage.scope)
                for path in filter(snakefile.is_shown, stage.outputs.values())
            ],
        log:
            str(snakefile.log(stage)),
        benchmark:
            f"results/benchmarks/{stage.name}.tsv"
        conda:
            "../../environment.yml"
        threads: min(stage.threads, cpus)
        params:
            description=str(snakefile.description(stage)),
        message:
            stage.name
        shell:
            '"$BANKRUNS_PYTHON" -m bankruns.pipeline._jobs.main {params.description:q} {log:q} {threads}'


for name in graph.scopes:

    rule:
        name:
            name
        input:
            graph.outputs(name),
        message:
            name
