"""hwstore beside its peers, on one server in one run. Every answer that is timed is also compared."""
