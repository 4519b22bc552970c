"""One rule for each declared stage, and one target for each group of stages."""

from bankruns.pipeline._planning import steering

steering.prepare(graph, workflow.is_main_process)

priorities = steering.priorities(graph)
built = {path for stage in graph.stages for path in stage.outputs.values()}

for stage in graph.stages:

    rule:
        name:
            stage.name
        input:
            # Whether a source file has changed is for the stamp to say, not for its date.
            [path if path in built else ancient(path) for path in stage.reads],
            steering.stamp(stage),
        output:
            # A job replaces its outputs atomically; `update` keeps the old ones if it fails.
            [update(path) for path in stage.outputs.values() if not snakefile.is_shown(path)],
            [
                report(update(path), category=stage.scope)
                for path in filter(snakefile.is_shown, stage.outputs.values())
            ],
        log:
            str(stage.log),
        threads: lambda wildcards, stage=stage: snakefile.reserved_threads(workflow, stage)
        priority: priorities[stage.name]
        params:
            description=str(steering.description(stage)),
        message:
            stage.name
        shell:
            '"$BANKRUNS_PYTHON" -IS "$BANKRUNS_JOB" {params.description:q} {log:q} {threads}'


for name in graph.scopes:

    rule:
        name:
            name
        input:
            graph.outputs(name),
        message:
            name
