"""A feed from a file, or from a list of objects."""

import io
import math
import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from hwstore.base.attributes import ATTRIBUTES
from hwstore.base.wording import flag, listed, option, shown
from hwstore.errors import InputError
from hwstore.feeds import columns
from hwstore.feeds.actions import (
    NUMBERS,
    action_named,
    attribute_value,
    calls_of_row,
    is_action,
    sets_attribute,
)
from hwstore.feeds.feed import Call, Feed
from hwstore.formats import TextTable
from hwstore.formats.files.detection import checked_path
from hwstore.formats.options import checked_encoding, choice
from hwstore.formats.tables.table import name_key
from hwstore.formats.text.numerals import CostReader, is_null
from hwstore.formats.text.streams import text_blocks

# The columns of a file without a header, of which the last is optional.
_BARE = {"ids": ("edge", "cost", "reverse_cost"), "pairs": ("source", "target", "cost", "reverse_cost")}
FORMATS = (*_BARE, "osrm")


@contextmanager
def _at(place: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def read_file(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    cost: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    comment: str | None = None,
    origin: str | None = None,
) -> Feed:
    """`cost` names the column of the costs. `origin` is what messages call the file."""
    kind, file, origin = choice("format", format or "ids", FORMATS), checked_path(path), origin or str(path)
    if cost is not None and kind == "osrm":
        raise InputError(f"OSRM's speed files have no costs. Leave out {flag('cost')}.")
    if kind == "osrm":
        return Feed(list(_segment_speeds(file, origin, encoding and checked_encoding(encoding))))
    names = columns.NAMES | {name_key(cost)} if cost and not cost.isdecimal() else columns.NAMES
    with TextTable(
        file, names=names, min_columns=2, delimiter=delimiter, encoding=encoding, comment=comment
    ) as table:
        table.rename(str(file), origin)
        feed = Feed([], [*table.notes])
        rows, header = [], table.header or []
        usual = columns.roles_of(header) if header else _bare_roles(table, kind, cost)
        roles = _with_cost(header, usual, origin, cost)
        unused = columns.check_header(header, roles, origin) if header else []
        closures = columns.closure_columns(header, roles)
        turn_costs, doubted = columns.turn_cost_columns(header, roles), {}
        for number, cells in table:
            for k in closures:
                with _at(table.place(number)):
                    columns.refuse_closure(header[k], cells[k])
            if titles := [header[k] for k in turn_costs if cells[k]]:
                doubted[number] = titles[0]
            rows.append((number, {role: cells[k] for role, k in roles.items()}))
        costs = CostReader(decimal and choice("decimal", decimal, (".", ",")), table.delimiter)
        used = [role for role in NUMBERS if role in roles and (role != "metres" or "action" in roles)]
        costs.observe([row[role] for _, row in rows] for role in used)
        idle, blank = _idle_speeds(roles, (row for _, row in rows)), 0
        stray = _without_stray_attributes(roles, [row for _, row in rows])
        for number, row in rows:
            with _at(place := table.place(number)):
                calls = calls_of_row(row | dict.fromkeys(idle, ""), costs, from_file=True)
                if number in doubted:
                    _refuse_ban(calls, doubted[number])
            feed.calls += [Call(*call[:2], place) for call in calls]
            blank += not calls
    if unused := unused + [header[roles[role]] for role in idle]:
        feed.notes.append(f"Not used from {origin}: {listed(unused)}.")
    for role, count in stray.items():
        feed.notes.append(f"Values of {shown(header[roles[role]])} in {origin} that are not used: {count:,}.")
    if blank:
        feed.notes.append(f"Rows of {origin} that have no cost, and change nothing: {blank:,}.")
    if roles.get("cost") != usual.get("cost"):
        feed.notes.append(f"The costs of {origin} are its column {shown(header[roles['cost']])}.")
        _check_unit(feed, header, roles["cost"])
    return feed


def _with_cost(header: list[str], roles: dict[str, int], origin: str, cost: str | None) -> dict[str, int]:
    """The header alone decides which column is the cost, so that all rows are read alike."""
    if not header:
        return roles
    if cost is None:
        return columns.with_travel_time(header, roles)
    return columns.with_chosen_cost(header, roles, origin, cost)


def _idle_speeds(roles: dict[str, int], rows: Iterable[Mapping[str, str]]) -> list[str]:
    """An edge takes no speed, so in a feed of costs by id a speed only describes the road."""
    has_only_costs = "action" not in roles and not roles.keys().isdisjoint(columns.COSTS)
    is_by_id = has_only_costs and "edge" in roles and not any(is_null(row["edge"]) for row in rows)
    return [role for role in columns.SPEEDS if role in roles and is_by_id]


def _without_stray_attributes(roles: dict[str, int], rows: list[dict[str, str]]) -> Counter[str]:
    """Blank the cells that are no attribute of their row's edge, and count them by role.

    In a feed of other changes such a column may as well describe the row, and must not stop it.
    """
    stray: Counter[str] = Counter()
    present = [role for role in columns.DESCRIBING if role in roles]
    if not present or roles.keys().isdisjoint(("action", *columns.COSTS, *columns.SPEEDS)):
        return stray
    for row in rows:
        for role in present:
            if sets_attribute(row[role]) and not _is_attribute(row, role, is_alone=len(present) == 1):
                stray[role], row[role] = stray[role] + 1, ""
    return stray


def _is_attribute(row: Mapping[str, str], role: str, is_alone: bool) -> bool:
    word = row.get("action") or "set-cost"
    name = action_named(word) if is_action(word) else ""
    if name.endswith("attributes"):
        return True
    has_road = not is_null(row.get("edge")) or (is_null(row.get("source")) and not is_null(row.get("way_id")))
    # Beside a cost, a ref alone may be the feed's own number for the row.
    is_meant = name == "add-edge" or (name == "set-cost" and has_road and not (role == "ref" and is_alone))
    try:
        attribute_value(role, row[role], from_file=True)
    except InputError:
        return False
    return is_meant and role in ATTRIBUTES


def _refuse_ban(calls: list[Call], title: str) -> None:
    if any(call.method == "set_turn" and "cost" not in call.arguments for call in calls):
        raise InputError(
            f"The column {shown(title)} may be the cost of this turn. Give {option('cost', title)} if it is, "
            "or leave it blank to forbid the turn."
        )


def _check_unit(feed: Feed, header: list[str], position: int) -> None:
    """Has the first row with a cost hold the column's name against the graph's unit."""
    costly = (k for k, call in enumerate(feed.calls) if not call.arguments.keys().isdisjoint(columns.COSTS))
    if (first := next(costly, None)) is not None and (
        units := columns.units_of(header, position)
    ) is not None:
        check = Call("_check_unit", {"column": header[position], "units": units}, feed.calls[first].place)
        feed.calls.insert(first, check)


def _bare_roles(table: TextTable, kind: str, cost: str | None) -> dict[str, int]:
    roles = _BARE[kind]
    header = ",".join(roles[:-1]).replace("edge", "id")
    if not table.width:
        raise InputError(f"{table.origin} is empty. If nothing has changed, give the header {header} alone.")
    if table.width not in (len(roles) - 1, len(roles)):
        raise InputError(
            f"{table.origin} has no header, so its rows must be {header} or {header},reverse_cost. For "
            f"OSRM's speeds give {option('format', 'osrm')}, and for other changes a header such as "
            "action,id,source,target,cost,reverse_cost."
        )
    # With no header below it, a "title" may as well be a first change with a mistake in it.
    if table.notes:
        raise InputError(
            f"{table.origin} begins with a line that is neither a header nor {header}. Correct it, or put "
            f"the header {header} above the changes."
        )
    if cost not in (None, str(roles.index("cost") + 1)):
        raise InputError(
            f"{table.origin} has no header, so its rows are {header}. Leave out {flag('cost')}, or put a "
            "header above them."
        )
    return {role: column for column, role in enumerate(roles[: table.width])}


def _segment_speeds(path: Path, origin: str, encoding: str | None) -> Iterator[Call]:
    """As OSRM reads them: from, to, km/h, perhaps a rate, and then any text. An empty file is no mistake."""
    lines = (line for block in text_blocks(path, encoding) for line in io.StringIO(block))
    is_first = True
    for number, line in enumerate(lines, 1):
        if not (line := line.strip().lstrip("\ufeff")) or line.startswith("#"):
            continue
        cells, place = [cell.strip('" ') for cell in line.split(",", 4)], f"{origin}, line {number}"
        may_be_header, is_first = is_first, False
        try:
            source, target, speed = int(cells[0]), int(cells[1]), float(cells[2])
        except (ValueError, IndexError):
            if may_be_header and _is_speed_header(cells):
                continue
            raise InputError(
                f"{place}: {shown(line)} is not a segment's speed. Write it as from_node,to_node,km/h."
            ) from None
        # A rate weighs a route without changing its time, but OSRM takes no segment whose rate is 0.
        is_barred = len(cells) > 3 and -math.inf < _rate(cells[3]) <= 0 <= speed
        yield Call(
            "set_segment_speed",
            {"source": source, "target": target, "speed": 0 if is_barred else speed},
            place,
        )


def _rate(cell: str) -> float:
    try:
        return float(cell)
    except ValueError:
        return math.nan


def _is_speed_header(cells: list[str]) -> bool:
    roles = columns.roles_of(cells[:3])
    is_kmh = roles.get("speed") == 2 or (len(cells) > 2 and name_key(cells[2]) == "edgespeedinkmh")
    return is_kmh and (roles.get("source"), roles.get("target")) == (0, 1)


def read_rows(rows: Iterable[Mapping[str, object]]) -> Feed:
    if isinstance(rows, str | bytes | Mapping) or not isinstance(rows, Iterable):
        raise InputError(f'Changes are a list such as [{{"action": "close", "id": 17}}], not {shown(rows)}.')
    feed, costs = Feed([]), CostReader(".")
    roles_by_keys: dict[tuple[str, ...], dict[str, int]] = {}
    for number, row in enumerate(rows, 1):
        with _at(place := f"Change {number}"):
            if not isinstance(row, Mapping):
                raise InputError(f'{shown(row)} is not an object such as {{"action": "close", "id": 17}}.')
            keys, values = tuple(map(str, row)), list(row.values())
            if keys not in roles_by_keys:
                roles_by_keys[keys] = _roles_of_keys(keys)
            cells = {role: values[k] for role, k in roles_by_keys[keys].items()}
            feed.calls += [Call(*call[:2], place) for call in calls_of_row(cells, costs, from_file=False)]
    return feed


def _roles_of_keys(keys: tuple[str, ...]) -> dict[str, int]:
    """Nobody would see a note on a key that is left unused, and it may be a misspelt one."""
    roles = columns.roles_of(keys)
    if unused := [key for k, key in enumerate(keys) if k not in roles.values()]:
        raise InputError(
            f"The key {shown(unused[0])} is not used here. Choose from action, id, source, target, cost, "
            f"reverse_cost, way_id, speed, path, at, shape, metres, street, {', '.join(columns.DESCRIBING)}, "
            "lon and lat."
        )
    return roles
