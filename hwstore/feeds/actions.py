"""One change, from the words of a command or the cells of a row."""

import json
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from hwstore.base.attributes import ATTRIBUTES, LIMITS
from hwstore.base.wording import option, shown
from hwstore.engine import arguments
from hwstore.errors import InputError
from hwstore.feeds.columns import COSTS, DESCRIBING, SPEEDS
from hwstore.feeds.feed import Call
from hwstore.formats import parse_cell
from hwstore.formats.attributes import as_text, parse_attribute
from hwstore.formats.layers.wellknown import parse_paths
from hwstore.formats.tables.keys import cell_as_text
from hwstore.formats.tables.table import name_key
from hwstore.formats.text.numerals import CostReader, is_null
from hwstore.formats.turns import path_steps

# In place of a cost: leave this direction as it is.
KEEP = "keep"
NUMBERS = ("cost", "reverse_cost", "speed", "mph", "metres")
_NOTHING_TO_SET = "There is nothing to set. Give cost, reverse_cost or both."
_PRICES = (*COSTS, *SPEEDS)
_KMH_PER_MPH = 1.609344
Cells = Mapping[str, object]


class Action(NamedTuple):
    """A method of Changes, with its parameters in the command line's order. `position` is lon and lat."""

    method: str
    required: tuple[str, ...]
    optional: tuple[str, ...] = ()
    # Optional too, and given by name.
    details: tuple[str, ...] = ()


ACTIONS = {
    "set-cost": Action("set_cost", ("edge",), ("cost", "reverse_cost")),
    "set-cost-between": Action(
        "_set_costs_by_ends", ("source", "target"), ("cost", "reverse_cost"), ("edge",)
    ),
    "reset-cost": Action("reset_cost", ("edge",)),
    "set-attributes": Action("_set_attributes", ("edge",), (), DESCRIBING),
    "close": Action("close_edge", ("edge",)),
    "reopen": Action("reopen_edge", ("edge",)),
    "add-edge": Action(
        "add_edge", ("edge", "source", "target", "cost"), ("reverse_cost",), ("shape", "metres", *ATTRIBUTES)
    ),
    "remove-edge": Action("remove_edge", ("edge",)),
    "add-vertex": Action("add_vertex", ("vertex",), ("position",)),
    "move-vertex": Action("move_vertex", ("vertex", "position")),
    "remove-vertex": Action("remove_vertex", ("vertex",)),
    "set-turn": Action("set_turn", ("path",), ("cost",), ("at",)),
    "remove-turn": Action("remove_turn", ("path",), (), ("at",)),
    "close-way": Action("close_way", ("way_id",)),
    "reopen-way": Action("reopen_way", ("way_id",)),
    "reset-way": Action("reset_way", ("way_id",)),
    "remove-way": Action("remove_way", ("way_id",)),
    "set-way-attributes": Action("_set_attributes", ("way_id",), (), DESCRIBING),
    "set-way-speed": Action("set_way_speed", ("way_id", "speed")),
    "set-segment-speed": Action("set_segment_speed", ("source", "target", "speed")),
}
_SPELLINGS = {name_key(word): name for name, action in ACTIONS.items() for word in (name, action.method)}
_SPELLINGS |= {"reset": "reset-cost"}
_SPELLINGS |= dict.fromkeys(("setattributes", "settags", "setlimits", "setref"), "set-attributes")
# What an action on an edge is called where the row names a way.
_ON_WAYS = {
    "set-cost": "set-way-speed",
    "reset-cost": "reset-way",
    "set-attributes": "set-way-attributes",
    "close": "close-way",
    "reopen": "reopen-way",
    "remove-edge": "remove-way",
}


def action_named(word: object) -> str:
    if not is_action(word):
        raise InputError(f"There is no action {shown(word)}. Choose from {', '.join(ACTIONS)}.")
    return _SPELLINGS[name_key(str(word))]


def is_action(word: object) -> bool:
    return isinstance(word, str) and name_key(word) in _SPELLINGS


def calls_of_words(name: str, words: list[str], details: Cells, decimal: str | None) -> list[Call]:
    """An action that takes only an edge, a vertex, a way or a turn can be given several."""
    action = ACTIONS[name]
    parameters = action.required + action.optional
    groups = [[word] for word in words] if len(parameters) == 1 and words else [words]
    if not len(action.required) <= len(groups[0]) <= len(parameters):
        shape = [each.upper() for each in action.required] + [f"[{each.upper()}]" for each in action.optional]
        raise InputError(f"Write it as: {name} {' '.join(shape)}".replace("POSITION", "LON,LAT"))
    costs = CostReader(decimal)
    costs.observe([[word for each, word in zip(parameters, words, strict=False) if each in NUMBERS]])
    rows = ({**dict(zip(parameters, group, strict=False)), **details} for group in groups)
    calls = [_call(name, row, costs, from_file=False) for row in rows]
    if name == "set-cost-between" and calls[0].arguments.keys().isdisjoint(COSTS):
        raise InputError(_NOTHING_TO_SET)
    return calls


def calls_of_row(row: Cells, costs: CostReader, *, from_file: bool) -> list[Call]:
    """By the roles of the cells. A file's row whose costs and attributes are blank gives no call."""
    name = action_named(row.get("action") or "set-cost")
    if row.keys().isdisjoint(DESCRIBING):
        return _calls(name, row, costs, from_file)
    described = [role for role in DESCRIBING if sets_attribute(row.get(role))]
    if name == "set-cost" and (described or row.keys().isdisjoint(_PRICES)):
        is_priced = not all(row.get(role) in (None, "") for role in _PRICES)
        calls = _calls(name, row, costs, from_file) if is_priced else []
        if described or not from_file:
            calls += _calls("set-attributes", {**row, **dict.fromkeys(_PRICES)}, costs, from_file)
        return calls
    if unused := [role for role in described if role not in ACTIONS[name].details]:
        raise InputError(
            f"{name} takes no {unused[0]}. Set it in a row of its own, with the action set-attributes."
        )
    return _calls(name, row, costs, from_file)


def sets_attribute(cell: object) -> bool:
    """A blank leaves it as it is, and "none" takes it away."""
    return _is_none(cell) or not _is_blank(cell)


def _is_none(cell: object) -> bool:
    return isinstance(cell, str) and cell.strip().lower() == "none"


def attribute_value(role: str, cell: object, from_file: bool) -> object:
    kind = role if role in ATTRIBUTES else "tags"
    text = cell_as_text(as_text(cell), from_file)
    try:
        value = None if _is_none(text) else parse_attribute(kind, text)
    except InputError as error:
        raise InputError(f"The {role} {error}") from None
    if value is None and kind in LIMITS.values() and not _is_none(text):
        raise InputError(f"The {role} must be more than 0, not {shown(cell)}. The word none lifts it.")
    return value or ([] if kind == "tags" else None)


def _calls(name: str, row: Cells, costs: CostReader, from_file: bool) -> list[Call]:
    """What the row names its road by says which change an action is."""
    row = dict(row)
    given = {role for role, value in row.items() if not _is_blank(value)}
    if given & {"lon", "lat"}:
        row["position"] = ",".join(str(row.get(axis)).replace(",", ".") for axis in ("lon", "lat"))
    if "mph" in given and "speed" not in given:
        row["speed"] = _KMH_PER_MPH * _number("speed", row["mph"], costs)
        given.add("speed")
    elif "mph" in row:
        row.setdefault("speed", None)
    has_costs = not row.keys().isdisjoint(COSTS)
    calls = []

    def values(*roles: str) -> dict[str, object]:
        return {role: _value(role, row[role], costs, from_file) for role in roles}

    if name in _ON_WAYS and given >= {"edge", "way_id"} and str(row["way_id"]).isdecimal():
        # The id may as well be the feed's own number for the row.
        calls.append(Call("_check_way", values("edge", "way_id")))
    if name in _ON_WAYS and given >= {"edge", "source", "target"} and name != "set-cost":
        # Only to hold the ends against the edge.
        calls.append(Call(ACTIONS["set-cost-between"].method, values("edge", "source", "target")))
    elif name == "set-cost" and given & {"source", "target"}:
        if "speed" in row and "edge" not in given and not has_costs:
            call = _call("set-segment-speed", row, costs, from_file)
            is_along_way = "way_id" in given
            return [Call("_set_speed_along_way", call.arguments | values("way_id")) if is_along_way else call]
        name = "set-cost-between"
    elif name in _ON_WAYS and "edge" not in given and given & {"source", "target"}:
        raise InputError(f"{name} is for both directions of an edge. Give its id, or a cost for these ends.")
    elif name in _ON_WAYS and "edge" not in given and "way_id" in given:
        name = _ON_WAYS[name]
    _refuse_unused(name, given)
    call = _call(name, row, costs, from_file)
    if name.startswith("set-cost") and call.arguments.keys().isdisjoint(COSTS):
        if from_file and has_costs:
            return []
        way_out = f" Choose a cost of another name with {option('cost', 'COLUMN')}." if from_file else ""
        raise InputError(_NOTHING_TO_SET + way_out)
    if name == "set-cost-between" and "edge" not in given and "way_id" in given:
        call.arguments.update(values("way_id"))
    return [*calls, call]


def _refuse_unused(name: str, given: set[str]) -> None:
    """Ignoring a cost or a speed would let the user believe that it was set."""
    action = ACTIONS[name]
    unused = given.difference(action.required, action.optional)
    if unused & {"cost", "reverse_cost"} and name != "remove-edge" and "vertex" not in name:
        way_out = (
            "Give a way a speed in km/h"
            if "way_id" in action.required
            else "Set the cost in a row of its own"
        )
        raise InputError(f"{name} takes no cost. {way_out}.")
    if "speed" in unused and given.isdisjoint({"cost", "reverse_cost"}):
        way_out = (
            "Give the row a cost, or the action set-segment-speed"
            if name == "set-cost-between" and "edge" not in given
            else "Set it in a row of its own, with way_id and no other id"
        )
        raise InputError(f"{name} takes no speed. {way_out}.")


def _is_blank(value: object) -> bool:
    return is_null(value) or (not isinstance(value, np.ndarray) and value != value)


def _call(name: str, row: Cells, costs: CostReader, from_file: bool) -> Call:
    action, sets_costs = ACTIONS[name], name.startswith("set-cost")
    values: dict[str, object] = {}
    for parameter in action.required + action.optional + action.details:
        value = row.get(parameter)
        if parameter in DESCRIBING:
            if sets_attribute(value):
                values[parameter] = attribute_value(parameter, value, from_file)
            continue
        is_empty = value is None or (isinstance(value, str) and not value)
        # A cost of NA is more likely a broken feed than a wish to keep the old one.
        is_left_out = is_empty or (parameter not in ("cost", "street") and is_null(value))
        if parameter not in action.required and (is_left_out or (sets_costs and str(value).lower() == KEEP)):
            continue
        if is_empty:
            raise InputError(f"{name} needs the {parameter.replace('position', 'lon and lat')}. Fill it in.")
        if parameter == "position":
            values["lon"], values["lat"] = _position(str(value))
        else:
            values[parameter] = _value(parameter, value, costs, from_file)
    if action.method == "_set_attributes" and values.keys().isdisjoint(DESCRIBING):
        choices = ", ".join(DESCRIBING)
        raise InputError(f"There is nothing to set. Give any of {choices}. The word none takes a value away.")
    if action.details and not values.keys().isdisjoint(LIMITS.values()):
        values["limits"] = {limit: values.pop(column) for limit, column in LIMITS.items() if column in values}
    return Call(action.method, values)


def _value(parameter: str, value: object, costs: CostReader, from_file: bool) -> object:
    if parameter in NUMBERS:
        return _number(parameter, value, costs)
    if parameter == "shape":
        return _shape(value)
    if parameter == "street":
        return cell_as_text(value, from_file) if isinstance(value, str) else value
    key = parse_cell if from_file else str
    try:
        if parameter == "path":
            return [key(step) if isinstance(step, str) else step for step in path_steps(value)]
        found = key(value) if isinstance(value, str) else value
    except InputError as error:
        raise InputError(f"The {parameter.replace('_', ' ')} {error}") from None
    return arguments.key(found, parameter.replace("_", " "))


def _number(parameter: str, value: object, costs: CostReader) -> float:
    try:
        return costs.parse(value)
    except InputError as error:
        fault = (
            str(error) if parameter.endswith("cost") else str(error).partition(", or -1")[0].rstrip(".") + "."
        )
        raise InputError(f"The {parameter.replace('_', ' ')} {fault}") from None


def _position(text: str) -> tuple[float, float]:
    with suppress(ValueError):
        lon, lat = map(float, text.replace("\u2212", "-").split(","))
        return lon, lat
    raise InputError(f"{shown(text)} is not a coordinate. Write it as lon,lat, such as 9.5215,47.1410.")


def _shape(value: object) -> object:
    """From WKT, WKB, GeoJSON, a list of points, or lon,lat pairs between semicolons or spaces."""
    line = value
    if isinstance(value, str):
        with suppress(ValueError, RecursionError):
            line = json.loads(value)
    if isinstance(line, Mapping) and line.get("type") == "LineString":
        return line.get("coordinates", ())
    if not isinstance(line, str):
        return line
    if len(paths := parse_paths(line) or []) == 1:
        return paths[0].tolist()
    with suppress(InputError):
        return [_position(point) for point in line.replace(", ", ",").replace(";", " ").split()]
    raise InputError(
        f"The shape {shown(value)} is not one line. Write it as LINESTRING (9.51 47.1, 9.52 47.1) or as "
        "9.51,47.1;9.52,47.1."
    )
