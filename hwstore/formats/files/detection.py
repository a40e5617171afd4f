"""Telling a file's format by its content, and by its name where the content does not say."""

import os
import re
import zipfile
from pathlib import Path

from hwstore.base.wording import shown
from hwstore.errors import InputError
from hwstore.formats.files.gis import BINARY_STARTS
from hwstore.formats.osm.pbf_files import is_pbf
from hwstore.formats.text.streams import marked_encoding, open_bytes, refuse_foreign, reporting_failure

BY_SUFFIX = {
    **dict.fromkeys((".gr", ".co", ".dimacs"), "dimacs"),
    **dict.fromkeys((".osm", ".pbf"), "osm"),
    **dict.fromkeys((".parquet", ".geoparquet"), "parquet"),
    **dict.fromkeys((".csv", ".tsv"), "csv"),
    **dict.fromkeys((".shp", ".gpkg", ".geojson", ".geojsonl", ".geojsons", ".fgb", ".gdb"), "gis"),
    **dict.fromkeys((".xlsx", ".xlsm", ".xlsb", ".xls", ".ods"), "workbook"),
    ".graphml": "graphml",
    ".mtx": "mtx",
    ".tntp": "tntp",
}
SHAPEFILE_PARTS = (".dbf", ".shx", ".prj", ".cpg")
_COMPRESSED = (".gz", ".bz2", ".xz")
_HEAD_BYTES = 1 << 16
_BY_START = {**dict.fromkeys(BINARY_STARTS, "gis"), b"\xd0\xcf\x11\xe0": "workbook"}
_XML_ROOT = re.compile(r"<(?:\w+:)?(graphml|osm|osmChange|kml|gpx|gexf|FeatureCollection|net|network)[\s>]")
_OTHER_XML = {
    "osmChange": "a list of changes to OpenStreetMap",
    "kml": "KML",
    "gpx": "GPX",
    "gexf": "GEXF",
    "FeatureCollection": "GML",
    "net": "a SUMO network",
    "network": "a MATSim network",
}
_DIMACS_START = re.compile(
    r"(?:[ \t]*(?:c(?:[ \t][^\n]*)?)?\n)*+[ \t]*(?:p +(?:sp|aux)\b|[av](?: +-?\d+){3}\s)"
)
_JSON_START = re.compile(r'[\[\x1e]?\s*\{\s*"')
_GEOJSON = re.compile(
    r'"type"\s*:\s*"(?:Feature|FeatureCollection|(?:Multi)?LineString)"|"features"\s*:\s*\['
)
_TNTP_START = re.compile(r"(?:[ \t]*(?:~[^\n]*)?\n)*+[ \t]*<(?:NUMBER OF|FIRST THRU)", re.IGNORECASE)
_OTHER_TEXT = {
    re.compile(r"(?:#.*\n)*+[^{\n]{3,200}[\s,;]\{(?:'\w+': .*)?\}[ \t]*(?:\n|$)"): (
        "an edge list with dicts, from NetworkX. Save it with write_weighted_edgelist or write_graphml"
    ),
    re.compile(r"(?i)(?:\*network.*\n+)?\*vertices\s+\d"): "a Pajek network. Save it as GraphML",
    re.compile(r"(?:(?:Creator|Version) .*\n+)*graph\s*\["): "a graph in GML. Save it as GraphML",
    re.compile(r"(?:strict )?(?:di)?graph\b[^\n{,;]{0,99}\{"): "a Graphviz drawing. Save it as GraphML",
}
_WHAT_IS_READ = "Give a table of edges, a road layer such as GeoJSON or GeoPackage, GraphML or OpenStreetMap."


def checked_path(path: object) -> Path:
    if not isinstance(path, str | os.PathLike) or not os.fspath(path) or "\0" in str(path):
        raise InputError(f"{shown(path)} is not a path. For rows or a frame in memory, use import_edges.")
    found = Path(os.path.expanduser(path))
    with reporting_failure(path):
        found.stat()
    return found


def plain_suffix(path: Path) -> str:
    """The suffix that tells the format, such as .csv of roads.CSV.gz."""
    suffixes = [suffix for suffix in map(str.lower, path.suffixes) if suffix not in _COMPRESSED]
    return suffixes[-1] if suffixes else ""


def is_link_table(path: Path) -> bool:
    return path.name.lower() in ("link.csv", "link.csv.gz")


def detect_format(path: Path) -> str:
    """One of the formats that can be read, or "zip" for an archive that must be unpacked first."""
    suffix = plain_suffix(path)
    by_name = "gmns" if is_link_table(path) else BY_SUFFIX.get(suffix)
    if path.is_dir():
        names = [each.name.lower() for each in path.iterdir()]
        has_layers = suffix == ".gdb" or any(name.endswith(".shp") for name in names)
        return "gis" if has_layers and not any(is_link_table(Path(name)) for name in names) else "gmns"
    # A pipe can be read only once.
    if path.is_fifo():
        return by_name or "csv"
    if suffix in SHAPEFILE_PARTS:
        raise InputError(f"{path} is one part of a Shapefile, or a dBASE table. Give the .shp file, or CSV.")
    with open_bytes(path) as stream:
        head = stream.read(_HEAD_BYTES)
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return "workbook" if by_name == "workbook" or _is_workbook(path) else "zip"
    if head.startswith(b"PAR1") and (by_name == "parquet" or b"\0" in head):
        return "parquet"
    if is_pbf(head):
        return "osm"
    if kind := next((kind for start, kind in _BY_START.items() if head.startswith(start)), None):
        return kind
    refuse_foreign(path, head)
    text = head.decode(marked_encoding(head) or "utf-8", errors="replace").replace("\r", "\n").lstrip()
    if not text and len(head) < _HEAD_BYTES:
        raise InputError(f"{path} is empty. Check that it was written or copied completely.")
    # Programs save text under a workbook's name, so that a spreadsheet opens it.
    return _by_text(path, text, None if by_name == "workbook" else by_name)


def _by_text(path: Path, text: str, by_name: str | None) -> str:
    root = _XML_ROOT.search(text) if text.startswith("<") else None
    if root and root[1] not in _OTHER_XML:
        return root[1]
    if root or text[:15].lower().startswith(("<?xml", "<!doctype", "<html")):
        what = _OTHER_XML[root[1]] if root else "XML or HTML"
        raise InputError(f"{path} is {what} and not a format that hwstore reads. {_WHAT_IS_READ}")
    if _JSON_START.match(text):
        if _GEOJSON.search(text):
            return "gis"
        raise InputError(f"{path} is JSON, but not GeoJSON. {_WHAT_IS_READ}")
    if text[:14].lower().startswith(("%%matrixmarket", "%matrixmarket")):
        return "mtx"
    if _TNTP_START.match(text):
        return "tntp"
    for pattern, what in _OTHER_TEXT.items() if by_name is None else ():
        if pattern.match(text):
            raise InputError(f"{path} is {what}.")
    return by_name or ("dimacs" if _DIMACS_START.match(text) else "csv")


def _is_workbook(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive:
            names = archive.namelist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError):
        return False
    return any(name.startswith("xl/workbook.") or name == "content.xml" for name in names)
