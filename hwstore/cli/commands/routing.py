"""`hwstore route`, `within` and `snap`."""

from collections.abc import Sequence
from typing import Annotated, Any

import typer

from hwstore.cli.inputs.files import is_terminal, results_to
from hwstore.cli.inputs.places import Locator, place_as_cell, required_point
from hwstore.cli.opening import View, ask_once, open_snapshot
from hwstore.cli.options import (
    AsGeoJson,
    AsJson,
    GraphName,
    Inbound,
    MaxMetres,
    Origin,
    Output,
    Snapping,
    SnapTo,
    WhatIf,
)
from hwstore.cli.output import cost_text, number, say, say_fields, say_json, say_table, tell
from hwstore.results import Key, Place, Route, Snap, Vertex

_ENDS_SHOWN = 3


def route(
    context: typer.Context,
    name: GraphName,
    origin: Origin,
    stops: Annotated[list[str], typer.Argument(metavar="TO", help="The stops that follow, in order.")],
    what_if: WhatIf = None,
    max_metres: MaxMetres = None,
    as_json: AsJson = False,
    as_geojson: AsGeoJson = False,
    output: Output = None,
) -> None:
    """Find the shortest route between two vertices, or through several."""

    def question(view: View) -> tuple[list[Key], dict[str, Any] | None, Route | None]:
        locator = Locator(view, max_metres)
        source, *via, target = keys = locator.vertices([origin, *stops])
        if any(map(locator.coordinate, [origin, *stops])):
            tell("For the way from door to door, with its steps and its length, use `hwstore directions`.")
        if as_geojson:
            return keys, view.route_geojson(source, target, via=via), None
        return keys, None, view.route(source, target, via=via)

    ((source, *via, target), feature, found), unit = ask_once(context, name, "Routing", question, what_if)
    is_read_by_eye = is_terminal(output)
    with results_to(output):
        if feature is not None:
            if feature["geometry"] is None:
                tell("There is no route.")
            say_json(feature)
        elif as_json:
            say_json(route_as_json(found) | {"unit": unit})
        elif found is None:
            say(f"There is no route from {source!r} to {target!r}{' through these stops' if via else ''}.")
        else:
            say_route(found, unit, brief=is_read_by_eye)


def route_as_json(found: Route | None) -> dict[str, Any]:
    return found._asdict() if found else {"cost": None, "vertices": [], "edges": []}


def say_route(found: Route, unit: str | None, *, brief: bool) -> None:
    lists = [("Vertices", _joined(found.vertices, brief)), ("Edges", _joined(found.edges, brief))]
    say_fields([("Cost", cost_text(found.cost, unit)), *lists])


def _joined(keys: Sequence[Key], brief: bool) -> str:
    if brief and len(keys) > 5 * _ENDS_SHOWN:
        ends = [*keys[:_ENDS_SHOWN], "...", *keys[-_ENDS_SHOWN:]]
        return f"{_joined(ends, False)} ({len(keys):,} in all)"
    return ", ".join(map(str, keys)) or "none"


def within(
    context: typer.Context,
    name: GraphName,
    origin: Origin,
    limit: Annotated[float, typer.Argument(metavar="LIMIT", help="The most that a route may cost.")],
    inbound: Inbound = False,
    snap: SnapTo = Snapping.VERTEX,
    what_if: WhatIf = None,
    max_metres: MaxMetres = None,
    as_json: AsJson = False,
    as_geojson: AsGeoJson = False,
    output: Output = None,
) -> None:
    """List the vertices that can be reached for a cost, nearest first."""
    with open_snapshot(context, name, "Searching", what_if) as (view, _):
        (source,) = Locator(view, max_metres, snap == Snapping.ROAD).places([origin])
        found: Any = (view.within_geojson if as_geojson else view.within)(source, limit, inbound=inbound)
    with results_to(output):
        if as_geojson:
            say_json(found)
        else:
            say_costs(list(found.items()), as_json)


def _entry(place: Place) -> dict[str, object]:
    if isinstance(place, int | str):
        return {"vertex": place}
    return {"vertex": None, "lon": place.lon, "lat": place.lat}


def say_costs(costs: Sequence[tuple[Place, float]], as_json: bool) -> None:
    if as_json:
        say_json([_entry(place) | {"cost": cost} for place, cost in costs])
    else:
        say_table(("Vertex", "Cost"), [(place_as_cell(place), number(cost)) for place, cost in costs], "<>")


def snap(
    context: typer.Context,
    name: GraphName,
    position: Annotated[str, typer.Argument(metavar="LON,LAT", help="In degrees, longitude first.")],
    what_if: WhatIf = None,
    max_metres: MaxMetres = None,
    as_json: AsJson = False,
) -> None:
    """Find the vertex that is nearest to a coordinate."""
    point = required_point(position)

    def question(view: View) -> tuple[Snap, Vertex]:
        found = Locator(view, max_metres).snap(point)
        return found, view.vertex(found.vertex)

    (found, vertex), _ = ask_once(context, name, "Searching", question, what_if)
    if as_json:
        say_json({**found._asdict(), "lon": vertex.lon, "lat": vertex.lat})
    else:
        where = f"{vertex.lon},{vertex.lat}"
        say_fields([("Vertex", found.vertex), ("Position", where), ("Distance", f"{found.metres:,.1f} m")])
