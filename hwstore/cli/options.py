"""The arguments and options that several commands share."""

import inspect
from collections.abc import Callable
from enum import StrEnum
from typing import Annotated, Any

import typer

from hwstore.base.attributes import ATTRIBUTES, LIMITS, WEIGHTS

TEXT_FILES = "Text files"
VERTEX_HELP = "A vertex: its name, its id, or lon,lat."
_UNITS = {name: "tonnes" if name in WEIGHTS else "metres" for name in LIMITS.values()}
_ATTRIBUTE_HELP = {
    "street": "Its street's name.",
    "ref": "Its road's number.",
    "tags": "Its tags, with ; between.",
    **{name: f"Its {key.replace('_', ' ')} limit in {_UNITS[name]}." for key, name in LIMITS.items()},
}


class Snapping(StrEnum):
    VERTEX = "vertex"
    ROAD = "road"


def takes(metavar: str, help: str, panel: str | None = None) -> Any:
    """An option with a value."""
    return typer.Option(metavar=metavar, help=help, rich_help_panel=panel)


def with_attribute_flags(panel: str, metavar: str | None = "COLUMN") -> Callable[[Any], Any]:
    """Typer sees, in place of a command's last `**`, an option for each attribute that has none yet.

    Without a `metavar`, each shows what its value is in.
    """

    def decorate(command: Any) -> Any:
        signature = inspect.signature(command)
        *parameters, rest = signature.parameters.values()
        for name in ATTRIBUTES:
            if name not in signature.parameters:
                shown = metavar or _UNITS.get(name, "text").upper()
                option = Annotated[str | None, takes(shown, _ATTRIBUTE_HELP[name], panel)]
                parameters.append(inspect.Parameter(name, rest.KEYWORD_ONLY, default=None, annotation=option))
        command.__signature__ = signature.replace(parameters=parameters)
        return command

    return decorate


GraphName = Annotated[str, typer.Argument(metavar="NAME", help="The graph.", show_default=False)]
Origin = Annotated[str, typer.Argument(metavar="FROM", help=VERTEX_HELP, show_default=False)]
Start = Annotated[str, typer.Argument(metavar="FROM", help="lon,lat, or a vertex.", show_default=False)]
SnapTo = Annotated[
    Snapping, typer.Option("--snap", help="Where lon,lat goes: to the nearest vertex, or spot of a road.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
AsGeoJson = Annotated[bool, typer.Option("--geojson", help="Print the result as GeoJSON, for a map.")]
Output = Annotated[
    str | None, typer.Option("--output", "-o", metavar="FILE", help="Write the result to this file.")
]
MaxMetres = Annotated[float | None, takes("METRES", "How far lon,lat may be moved. The default is 50,000.")]
WhatIf = Annotated[str | None, takes("FILE", "Answer as if these changes were made. Nothing is stored.")]
LockTimeout = Annotated[float | None, takes("SECONDS", "Give up after waiting this long for another writer.")]
Inbound = Annotated[bool, typer.Option("--inbound", help="Count the costs to FROM, and not from it.")]
Undirected = Annotated[bool, typer.Option("--undirected", help="Each cost serves both ways.")]
Replace = Annotated[bool, typer.Option("--replace", help="Replace a graph of this name.")]
Delimiter = Annotated[str | None, takes("CHARACTER", "One character, 'tab' or 'space'.", TEXT_FILES)]
DecimalMark = Annotated[str | None, takes("MARK", "The decimal mark of costs: '.' or ','.", TEXT_FILES)]
Encoding = Annotated[str | None, takes("NAME", "Such as cp1252. The default is UTF-8.", TEXT_FILES)]
Comment = Annotated[str | None, takes("MARK", "What starts a comment line, or 'none'.", TEXT_FILES)]
