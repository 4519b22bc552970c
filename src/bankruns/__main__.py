"""`python -m bankruns`."""

import sys

from bankruns._cli import main

sys.exit(main())
