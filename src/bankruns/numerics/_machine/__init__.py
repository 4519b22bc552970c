"""How code meets the machine: the cache of compiled code, ways to compile, and threads."""
