"""Files and tables to edge columns and back. Knows no database."""

from hwstore.formats.network import Edges, Network, Shapes, Vertices
from hwstore.formats.reading import read_edges, read_file

__all__ = ["Edges", "Network", "Shapes", "Vertices", "read_edges", "read_file"]
