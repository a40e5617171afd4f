"""A table of vertices and their coordinates, from any source, to checked columns."""

import numpy as np

from hwstore.base.arrays import Floats, Ids
from hwstore.base.wording import flag, option, shown
from hwstore.errors import InputError
from hwstore.formats import limits
from hwstore.formats.layers.measuring import outside_the_globe
from hwstore.formats.layers.wellknown import parse_point
from hwstore.formats.options import ReadOptions
from hwstore.formats.tables.chooser import column_key, column_title
from hwstore.formats.tables.keys import Keys
from hwstore.formats.tables.names import DEGREE_NAMES
from hwstore.formats.tables.roles import node_roles
from hwstore.formats.tables.table import Batch, Table
from hwstore.formats.text.numerals import read_coordinates


class NodeTable:
    """Reads all the rows when made. `rows` is called once the keys are settled."""

    def __init__(self, table: Table, options: ReadOptions, keys: Keys, needs_coordinates: bool) -> None:
        self.origin = table.origin
        self._table, self._keys = table, keys
        self._roles = node_roles(table, options, needs_coordinates)
        self.columns = {
            "point" if role == "geometry" else role: column_title(table, position)
            for role, position in self._roles.items()
        }
        x_name = column_key(table, self._roles["x"]) if "x" in self._roles else ""
        # None where the columns' names do not say.
        self.geographic = True if x_name in DEGREE_NAMES else False if x_name == "easting" else None
        self._must_be_degrees = self.geographic and options.geographic is None
        self.crs = "EPSG:4326" if self._must_be_degrees else options.crs or table.crs
        self.is_gis_file = table.is_gis_file
        self._ids: list[Ids] = [np.empty(0, np.int64)]
        self._numbers: list[Ids] = [np.empty(0, np.int64)]
        self._points: list[Floats] = [np.empty((0, 2))]
        count = 0
        for batch in table.batches(sorted(set(self._roles.values()))):
            count += len(batch.numbers)
            limits.check_size(count, limits.MAX_VERTICES, "vertices", table.origin)
            self._read(batch)

    def rows(self) -> tuple[Ids, Floats]:
        """The ids and their (x, y). A vertex may be listed again, but not in another place."""
        ids, points = np.concatenate(self._ids), np.concatenate(self._points)
        _, first, inverse = np.unique(ids, return_index=True, return_inverse=True)
        earlier = points[first[inverse]]
        if (moved := ((points != earlier) & ~(np.isnan(points) & np.isnan(earlier))).any(axis=1)).any():
            number, vertex = (int(each[moved.argmax()]) for each in (np.concatenate(self._numbers), ids))
            raise InputError(
                f"{self._table.place(number)}: the vertex {shown(self._keys.key(vertex))} is listed again "
                "with other coordinates. Keep one of its rows."
            )
        return ids[first], points[first]

    def _read(self, batch: Batch) -> None:
        place = self._table.places(batch)
        values = {role: batch.columns[position] for role, position in self._roles.items()}
        self._numbers.append(batch.numbers)
        self._ids.append(self._keys.read(values["node_id"], "vertex", place, self._table.is_text))
        points = np.full((len(batch.numbers), 2), np.nan)
        if "x" in values:
            for axis, role in enumerate("xy"):
                points[:, axis] = read_coordinates(values[role], self.columns[role], place)
        for index, value in enumerate(values.get("geometry", ())):
            point = parse_point(value)
            if point is None:
                raise InputError(f"{place(index)}: {shown(value)} is not a point in WKT or WKB. Correct it.")
            points[index : index + len(point)] = point
        points[np.isnan(points).any(axis=1)] = np.nan
        if self._must_be_degrees and (outside := outside_the_globe(points)) is not None:
            x, y = points[outside].tolist()
            raise InputError(
                f"{place(outside)}: {x}, {y} is not a longitude and a latitude. If they are swapped, give "
                f"{flag('x')} and {flag('y')}. If they are projected, give {option('geographic', False)}."
            )
        self._points.append(points)
