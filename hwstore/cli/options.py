"""The arguments and options that several commands share."""

from typing import Annotated

import typer

TEXT_FILES = "Text files"
VERTEX_HELP = "A vertex: its name, its id, or lon,lat."

GraphName = Annotated[str, typer.Argument(metavar="NAME", help="The graph.", show_default=False)]
Origin = Annotated[str, typer.Argument(metavar="FROM", help=VERTEX_HELP, show_default=False)]
AsJson = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
AsGeoJson = Annotated[bool, typer.Option("--geojson", help="Print the result as GeoJSON, for a map.")]
Output = Annotated[
    str | None, typer.Option("--output", "-o", metavar="FILE", help="Write the result to this file.")
]
MaxMetres = Annotated[
    float | None,
    typer.Option(
        "--max-metres", metavar="METRES", help="How far lon,lat may be from a vertex. The default is 50,000."
    ),
]
LockTimeout = Annotated[
    float | None,
    typer.Option(
        "--lock-timeout", metavar="SECONDS", help="Give up after waiting this long for another writer."
    ),
]


def _text_option(metavar: str, help: str) -> object:
    return typer.Option(metavar=metavar, help=help, rich_help_panel=TEXT_FILES)


Delimiter = Annotated[str | None, _text_option("CHARACTER", "One character, 'tab' or 'space'.")]
DecimalMark = Annotated[str | None, _text_option("MARK", "The decimal mark of costs: '.' or ','.")]
Encoding = Annotated[str | None, _text_option("NAME", "Such as cp1252. The default is UTF-8.")]
Comment = Annotated[str | None, _text_option("MARK", "What starts a comment line, or 'none'.")]
