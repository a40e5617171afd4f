"""Which column of a query or a table plays which role: the rule of files, and PostgreSQL's types."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from hwstore.base.attributes import ATTRIBUTES
from hwstore.base.wording import flag, listed
from hwstore.errors import InputError
from hwstore.formats.options import NONE, ReadOptions
from hwstore.formats.tables import names
from hwstore.formats.tables.directions import BOTH, may_give_directions, words_of
from hwstore.formats.tables.roles import EDGE_ROLES, cost_unit, edge_roles, metres_per_length
from hwstore.formats.tables.table import ColumnTable, name_key

REQUIRED = EDGE_ROLES[:4]
CORNERS = ("x1", "y1", "x2", "y2")
# These change no cost. A column that does not suit its role is passed over, unless it was named.
DETAILS = (*CORNERS, "geometry", "metres", *ATTRIBUTES, "way_id")
ROLES = (*EDGE_ROLES, "oneway", "forward_sign", "reverse_sign", *DETAILS)

# SQL for the name of `type_oid`, less the schema and the quotes that would depend on the session's settings.
TYPE_NAME = """regexp_replace(format_type(type_oid, NULL), '^.*[.]|"', '', 'g')"""
INTEGER_TYPES = ("smallint", "integer", "bigint")
NUMBER_TYPES = (*INTEGER_TYPES, "numeric", "double precision", "real")
_TEXT_TYPES = ("text", "character varying", "character")
_POSTGIS_TYPES = ("geometry", "geography")
_GEOMETRY_TYPES = (*_POSTGIS_TYPES, "bytea", *_TEXT_TYPES)
# OSMnx has a row for each direction of a street, so its `oneway` adds nothing.
_SIGNS_OF_OSMNX = {"reversed", "key"}
# In a file, these can say that a road is a motorway or a roundabout.
_KINDS = ("highway", "junction", "roundabout", "kind")


class Column(NamedTuple):
    name: str
    type: str


Columns = Mapping[str, Column]


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def seeks_directions(given: Mapping[str, str]) -> bool:
    """Declining the reverse cost asks for one-way edges, so no column is taken unasked for the way back."""
    return "oneway" not in given and given.get("reverse_cost") not in (NONE, "")


def choose(available: Sequence[Column], given: Mapping[str, str], origin: str, way_out: str) -> Columns:
    """`given` names columns, or declines them with "none". `way_out` may use {role} and {option}."""

    def find(role: str, name: str) -> int | None:
        spelled = [k for k, column in enumerate(available) if column.name == name]
        found = spelled or [k for k, column in enumerate(available) if column.name.lower() == name.lower()]
        if len(found) > 1:
            raise InputError(f"{origin} has {len(found)} columns named {name!r}. Keep or name only one.")
        return found[0] if found else None

    def missing(role: str) -> InputError:
        return InputError(
            f"{origin} has no column {given.get(role, role)!r}, only "
            f"{listed((each.name for each in available), 20)}. "
            + way_out.format(role=role, option=flag(role))
        )

    named: dict[str, int] = {}
    declined = set()
    for role in dict.fromkeys([*REQUIRED, *given]):
        if (position := find(role, given.get(role, role))) is not None:
            named[role] = position
        elif role not in REQUIRED and given[role] in (NONE, ""):
            declined.add(role)
        elif role in given:
            raise missing(role)
    keys = [name_key(column.name) for column in available]
    # osm2pgrouting has both one_way and oneway.
    is_unfit = keys.count("oneway") > 1 or not _SIGNS_OF_OSMNX.isdisjoint(keys)
    if "oneway" not in given and (is_unfit or not seeks_directions(given)):
        declined.add("oneway")
    # Positions count from 1 there.
    options = dict.fromkeys(declined, NONE) | {role: position + 1 for role, position in named.items()}
    try:
        found = edge_roles(
            header_of(available, origin),
            ReadOptions.parse({role: each for role, each in options.items() if role not in DETAILS}),
        )
    except InputError as error:
        # Its way out is an option, which a query does not have.
        if lacking := [role for role in REQUIRED if role not in named and flag(role) in str(error)]:
            raise missing(lacking[0]) from None
        raise
    # Only in a file is an attribute looked for among OpenStreetMap's tags in one cell.
    found = {role: k for role, k in found.items() if role not in names.TAGGED or keys[k] not in names.TAGS}
    if "geometry" not in found:
        typed = [k for k, column in enumerate(available) if column.type in _POSTGIS_TYPES]
        found |= {"geometry": typed[0]} if len(typed) == 1 else {}
    if {"reverse_cost", "reverse_sign", "oneway"}.isdisjoint([*found, *declined]):
        plain = [k for k in _may_give_directions(available) if _says_so_by_name(available[k])]
        found |= {"oneway": plain[0]} if len(plain) == 1 else {}
    if "id" not in found:
        raise missing("id")
    chosen = {role: available[each] for role, each in (found | named).items() if role not in declined}
    return suited(chosen, origin, named=given)


def _may_give_directions(available: Sequence[Column]) -> list[int]:
    keys = (name_key(column.name) for column in available)
    return [k for k, key in enumerate(keys) if may_give_directions(key) and not names.VAGUE.fullmatch(key)]


def _says_so_by_name(column: Column) -> bool:
    return any(pattern.search(name_key(column.name)) for pattern in (names.ONE_WAY, names.TWO_WAY))


def doubts(available: Sequence[Column], chosen: Columns, way_out: str) -> list[str]:
    """Notes on columns whose values give no directions now, but may later."""
    if not {"reverse_cost", "reverse_sign", "oneway"}.isdisjoint(chosen):
        return []
    return [
        f"The column {available[k].name!r} is not used. If it says which roads are one-way: "
        + way_out.format(role="oneway", option=flag("oneway"))
        for k in _may_give_directions(available)
    ]


def unheeded(available: Sequence[Column], chosen: Columns) -> list[str]:
    """Notes on columns that change the edges of a file. Here, as in pgRouting, rows mean what they say."""
    # What a file would make of the other columns, beside plain ends and a cost.
    titles = [role for role in ("source", "target", "cost", "geometry") if role in chosen]
    titles += [
        column.name for column in available if column not in chosen.values() or column == chosen.get("tags")
    ]
    options = ReadOptions(id=NONE, source=1, target=2, cost=3, reverse_cost=NONE, oneway=NONE)
    roles = edge_roles(ColumnTable("", titles, [()] * len(titles)), options, derive=True)
    kinds = dict.fromkeys(titles[roles[role]] for role in _KINDS if role in roles)
    notes = []
    if kinds and "oneway" in chosen and words_of(name_key(chosen["oneway"].name))[""] == BOTH:
        notes.append(
            f"An edge whose {chosen['oneway'].name!r} is blank runs both ways, even a motorway or a "
            f"roundabout. If {listed(kinds)} can imply one-way roads, fill it in for those."
        )
    if "first_level" in roles:
        notes.append(
            f"The levels in {titles[roles['first_level']]!r} and {titles[roles['last_level']]!r} are not "
            "used: edges meet wherever they name the same vertex. Give a bridge vertices of its own."
        )
    return notes


def suited(chosen: Columns, origin: str, named: Mapping[str, str]) -> Columns:
    """The columns in the order of ROLES, less the details of a type that we cannot read."""
    kept = {}
    for role in (role for role in ROLES if role in chosen):
        if (needed := _needs(role, chosen[role])) is None:
            kept[role] = chosen[role]
        elif role not in DETAILS or role in named:
            raise InputError(
                f"{origin} has the type {chosen[role].type} in its column {chosen[role].name!r}. "
                f"The {role} needs {needed}."
            )
    has_corners = all(role in kept for role in CORNERS)
    return {role: column for role, column in kept.items() if has_corners or role not in CORNERS}


def _needs(role: str, column: Column) -> str | None:
    if role == "oneway" or role in ATTRIBUTES:
        return "a stored column" if column.type.startswith("virtual ") else None
    if role == "geometry":
        return None if column.type in _GEOMETRY_TYPES else "a type of PostGIS, WKB in bytea, or WKT in text"
    if role == "way_id":
        return None if column.type in INTEGER_TYPES else "an integer type"
    return None if column.type in NUMBER_TYPES else "an integer, numeric or floating-point type"


def header_of(columns: Sequence[Column], origin: str) -> ColumnTable:
    return ColumnTable(origin, [column.name for column in columns], [()] * len(columns))


def unit_of(columns: Columns) -> str | None:
    """What the cost measures, where its name says so."""
    return cost_unit(header_of([columns[role] for role in EDGE_ROLES[3:] if role in columns], ""), 0)


def metres_per_unit(columns: Columns) -> float:
    return metres_per_length(header_of([columns["metres"]], ""), 0)
