"""From a sheet to its table: where the dates run, and what each series is called."""
