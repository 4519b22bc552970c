"""`results/manifest.json`: the code, config, seeds, machine and files behind a build."""

import json
import platform
from importlib.metadata import distributions
from pathlib import Path

from bankruns import _sources
from bankruns._files import write_text
from bankruns._nested import dotted
from bankruns.pipeline._planning.stage import Stage
from bankruns.pipeline._summary.build_files import MANIFEST_VERSION, hardware, read_receipts


def write(stage: Stage) -> None:
    """Gather the receipts of all other stages."""
    settings = stage.settings
    stages, modules = {}, set()
    for name, receipt in read_receipts(settings["stages"]).items():
        done = Stage(**receipt["stage"])
        modules |= {done.call.partition(":")[0], f"bankruns.pipeline._jobs.{done.runner}"}
        stages[name] = {
            "scope": done.scope,
            "call": done.call,
            "key": done.key,
            "inputs": dict(zip(settings["reads"][name], receipt["input_hashes"], strict=True)),
            "outputs": receipt["output_hashes"],
            **{cost: receipt[cost] for cost in ("seconds", "cpu_seconds", "megabytes")},
        }
    sources = _sources.closure(modules)
    installed = [distribution.metadata for distribution in distributions()]
    manifest = {
        "format_version": MANIFEST_VERSION,
        "code": {
            "digest": _sources.digest(sources),
            "modules": {name: sources[name].digest for name in sorted(sources)},
        },
        "config": settings["config"],
        "config_changes": settings["changes"],
        "seeds": {k: v for k, v in dotted(settings["config"]) if k.endswith("seed")},
        "python": platform.python_version(),
        "libraries": dict(sorted((about["Name"].lower(), about["Version"]) for about in installed)),
        "hardware": hardware(),
        "exhibits": settings["exhibits"],
        "stages": stages,
    }
    write_text(Path(stage.outputs["manifest.json"]), json.dumps(manifest, indent=1) + "\n")
