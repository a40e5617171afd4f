"""`hwstore route`."""

from typing import Annotated

import typer

from hwstore.cli.opening import open_snapshot
from hwstore.cli.options import AsJson, GraphName, MaxMetres, Origin
from hwstore.cli.output import cost_text, say, say_fields, say_json
from hwstore.cli.places import Locator


def route(
    context: typer.Context,
    name: GraphName,
    origin: Origin,
    stops: Annotated[list[str], typer.Argument(metavar="TO...", help="The stops that follow, in order.")],
    max_metres: MaxMetres = None,
    as_json: AsJson = False,
) -> None:
    """Find the shortest route between two vertices, or through several."""
    with open_snapshot(context, name, "Routing") as (view, unit):
        source, *via, target = Locator(view, max_metres).vertices([origin, *stops])
        found = view.route(source, target, via=via)
    if as_json:
        say_json(found._asdict() if found else {"cost": None, "vertices": [], "edges": []})
    elif found is None:
        say("There is no route.")
    else:
        say_fields([("Cost", cost_text(found.cost, unit)), ("Vertices", found.vertices)])
