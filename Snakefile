"""From data to every table and figure of five papers on bank runs. See README.md."""

from bankruns.pipeline._planning import snakefile

graph = snakefile.start(workflow, config)

# These files declare the stages of the data, of each paper and of the report.
with snakefile.plain_errors():
    for rule_file in graph.rule_files():

        include: rule_file


rule all:
    input:
        graph.outputs(),
    message:
        "all"
    default_target: True


onstart:
    snakefile.begin(workflow, graph)


# These turn each stage and download into a rule, and each paper into a target.
include: "workflow/rules/stages.smk"
include: "workflow/rules/downloads.smk"


with snakefile.plain_errors():
    snakefile.check_targets(workflow, graph)
