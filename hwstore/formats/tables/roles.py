"""Which column plays which role: by option, by one of the usual names, or by position."""

from collections.abc import Iterable
from itertools import product

from hwstore.base.wording import flag, listed, option, shown
from hwstore.errors import InputError
from hwstore.formats.options import HOPS, METRES, NONE, ReadOptions
from hwstore.formats.tables import names
from hwstore.formats.tables.chooser import Chooser, Roles, column_key, column_title
from hwstore.formats.tables.table import Table, bare_key, name_key

EDGE_ROLES = ("id", "source", "target", "cost", "reverse_cost")
LEVEL_ROLES = ("first_level", "last_level")
_BY_WIDTH = {3: EDGE_ROLES[1:4], 4: EDGE_ROLES[:4], 5: EDGE_ROLES}


def edge_names(options: ReadOptions) -> set[str]:
    """The keys of the column names by which an edge table's header is recognised."""
    costs = {*names.COST, *names.MEASURES, *_given(options, ["cost"])}
    forms = {*names.REVERSE_FORMS, *(form for pair in names.PAIRED_FORMS for form in pair)}
    return {
        *names.ID,
        *(name for pair in names.ENDS for name in pair),
        *costs,
        *(form.format(cost) for cost in costs for form in forms),
        *(name for each in names.EXTRAS.values() for name in each),
        *names.DIRECTION,
        *_given(options, [*EDGE_ROLES, "oneway", *options.attributes]),
    }


def node_names(options: ReadOptions) -> set[str]:
    axes = (name for pair in names.AXES for name in pair)
    return {*names.NODE_ID, *axes, *names.GEOMETRY, *_given(options, ["node_id", "x", "y"])}


def _given(options: ReadOptions, roles: Iterable[str]) -> set[str]:
    values = [options.get(role) for role in roles]
    keys = {name_key(value) for value in values if isinstance(value, str) and not value.isdecimal()}
    return keys - {NONE, ""}


def _keys(table: Table) -> set[str]:
    return set(map(name_key, table.header or ()))


def is_osmnx(table: Table) -> bool:
    keys = _keys(table)
    return "osmid" in keys or "reversed" in keys or {"u", "v", "key"} <= keys


def _has_osmnx_units(table: Table) -> bool:
    """osm2pgrouting has an osm_id too, and its length is in degrees."""
    return is_osmnx(table) and _keys(table).isdisjoint(("gid", "x1", "reversecost", "tagid", "sourceosm"))


def is_model(table: Table) -> bool:
    """Whether the table is a transport model's, such as AequilibraE's or TransCAD's."""
    keys = _keys(table)
    is_paired = any(key.endswith("ab") and f"{key[:-2]}ba" in keys for key in keys)
    is_paired |= any(key.startswith("ab") and f"ba{key[2:]}" in keys for key in keys)
    return is_paired or {"anode", "bnode"} <= keys


def cost_unit(table: Table, position: int) -> str | None:
    key = column_key(table, position)
    if key == "length" and is_osmnx(table):
        return "metres" if _has_osmnx_units(table) else None
    if key == "traveltime" and is_osmnx(table):
        return "seconds"
    if key in names.PLURALS and column_title(table, position).rstrip(")] ")[-2:].isalpha():
        return None
    return names.MEASURES.get(_stem(table, key) or key)


def metres_per_length(table: Table, position: int) -> float:
    """For the column that has the role "metres"."""
    return names.LENGTHS.get(column_key(table, position), table.length_unit or 1.0)


def edge_roles(table: Table, options: ReadOptions, *, derive: bool = False) -> Roles:
    """With `derive`, the ends and the cost may be missing where lines or `cost="hops"` stand in for them."""
    chooser = Chooser(table, options, [*EDGE_ROLES, "oneway", *options.attributes])
    roles = chooser.roles
    if table.header is None:
        _take_by_position(chooser)
    else:
        _take_geometry(chooser)
        _take_ends(chooser, strictly=derive and "geometry" in roles)
        chooser.take("id", names.ID)
        _take_cost(chooser)
    has_lines = derive and "geometry" in roles
    needed = [] if has_lines and not {"source", "target"} & roles.keys() else ["source", "target"]
    if "cost" in chooser.declined and options.cost != HOPS and not has_lines:
        chooser.declined.remove("cost")
    chooser.require(*needed, *([] if has_lines or (derive and "cost" in chooser.declined) else ["cost"]))
    if needed and roles["source"] == roles["target"]:
        raise InputError(
            f"The source and the target are the same column of {table.origin}. Name two columns."
        )
    has_codes = options.oneway_codes is not None
    if "oneway" in roles and "reverse_cost" in roles and not has_codes:
        raise InputError(f"Give {flag('oneway')} or {flag('reverse_cost')}, not both.")
    if table.header is not None:
        _take_reverse(chooser, has_codes)
        for role, keys in (names.EXTRAS | names.DETAILS).items():
            chooser.take(role, keys)
        _take_measures(chooser)
        if (tags := table.position(*names.TAGS)) is not None:
            roles |= {role: tags for role in names.TAGGED if role not in {*roles, *chooser.declined}}
        if has_lines:
            # A table's own node ids outweigh a column that may hold heights.
            for sides in [names.LEVELS] if needed else [names.LEVELS, names.HEIGHTS]:
                ends = (filter(side.fullmatch, sorted(_keys(table))) for side in sides)
                chooser.take_pair(*LEVEL_ROLES, product(*ends))
    return roles


def _take_by_position(chooser: Chooser) -> None:
    """Options that fit the usual order leave the rest of it in force. Otherwise only they count."""
    roles, width = chooser.roles, chooser.table.width
    has_no_id = "id" in chooser.declined or ("cost" in chooser.declined and width == 2)
    order = EDGE_ROLES[1:] if has_no_id else _BY_WIDTH.get(width, ())
    usual = {role: position for position, role in enumerate(order[:width]) if role not in chooser.declined}
    if not {"source", "target", "cost"} <= roles.keys() and roles.items() <= usual.items():
        roles.update(usual)


def _take_geometry(chooser: Chooser) -> None:
    if chooser.table.geometry is not None:
        chooser.roles["geometry"] = chooser.table.geometry
    chooser.take("geometry", names.GEOMETRY)


def _take_ends(chooser: Chooser, strictly: bool) -> None:
    if not chooser.declined.isdisjoint(("source", "target")):
        return
    is_given = not chooser.roles.keys().isdisjoint(("source", "target"))
    # In an undirected graph of OSMnx, u and v are in any order, and from and to in that of the street.
    if {"u", "v", "key", "from", "to"} <= _keys(chooser.table):
        chooser.take_pair("source", "target", [("from", "to")])
    chooser.take_pair("source", "target", names.ENDS)
    if is_given or not (strictly and chooser.table.is_gis_file):
        chooser.take_pair("source", "target", ((a, b) for a, _ in names.ENDS for _, b in names.ENDS))
    # OpenStreetMap's tags name a survey, a signpost and the ends of a ferry line so.
    has_cost = any(map(chooser.has, (*names.COST, *names.MEASURES)))
    ends = {
        column_key(chooser.table, chooser.roles[end]) for end in chooser.roles.keys() & {"source", "target"}
    }
    are_tags = chooser.has("highway") and len(ends) == 2 and ends <= {"source", "destination", "from", "to"}
    if strictly and are_tags and not (has_cost or is_given):
        del chooser.roles["source"], chooser.roles["target"]


def _take_cost(chooser: Chooser) -> None:
    table, roles = chooser.table, chooser.roles
    if table.usual_cost and not chooser.has("reversecost"):
        chooser.take("cost", [table.usual_cost])
    chooser.take("cost", names.COST)
    if "cost" in roles or "cost" in chooser.declined:
        return
    measures = list(filter(chooser.is_free, names.MEASURES))
    # A layer's own length may be stale, or in degrees. Its lines are measured instead.
    if "geometry" in roles and "source" not in roles and set(measures) <= set(names.LENGTH_WORDS):
        measures = []
    # OSMnx and GMNS define `length` for every edge, and OSMnx routes by it unless told otherwise.
    by_convention = "length" in measures and (is_osmnx(table) or chooser.has("fromnodeid"))
    measures = measures or [
        key for stem in (*names.COST, *names.MEASURES) if (key := chooser.forward_key(stem))
    ]
    if len(measures) > 1 and not by_convention:
        titles = [name for name in table.header or () if {bare_key(name), name_key(name)} & {*measures}]
        raise InputError(
            f"Any of {listed(titles)} could be the cost in {table.origin}. "
            f"Choose one, such as {option('cost', titles[0])}."
            + (f" Or have the lines measured, with {option('cost', METRES)}." if "geometry" in roles else "")
        )
    chooser.take("cost", measures)
    # A script's `# u v w` or `# from to delay` describes the usual columns, which may begin with an id.
    last = table.width - 1
    is_left = last in (2, 3) and set(roles.values()) == set(range(last))
    is_described = table.header_is_comment or column_key(table, last) in ("w", "wt")
    if "cost" not in roles and is_left and is_described:
        roles["cost"] = last


def _stem(table: Table, key: str, side: int = 0) -> str | None:
    """What a column's name shares with its twin's, if it is the forward one (side 0) or the backward."""
    return next((stem for stem, _ in _twins(table, key, side)), None)


def _twins(table: Table, key: str, side: int = 0) -> Iterable[tuple[str, str]]:
    keys = _keys(table) | set(map(bare_key, table.header or ()))
    for pair in names.PAIRED_FORMS:
        before, _, after = pair[side].partition("{}")
        stem = key.removeprefix(before).removesuffix(after)
        if stem and pair[side].format(stem) == key and pair[1 - side].format(stem) in keys:
            yield stem, pair[1 - side].format(stem)


def is_paired(table: Table, roles: Roles) -> bool:
    """Whether the costs are a pair such as time_ab and time_ba, which a direction column goes with."""
    has_both = "reverse_cost" in roles and "cost" in roles
    return has_both and _stem(table, bare_key(column_title(table, roles["cost"]))) is not None


def _take_reverse(chooser: Chooser, has_codes: bool) -> None:
    roles, table = chooser.roles, chooser.table
    title = column_title(table, roles["cost"]) if "cost" in roles else ""
    chooser.take("reverse_cost", [twin for _, twin in _twins(table, bare_key(title))])
    if "reverse_cost" not in {*roles, *chooser.declined} and (stem := _stem(table, bare_key(title), side=1)):
        raise InputError(
            f"{shown(title)} is the cost from target to source in {table.origin}. Give "
            f"{option('cost', stem)} for both directions, or {option('reverse_cost', NONE)} to use it from "
            "source to target."
        )
    if ("oneway" not in roles or has_codes) and "reverse_cost" not in roles:
        keys = (name_key(title), bare_key(title)) if title else ()
        chooser.take("reverse_cost", [form.format(key) for key in keys for form in names.REVERSE_FORMS])
        general = [form.format("cost") for form in names.REVERSE_FORMS]
        if "reverse_cost" not in roles and "reverse_cost" not in chooser.declined:
            if chooser.is_free("cost") and any(map(chooser.is_free, general)):
                # Another measure was chosen. The usual pair then only says which directions exist.
                chooser.take("forward_sign", ["cost"])
                chooser.take("reverse_sign", general)
                return
            chooser.take("reverse_cost", general)
    if "reverse_cost" not in roles or is_paired(table, roles):
        chooser.take("oneway", names.DIRECTION)


def check_way_back(table: Table, roles: Roles) -> None:
    """For a table that would otherwise be one-way throughout."""
    costs = ("", *names.COST, *names.MEASURES, bare_key(column_title(table, roles["cost"])))
    for position, name in enumerate(table.header or ()):
        rest, count = names.WAY_BACK.subn("", bare_key(name), 1)
        if count and rest in costs and position not in roles.values():
            raise InputError(
                f"The column {shown(name)} of {table.origin} may be the cost from target to source. Give "
                f"{option('reverse_cost', name)} if it is, or {option('reverse_cost', NONE)} if it is not."
            )


def _take_measures(chooser: Chooser) -> None:
    """A length whose unit is known, which may be the cost too, and a column that gives the cost's unit."""
    table, roles, keys = chooser.table, chooser.roles, _keys(chooser.table)
    # In a pair, ft is a direction and not feet.
    lengths = [key for key in names.LENGTHS if key in keys and not _stem(table, key)]
    if table.length_unit or _has_osmnx_units(table):
        lengths.append("length")
    if {"anode", "bnode", "direction"} <= keys:
        lengths.append("distance")
    if (position := table.position(*lengths)) is not None:
        roles["metres"] = position
    if "cost" in roles:
        stems = (bare_key(column_title(table, roles["cost"])), "")
        chooser.take("unit", [stem + unit for stem in stems for unit in names.UNITS])


def node_roles(table: Table, options: ReadOptions, needs_coordinates: bool) -> Roles:
    chooser = Chooser(table, options, ["node_id", "x", "y"])
    if table.header is None and table.width == 3:
        unused = (position for position in range(3) if position not in chooser.roles.values())
        chooser.roles |= {role: next(unused) for role in ("node_id", "x", "y") if role not in chooser.roles}
    chooser.take("node_id", names.NODE_ID)
    chooser.take_pair("x", "y", names.AXES)
    has_axis = "x" in chooser.roles or "y" in chooser.roles
    if not has_axis:
        _take_geometry(chooser)
    chooser.require("node_id")
    if has_axis or (needs_coordinates and "geometry" not in chooser.roles):
        chooser.require("x", "y")
    return chooser.roles
