"""`hwstore directions`, `locate` and `isochrones`, which land coordinates on roads."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated, Any

import typer

from hwstore.cli.inputs.files import results_to
from hwstore.cli.inputs.places import Locator, place_as_json, required_point
from hwstore.cli.opening import View, ask_once, open_snapshot
from hwstore.cli.options import AsGeoJson, AsJson, GraphName, Inbound, MaxMetres, Output, Start, WhatIf
from hwstore.cli.output import (
    length_text,
    number,
    rough_cost_text,
    say,
    say_fields,
    say_json,
    say_table,
    tell,
)
from hwstore.errors import InputError
from hwstore.results import Place, Position

if TYPE_CHECKING:
    from hwstore.maps.directions import Directions
    from hwstore.maps.steps import Step

# A point that moved further than this to reach a road is worth a remark.
_REMARKABLE_METRES = 200


def directions(
    context: typer.Context,
    name: GraphName,
    origin: Start,
    stops: Annotated[list[str], typer.Argument(metavar="TO", help="The stops that follow, in order.")],
    avoid: Annotated[
        list[str] | None, typer.Option(metavar="EDGE", help="An edge to stay off. Repeat it.")
    ] = None,
    alternatives: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="List up to this many ways, the best first.")
    ] = None,
    heading: Annotated[
        float | None, typer.Option(metavar="DEGREES", help="Set off about this way, clockwise from north.")
    ] = None,
    what_if: WhatIf = None,
    max_metres: MaxMetres = None,
    as_json: AsJson = False,
    as_geojson: AsGeoJson = False,
    output: Output = None,
) -> None:
    """Find the way from door to door, with its steps, its time and its length."""
    if alternatives is not None and len(stops) > 1:
        raise InputError("--alternatives is for a start and an end. Leave out the stops between them.")

    def places(view: View) -> list[Place]:
        return Locator(view, max_metres, on_roads=True).places([origin, *stops])

    def question(view: View) -> list["Directions"]:
        start, *via, end = places(view)
        return [way] if (way := view.directions(start, end, via, avoid or (), heading=heading)) else []

    if alternatives is None:
        ways, unit = ask_once(context, name, "Routing", question, what_if)
    else:
        with open_snapshot(context, name, "Routing", what_if) as (snapshot, unit):
            start, end = places(snapshot)
            ways = snapshot.alternatives(start, end, alternatives, avoid or (), heading=heading)
    with results_to(output):
        say_ways(ways, unit, as_json, as_geojson, is_list=alternatives is not None)


def say_ways(
    ways: Sequence["Directions"], unit: str | None, as_json: bool, as_geojson: bool, *, is_list: bool = False
) -> None:
    if ways:
        _tell_long_moves(ways[0])
    if as_geojson:
        if not ways:
            tell("There is no route.")
        features = [way.__geo_interface__ for way in ways]
        nothing: dict[str, object] = {"cost": None, "metres": None, "edges": [], "unit": unit}
        only = features[0] if ways else {"type": "Feature", "geometry": None, "properties": nothing}
        say_json({"type": "FeatureCollection", "features": features} if is_list else only)
    elif as_json:
        # The best way stands at the top either way, so that a script reads it in one place.
        best, *others = [way_as_json(way, unit) for way in ways] or [way_as_json(None, unit)]
        say_json(best | {"alternatives": others} if is_list else best)
    elif not ways:
        say("There is no route between these places.")
    for index, way in enumerate(ways if not (as_json or as_geojson) else ()):
        if index:
            say()
        say_way(way, f"Way {index + 1}: " if len(ways) > 1 else "")


def _tell_long_moves(way: "Directions") -> None:
    for what, place in (("start", way.start), *(("stop", each) for each in way.via), ("end", way.end)):
        if isinstance(place, Position) and place.cut_off:
            tell(f"The road nearest to the {what} is cut off, so the way uses another.")
        elif way.geographic and isinstance(place, Position) and (place.metres or 0) > _REMARKABLE_METRES:
            tell(f"The {what} is {length_text(place.metres)} from the nearest usable road.")


def way_as_json(way: "Directions | None", unit: str | None) -> dict[str, Any]:
    if way is None:
        nothing = dict.fromkeys(("cost", "metres", "start", "end"))
        return nothing | {"via": [], "edges": [], "steps": [], "unit": unit}
    return {
        "cost": way.cost,
        "metres": way.metres,
        "start": place_as_json(way.start),
        "end": place_as_json(way.end),
        "via": [place_as_json(stop) for stop in way.via],
        "edges": way.edges,
        "steps": [_step_as_json(step) for step in way.steps],
        "unit": unit,
    }


def _step_as_json(step: "Step") -> dict[str, Any]:
    names = ("street", "turn", "instruction", "cost", "metres", "exit", "location", "edges")
    return {name: getattr(step, name) for name in names}


def say_way(way: "Directions", title: str = "") -> None:
    def sizes(cost: float, metres: float | None) -> list[str]:
        return [
            length_text(metres),
            "" if way.unit == "metres" and metres is not None else rough_cost_text(cost, way.unit),
        ]

    length, cost = sizes(way.cost, way.metres)
    say(title + ", ".join(filter(None, (cost if way.unit else f"Cost {cost}", length))))
    rows = [
        (f"{index}.", step.instruction, *(sizes(step.cost, step.metres) if step.edges else ("", "")))
        for index, step in enumerate(way.steps, 1)
    ]
    say_table(None, rows, "><>>")


def locate(
    context: typer.Context,
    name: GraphName,
    position: Annotated[str, typer.Argument(metavar="LON,LAT", help="In degrees, longitude first.")],
    what_if: WhatIf = None,
    max_metres: MaxMetres = None,
    as_json: AsJson = False,
) -> None:
    """Find the spot of a usable road that is nearest to a coordinate."""
    point = required_point(position)

    def question(view: View) -> tuple[Position, str | None]:
        found = view.locate(*point) if max_metres is None else view.locate(*point, max_metres)
        return found, view.edge(found.edge).street

    (found, street), _ = ask_once(context, name, "Searching", question, what_if)
    say_position(found, street, as_json)


def say_position(found: Position, street: str | None, as_json: bool) -> None:
    if as_json:
        say_json(place_as_json(found))
        return
    where = ",".join(number(round(each or 0, 7)) for each in (found.lon, found.lat))
    edge = ("Edge", f"{found.edge}, {found.fraction:.1%} of the way from its source")
    say_fields(
        [
            *[("Street", street)] * bool(street),
            edge,
            ("Position", where),
            ("Distance", f"{found.metres:,.1f} m{', since the nearest road is cut off' * found.cut_off}"),
        ]
    )


def isochrones(
    context: typer.Context,
    name: GraphName,
    origin: Start,
    limits: Annotated[
        list[float], typer.Argument(metavar="LIMIT", help="Costs, such as 300 600 for seconds.")
    ],
    inbound: Inbound = False,
    what_if: WhatIf = None,
    max_metres: MaxMetres = None,
    as_json: Annotated[
        bool, typer.Option("--json", "--geojson", help="The result is GeoJSON anyway.")
    ] = False,
    output: Output = None,
) -> None:
    """Write a GeoJSON polygon round what can be reached for each cost."""
    with open_snapshot(context, name, "Searching", what_if) as (view, _):
        (start,) = Locator(view, max_metres, on_roads=True).places([origin])
        areas = view.isochrones(start, limits, inbound=inbound)
    with results_to(output):
        say_json(areas)
