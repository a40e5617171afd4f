"""Today's interface has all that a release's had. It may add what no program of that time would notice."""

import hashlib
from pathlib import Path

import pytest

from scripts.freeze import interface
from tests.releases.conftest import later_releases

MIGRATIONS = Path(__file__).resolve().parents[2] / "migrations/versions"


def broken_parameters(now, then):
    """The names of the parameters for which some call that worked would now fail, or mean another thing."""
    today = {each["name"]: (position, each) for position, each in enumerate(now)}
    broken = []
    for position, old in enumerate(then):
        # What **options takes is tested by name.
        if old["kind"] == "var_keyword":
            continue
        new_position, new = today.pop(old["name"], (None, {}))
        if (
            new.get("kind") not in (old["kind"], "positional_or_keyword")
            or (old["kind"] != "keyword_only" and new_position != position)
            or ("default" in old and new.get("default") != old["default"])
        ):
            broken.append(old["name"])
    added = [each for _, each in today.values() if not each["kind"].startswith("var_")]
    return broken + [each["name"] for each in added if "default" not in each]


@pytest.mark.parametrize(
    ("changed", "broken"),
    [
        (lambda a, b=1, *, c=2: 0, []),
        (lambda a=0, b=1, new=0, *, other=0, c=2, **options: 0, []),
        (lambda a, b=1: 0, ["c"]),
        (lambda a, b=5, *, c=2: 0, ["b"]),
        (lambda a, *, b=1, c=2: 0, ["b"]),
        (lambda a, new=0, b=1, *, c=2: 0, ["b"]),
        (lambda a, b=1, *, c=2, new: 0, ["new"]),
    ],
)
def test_only_additions_count_as_compatible(changed, broken):
    then = interface.parameters(lambda a, b=1, *, c=2: 0)
    assert broken_parameters(interface.parameters(changed), then) == broken


def test_python_keeps_its_names_parameters_and_fields(release):
    today = interface.python_names()
    assert release.interface["python"].keys() - today.keys() == set()
    for name, then in release.interface["python"].items():
        now = today[name]
        assert now["kind"] == then["kind"], name
        assert set(then.get("bases", ())) <= set(now.get("bases", ())), name
        # Programs unpack tuples, so these cannot even grow.
        assert now.get("tuple_fields") == then.get("tuple_fields"), name
        for part in ("parameters", "fields"):
            assert broken_parameters(now.get(part, []), then.get(part, [])) == [], name


def test_imports_keep_their_options(release, store):
    options = dict.fromkeys(release.interface["import_options"])
    assert store.import_edges("rows", [(1, 1, 2, 3)], **options).distance(1, 2) == 3
    assert store.import_file("file", release.folder / "town.osm", **options).vertex(111).id == 111


def test_commands_keep_their_arguments_and_flags(release):
    today = interface.commands()
    assert release.interface["commands"].keys() - today.keys() == set()
    for command, then in release.interface["commands"].items():
        old, new = (each["flags"] | dict(enumerate(each["arguments"])) for each in (then, today[command]))
        assert old.keys() - new.keys() == set(), command
        for key, now in new.items():
            assert not now["required"] or old.get(key, {}).get("required"), (command, key)
            if key in old:
                assert now["many"] >= old[key]["many"], (command, key)
                assert now.get("values") == old[key].get("values"), (command, key)


def test_commands_keep_their_json_keys(release, old_url, beside_inputs):
    for command, keys in release.interface["json_keys"].items():
        assert set(keys) - set(interface.json_keys(old_url, command)) == set(), command


@later_releases
def test_geojson_keeps_its_keys(release, old_store):
    today = interface.geojson_keys(old_store)
    for method, keys in release.interface["geojson_keys"].items():
        assert set(keys) - set(today[method]) == set(), method


@later_releases
def test_http_keeps_its_routes_options_statuses_and_keys(release, old_store):
    for request, now in interface.http_keys(old_store, release.interface["http"]).items():
        then = release.interface["http"][request]
        assert (now["status"], now["type"]) == (then["status"], then["type"]), request
        assert then["code"] in (None, now["code"]), request
        assert set(then["keys"]) - set(now["keys"]) == set(), request


def test_sql_keeps_its_functions(release, old_url):
    today = interface.sql_functions(old_url)
    for signature, then in release.interface["sql_functions"].items():
        # Further parameters may follow, if they have defaults.
        longer = signature.removesuffix(")") + ", "
        assert any(
            now["returns"] == then["returns"] and now["required"] <= then["required"]
            for each, now in today.items()
            if each == signature or each.startswith(longer)
        ), signature


def test_sql_keeps_its_view_columns(release, old_url):
    today = interface.sql_views(old_url)
    for view, columns in release.interface["sql_views"].items():
        assert today.get(view, [])[: len(columns)] == columns, view


def test_released_migrations_never_change(release):
    then = release.migrations["sha256"]
    # A file that is added to a migration's folder changes that migration too.
    entries = {MIGRATIONS / Path(name).parts[0] for name in then}
    files = [path for entry in entries for path in (entry, *entry.rglob("*.sql")) if path.is_file()]
    now = {str(path.relative_to(MIGRATIONS)): hashlib.sha256(path.read_bytes()).hexdigest() for path in files}
    assert now == then
