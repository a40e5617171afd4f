"""Calls of the searches that the server runs itself. storage/functions has their SQL."""

from typing import NamedTuple

from hwstore.storage.connection import Connection, statements

_SQL = statements(__file__)


class Spot(NamedTuple):
    edge: int
    fraction: float
    lon: float
    lat: float
    metres: float
    # Whether the point passed over a scrap to land here, and whether a closure made that scrap.
    is_moved: bool = False
    is_cut_off: bool = False


class FoundLeg(NamedTuple):
    """The lists have an entry for each edge, in the order of travel. An end may be on a spot's twin."""

    ticks: int
    edges: list[int]
    forwards: list[bool]
    turn_costs: list[float]
    start_fraction: float
    end_fraction: float


def nearest_spot(connection: Connection, graph: str, x: float, y: float, most: float) -> Spot:
    return Spot(*connection.rows(_SQL["first_spot"], (graph, x, y, most))[0])


def spot_off_scraps(
    connection: Connection, graph: str, x: float, y: float, most: float, is_start: bool | None
) -> Spot:
    """For a start, for an end, or with None for both."""
    return Spot(*connection.rows(_SQL["land"], (graph, x, y, most, is_start))[0])


def leg(connection: Connection, graph: str, start: int | Spot, end: int | Spot) -> FoundLeg | None:
    """A cheapest way between two places, each a spot or a vertex that exists."""
    first, last = (
        (None, *each[:2]) if isinstance(each, Spot) else (each, None, None) for each in (start, end)
    )
    (row,) = connection.rows(_SQL["leg"], (graph, *first, *last))
    return None if row[0] is None else FoundLeg(*row)
