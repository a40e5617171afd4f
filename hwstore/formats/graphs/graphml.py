"""GraphML, as OSMnx, NetworkX, igraph and Gephi write it."""

import re
from pathlib import Path
from typing import Any
from xml.parsers import expat

from hwstore.errors import InputError
from hwstore.formats import limits
from hwstore.formats.graphs.attributed import AttributeGraph
from hwstore.formats.options import ReadOptions
from hwstore.formats.tables import names
from hwstore.formats.tables.directions import may_give_directions
from hwstore.formats.tables.roles import edge_names, node_names
from hwstore.formats.tables.table import bare_key, name_key
from hwstore.formats.text.streams import open_bytes, xml_blocks

_HEXADECIMAL = re.compile(r"-?0x[0-9a-f]{1,20}(?:\.[0-9a-f]{0,30})?p[+-]?\d{1,3}", re.IGNORECASE)


def read_graphml(path: Path, options: ReadOptions) -> AttributeGraph:
    details = {*names.LENGTHS, *names.UNITS, *(name for each in names.DETAILS.values() for name in each)}
    wanted = {
        "edge": edge_names(options) | details,
        "node": node_names(options) | {"nxname"},
        "graph": {"crs"},
    }
    reader = _Reader(path, wanted)
    try:
        with open_bytes(path) as stream:
            for block in xml_blocks(stream):
                reader.feed(block)
        reader.parser.Parse(b"", True)
    except expat.ExpatError as error:
        raise InputError(
            f"{path}, line {error.lineno}: not well-formed XML ({expat.ErrorString(error.code)}). "
            "If the file is truncated, copy it again."
        ) from None
    except InputError:
        raise
    except (ValueError, LookupError, OverflowError) as error:
        raise InputError(f"{path} cannot be decoded ({error}). Save it as UTF-8.") from None
    return reader.graph()


class _Reader:
    """Collects columns while expat streams the file, keeping only the attributes that can be used."""

    def __init__(self, path: Path, wanted: dict[str, set[str]]) -> None:
        self._path, self._wanted = path, wanted
        self._key_names: dict[str, str] = {}
        self._key = ("", "")
        self._columns: dict[str, dict[str, list[Any]]] = {kind: {} for kind in wanted}
        self._unused: dict[str, list[str]] = {kind: [] for kind in wanted}
        self._defaults: dict[tuple[str, str], str] = {}
        self._counts = dict.fromkeys(wanted, 0)
        # The open graph, node and edge elements, each with its row.
        self._open: list[tuple[str, int]] = []
        self._data_key = ""
        self._text: list[str] = []
        self._depth = self._pending = 0
        self._graph = AttributeGraph(str(path))
        self._edge_ids: list[str | None] = []
        self.parser = expat.ParserCreate(namespace_separator=" ")
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.EntityDeclHandler = self._refuse_entity

    def feed(self, block: bytes | str) -> None:
        """expat holds a tag or a comment until it ends, and `_text` holds a value, so both are bounded."""
        before = self.parser.CurrentByteIndex
        self.parser.Parse(block, False)
        self._pending = self._pending + len(block) if self.parser.CurrentByteIndex == before else 0
        if max(self._pending, sum(map(len, self._text))) > limits.MAX_LINE_CHARACTERS:
            raise self._error(
                f"a tag or a value of over {limits.MAX_LINE_CHARACTERS:,} characters, which is the limit. "
                f"Shorten it."
            )

    def graph(self) -> AttributeGraph:
        graph = self._graph
        if not graph.nodes and not graph.edges:
            raise InputError(f"{self._path} has no GraphML nodes or edges. Check that it is the right file.")
        graph.node_attributes, graph.edge_attributes = self._finished("node"), self._finished("edge")
        if any(self._edge_ids):
            graph.edge_attributes.setdefault("id", self._edge_ids)
        graph.crs = (self._finished("graph").get("crs") or [None])[0]
        graph.is_numbered = all(node == f"n{index}" for index, node in enumerate(graph.nodes))
        return graph

    def _finished(self, kind: str) -> dict[str, list[Any]]:
        count = self._counts[kind]
        # Unused attributes keep their names, which messages and the summary list.
        columns: dict[str, list[Any]] = dict.fromkeys(self._unused[kind], [None] * count)
        for name, values in self._columns[kind].items():
            default = self._defaults.get((kind, name))
            if values or default is not None:
                values += [None] * (count - len(values))
                columns[name] = [default if value is None else value for value in values]
        return columns

    def _error(self, problem: str) -> InputError:
        return InputError(f"{self._path}, line {self.parser.CurrentLineNumber}: {problem}")

    def _refuse_entity(self, *declaration: object) -> None:
        raise self._error("XML entities are not read. Save the graph without them.")

    def _start(self, element: str, attributes: dict[str, str]) -> None:
        tag = _graphml_tag(element)
        self._depth += 1
        limits.check_size(self._depth, limits.MAX_NESTING, "elements that nest", self._path, "Flatten them")
        self._text.clear()
        try:
            if tag == "data":
                self._data_key = attributes["key"]
                if self._open and self._key_names.get(self._data_key) in self._columns[self._open[-1][0]]:
                    self.parser.CharacterDataHandler = self._text.append
            elif tag == "default":
                self.parser.CharacterDataHandler = self._text.append
            elif tag == "key":
                self._declare(attributes)
            elif tag == "node":
                self._graph.nodes.append(attributes["id"])
            elif tag == "edge":
                undirected = attributes.get("directed", str(self._graph.directed)).lower() in ("false", "0")
                self._graph.edges.append((attributes["source"], attributes["target"], undirected))
                self._edge_ids.append(attributes.get("id"))
            elif tag == "graph" and not self._open:
                if self._counts["graph"]:
                    raise self._error("a second graph. Save each graph in its own file.")
                self._graph.directed = attributes.get("edgedefault", "").strip().lower() != "undirected"
            elif tag == "hyperedge":
                raise self._error("a hyperedge, which has no meaning as a road. Remove it.")
        except KeyError as error:
            raise self._error(f"this <{tag}> has no {error} attribute. Add it.") from None
        if tag in self._counts:
            self._open.append((tag, self._counts[tag]))
            self._counts[tag] += 1
            limits.check_size(self._counts[tag], limits.MAX_EDGES, f"{tag}s", str(self._path))

    def _declare(self, attributes: dict[str, str]) -> None:
        name = self._key_names[attributes["id"]] = attributes.get("attr.name", attributes["id"])
        limits.check_columns(len(self._key_names), str(self._path))
        self._key = (attributes.get("for", "all"), name)
        for kind in self._kinds_of_key():
            is_direction = kind == "edge" and may_give_directions(name_key(name))
            if is_direction or not self._wanted[kind].isdisjoint((name_key(name), bare_key(name))):
                self._columns[kind].setdefault(name, [])
            else:
                self._unused[kind].append(name)

    def _kinds_of_key(self) -> list[str]:
        return [kind for kind in self._wanted if self._key[0] in (kind, "all")]

    def _end(self, element: str) -> None:
        tag = _graphml_tag(element)
        self._depth -= 1
        self.parser.CharacterDataHandler = None
        if tag == "data" and self._open:
            if self._data_key not in self._key_names:
                raise self._error(
                    f"the key {self._data_key!r} is not declared. Add a <key> for it above the graph."
                )
            kind, row = self._open[-1]
            column = self._columns[kind].get(self._key_names[self._data_key])
            if column is not None:
                column += [None] * (row + 1 - len(column))
                column[row] = self._value()
        elif tag == "default":
            for kind in self._kinds_of_key():
                self._defaults[kind, self._key[1]] = self._value()
        elif tag in self._counts:
            self._open.pop()

    def _value(self) -> str:
        text = "".join(self._text).strip()
        # graph-tool writes floats in hexadecimal.
        return repr(float.fromhex(text)) if "p" in text and _HEXADECIMAL.fullmatch(text) else text


def _graphml_tag(element: str) -> str:
    """The element's name, or nothing if it belongs to an extension such as yEd's."""
    namespace, _, tag = element.rpartition(" ")
    return tag if not namespace or "graphdrawing.org" in namespace else ""
