"""Reading and writing the index of lines. Every read proves which revision it saw."""

import numpy as np

from hwstore.base.arrays import Ints, Ragged, starts_of
from hwstore.base.tiles import Listing, Tiles, packed, unpacked
from hwstore.errors import CorruptGraphError
from hwstore.storage.binary import Field, copy_fields, decode_records
from hwstore.storage.connection import Connection, id_array, statements
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.hierarchy_rows import proven

_PARTS = statements(__file__)
_SQL = {name: text.format(**_PARTS) for name, text in _PARTS.items()}
_COLUMNS = ("level", "y", "x", "edges", "west", "south", "east", "north")
_TILES_PER_BLOCK = 1024


def _asked(graph_row: GraphRow, keys: Ints) -> dict[str, object]:
    levels, rows, columns = (id_array(part.tolist()) for part in unpacked(keys))
    return {"graph": graph_row.id, "levels": levels, "rows": rows, "columns": columns}


def _decoded(count: int, data: bytes | None) -> Tiles:
    levels, rows, columns, edges, *sides = decode_records(data, count, len(_COLUMNS))
    if any((side.counts != edges.counts).any() for side in sides):
        raise CorruptGraphError("a tile does not have one box for each of its edges")
    boxes = np.column_stack([side.values.view(np.float64) for side in sides])
    keys = packed(levels.values, rows.values, columns.values)
    return Tiles(keys, edges.counts, Listing(edges.values, boxes))


def fetch_keys(connection: Connection, graph_row: GraphRow) -> Ints:
    """In ascending order."""
    (data,) = proven(connection, graph_row, _SQL["keys"], {"graph": graph_row.id})
    return np.sort(packed(*np.frombuffer(data or b"", ">i4").reshape(-1, 3).T.astype(np.int64)))


def fetch(connection: Connection, graph_row: GraphRow, keys: Ints) -> Tiles:
    return _decoded(*proven(connection, graph_row, _SQL["fetch"], _asked(graph_row, keys)))


def take_out(connection: Connection, graph_row: GraphRow, keys: Ints) -> Listing:
    """Delete these tiles, and return what they listed."""
    return _decoded(*connection.rows(_SQL["take_out"], _asked(graph_row, keys))[0]).listing


def delete_all(connection: Connection, graph_row: GraphRow) -> None:
    connection.run(_SQL["delete_all"], (graph_row.id,))


def insert(connection: Connection, graph_row: GraphRow, tiles: Tiles) -> None:
    starts = starts_of(tiles.counts)

    def block(first: int) -> dict[str, Field]:
        keys, counts = (column[first : first + _TILES_PER_BLOCK] for column in tiles[:2])
        entries = slice(starts[first], starts[first] + counts.sum())
        fields = [Field("int4", column) for column in unpacked(keys)]
        fields.append(Field("int8", Ragged(counts, tiles.listing.edges[entries])))
        fields += [Field("float8", Ragged(counts, side)) for side in tiles.listing.boxes[entries].T]
        return dict(zip(_COLUMNS, fields, strict=True))

    blocks = map(block, range(0, len(starts), _TILES_PER_BLOCK))
    copy_fields(connection, "hwstore.tile_rows", graph_row.id, blocks)
