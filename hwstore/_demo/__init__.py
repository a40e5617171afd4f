"""An imaginary island with roads: `land` is its geography, and `roads` lays a network on it."""
