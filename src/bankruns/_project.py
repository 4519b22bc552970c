"""Where the workflow's own files are: in a checkout, or inside the installed package."""

from pathlib import Path

PACKAGE = Path(__file__).parent
ROOT = PACKAGE / "_shipped" if (PACKAGE / "_shipped/Snakefile").is_file() else PACKAGE.parents[1]
