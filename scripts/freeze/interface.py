"""What programs may rely on: Python's names, flags, the keys of JSON, and SQL's functions and views."""

import dataclasses
import inspect
import json
import logging
from collections.abc import Iterable, Iterator
from typing import Any

import psycopg
import typer

import hwstore
from hwstore.cli.app import app

from .asking import ask_http, run_command

# They go through **options, so no signature shows them.
_IMPORT_OPTIONS = [
    *("format", "id", "source", "target", "cost", "reverse_cost", "oneway", "profile"),
    *("nodes", "node_id", "x", "y", "geographic", "delimiter", "decimal", "encoding", "header", "comment"),
    *("layer", "sheet", "crs", "tolerance", "turns", "u_turn_cost"),
]
# In an order in which each works on the fixture's database.
_JSON_COMMANDS = [
    "migrate --json",
    "url --json",
    "info --json",
    "info followed --json",
    "route town 111 155 --json",
    "route town 111 155 --geojson",
    "matrix town 111 155 --json",
    "within town 111 45 --json",
    "within town 111 45 --geojson",
    "closest town 111 155 --json",
    "snap town -19.99,45.005 --json",
    "directions town -19.99705,45.0028 -19.9857,45.00605 --json",
    "directions town -19.99705,45.0028 141 -19.9857,45.00605 --geojson",
    "directions town 111 155 --alternatives 3 --json",
    "locate town -19.99705,45.0028 --json",
    "isochrones town 111 45 --json",
    "distances town --pairs-file trips.csv --json",
    "matrix town -19.99705,45.0028 155 --snap road --metres --json",
    "closest town 111 -19.9857,45.00605 --snap road --json",
    "edit fed speeds.csv --format osrm --skip-unknown --json",
    "import fed town.osm --refresh --json",
    "plot named -o named.svg --json",
    "export named edges.csv --nodes nodes.csv --json",
    "import copy edges.csv --json",
    "edit copy close Causeway --json",
    "rebuild copy --json",
    "verify copy --json",
    "drop copy --json",
    "follow followed ways --once --json",
    "unfollow followed --json",
    "demo --json",
    "stop --db unused --json",
]
_TRIP = "town/-19.99705,45.0028;-19.9857,45.00605"
# Likewise in order. The paths under /map/ serve only the page, and are no promise.
_REQUESTS = [
    "GET /",
    "GET /health",
    f"GET /route/v1/{_TRIP}?steps=true&annotations=true&geometries=geojson&alternatives=2",
    f"GET /route/v1/{_TRIP}?radiuses=50;unlimited&bearings=0,90;&continue_straight=true&waypoints=0;1",
    f"GET /route/v1/{_TRIP}?hints=;&snapping=any&approaches=unrestricted;&generate_hints=false",
    "GET /route/v1/town/polyline(ortqGpt%60yBiS%7DeA)"
    "?geometries=polyline6&skip_waypoints=true&overview=false",
    f"GET /table/v1/{_TRIP}?sources=0&destinations=1&annotations=duration,distance&scale_factor=2",
    f"GET /table/v1/{_TRIP}?fallback_speed=10&fallback_coordinate=snapped",
    "GET /nearest/v1/town/-19.99705,45.0028?number=2",
    "GET /nearest/v1/town/-19.9,45.1?radiuses=10",
    'POST /graphs/named/edits [{"action": "close", "id": "Causeway"}]',
    'POST /graphs/named/edits?skip_unknown=true [{"id": "Nowhere", "cost": 1}, {"id": "Ramp", "cost": 2}]',
    'POST /graphs/named/edits?expected_revision=1 [{"id": "Ramp", "cost": 3}]',
    'POST /graphs/named/edits [{"action": "paint", "id": "Ramp"}]',
    "POST /graphs/unknown/edits []",
]
# Their results are dictionaries, so no class shows the keys.
_GEOJSON_CALLS = {"isochrones": (111, [45]), "route_geojson": (111, 155), "within_geojson": (111, 45)}
_SPECIAL_MEMBERS = ("__enter__", "__exit__", "__aenter__", "__aexit__", "__geo_interface__")
_FUNCTIONS = """
    SELECT proname || '(' || pg_get_function_identity_arguments(oid) || ')',
           pg_get_function_result(oid), pronargs, pronargdefaults
    FROM pg_proc
    WHERE pronamespace = 'hwstore'::regnamespace AND proname !~ '^_' AND prorettype <> 'trigger'::regtype
    ORDER BY 1
"""
_VIEWS = """
    SELECT relname, array_agg(attname || ' ' || format_type(atttypid, NULL) ORDER BY attnum)
    FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
    WHERE relnamespace = 'hwstore'::regnamespace AND relkind = 'v' AND relname !~ '^_' AND attnum > 0
    GROUP BY 1 ORDER BY 1
"""


def record(url: str) -> dict[str, Any]:
    """This changes the database, and writes files in the current directory."""
    with hwstore.connect(url) as store:
        geojson, replies = geojson_keys(store), http_keys(store, _REQUESTS)
    return {
        "python": python_names(),
        "geojson_keys": geojson,
        "http": replies,
        "import_options": _IMPORT_OPTIONS,
        "commands": commands(),
        "json_keys": {command: json_keys(url, command) for command in _JSON_COMMANDS},
        "sql_functions": sql_functions(url),
        "sql_views": sql_views(url),
        "loggers": sorted(name for name in logging.root.manager.loggerDict if name.startswith("hwstore.")),
    }


def python_names() -> dict[str, dict[str, Any]]:
    names = {}
    for module in (hwstore, hwstore.aio, hwstore.dask, hwstore.http):
        for each in module.__all__:
            name, value = f"{module.__name__}.{each}".removeprefix("hwstore."), getattr(module, each)
            if inspect.isclass(value):
                names[name] = _class(value)
                names |= {f"{name}.{member}": _member(each) for member, each in _members(value)}
            else:
                names[name] = _member(value)
    return names


def _class(kind: type) -> dict[str, Any]:
    bases = [
        base.__name__
        for base in kind.__mro__[1:-1]
        if base.__module__ == "builtins" or base.__name__ in hwstore.__all__
    ]
    described: dict[str, Any] = {"kind": "class", "bases": bases}
    if dataclasses.is_dataclass(kind):
        described["fields"] = parameters(kind)
    elif issubclass(kind, tuple):
        described["tuple_fields"] = parameters(kind)
    return described


def _members(kind: type) -> Iterator[tuple[str, object]]:
    """The methods and properties that hwstore wrote, without those of tuples and exceptions."""
    for name, member in inspect.getmembers(kind):
        is_public = not name.startswith("_") or name in _SPECIAL_MEMBERS
        if is_public and (inspect.isroutine(member) or isinstance(member, property)):
            owner = next(base for base in kind.__mro__ if name in vars(base))
            if owner.__module__.startswith("hwstore"):
                yield name, member


def _member(value: Any) -> dict[str, Any]:
    if not callable(value):
        return {"kind": "attribute"}
    kind = "coroutine" if inspect.iscoroutinefunction(value) else "function"
    # Python calls these itself, so their parameters' names are no promise.
    if value.__name__.startswith("__"):
        return {"kind": kind}
    return {"kind": kind, "parameters": parameters(value)}


def parameters(function: Any) -> list[dict[str, str]]:
    return [
        {"name": name, "kind": each.kind.name.lower()}
        | ({} if each.default is each.empty else {"default": _default(each.default)})
        for name, each in inspect.signature(function).parameters.items()
        if name != "self"
    ]


def _default(value: object) -> str:
    is_literal = value is None or isinstance(value, int | float | str | tuple)
    return json.dumps(value) if is_literal else "sentinel"


def commands() -> dict[str, dict[str, Any]]:
    group: Any = typer.main.get_command(app)
    named = {"hwstore": group} | {f"hwstore {name}": each for name, each in group.commands.items()}
    return {name: _command(each) for name, each in named.items()}


def _command(command: Any) -> dict[str, Any]:
    flags, arguments = {}, []
    for each in command.params:
        if each.param_type_name == "argument":
            arguments.append({"required": each.required, "many": each.nargs == -1})
            continue
        for flag in (*each.opts, *each.secondary_opts):
            values = 0 if each.is_flag else each.nargs
            flags[flag] = {"required": each.required, "many": each.multiple, "values": values}
    return {"arguments": arguments, "flags": flags}


def json_keys(url: str, command: str) -> list[str]:
    return _key_paths(run_command(url, command))


def geojson_keys(store: hwstore.Store) -> dict[str, list[str]]:
    town = store.graph("town")
    found = {method: getattr(town, method)(*arguments) for method, arguments in _GEOJSON_CALLS.items()}
    found["directions"] = getattr(town.directions(111, 155), "__geo_interface__", None)
    return {method: _key_paths(each) for method, each in found.items()}


def http_keys(store: hwstore.Store, requests: Iterable[str]) -> dict[str, dict[str, Any]]:
    replies = ask_http(store, requests)
    for reply in replies.values():
        body = reply.pop("body")
        reply.update(code=body.get("code"), keys=_key_paths(body))
    return replies


def _key_paths(result: object) -> list[str]:
    """Such as `levels[].radius`."""

    def paths(value: object, path: str) -> Iterator[str]:
        if isinstance(value, dict):
            for key, each in value.items():
                yield f"{path}.{key}".removeprefix(".")
                yield from paths(each, f"{path}.{key}")
        elif isinstance(value, list):
            for each in value:
                yield from paths(each, f"{path}[]")

    return sorted(set(paths(result, "")))


def sql_functions(url: str) -> dict[str, dict[str, Any]]:
    with psycopg.connect(url) as connection:
        return {
            signature: {"returns": result, "required": count - defaults}
            for signature, result, count, defaults in connection.execute(_FUNCTIONS)
        }


def sql_views(url: str) -> dict[str, list[str]]:
    with psycopg.connect(url) as connection:
        return dict(connection.execute(_VIEWS).fetchall())
