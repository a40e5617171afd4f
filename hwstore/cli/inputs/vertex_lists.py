"""Files that list places, with a name, an id or lon,lat on each row, and files that list trips, with two."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from hwstore.base.wording import listed, shown
from hwstore.cli.inputs.files import TextOptions, at_line, open_any_table
from hwstore.cli.inputs.labels import Labels, labels_of
from hwstore.cli.inputs.places import Place, Point, parse_point
from hwstore.cli.output import tell
from hwstore.errors import InputError
from hwstore.formats.layers.measuring import in_degrees, to_convert
from hwstore.formats.layers.wellknown import embedded_crs
from hwstore.formats.layers.wellknown import parse_point as parse_geometry
from hwstore.formats.tables import names
from hwstore.formats.tables.keys import key_in
from hwstore.formats.tables.table import Table, as_list, bare_key, first_position
from hwstore.formats.text.layout import is_number

_VERTEX = ("vertex", "vertexid", "node", "nodeid", "osmid")
# Beside coordinates, these more likely number or name the user's own places.
_LABEL = ("id", "name", "source", "target", "origin", "destination", "stop", "candidate")
_LONGITUDE = ("lon", "longitude", "lng", "long", "x", "xcoord", "pointx", "stoplon")
_LATITUDE = ("lat", "latitude", "y", "ycoord", "pointy", "stoplat")
# Radians and millionths, as in lat_rad and lat_e6, are no degrees.
_LAT = re.compile(r"lat(?:itude)?(?!.*(?:rad|e[5-7]))")
_LON_WORDS = ("lon", "long", "lng", "longitude")
_TRIP_ENDS = (
    *names.END_WORDS,
    *(("o", "d"), ("orig", "dest"), ("origin", "dest"), ("source", "destination"), ("pickup", "dropoff")),
    *(("u", "v"), ("a", "b"), ("1", "2")),
)
_ENDS = {word for pair in _TRIP_ENDS for word in pair}
_OWN_NAMES = {*_VERTEX, *_LABEL, *_LONGITUDE, *_LATITUDE, *names.GEOMETRY}
# "Node 1" and "Stop A" are more likely places than headings.
_NAMES = {
    *_OWN_NAMES,
    *(end + name for end in _ENDS if len(end) > 1 for name in _OWN_NAMES),
    *(name + end for end in _ENDS for name in (*_LONGITUDE[:4], *_LATITUDE[:2])),
}
_VAGUE_ENDS = {"1", "2", "a", "b", "o", "d", "node1", "node2"}
_END_NAMES = {
    *(name for pair in (*names.ENDS, *_TRIP_ENDS) for name in pair if name not in _VAGUE_ENDS),
    *(end + name for end in "od" for name in ("zoneid", "nodeid", "lon", "lat", "x", "y")),
    *("x1", "y1"),
}
_LOCATING = re.compile(
    r"(?:^|[^a-z])(?:x|y|lat|lon|lng|east|north|gps|pos)(?:$|[^a-z])|latitude|longitude|lat.?lo?ng?|lon.?lat"
    r"|easting|northing|coord|geom|wkt|wkb|centroid|latitud|longitud|^lat.?d|^utm|breite|rechtswert"
    r"|(?:near|snap|clos|graph|network|road).*(?:node|vertex)"
)
# Under any name, such a cell is a point, and two columns of such fractions are more likely one than amounts.
_FRACTION = r"[-+\u2212NSEW]?\d+\.\d+°? ?[NSEW]?"
_POINT_CELL = re.compile(
    rf"(?i)(?:SRID=\d+;)?POINT[ ZM]*\(|[(\[]?{_FRACTION}[,; ] ?{_FRACTION}[)\]]?$|(?:[-+]\d+\.\d+){{2}}/?$"
)
_DEGREES = re.compile(r"[-+\u2212NSEW]? ?[01]?\d?\d[.,]\d{4,}")
# With fewer decimals, only signs and a longitude padded to three digits tell them from times and changes.
_SIGNED, _PADDED = re.compile(r"[-+]\d+[.,]\d"), re.compile(r"[-+]0\d\d[.,]\d")
_ROWS_SEEN = 100
_PAIRS = "For a cost on each row, give pairs to `hwstore distances --pairs-file`."


class _Column(NamedTuple):
    """Where a place stands in a row: a key, a geometry, or a longitude and a latitude."""

    positions: tuple[int, ...]
    is_geometry: bool = False


_Rows = list[tuple[int, list[object]]]


class PlaceList(NamedTuple):
    # Each place, after the file and line that it is on.
    places: list[tuple[str, Place]]
    # The list's own id or name for each, if it has a column of those.
    labels: Labels


def read_places(path: str, options: TextOptions) -> PlaceList:
    with _opened(path, _NAMES, options) as (table, rows):
        if not rows:
            raise InputError(f"{table.origin} lists no vertices. Put a name, an id or lon,lat on each line.")
        column = _place_column(table, rows)
        places = [(line, place) for line, (place,) in _places(table, rows, [column])]
        return PlaceList(places, labels_of(table, [cells for _, cells in rows], column.positions))


def read_trips(path: str, options: TextOptions) -> list[tuple[str, list[Place]]]:
    """Each origin and destination, after the file and line that they are on."""
    with _opened(path, _NAMES | _END_NAMES, options) as (table, rows):
        if not rows:
            raise InputError(f"{table.origin} lists no pairs. Put an origin and a destination on each line.")
        columns = _trip_columns(table, rows)
        if table.header is None and table.width == 2 and not _has_fractions(rows):
            columns = [_Column((0,)), _Column((1,))]
        elif table.header is None and table.width == 4 and all(_has_fractions(rows, k) for k in range(4)):
            columns = [_Column((0, 1)), _Column((2, 3))]
        if columns is None:
            raise InputError(
                f"{table.origin} has {_on_offer(table)}. Call two 'origin' and 'destination', or four "
                "'origin_lon', 'origin_lat', 'destination_lon' and 'destination_lat'."
            )
        return _places(table, rows, columns)


def _point_of(lon: str, lat: str) -> Point:
    """Nobody groups the digits of a coordinate, so either mark is the decimal one."""
    if (point := parse_point(f"{lon.replace(',', '.')},{lat.replace(',', '.')}")) is None:
        raise InputError(f"{shown(lon)} and {shown(lat)} are not a longitude and a latitude. Give numbers.")
    return point


@contextmanager
def _opened(path: str, known: set[str], options: TextOptions) -> Iterator[tuple[Table, _Rows]]:
    with open_any_table(path, "places", known, options) as table:
        rows: _Rows = []
        for batch in table.batches(range(table.width)) if table.width else ():
            cells = zip(*(as_list(batch.columns[k]) for k in range(table.width)), strict=True)
            rows += zip(batch.numbers.tolist(), map(list, cells), strict=True)
        yield table, _without_titles(table, rows)


def _without_titles(table: Table, rows: _Rows) -> _Rows:
    """A title can look like a name, so TextTable keeps it, and it misses a header of unusual names."""
    for index, (_, cells) in enumerate(rows[:5] if table.header is None else ()):
        keys = [bare_key(str(cell)) for cell in cells]
        if (index and keys[0] in (*_VERTEX, "id") and not any(cells[1:])) or _degree_pairs(keys):
            if index:
                tell(f"Skipped {index} title line(s) in {table.origin}.")
            table.header = list(map(str, cells))
            return rows[index + 1 :]
    return rows


def _on_offer(table: Table) -> str:
    if table.header is None:
        return f"{table.width} column(s) and no header that says which to use"
    return f"the columns {listed(table.header)}"


def _has_fractions(rows: _Rows, position: int | None = None) -> bool:
    cells = (str(cell) for _, row in rows for cell in (row if position is None else [row[position]]))
    return any(is_number(cell) and not re.fullmatch(r"[+-]?\d+(?:\.0)?", cell) for cell in cells)


def _place_column(table: Table, rows: _Rows) -> _Column:
    if table.header is None:
        if table.width == 1:
            return _Column((0,))
        # Two whole numbers on every row are more likely pairs of ids, or ids with a decimal comma.
        cells = [str(cell) for _, row in rows for cell in row]
        if table.width == 2 and any(is_number(cell) and not cell.lstrip("+-").isdigit() for cell in cells):
            return _Column((0, 1))
        raise InputError(
            f"{table.origin} has {_on_offer(table)}. Call one 'vertex', or two 'lon' and 'lat'. Put quotes "
            f"round a name that holds a comma. {_PAIRS}"
        )
    keys = list(map(bare_key, table.header))
    column = _located(table, keys, "")
    if column is None and _trip_columns(table, rows):
        raise InputError(f"{table.origin} lists trips, from an origin to a destination. {_PAIRS}")
    if column is None and len(pairs := _degree_pairs(keys)) == 1:
        column = pairs[0]
    if column is None and (label := first_position(keys, _LABEL)) is not None:
        _refuse_hidden_places(table, rows, [label])
        column = _Column((label,))
    if column is None:
        raise InputError(f"{table.origin} has {_on_offer(table)}. Call one 'vertex', or two 'lon' and 'lat'.")
    return column


def _trip_columns(table: Table, rows: _Rows) -> list[_Column] | None:
    keys = list(map(bare_key, table.header or ()))
    for ends in _TRIP_ENDS:
        origin, destination = (_located(table, keys, end) for end in ends)
        if origin and destination:
            return [origin, destination]
    tails = ("", "id", "name", "zone", "stop", "stopid", "zoneid")
    for pair in (*names.ENDS, *((a + tail, b + tail) for a, b in _TRIP_ENDS for tail in tails)):
        if set(pair) <= set(keys):
            _refuse_hidden_places(table, rows, list(map(keys.index, pair)))
            return [_Column((keys.index(key),)) for key in pair]
    return None


def _located(table: Table, keys: list[str], end: str) -> _Column | None:
    """The columns that surely give a place, or with `end` that end of a trip."""

    def find(options: tuple[str, ...]) -> int | None:
        return first_position(keys, (form for name in options for form in (end + name, name + end)))

    if (vertex := find(_VERTEX)) is not None:
        return _Column((vertex,))
    # A layer's own points are newer than any coordinates that were copied into its fields.
    if not end and table.geometry is not None:
        return _Column((table.geometry,), is_geometry=True)
    lon, lat, geometry = find(_LONGITUDE), find(_LATITUDE), find(names.GEOMETRY)
    if lon is not None and lat is not None:
        return _Column((lon, lat))
    return None if geometry is None else _Column((geometry,), is_geometry=True)


def _degree_pairs(keys: list[str]) -> list[_Column]:
    """Columns whose names differ only in lat and lon, such as INTPTLAT and INTPTLON."""
    return [
        _Column((keys.index(twin), position))
        for position, key in enumerate(keys)
        for lat in _LAT.finditer(key)
        for word in _LON_WORDS
        if (twin := key[: lat.start()] + word + key[lat.end() :]) in keys
    ]


def _may_locate(header: list[str], rows: _Rows) -> list[int]:
    """The columns whose names or values look like those of coordinates."""

    def holding(pattern: re.Pattern[str]) -> list[int]:
        return sorted({k for _, row in rows for k, cell in enumerate(row) if pattern.match(str(cell))})

    keys = {bare_key(name): k for k, name in enumerate(header)}
    spaced = (re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower() for name in header)
    twins = [("e", "n"), *((key, key.replace("x", "y")) for key in keys if "x" in (key[:1], key[-1:]))]
    fractions = holding(_SIGNED) if holding(_PADDED) else []
    fractions = sorted({*fractions, *holding(_DEGREES)})
    return (
        [k for k, name in enumerate(spaced) if _LOCATING.search(name)]
        or [keys[key] for pair in twins if keys.keys() >= set(pair) for key in pair]
        or holding(_POINT_CELL)
        or [each for k in fractions if k + 1 in fractions for each in (k, k + 1)]
    )


def _refuse_hidden_places(table: Table, rows: _Rows, labels: list[int]) -> None:
    header = table.header or []
    if hidden := [
        header[k] for k in dict.fromkeys(_may_locate(header, rows[:_ROWS_SEEN])) if k not in labels
    ]:
        axes = "'origin_lon', 'origin_lat' and so on" if len(labels) > 1 else "'lon' and 'lat'"
        vertex = "'origin_vertex' and 'destination_vertex'" if len(labels) > 1 else "'vertex'"
        raise InputError(
            f"{listed(hidden)} in {table.origin} may say where the places are, so {shown(header[labels[0]])} "
            f"may be no vertex. Call the coordinates {axes}, or the vertices {vertex}."
        )


def _places(table: Table, rows: _Rows, columns: list[_Column]) -> list[tuple[str, list[Place]]]:
    places = []
    for number, cells in rows:
        with at_line(line := table.place(number)):
            places.append((line, [_place(table, column, cells) for column in columns]))
    return places


def _place(table: Table, column: _Column, cells: list[object]) -> Place:
    first, *others = (cells[position] for position in column.positions)
    if others:
        return _point_of(str(first), str(others[0]))
    if column.is_geometry:
        if (point := parse_geometry(first)) is None or not len(point):
            raise InputError(f"the geometry {shown(first)} is not one point. Give a layer of points.")
        if crs := to_convert(table.crs or embedded_crs(first)):
            point = in_degrees(crs, point)
        return Point(*point[0].tolist())
    try:
        return key_in(table, first)
    except InputError as error:
        raise InputError(f"the vertex {error}") from None
