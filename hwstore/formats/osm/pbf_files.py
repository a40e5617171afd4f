"""PBF files, through pyosmium."""

import math
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from hwstore.base.wording import missing_extra
from hwstore.errors import InputError
from hwstore.formats.osm.attributes import NODE_KEYS
from hwstore.formats.osm.extract import UNITS_PER_DEGREE, Extract
from hwstore.formats.osm.profiles import KIND_KEYS, kind_of
from hwstore.formats.osm.relations import Member


def is_pbf(head: bytes) -> bool:
    return b"OSMHeader" in head[:24]


def read_pbf(path: Path, extract: Extract) -> None:
    try:
        import osmium
    except ImportError:
        raise InputError(missing_extra("Reading OpenStreetMap's PBF", "osmium", "osm")) from None
    try:
        # An absolute path cannot be taken for a URL, which osmium would fetch.
        _read(osmium, osmium.io.File(str(path.absolute()), "pbf"), extract)
    except InputError:
        raise
    except (RuntimeError, ValueError, IndexError, osmium.InvalidLocationError) as error:
        raise InputError(
            f"{path} is not readable OpenStreetMap data ({error}). If it is truncated, download it again."
        ) from None


def _read(osmium: Any, file: Any, extract: Extract) -> None:
    def apply(types: Any, *handlers: Any) -> None:
        with osmium.io.Reader(file, types) as reader:
            osmium.apply(reader, *handlers)

    def add_node(node: Any) -> None:
        position = (node.lon, node.lat) if node.visible and node.location.valid() else (math.nan, math.nan)
        extract.add_node(node.id, node.version, *position)

    def add_node_tags(node: Any) -> None:
        extract.add_node_tags(node.id, node.version, _tags_of(node))

    def add_relation(relation: Any) -> None:
        members = (Member(member.type, member.ref, member.role) for member in relation.members)
        extract.add_relation(
            relation.id, relation.version, relation.tags if relation.visible else {}, members
        )

    def add_way(way: Any) -> None:
        if way.visible and (kind_of(tags := _tags_of(way)) or way.id in extract.lenders):
            extract.add_way(way.id, way.version, tags, _nodes_of(way))

    def meet_way(way: Any) -> None:
        extract.way_versions.add(id := way.id, way.version)
        if id in extract.lenders:  # it may have no tags to pass the filter with
            add_way(way)

    header = osmium.FileProcessor(file).header
    locating = []
    if not any(header.get(f"pbf_optional_feature_{number}") == "LocationsOnWays" for number in range(8)):
        locating.append(osmium.NodeLocationsForWays(osmium.index.create_map("flex_mem")))
        locating[0].ignore_errors()
    # Ways have a pass of their own, as they need both their nodes and their relations.
    obstacles = osmium.filter.KeyFilter("barrier", *extract.profile.modes, *NODE_KEYS)
    obstacles.enable_for(osmium.osm.NODE)
    others = SimpleNamespace(node=add_node_tags, relation=add_relation)
    apply(osmium.osm.NODE | osmium.osm.RELATION, *locating, obstacles, others)
    roads = osmium.filter.KeyFilter(*KIND_KEYS)
    apply(osmium.osm.WAY, *locating, SimpleNamespace(way=meet_way), roads, SimpleNamespace(way=add_way))
    # osmium's index is fast, but it knows nothing of versions and drops negative ids.
    if header.has_multiple_object_versions or extract.way_versions.has_several() or extract.has_new_nodes():
        apply(osmium.osm.NODE, SimpleNamespace(node=add_node))


def _tags_of(thing: Any) -> dict[str, str]:
    """Stopping short of the iterator's end spares a C++ exception, which costs more than the tags do."""
    return dict(islice(thing.tags, len(thing.tags)))


def _nodes_of(way: Any) -> Iterator[tuple[int, float, float]]:
    """A position that is not known is out of range."""
    for node in way.nodes:
        location = node.location
        yield node.ref, location.x / UNITS_PER_DEGREE, location.y / UNITS_PER_DEGREE
