"""`bankruns archive`: a deposit of code, public data, pins and results, for a journal."""

import argparse
import hashlib
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

from bankruns._files import atomic
from bankruns._project import PACKAGE, ROOT
from bankruns.errors import InputError
from bankruns.pipeline._commands import deposit_data, deposit_readme, verify
from bankruns.pipeline._summary.build_files import MANIFEST, read_manifest, read_rows

# Named one by one, so that nothing a user has put in the project's folder is swept up.
_SHIPPED = (
    ".gitignore", "CITATION.cff", "LICENSE", "Snakefile", "environment.yml", "pyproject.toml",
    "reproduce.sh", "requirements.txt", "benchmarks/*.py", "benchmarks/*.txt", "benchmarks/*.yaml",
    "benchmarks/run", "config/*.yaml", "config/claims/**/*.csv", "data/raw/README.md",
    "data/snapshot/*.csv", "data/sources.yaml", "docs/**/*.ipynb", "docs/**/*.md", "docs/**/*.png",
    "profiles/*/*.yaml",
    "reference/tolerances.yaml", "results/README.md", "scripts/*.py", "tests/**/*.csv",
    "tests/**/*.json", "tests/**/*.py", "tests/**/*.txt", "tests/**/*.yaml", "tests/**/cases/*",
    "tests/pipeline/stored/*/*", "workflow/rules/*.smk", "workflow/schemas/*.yaml",
)  # fmt: skip
_EXECUTABLE = ("reproduce.sh", "benchmarks/run")


def main(arguments: list[str]) -> int:
    """Write the deposit of the build in the working folder."""
    parser = argparse.ArgumentParser(prog="bankruns archive", description=__doc__)
    parser.add_argument(
        "--output",
        type=Path,
        default=Path("dist/bankruns-deposit.zip"),
        metavar="FILE",
        help="default: %(default)s",
    )
    output = parser.parse_args(arguments).output
    manifest = read_manifest()
    if faults := list(verify.faults(manifest)):
        raise InputError("\n".join(["results: not up to date; build again first", *faults]))
    inputs = deposit_data.inputs(manifest)
    members = _contents(manifest, inputs)
    try:
        _write_zip(output, members)
    except OSError as error:
        raise InputError(f"{output}: cannot be written ({error.strerror})") from error
    print(f"Wrote {output}: {len(members)} files, {output.stat().st_size / 1e6:.1f} MB.")
    if withheld := [source.place.name for source in inputs if not source.included]:
        print(
            f"Left out, with their checksums on record: {', '.join(dict.fromkeys(withheld))}. "
            "Complete the README's statement about rights, and its sources if it asks for any."
        )
    return 0


def _project_files() -> dict[str, Path]:
    """The code, config, shipped data, docs and tests, by their names in the deposit."""
    found = (path for pattern in _SHIPPED for path in ROOT.glob(pattern))
    files = {path.relative_to(ROOT).as_posix(): path for path in found if path.is_file()}
    for pattern in ("**/*.py", "py.typed", "**/templates/*"):
        for path in PACKAGE.glob(pattern):
            if (inside := path.relative_to(PACKAGE)).parts[0] != "_shipped":
                files[f"src/bankruns/{inside.as_posix()}"] = path
    return files


def _contents(manifest: Mapping[str, Any], inputs: list[deposit_data.Input]) -> dict[str, bytes]:
    files = _project_files()
    derived = deposit_data.descendants(manifest["stages"], inputs)
    built = [path for stage in manifest["stages"].values() for path in stage["outputs"]]
    files |= {path: Path(path) for path in (*built, str(MANIFEST)) if path not in derived}
    files |= {f.place: Path(f.path) for source in inputs if source.included for f in source.files}
    members = {name: path.read_bytes() for name, path in files.items()}
    claims, config = read_rows(verify.CLAIMS), deposit_data.replicators_config(manifest, inputs)
    texts = {
        "README.md": deposit_readme.render(manifest, claims, inputs, bool(config)),
        "reference/claims.csv": verify.reference_text(claims),
    }
    if config:
        texts["deposit.yaml"] = yaml.safe_dump(config, sort_keys=False)
    members |= {name: text.encode() for name, text in texts.items()}
    sums = (f"{hashlib.sha256(members[name]).hexdigest()}  {name}\n" for name in sorted(members))
    return members | {"SHA256SUMS": "".join(sums).encode()}


def _write_zip(path: Path, members: Mapping[str, bytes]) -> None:
    """Sorted names, one date and fixed modes: the same contents give the same bytes."""
    with atomic(path) as scratch, zipfile.ZipFile(scratch, "w") as archive:
        for name in sorted(members):
            entry = zipfile.ZipInfo(f"bankruns/{name}")
            entry.external_attr = (0o100755 if name in _EXECUTABLE else 0o100644) << 16
            archive.writestr(entry, members[name], zipfile.ZIP_DEFLATED)
