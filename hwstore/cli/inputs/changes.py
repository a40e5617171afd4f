"""The changes that a command is given, as words or in a file."""

import os
from typing import TYPE_CHECKING

from hwstore.base.wording import flag
from hwstore.cli.inputs.files import STANDARD, TextOptions, readable
from hwstore.cli.inputs.places import Locator
from hwstore.cli.output import counted, tell
from hwstore.errors import InputError
from hwstore.feeds import Feed, read_file
from hwstore.feeds.actions import ACTIONS, action_named, calls_of_words, is_action
from hwstore.formats.options import choice

if TYPE_CHECKING:
    from hwstore.changes import Changes
    from hwstore.queries import Queries


def read_feed(path: str, options: TextOptions, **further: str | None) -> Feed:
    """`further` are the other options of `read_file`."""
    with readable(path) as (file, name):
        feed = read_file(file, origin=name, **options._asdict(), **further)
    for note in feed.notes:
        tell(note)
    return feed


def read_words(
    words: list[str],
    details: dict[str, str],
    options: TextOptions,
    decimal: str | None,
    format: str | None,
    cost: str | None,
) -> Feed:
    """`details` are the options that only some actions take."""
    first, *values = words
    is_there = first == STANDARD or os.path.exists(os.path.expanduser(first))
    is_file = is_there and not values and first not in ACTIONS
    if not (is_file or values or is_action(first)):
        raise InputError(
            f"There is no file {first}. Check the path, or give an action: {', '.join(ACTIONS)}."
        )
    for detail in details:
        if is_file or detail not in ACTIONS[action_named(first)].details:
            takers = " and ".join(name for name, action in ACTIONS.items() if detail in action.details)
            raise InputError(f"{flag(detail)} is for {takers}. In a file, it is a column.")
    if is_file:
        return read_feed(first, options, decimal=decimal, format=format, cost=cost)
    if cost is not None:
        raise InputError(f"{flag('cost')} names a column of a file. An action takes its cost as a value.")
    calls = calls_of_words(
        action_named(first), values, details, decimal and choice("decimal", decimal, (".", ","))
    )
    places = [f"Change {k + 1}" if len(calls) > 1 else None for k in range(len(calls))]
    return Feed([call._replace(place=place) for call, place in zip(calls, places, strict=True)])


def apply_feed(
    feed: Feed,
    changes: "Changes",
    view: "Queries",
    max_metres: float | None = None,
    skip_unknown: bool = False,
) -> None:
    """A lon,lat in the place of a vertex stands for the nearest one in the view."""
    locator = Locator(view, max_metres)
    feed.apply(changes, skip_unknown=skip_unknown, locate=locator.vertex)
    locator.tell_snaps()


def tell_skipped(feed: Feed) -> None:
    for place, reason in feed.skipped.items():
        first = f"{place}: {reason}" if place else reason
        return tell(
            f"Skipped {counted(len(feed.skipped), 'row')} naming something unknown. The first is {first}"
        )
