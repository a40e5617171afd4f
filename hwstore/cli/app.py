"""The commands, in the order that --help lists them, and the options that come before any of them."""

from typing import Annotated, Any

import typer

from hwstore.cli.commands import (
    demo,
    directions,
    editing,
    following,
    importing,
    info,
    kernels,
    matrices,
    plotting,
    routing,
    server,
    serving,
    trips,
    upkeep,
)
from hwstore.cli.output import say
from hwstore.cli.parsing import Command, GlobalOptions, Group

COMMANDS: dict[str, dict[str, Any]] = {
    "Get a graph": {
        "demo": demo.demo,
        "import": importing.import_graph,
        "follow": following.follow,
    },
    "Ask": {
        "directions": directions.directions,
        "route": routing.route,
        "matrix": matrices.matrix,
        "distances": trips.distances,
        "within": routing.within,
        "closest": matrices.closest,
        "isochrones": directions.isochrones,
        "locate": directions.locate,
        "snap": routing.snap,
        "plot": plotting.plot,
        "serve": serving.serve,
    },
    "Look after graphs": {
        "info": info.info,
        "edge": info.edge,
        "edit": editing.edit,
        "verify": upkeep.verify,
        "rebuild": upkeep.rebuild,
        "export": upkeep.export,
        "unfollow": following.unfollow,
        "drop": upkeep.drop,
    },
    "Set-up": {
        "compile": kernels.compile_kernels,
        "migrate": server.migrate,
        "url": server.url,
        "stop": server.stop,
    },
}

app = typer.Typer(
    cls=Group,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _say_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        say(f"hwstore {version('hwstore')}")
        raise typer.Exit


@app.callback()
def _before_any_command(
    context: typer.Context,
    db: Annotated[
        str | None,
        typer.Option(
            metavar="URL-or-FOLDER",
            help="A PostgreSQL URL, or the folder of an embedded server. The default is $HWSTORE_DB, else "
            "an embedded server that starts by itself.",
        ),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the result as JSON.")] = False,
    version: Annotated[
        bool, typer.Option("--version", callback=_say_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Road graphs in PostgreSQL, with exact shortest routes and live edits. Start with `hwstore demo`."""
    context.obj = GlobalOptions(db, as_json)


for _panel, _commands in COMMANDS.items():
    for _name, _function in _commands.items():
        app.command(_name, cls=Command, rich_help_panel=_panel)(_function)
