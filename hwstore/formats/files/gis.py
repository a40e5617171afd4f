"""A layer of GeoJSON, GeoPackage, Shapefile, FlatGeobuf or a file geodatabase as a table, through pyogrio."""

import mmap
import re
import struct
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from hwstore.base.arrays import Array
from hwstore.base.wording import listed, missing_extra, option, shown
from hwstore.errors import InputError
from hwstore.formats.options import only_choice
from hwstore.formats.tables.table import Batch, Table, Values, batches_of
from hwstore.formats.text.streams import marked_encoding, open_bytes

BINARY_STARTS = (b"SQLite format 3\0", b"\0\0\x27\x0a", b"fgb\x03")
_LINKED_CRS = re.compile(rb'"crs"\s*:\s*\{[^}]{0,999}"(?:href|url)"')
_FIRST_FEATURE = re.compile(rb'\x1e|\s*\{[^\n]*"Feature"[^\n]*\}\s*\n\s*\{')
# GDAL goes on after these, with a part of the layer lost.
_LOSS = re.compile(
    r"corrupt|truncated|fread|unsupported geometry|JSON pars|unexpected",
    re.IGNORECASE,
)


class LayerTable(Table):
    """The layer's fields, then its own ids if it has any, then its geometry in WKB."""

    is_gis_file, row_word = True, "feature"

    def __init__(self, path: Path, layer: str | None, shape: str, encoding: str | None) -> None:
        """`shape` is "Line" or "Point": the kind of layer that is meant, in a file that has several."""
        try:
            import pyogrio.raw
        except ImportError:
            raise InputError(
                missing_extra(f"Reading the GIS file {path}", "pyogrio pyproj shapely", "gis")
            ) from None
        self.origin, self.notes = str(path), []
        self._path, self._source = path, _source(path)
        with _reporting_damage(path):
            layers = dict(pyogrio.list_layers(self._source).tolist())
            name = _choose(path, layers, layer, shape)
            self._options = {"layer": name, "encoding": encoding}
            info = pyogrio.read_info(self._source, force_feature_count=True, **self._options)
        if info["driver"] == "ESRI Shapefile":
            _check_parts(path, name)
        elif info["driver"] == "GeoJSONSeq":
            _check_sequence(path, info["features"])
        if len(layers) > 1:
            self.notes.append(f"Read the layer {shown(name)} of {path}.")
        self._fields: list[str] = info["fields"].tolist()
        self._id = info["fid_column"] if info["fid_column"] not in ("", *self._fields) else None
        self.header = [*self._fields, *([self._id] if self._id else [])]
        if info["geometry_type"] is not None:
            self.geometry = len(self.header)
            self.header.append("geometry")
        self.width, self.crs = len(self.header), info["crs"]

    def batches(self, positions: Sequence[int]) -> Iterator[Batch]:
        import pyogrio.raw

        wanted = [self._fields[k] for k in positions if k < len(self._fields)]
        with _reporting_damage(self.origin):
            about, ids, shapes, values = pyogrio.raw.read(
                self._source, columns=wanted, return_fids=True, force_2d=True, **self._options
            )
        if self._source.startswith("GeoJSON") and shapes is not None:
            _check_geometries(self._path, sum(shape is None for shape in shapes), len(shapes))
        columns = dict(zip(map(self._fields.index, about["fields"]), map(_with_nulls, values), strict=True))
        return batches_of({k: columns.get(k, shapes if k == self.geometry else ids) for k in positions})


def needs_recoding(path: Path, encoding: str | None) -> bool:
    """GDAL reads JSON only in UTF-8."""
    if not path.is_file():
        return False
    with open_bytes(path) as stream:
        head = stream.read(400)
    encoding = marked_encoding(head) or encoding or "utf-8"
    return not head.startswith(BINARY_STARTS) and not encoding.startswith("utf-8")


def _with_nulls(values: Array) -> Values:
    if values.dtype.kind == "f" and np.isnan(values).any():
        return [None if value != value else value for value in values.tolist()]
    return values


def _source(path: Path) -> str:
    """What to give GDAL. Some of its drivers open other files and addresses, so that of JSON is named."""
    absolute = str(path.resolve())
    if "!" in absolute:
        raise InputError(
            f"{absolute} has a '!', which GDAL takes for a path into an archive. Rename or move it."
        )
    if path.is_dir():
        return absolute
    if not path.is_file() or not path.stat().st_size:
        raise InputError(f"{path} is empty, or is a pipe. Save the layer in a file first.")
    with open(path, "rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
        head = content[: 1 << 20]
        if head.startswith(BINARY_STARTS):
            return absolute
        if _LINKED_CRS.search(content):
            raise InputError(
                f"{path} gives its crs as a link. Remove that, and give {option('crs', 'EPSG:CODE')}."
            )
    if b'"esriGeometry' in head and b'"attributes"' in head:
        return f"ESRIJSON:{absolute}"
    is_sequence = b'"FeatureCollection"' not in head and _FIRST_FEATURE.match(head[: 1 << 16])
    return f"{'GeoJSONSeq' if is_sequence else 'GeoJSON'}:{absolute}"


def _choose(path: Path, layers: dict[str, str | None], layer: str | None, shape: str) -> str:
    if layer is not None:
        if layer not in layers:
            raise InputError(f"{path} has no layer {shown(layer)}. Its layers are {listed(layers)}.")
        return layer
    fitting = [name for name, kind in layers.items() if shape in (kind or "").replace("Curve", "Line")]
    untyped = [name for name, kind in layers.items() if kind == "Unknown"]
    return only_choice(fitting or untyped or list(layers), "layer", path)


def _check_parts(path: Path, layer: str) -> None:
    """GDAL reads a Shapefile without its columns, and one that is cut short as far as it goes."""
    folder = path if path.is_dir() else path.parent
    parts = {each.suffix.lower(): each for each in folder.iterdir() if each.stem == layer}
    if ".dbf" not in parts:
        raise InputError(
            f"{path} lacks {layer}.dbf, which holds a Shapefile's columns. Put it beside the .shp."
        )
    for suffix in parts.keys() & {".shp", ".shx", ".dbf"}:
        with open(parts[suffix], "rb") as file:
            head = file.read(28).ljust(28, b"\xff")
        rows, start, row_size = struct.unpack_from("<IHH", head, 4)
        size = start + rows * row_size if suffix == ".dbf" else 2 * int.from_bytes(head[24:])
        if parts[suffix].stat().st_size < size:
            raise InputError(f"{parts[suffix]} is truncated. Copy it again.")


def _check_sequence(path: Path, found: int) -> None:
    """GDAL passes over a record that it cannot parse."""
    with open(path, "rb") as file:
        has_marks = file.peek(1).startswith(b"\x1e")
        count = sum(line.count(b"\x1e") if has_marks else not line.isspace() for line in file)
    if found < count:
        raise InputError(
            f"Only {found:,} of the {count:,} records of {path} are GeoJSON features. If it is truncated, "
            f"copy it again."
        )


def _check_geometries(path: Path, missing: int, count: int) -> None:
    """Without a warning, GDAL drops a geometry with a bad coordinate, and a feature with a bad type."""
    with open(path, "rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
        # Properties may hold geometries too, but a feature has no more than one of each.
        drawn = len(re.findall(rb'"geometry"\s*:\s*\{\s*"', content))
        features = max(
            count, len(re.findall(rb'"properties"\s*:(?!\s*\{\s*"name"\s*:\s*"(?:urn|EPSG):)', content))
        )
    if (lost := min(drawn, features) - (count - missing)) > 0:
        raise InputError(f"{path} has {lost:,} features that are not valid GeoJSON. Correct or remove them.")


@contextmanager
def _reporting_damage(origin: object) -> Iterator[None]:
    from pyogrio import errors

    damage: Any = (errors.DataSourceError, errors.DataLayerError, LookupError, ValueError)
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            yield
        problem = next((str(each.message) for each in caught if _LOSS.search(str(each.message))), None)
    except InputError:
        raise
    except UnicodeError:
        raise InputError(
            f"{origin} has text that cannot be decoded. Give its code page, such as "
            f"{option('encoding', 'cp1252')}."
        ) from None
    except damage as error:
        problem = str(error).partition("; It might help")[0]
    if problem:
        raise InputError(
            f"{origin} is not a readable GeoJSON, GeoPackage, Shapefile or other GIS file ({problem[:300]}). "
            "If it is truncated, copy it again."
        )
