"""OpenStreetMap's XML, as the API, Overpass, osmium and editors write it.

osmium is not used for it, as it overlooks an editor's deletions and Overpass's errors.
"""

import io
import math
from xml.parsers import expat

import numpy as np

from hwstore.base.wording import shown
from hwstore.errors import InputError
from hwstore.formats.osm.extract import DELETED, Extract
from hwstore.formats.osm.relations import Member
from hwstore.formats.text.streams import xml_blocks

Attributes = dict[str, str]

# Far beyond any real file, which nests four deep, and whose tags have at most 255 characters.
_MAX_DEPTH, _MAX_BLOCKS_WITHOUT_ELEMENT, _MAX_PARTS = 100, 16, 1_000_000
_OBJECTS = ("node", "way", "relation")
# These stand inside an object. Any other element ends it.
_EXTENTS = ("bounds", "bbox", "center")
_CHANGES = ("osmChange", "action")
_FAILURES = ("error", "timed out", "out of memory")


def read_xml(stream: io.BufferedReader, extract: Extract) -> None:
    reader = _Reader(extract)
    try:
        for block in xml_blocks(stream):
            reader.feed(block)
        reader.finish()
    except InputError:
        raise
    except expat.ExpatError as error:
        raise InputError(
            f"{extract.origin}, line {error.lineno}: not well-formed XML ({expat.ErrorString(error.code)}). "
            "If it is truncated, download it again. If it is not UTF-8, its first line must say so."
        ) from None
    except KeyError as error:
        advice = " Ask Overpass for `out body` or `out geom`." if error.args == ("ref",) else ""
        raise reader.error(f"an element lacks the attribute {error}.{advice}") from None
    except (ValueError, OverflowError, LookupError) as error:
        raise reader.error(
            f"an id, a coordinate or the encoding is unreadable ({str(error)[:100]})."
        ) from None


class _Reader:
    """An object is handed on when the next begins, which spares a Python call at the end of each element."""

    def __init__(self, extract: Extract) -> None:
        self._extract = extract
        self._type = ""
        self._attributes: Attributes = {}
        self._tags: dict[str, str] = {}
        self._parts: list[Attributes] = []
        self._remark: list[str] = []
        self._ended: list[str] = []
        self._begun = self._depth = self._idle_blocks = 0
        self._parser = expat.ParserCreate()
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._ended.append
        self._parser.EntityDeclHandler = self._refuse_entity

    def feed(self, block: bytes | str) -> None:
        self._parser.Parse(block, False)
        self._depth += self._begun - len(self._ended)
        self._idle_blocks = 0 if self._begun else self._idle_blocks + 1
        self._begun = 0
        self._ended.clear()
        if self._depth > _MAX_DEPTH:
            raise self.error(f"elements are nested over {_MAX_DEPTH} deep, which is the limit.")
        if self._idle_blocks > _MAX_BLOCKS_WITHOUT_ELEMENT:
            raise self.error(
                f"over {_MAX_BLOCKS_WITHOUT_ELEMENT} MB pass with no element, which is the limit."
            )
        if len(self._parts) + len(self._tags) > _MAX_PARTS:
            raise self.error(f"an object has over {_MAX_PARTS:,} parts, which is the limit.")

    def finish(self) -> None:
        self._parser.Parse(b"", True)
        self._hand_on()

    def error(self, problem: str) -> InputError:
        return InputError(f"{self._extract.origin}, near line {self._parser.CurrentLineNumber}: {problem}")

    def _start(self, name: str, attributes: Attributes) -> None:
        self._begun += 1
        if name == "nd":
            # Overpass also puts these inside the members of a relation.
            if self._type == "way":
                self._parts.append(attributes)
        elif name == "tag":
            self._tags[attributes["k"]] = attributes.get("v", "").strip()
        elif name == "member" and self._type == "relation":
            self._parts.append(attributes)
        elif name not in _EXTENTS:
            if self._tags or self._type != "node":
                self._hand_on()
            self._type, self._attributes = name, attributes
            if name == "node":
                version, exists = _state(attributes)
                lon, lat = _position(attributes if exists else {})
                self._extract.add_node(int(attributes["id"]), version, lon, lat)
            elif name == "remark":
                self._parser.CharacterDataHandler = self._remark.append
            elif name == "error":
                raise self.error("the server ended it with an error, so it is incomplete. Download it again.")
            elif name in _CHANGES:
                raise self.error("this is a list of changes and not a map. Apply it to an extract first.")

    def _hand_on(self) -> None:
        tags, parts, extract = self._tags, self._parts, self._extract
        self._tags, self._parts = {}, []
        if self._type == "remark":
            self._check_remark()
        if self._type not in _OBJECTS:
            return
        id, (version, exists) = int(self._attributes["id"]), _state(self._attributes)
        tags = tags if exists else {}
        if self._type == "node":
            extract.add_node_tags(id, version, tags)
        elif self._type == "way":
            extract.way_versions.add(id, version)
            extract.add_way(id, version, tags, ((int(part["ref"]), *_position(part)) for part in parts))
        else:
            members = (Member(part["type"][:1], _id(part["ref"]), part.get("role", "")) for part in parts)
            extract.add_relation(id, version, tags, members)

    def _check_remark(self) -> None:
        self._parser.CharacterDataHandler = None
        remark = " ".join("".join(self._remark).split())
        self._remark.clear()
        if any(word in remark.lower() for word in _FAILURES):
            raise InputError(
                f"{self._extract.origin} is incomplete: Overpass ended it with the remark {shown(remark)}. "
                "Ask again for a smaller area, or with a larger timeout or maxsize."
            )

    def _refuse_entity(self, *_: object) -> None:
        raise self.error("it declares an XML entity, which OpenStreetMap's files never do. Remove it.")


def _state(attributes: Attributes) -> tuple[int, bool]:
    """An object's version, and whether it exists in that version."""
    if attributes.get("action") == "delete":
        return DELETED, False
    return int(attributes.get("version", 0)), attributes.get("visible") != "false"


def _position(attributes: Attributes) -> tuple[float, float]:
    if "lat" in attributes:
        return float(attributes["lon"]), float(attributes["lat"])
    return math.nan, math.nan


def _id(text: str) -> int:
    """Raises OverflowError beyond the range of bigint."""
    return int(np.int64(text))
