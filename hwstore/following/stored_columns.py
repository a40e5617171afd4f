"""The columns of a table that is already followed: those that were stored, and what may overrule them."""

import logging
from collections.abc import Mapping

from hwstore.base import wording
from hwstore.base.attributes import ATTRIBUTES
from hwstore.errors import InputError
from hwstore.storage.rows.following import Following
from hwstore.storage.sources import followed_table
from hwstore.storage.sources.columns import DETAILS, REQUIRED, Columns, suited
from hwstore.storage.sources.followed_table import Table

log = logging.getLogger("hwstore.follower")


def start_afresh() -> str:
    return f"start afresh with {wording.option('replace', True)}"


def still_there(table: Table, names: Mapping[str, str]) -> Columns:
    """A graph can do without a detail, so following goes on when the column of one is dropped."""
    present = {column.name: column for column in table.columns.values()}
    try:
        if lost := [name for role, name in names.items() if name not in present and role not in DETAILS]:
            raise InputError(f"Table {table.name} has lost its column {lost[0]!r}.")
        found = {role: present[name] for role, name in names.items() if name in present}
        followed_table.refuse_inexact_id(table, columns := suited(found, f"Table {table.name}", {}))
    except InputError as error:
        raise InputError(f"{error} Undo that, or {start_afresh()}.") from None
    return columns


def other_option(name: str, table: Table, option: str, stored: str | bool, asked: str | bool) -> InputError:
    # The one switch, --undirected, has no flag for its default.
    in_shell = "directed edges" if stored is True else f"{wording.option(option, stored)}, not {asked!r}"
    how = wording.either(f"{option}={stored!r}, not {asked!r}", in_shell)
    return InputError(
        f"Graph {name!r} follows {table.name} with {how}. Leave the option out, or {start_afresh()}."
    )


def resumed(
    known: Following, name: str, table: Table, names: Mapping[str, str], given: Mapping[str, str]
) -> tuple[Columns, bool]:
    """The stored columns, with the details that the caller names, and whether no doubt is left about them."""
    stored = still_there(table, names)
    routing = {role: stored[role].name for role in REQUIRED}
    asked = followed_table.columns_of(table, routing | dict(given)) if given else {}
    columns = {role: column for role, column in stored.items() if role not in given or role not in DETAILS}
    columns |= {role: asked[role] for role in given if role in DETAILS and role in asked}
    if (way_back := mistaken_way_back(known, table, stored)) is not None:
        says_which = not {"reverse_cost", "oneway"}.isdisjoint(given)
        way_back = _way_back(asked) if says_which else way_back
        columns = {role: column for role, column in columns.items() if role != "reverse_cost"} | dict(
            way_back
        )
        if way_back != _way_back(stored):
            log.warning("%s That is now corrected, so its answers change.", mistake(name, stored, way_back))
    for role in given:
        now, wanted = (each[role].name if role in each else "none" for each in (columns, asked))
        if now != wanted:
            raise other_option(name, table, role, now, wanted)
    confirmed = (
        known.column_roles is not None or way_back is not None or columns != stored or "reverse_cost" in given
    )
    if not confirmed and "reverse_cost" not in stored and (unused := _way_back(_by_rule(table, stored))):
        log.warning(
            "Graph %r takes every edge of %s as one-way, where the way back would now come from %s. Confirm "
            "that with %s, or %s.",
            *(name, table.name, _listed(unused), wording.option("reverse_cost", "none"), start_afresh()),
        )
    return suited(columns, f"Table {table.name}", given), confirmed


def with_attributes(table: Table, stored: Columns, given: Mapping[str, str]) -> Columns:
    """For a graph of an earlier release, which passed over all but the street."""
    found = {
        role: column
        for role, column in _by_rule(table, stored).items()
        if role in ATTRIBUTES and role not in ("street", *given) and column not in stored.values()
    }
    return suited({**found, **stored}, f"Table {table.name}", {})


def _way_back(columns: Columns) -> Columns:
    return {role: column for role, column in columns.items() if role not in (*REQUIRED, *DETAILS)}


def _listed(columns: Columns) -> str:
    return " and ".join(repr(column.name) for column in columns.values()) or "no column"


def _by_rule(table: Table, stored: Columns) -> Columns:
    try:
        return followed_table.columns_of(table, {role: stored[role].name for role in REQUIRED})
    except InputError:
        return stored


def mistaken_way_back(known: Following, table: Table, stored: Columns) -> Columns | None:
    """The first release took reverse_cost beside any cost. Where it belongs to another: the right columns."""
    if known.column_roles is not None or stored.get("reverse_cost", ("",))[0].lower() != "reverse_cost":
        return None
    right = _way_back(_by_rule(table, stored))
    return None if right == _way_back(stored) else right


def mistake(name: str, stored: Columns, right: Columns) -> str:
    use = "the directions in" if "reverse_sign" in right else "the way back in"
    return (
        f"Graph {name!r} has taken the way back from {stored['reverse_cost'].name!r}, although its cost is "
        f"{stored['cost'].name!r}, which goes with {use} {_listed(right)}."
    )
