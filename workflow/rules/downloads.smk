"""One rule for each download that was asked for."""

import json

# Only a file that is absent has a rule, so no build ever replaces or deletes a download.
for number, (target, request) in enumerate(graph.downloads.items(), 1):

    rule:
        name:
            f"data_download_{number}"
        output:
            str(target),
        log:
            f"results/logs/data_download_{number}.log",
        params:
            request=lambda wildcards, request=request: json.dumps(request),
        localrule: True
        message:
            f"downloading {target}"
        shell:
            '"$BANKRUNS_PYTHON" -m bankruns.data._sources.download {params.request:q} {output:q} 2>&1 | tee {log:q} >&2'
