"""`bankruns archive`: a deposit of code, shipped data, pins and results, for a journal."""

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
from bankruns.pipeline._commands import deposit_readme, verify
from bankruns.pipeline._summary.build_files import MANIFEST, read_manifest, read_rows

# Named one by one, so that nothing a user has put in the project's folder is swept up.
_SHIPPED = (
    ".gitignore", "CITATION.cff", "LICENSE", "Snakefile", "environment.yml", "pyproject.toml",
    "reproduce.sh", "requirements.txt", "benchmarks/*.py", "benchmarks/*.txt", "benchmarks/*.yaml",
    "benchmarks/run", "config/*.yaml", "config/claims/*.csv", "data/raw/README.md",
    "data/snapshot/*.csv", "data/sources.yaml", "docs/**/*.md", "docs/**/*.png", "docs/**/*.svg",
    "profiles/*/*.yaml", "reference/tolerances.yaml", "scripts/*.py", "tests/**/*.py",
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
    members = _contents(manifest)
    try:
        _write_zip(output, members)
    except OSError as error:
        raise InputError(f"{output}: cannot be written ({error.strerror})") from error
    print(f"Wrote {output}: {len(members)} files, {output.stat().st_size / 1e6:.1f} MB.")
    return 0


def withheld(stages: Mapping[str, Any]) -> tuple[list[str], set[str]]:
    """The user's own files, and the stored numbers that descend from them and may repeat them."""
    own: list[str] = []
    derived: set[str] = set()
    built = {path for stage in stages.values() for path in stage["outputs"]}
    for stage in stages.values():
        outside = [p for p in stage["inputs"] if p not in built and not p.startswith("shipped:")]
        own += outside
        if outside or not derived.isdisjoint(stage["inputs"]):
            derived.update(stage["outputs"])
    return sorted(set(own)), {path for path in derived if path.endswith((".parquet", ".npz"))}


def _contents(manifest: Mapping[str, Any]) -> dict[str, bytes]:
    own, derived = withheld(manifest["stages"])
    files = {str(p.relative_to(ROOT)): p for pattern in _SHIPPED for p in ROOT.glob(pattern)}
    for pattern in ("**/*.py", "py.typed", "reporting/templates/*"):
        for path in PACKAGE.glob(pattern):
            if (inside := path.relative_to(PACKAGE)).parts[0] != "_shipped":
                files[f"src/bankruns/{inside}"] = path
    built = [path for stage in manifest["stages"].values() for path in stage["outputs"]]
    files |= {path: Path(path) for path in (*built, str(MANIFEST)) if path not in derived}
    members = {name: path.read_bytes() for name, path in files.items()}
    claims = read_rows(verify.CLAIMS)
    texts = {
        "README.md": deposit_readme.render(manifest, claims, own),
        "reference/claims.csv": verify.reference_text(claims),
    }
    if manifest["config_changes"]:
        texts["deposit.yaml"] = yaml.safe_dump(manifest["config_changes"], sort_keys=False)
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
