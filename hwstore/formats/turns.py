"""The turns that an import is given: rows in memory, or a table from any source."""

import json
import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np

from hwstore.base.arrays import Ids
from hwstore.base.directions import open_costs
from hwstore.base.network import Edges, Network, Turn, Vertices
from hwstore.base.wording import listed, shown
from hwstore.errors import InputError
from hwstore.formats.tables.keys import key_in
from hwstore.formats.tables.table import Table, as_list, bare_key, first_position
from hwstore.formats.text.numerals import CostReader, is_null

_NAMES = {
    "path": ("path", "edges"),
    "first": ("fromedge", "fromedgeid", "inedge", "fromlink", "fromlinkid", "iblinkid"),
    "second": ("toedge", "toedgeid", "outedge", "tolink", "tolinkid", "oblinkid"),
    "cost": ("cost", "penalty", "turncost", "weight"),
    "at": ("at", "vianode", "viavertex", "nodeid", "vertex", "node"),
}
TURN_NAMES = frozenset(name for names in _NAMES.values() for name in names)
# Columns that say nothing of what a turn costs.
_IDLE = frozenset({"", "id", "gid", "fid", "turnid", "graph", "name", "note", "comment", "description"})
_SEPARATORS = re.compile(r"\s*[,;|]\s*")
_EdgesAt = defaultdict[int | None, list[int]]


def add_turns(network: Network, table: Table, decimal: str | None = None) -> None:
    """A given turn replaces the network's own turn with the same path."""
    turns = read_turns(network, table, decimal)
    replaced = {(turn.path, turn.at) for turn in turns}
    kept = [own for own in network.turns if replaced.isdisjoint([(own.path, own.at), (own.path, None)])]
    network.turns, network.given_turns = kept + turns, turns


def read_turns(
    network: Network, table: Table, decimal: str | None = None, missing: float = math.inf
) -> list[Turn]:
    """With names turned into the network's ids. `missing` is the cost of a turn that gives none."""
    roles, costs = _roles(table, missing), CostReader(decimal, table.delimiter)
    edge, vertex = _id_reader(network.edges, "edge", table), _id_reader(network.vertices, "vertex", table)
    turns = []
    for batch in table.batches(sorted(roles.values())):
        columns = {role: as_list(batch.columns[position]) for role, position in roles.items()}
        costs.observe([columns.get("cost", [])])
        for index, number in enumerate(batch.numbers.tolist()):
            row = {role: values[index] for role, values in columns.items()}
            try:
                steps = path_steps(row["path"]) if "path" in row else [row["first"], row["second"]]
                at = None if is_null(row.get("at")) else vertex(row["at"])
                turns.append(Turn(tuple(map(edge, steps)), _cost(row.get("cost"), costs, missing), at))
            except InputError as error:
                raise InputError(f"{table.place(number)}: the turn's {error}") from None
    return turns


def edges_at(network: Network, vertices: Ids) -> tuple[_EdgesAt, _EdgesAt]:
    """The edges by which one can arrive at each of these vertices, and those by which one can leave it."""
    edges = network.edges
    arriving, leaving = _EdgesAt(list), _EdgesAt(list)
    forward, backward = np.isfinite(open_costs(edges.cost, edges.reverse_cost, network.directed))
    for found, sides in ((arriving, (edges.target, edges.source)), (leaving, (edges.source, edges.target))):
        for ends, is_open in zip(sides, (forward, backward), strict=True):
            for vertex, edge in np.column_stack([ends, edges.id])[is_open & np.isin(ends, vertices)].tolist():
                found[vertex].append(edge)
    return arriving, leaving


def _id_reader(known: Edges | Vertices, what: str, table: Table) -> Callable[[object], int]:
    by_name = dict(zip(known.names, known.id.tolist(), strict=True)) if known.names else {}

    def read(value: object) -> int:
        try:
            key = key_in(table, value)
        except InputError as error:
            raise InputError(f"{what} {error}") from None
        if isinstance(key, str) and key not in by_name:
            raise InputError(f"{what} {shown(key)} is not in the network.")
        return by_name[key] if isinstance(key, str) else key

    return read


def _roles(table: Table, missing: float) -> dict[str, int]:
    if table.header is None:
        if table.width > 3:
            raise InputError(f"{table.origin} has no header that names its columns. Call them path and cost.")
        return dict(zip(("path", "cost", "at"), range(table.width), strict=False))
    keys = list(map(bare_key, table.header))
    roles = {role: k for role, names in _NAMES.items() if (k := first_position(keys, names)) is not None}
    if "path" not in roles and not {"first", "second"} <= roles.keys():
        raise InputError(
            f"Found no path column in {table.origin}. Its columns are {listed(table.header)}. "
            "Give the columns path and cost, or from_edge, to_edge and cost."
        )
    others = [name for k, name in enumerate(table.header) if k not in roles.values() and keys[k] not in _IDLE]
    if "cost" not in roles and others and missing:
        raise InputError(
            f"Found no cost column in {table.origin}, and {listed(others)} may say what a turn costs. "
            "Add a column called cost, with inf for a forbidden turn."
        )
    return roles


def _cost(value: object, costs: CostReader, missing: float) -> float:
    try:
        cost = costs.parse(value, missing)
    except InputError:
        raise InputError(f"cost {shown(value)} is not a number. Give one, or inf to forbid it.") from None
    if cost < 0:
        raise InputError(f"cost {cost:g} is negative. Give 0 or more, or inf to forbid it.")
    return cost


def path_steps(path: object) -> Sequence[object]:
    steps: Sequence[object] = []
    if isinstance(path, str):
        steps = _split(path.strip())
    elif isinstance(path, Iterable) and not isinstance(path, bytes | Mapping | set | frozenset):
        steps = list(path)
    if len(steps) < 2:
        raise InputError(f"path is {shown(path)}. Give two or more edges in order, such as [4, 7].")
    return steps


def _split(text: str) -> Sequence[object]:
    """A list as JSON, PostgreSQL or Python prints it, or with only spaces between its items."""
    if text[:1] + text[-1:] in ("[]", "{}", "()"):
        text = text[1:-1].strip()
        try:
            items: list[object] = json.loads(f"[{text}]")
        except (ValueError, RecursionError):
            return [_unquoted(item) for item in _split(f" {text}")]
        return items
    return _SEPARATORS.split(text.strip()) if _SEPARATORS.search(text) else text.split()


def _unquoted(item: object) -> str:
    text = str(item)
    return text[1:-1] if len(text) > 2 and text[0] == text[-1] and text[0] in "'\"" else text
