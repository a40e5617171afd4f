"""Points and lines as tables hold them: WKT, WKB (raw or in hex), GeoJSON, GeoArrow and Shapely objects."""

import json
import re
import struct
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from hwstore.base.arrays import Floats, Ints
from hwstore.formats.text.numerals import is_null

NO_POINTS: Floats = np.empty((0, 2))
_WKT = re.compile(r"(?:SRID=\d+;)?\s*+([A-Z]+?)\s*+(?:ZM|Z|M)?\s*+(\(.*\)|EMPTY)", re.IGNORECASE | re.DOTALL)
_PATH = r"\(([^()]++)\)"
_ONE_PATH, _PATHS = re.compile(_PATH), re.compile(rf"\(\s*+{_PATH}(?:\s*+,\s*+{_PATH})*+\s*+\)")
_MEMBER = re.compile(
    r"(?:MULTI)?LINESTRING[\sZM]*+(?:\([^()]++\)|\((?:[\s,]*+\([^()]++\))++\s*+\))", re.IGNORECASE
)
_PLAIN_START = re.compile(r"(?:SRID=\d+;)?(?:LINESTRING ?\(|MULTILINESTRING ?\(\()", re.IGNORECASE)
_POINT, _LINE, _MULTI_POINT, _MULTI_LINE, _COLLECTION = 1, 2, 4, 5, 7
_AREAS = (3, 6)
_HAS_Z, _HAS_M, _HAS_SRID = 0x80000000, 0x40000000, 0x20000000
_MOST_NESTING = 8


class Paths(NamedTuple):
    """Runs of points laid end to end, each with the index of the value that it is from."""

    counts: Ints
    points: Floats
    rows: Ints


def parse_paths(value: Any, wraps: bool = True) -> list[Floats] | None:
    """A geometry's lines, and its points as paths of one: none for a blank or an area, None if it is bad."""
    if is_null(value) or (isinstance(value, float) and value != value):
        return []
    value = getattr(value, "wkb", value)
    try:
        if isinstance(value, str):
            paths = _from_text(value.strip())
        elif isinstance(value, Mapping | list | tuple):
            paths = _from_objects(value)
        else:
            paths = _from_wkb(bytes(memoryview(value)))
    except (ValueError, TypeError, LookupError, OverflowError, RecursionError, struct.error):
        return None
    # WKB spells an empty point with NaN.
    paths = [path for path in paths if path.size and not (len(path) == 1 and np.isnan(path).all())]
    is_sound = all(path.shape[1:] == (2,) and np.isfinite(path).all() for path in paths)
    return _chained(paths, wraps) if is_sound else None


def parse_point(value: Any) -> Floats | None:
    """One (x, y) row, or no row for a blank. None for anything else."""
    paths = parse_paths(value)
    if paths == []:
        return NO_POINTS if is_null(value) or "EMPTY" in str(value) else None
    return paths[0] if paths and len(paths) == len(paths[0]) == 1 else None


def parse_lines(values: list[Any], wraps: bool = True) -> tuple[Paths, list[int]]:
    """The lines among many geometries, and the indices of the values that are unreadable."""
    if (paths := _plain_lines(values)) is not None:
        return paths, []
    parsed = [parse_paths(value, wraps) for value in values]
    lines = [(row, path) for row, each in enumerate(parsed) for path in each or () if len(path) > 1]
    paths = Paths(
        np.array([len(path) for _, path in lines], np.int64),
        np.concatenate([NO_POINTS, *(path for _, path in lines)]),
        np.array([row for row, _ in lines], np.int64),
    )
    return paths, [row for row, each in enumerate(parsed) if each is None]


def embedded_srid(value: Any) -> int:
    """The code of the system that PostGIS writes into a geometry, or 0."""
    try:
        if isinstance(value, str):
            if match := re.match(r"\s*SRID=(\d{1,9});", value, re.IGNORECASE):
                return int(match[1])
            value = bytes.fromhex(value[:20].removeprefix("\\x"))
        data = bytes(memoryview(value)[:9])
        code, srid = struct.unpack("<xII" if data[0] else ">xII", data)
    except (ValueError, TypeError, IndexError, struct.error):
        return 0
    return int(srid) if code & _HAS_SRID else 0


def embedded_crs(value: Any) -> str | None:
    return f"EPSG:{srid}" if (srid := embedded_srid(value)) else None


def format_line(points: Floats) -> str:
    return f"LINESTRING ({', '.join(f'{x!r} {y!r}' for x, y in points.tolist())})" if len(points) else ""


def _chained(paths: list[Floats], wraps: bool) -> list[Floats]:
    """Parts that continue one another are one line. With `wraps`, x is a longitude that goes on past 180."""
    runs: list[list[Floats]] = []
    for path in paths:
        if runs and len(path) > 1 and _is_one_spot(runs[-1][-1][-1], path[0], wraps):
            runs[-1].append(path[1:])
        else:
            runs.append([path])
    return [np.concatenate(run) if len(run) > 1 else run[0] for run in runs]


def _is_one_spot(one: Floats, other: Floats, wraps: bool) -> bool:
    is_seam = wraps and abs(one[0]) == abs(other[0]) == 180 and abs(one[1]) <= 90
    return bool(one[1] == other[1] and (one[0] == other[0] or is_seam))


def _plain_lines(values: list[Any]) -> Paths | None:
    """All at once, in the usual case of flat single lines that are spelled alike."""
    kinds = set(map(type, values))
    try:
        if kinds == {str} and (start := _PLAIN_START.match(values[0])):
            counts, numbers = _plain_wkt(values, start[0])
        elif kinds in ({str}, {bytes}):
            counts, numbers = _plain_wkb(list(map(bytes.fromhex, values)) if kinds == {str} else values)
        else:
            return None
    except ValueError:
        return None
    if len(numbers) != 2 * counts.sum() or counts.min() < 2 or not np.isfinite(numbers).all():
        return None
    return Paths(counts, numbers.reshape(-1, 2), np.arange(len(values)))


def _plain_wkt(values: list[str], start: str) -> tuple[Ints, Floats]:
    end = ")" * start.count("(")
    text = "\0".join(values)
    body = text[len(start) : -len(end)].replace(f"{end}\0{start}", ";").encode().replace(b", ", b",")
    # Without its numbers, each point is a space and a comma, or a semicolon where its line ends.
    skeleton = body.translate(None, b"0123456789.+-eE") + b";"
    if not text.endswith(end) or skeleton.replace(b";", b",") != b" ," * (len(skeleton) // 2):
        raise ValueError("not only pairs of numbers")
    stops = np.flatnonzero(np.frombuffer(skeleton, np.uint8) == ord(";")) // 2 + 1
    if len(stops) != len(values) or text.count("\0") >= len(values):
        raise ValueError("not one line each")
    numbers = body.translate(bytes.maketrans(b",;", b"  ")).decode()
    return np.diff(stops, prepend=0), np.loadtxt([numbers], comments=None, delimiter=" ", ndmin=1)


def _plain_wkb(values: list[bytes]) -> tuple[Ints, Floats]:
    first = values[0]
    size = 9 if first[4:5] == b"\x20" else 5
    if first[:4] == b"\1\5\0\0" and first[size : size + 9] == b"\1\0\0\0\1\2\0\0\0":
        size += 9
    elif first[:4] != b"\1\2\0\0":
        raise ValueError("not a line")
    if first[4:5] not in (b"\0", b"\x20") or {each[:size] for each in values} != {first[:size]}:
        raise ValueError("not all alike")
    counts = np.frombuffer(b"".join(each[size : size + 4] for each in values), "<u4").astype(np.int64)
    if not np.array_equal(size + 4 + 16 * counts, list(map(len, values))):
        raise ValueError("cut short")
    return counts, np.frombuffer(b"".join(each[size + 4 :] for each in values), "<f8").copy()


def _from_text(text: str) -> list[Floats]:
    if text.startswith("{"):
        return _from_objects(json.loads(text))
    if not (match := _WKT.fullmatch(text)):
        return _from_wkb(bytes.fromhex(text.removeprefix("\\x")))
    kind, body = match[1].upper(), match[2]
    if body.upper() == "EMPTY" or kind in ("POLYGON", "MULTIPOLYGON"):
        return []
    if kind == "GEOMETRYCOLLECTION":
        return [path for member in _MEMBER.findall(body) for path in _from_text(member)]
    if kind.removeprefix("MULTI") not in ("POINT", "LINESTRING") or not (
        _ONE_PATH.fullmatch(body) or _PATHS.fullmatch(body)
    ):
        raise ValueError("neither points nor lines")
    paths = [
        np.array([point.split()[:2] for point in path.split(",")], np.float64)
        for path in _ONE_PATH.findall(body)
    ]
    return [point[None] for path in paths for point in path] if kind.endswith("POINT") else paths


def _from_objects(value: Any) -> list[Floats]:
    if isinstance(value, Mapping) and "type" in value:
        if value["type"] == "GeometryCollection":
            return [path for member in value["geometries"] for path in _from_objects(member)]
        if value["type"] == "MultiPoint":
            return [path for point in value["coordinates"] for path in _from_objects(point)]
        return [] if value["type"].endswith("Polygon") else _from_objects(value["coordinates"])
    if not len(value):
        return []
    if _is_position(value):
        value = [value]
    if _is_position(value[0]):
        return [np.array([(p["x"], p["y"]) if isinstance(p, Mapping) else p[:2] for p in value], np.float64)]
    return [path for part in value for path in _from_objects(part)]


def _is_position(value: Any) -> bool:
    return isinstance(value, Mapping) or not isinstance(value[0], Mapping | list | tuple | np.ndarray)


def _from_wkb(data: bytes) -> list[Floats]:
    paths: list[Floats] = []
    _read_wkb(data, 0, 0, paths)
    return paths


def _read_wkb(data: bytes, offset: int, depth: int, paths: list[Floats]) -> int:
    """Adds the paths of the geometry at an offset, and gives the offset after it."""
    order = "<" if data[offset] == 1 else ">"
    (code,) = struct.unpack_from(f"{order}I", data, offset + 1)
    offset += 9 if code & _HAS_SRID else 5
    # PostGIS flags further dimensions in the high bits, and ISO by thousands.
    thousands, kind = divmod(code & 0xFFFF, 1000)
    dimensions = 2 + bool(code & _HAS_Z) + bool(code & _HAS_M) + (thousands + 1) // 2
    count = 1
    if kind != _POINT:
        (count,) = struct.unpack_from(f"{order}I", data, offset)
        offset += 4
    if kind in (_POINT, _LINE):
        values = np.frombuffer(data, f"{order}f8", count * dimensions, offset)
        paths.append(values.reshape(count, dimensions)[:, :2].astype(np.float64))
        return offset + values.nbytes
    if kind not in (*_AREAS, _MULTI_POINT, _MULTI_LINE, _COLLECTION) or depth > _MOST_NESTING:
        raise ValueError("a curve, or no geometry")
    for _ in range(count):
        if kind == _AREAS[0]:
            offset += 4 + 8 * dimensions * struct.unpack_from(f"{order}I", data, offset)[0]
        else:
            offset = _read_wkb(data, offset, depth + 1, paths)
    return offset
