"""Which column of a feed plays which role."""

from collections.abc import Sequence
from itertools import product

from hwstore.base.attributes import ATTRIBUTES
from hwstore.base.wording import flag, listed, option, shown
from hwstore.errors import InputError
from hwstore.formats.options import ReadOptions
from hwstore.formats.tables import names
from hwstore.formats.tables.directions import is_true
from hwstore.formats.tables.roles import cost_unit, edge_roles
from hwstore.formats.tables.table import ColumnTable, bare_key, first_position, name_key

_AVERAGES = ("", "mean", "avg", "average", "median", "p50")
_SPEED_FORMS = (
    "speed{unit}{average}",
    "speedin{unit}{average}",
    "{average}speed{unit}",
    "speed{average}{unit}",
    "{average}{unit}",
)
_TIMES, _LENGTHS = ("seconds", "minutes"), ("metres", "kilometres", "miles")


def _speeds(*units: str) -> tuple[str, ...]:
    """The names of a speed that state its unit, such as speed_kph_mean."""
    spellings = product(_AVERAGES, _SPEED_FORMS, units)
    return tuple(form.format(unit=unit, average=average) for average, form, unit in spellings)


# Feeds also carry these just for information, so they count only where nothing else says what to change.
_OTHER_SPEEDS = {"speed": _speeds("kmh", "kph", "kmph"), "mph": _speeds("mph")}
_ROLES = {
    "action": ("action", "operation", "op"),
    "edge": ("edge", "edgeid", "linkid", "id", "gid"),
    "vertex": ("vertex", "vertexid", "node", "nodeid", "id"),
    "way_id": ("wayid", "way", "osmwayid", "osmid"),
    "cost": (*names.COST, *(form.format(cost) for cost in names.COST for form, _ in names.PAIRED_FORMS)),
    "reverse_cost": (
        *(form.format(cost) for cost in names.COST for form in names.REVERSE_FORMS),
        *(form.format(cost) for cost in names.COST for _, form in names.PAIRED_FORMS),
        "reverse",
    ),
    "speed": ("speed", "speedkmh", "speedkph", "speedinkmh", "kmh", "kph"),
    "mph": ("speedmph", "speedinmph", "mph"),
    "lon": ("lon", "longitude", "lng", "long", "x", "xcoord"),
    "lat": ("lat", "latitude", "y", "ycoord"),
    "shape": ("shape", *names.GEOMETRY),
    "metres": ("metres", "meters", "lengthm"),
    **{name: (name_key(name),) for name in ATTRIBUTES},
    "street": ("street", "streetname"),
    "add": ("add", "addtags"),
    "remove": ("remove", "removetags"),
    "path": ("path", "edges"),
    "at": ("at", "vianode", "viavertex"),
}
_ENDS: tuple[tuple[str, str], ...] = (
    *names.ENDS,
    ("fromosmid", "toosmid"),
    ("osmstartnodeid", "osmendnodeid"),
)
_ENDS += tuple(
    (one + tail, other + tail)
    for one, other in names.END_WORDS
    for tail in ("osmnode", "osmnodeid", "vertexid", "junction", "junctionid", "intersectionid")
)
_ENDS += tuple(product(("source", "from", "u"), ("target", "to", "v")))
# Beside an edge's id, these are more likely the times of a closure.
_LOOSE_ENDS = (("start", "end"),)
COSTS, SPEEDS = ("cost", "reverse_cost"), ("speed", "mph")
# What a row can change of an edge's attributes. Feeds name a street only to describe the row.
DESCRIBING = (*(name for name in ATTRIBUTES if name != "street"), "add", "remove")
# Any other measure may mean something else: the time of a report, or the duration or length of a closure.
_TRAVEL_TIMES = ("traveltime", "traveltimes", "traveltimemin", "costs")
_CLOSURES = ("closed", "isclosed", "closure", "roadclosure", "status", "state")
NAMES = {name for each in (*_ROLES.values(), *_OTHER_SPEEDS.values(), *_ENDS, _TRAVEL_TIMES) for name in each}


def roles_of(header: Sequence[str]) -> dict[str, int]:
    keys = list(map(name_key, header))
    roles = {role: k for role, known in _ROLES.items() if (k := first_position(keys, known)) is not None}
    if roles.keys().isdisjoint(("action", *COSTS, *SPEEDS)):
        found = [(role, name) for role, known in _OTHER_SPEEDS.items() for name in known if name in keys]
        roles |= {role: keys.index(name) for role, name in found[:1]}
    for pair in _ENDS:
        if set(pair) <= set(keys) and not ("edge" in roles and pair in _LOOSE_ENDS):
            return roles | {"source": keys.index(pair[0]), "target": keys.index(pair[1])}
    # A lone end is then reported by the row that needs the other.
    return roles | {
        end: keys.index(end) for end in ("source", "target") if end in keys and "edge" not in roles
    }


def with_chosen_cost(header: Sequence[str], roles: dict[str, int], origin: str, cost: str) -> dict[str, int]:
    """The column serves as if it were called cost. Speeds are then left to the actions that name them."""
    found = _costs_of_an_import(header, cost)
    if not found:
        raise InputError(f"{origin} has no cost {shown(cost)}. Its columns are {listed(header)}.")
    kept = {role: k for role, k in roles.items() if role not in SPEEDS or "action" in roles}
    if found["cost"] == roles.get("cost"):
        return kept
    kept = {role: k for role, k in kept.items() if role not in COSTS}
    if any(k == found["cost"] and role != "metres" for role, k in kept.items()):
        raise InputError(
            f"The column {shown(header[found['cost']])} of {origin} says something else than a cost. Name "
            f"another with {flag('cost')}."
        )
    return kept | found


def with_travel_time(header: Sequence[str], roles: dict[str, int]) -> dict[str, int]:
    """It is the cost of a feed that has no other change to make. A speed beside an edge's id makes none."""
    sets_speeds = "edge" not in roles and not roles.keys().isdisjoint(SPEEDS)
    if sets_speeds or not roles.keys().isdisjoint(("action", *COSTS)):
        return roles
    found = _costs_of_an_import(header, None)
    is_plain = found and _is_travel_time(header[found["cost"]]) and units_of(header, found["cost"]) != ()
    return roles | found if is_plain else roles


def _is_travel_time(title: str) -> bool:
    key = name_key(title)
    return key in _TRAVEL_TIMES or "traveltime" in key


def _costs_of_an_import(header: Sequence[str], cost: str | None) -> dict[str, int]:
    """The cost and perhaps its reverse. Neither if an import would find none, or several."""
    # An import needs ends, which a feed may lack. Two more columns stand in for them.
    options = ReadOptions(source=len(header) + 1, target=len(header) + 2, cost=cost)
    try:
        found = edge_roles(_header_only([*header, "", ""]), options)
    except InputError:
        return {}
    return {role: found[role] for role in COSTS if role in found and found["cost"] < len(header)}


def units_of(header: Sequence[str], position: int) -> tuple[str, ...] | None:
    """Those that a measure's name allows, or None if it does not say what it measures."""
    if unit := cost_unit(_header_only(header), position):
        return (unit,)
    key = name_key(header[position])
    # A unit in brackets that is not one of ours fits no graph that has a unit.
    if key != bare_key(header[position]):
        return ()
    if "time" in key or "duration" in key:
        return _TIMES
    return _LENGTHS if key.startswith(names.LENGTH_WORDS) else None


def _header_only(header: Sequence[str]) -> ColumnTable:
    return ColumnTable("", list(header), [()] * len(header))


def closure_columns(header: Sequence[str], roles: dict[str, int]) -> list[int]:
    """Those that may say that a road is closed, where no action does."""
    return [k for k, name in enumerate(header) if name_key(name) in _CLOSURES and "action" not in roles]


def refuse_closure(title: str, cell: str) -> None:
    if cell.lower() == "closed" or ("clos" in title.lower() and is_true(cell)):
        raise InputError(
            f"The column {shown(title)} seems to close this road, but is not used. Write close in a column "
            "action, or remove the column."
        )


def turn_cost_columns(header: Sequence[str], roles: dict[str, int]) -> list[int]:
    """Those that may be meant to price a turn, which is forbidden if it has no cost."""
    keys = list(map(name_key, header))
    if "path" not in roles or ("cost" in roles and keys[roles["cost"]] in _ROLES["cost"]):
        return []
    return [k for k, key in enumerate(keys) if key in ("cost", *_TRAVEL_TIMES, *_TIMES)]


def check_header(header: Sequence[str], roles: dict[str, int], origin: str) -> list[str]:
    """Gives the columns that are not used."""
    has = roles.keys()
    has_cost, has_speed = not has.isdisjoint(COSTS), not has.isdisjoint(SPEEDS)
    unused = [name for k, name in enumerate(header) if name and k not in roles.values()]
    # With a ref alone, another column is more likely what was meant to change.
    described = has & set(DESCRIBING) - ({"ref"} if unused else set())
    describes = described and not has.isdisjoint({"edge", "way_id"})
    if has.isdisjoint({"edge", "vertex", "source", "way_id", "path"}) or not (
        "action" in has or has_cost or (has_speed and not has.isdisjoint({"way_id", "source"})) or describes
    ):
        raise InputError(
            f"{origin} has the columns {listed(header)}. It needs 'id', or 'source' and 'target', with "
            f"'cost', 'reverse_cost' or 'action'; or 'way_id' or two nodes with 'speed'; or 'id' with 'tags' "
            f"or a limit such as 'max_height'. Choose a cost of another name with {option('cost', 'COLUMN')}."
        )
    for name in unused:
        key = name_key(name)
        # Beside an id or a reverse cost, these describe the road and not the row.
        is_flag = has.isdisjoint({"edge", "way_id", "reverse_cost"}) and (
            names.TWO_WAY.search(key) or names.ONE_WAY.search(key)
        )
        if is_flag or names.HEADING.search(key) or key in ("forward", "backward", "reversed", "isforward"):
            raise InputError(
                f"The column {shown(name)} of {origin} may say which direction a row is for. Say that with "
                "the columns source and target, in the order of travel, and remove it."
            )
        if key in names.UNITS or (key.endswith(names.UNITS) and key.startswith(("speed", "cost"))):
            raise InputError(
                f"The column {shown(name)} of {origin} may give a unit. Give costs in the graph's own unit, "
                "and speeds in a column speed_kmh or speed_mph, and remove it."
            )
        if has_speed and not has_cost and "speed" in key and any(word in key for word in ("rev", "back")):
            raise InputError(
                f"The column {shown(name)} of {origin} may be a speed for one direction, but a way's speed "
                f"is for both. Remove it, or give speeds by nodes with {option('format', 'osrm')}."
            )
    return unused
