"""What sums up a build: gathered claims, the report and the manifest."""
