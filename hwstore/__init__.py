"""A road-graph store in PostgreSQL."""
