"""What connect() is given leads to the database, the role and the protection that were meant."""

import os
import pickle
import subprocess
import sys

import psycopg
import pytest
import sqlalchemy
from psycopg.conninfo import conninfo_to_dict, make_conninfo
from sqlalchemy.ext.asyncio import create_async_engine

import hwstore
from hwstore.storage.target import Folder, resolve
from tests import servers


def seen(target, expression):
    with resolve(target).open() as raw:
        return raw.execute(f"SELECT {expression}").fetchone()[0]


def engine_of(url, driver, **options):
    return sqlalchemy.create_engine(url.replace("postgresql:", f"postgresql+{driver}:"), **options)


@pytest.mark.parametrize("driver", ["psycopg", "psycopg2"])
@pytest.mark.parametrize("way", ["creator", "connect_args", "listener", "shared pool"])
def test_an_engine_decides_the_database_whatever_its_url_says(server_url, module_url, driver, way):
    name = conninfo_to_dict(module_url)["dbname"]
    options = {
        "creator": {"creator": lambda: engine.dialect.loaded_dbapi.connect(module_url)},
        "connect_args": {"connect_args": {"dbname": name}},
    }
    engine = engine_of(server_url, driver, **options.get(way, {}))
    if way in ("listener", "shared pool"):
        sqlalchemy.event.listen(engine, "do_connect", lambda *given: given[3].update(dbname=name))
    if way == "shared pool":
        engine = engine_of(server_url, driver, pool=engine.pool)
    with hwstore.connect(engine) as store, pickle.loads(pickle.dumps(store)) as copy:
        assert [seen(each, "current_database()") for each in (engine, store.url, copy.url)] == [name] * 3


def test_a_psycopg2_engine_keeps_its_options_hosts_role_and_settings(module_url, tmp_path):
    given = conninfo_to_dict(module_url)
    hosts = [f"{tmp_path}:1", f"{given.pop('host')}:{given.pop('port', 5432)}"]
    url = sqlalchemy.URL.create(
        "postgresql+psycopg2", query={**given, "host": hosts, "options": "-c work_mem=9MB"}
    )
    for target in (url, url.render_as_string(hide_password=False)):
        assert seen(target, "current_setting('work_mem')") == "9MB"
    engine = sqlalchemy.create_engine(url)
    with servers.role(module_url) as (name, _):

        @sqlalchemy.event.listens_for(engine, "connect")
        def assume_role(raw, record):
            raw.cursor().execute(f"SET ROLE {name}; SET search_path = gis; COMMIT")

        state = "ARRAY[current_user::text, current_setting('search_path'), current_setting('work_mem')]"
        assert seen(engine, state) == [name, "gis", "9MB"]


def test_the_demands_of_connect_args_are_met_or_the_connection_fails(module_url):
    engine = engine_of(module_url, "psycopg2", connect_args={"sslmode": "require"})
    if conninfo_to_dict(module_url)["host"].startswith("/"):  # where libpq needs no TLS
        assert conninfo_to_dict(resolve(engine).url)["sslmode"] == "require"
    with pytest.raises(hwstore.ServerError, match="standby"):
        hwstore.connect(engine_of(module_url, "psycopg2", connect_args={"target_session_attrs": "standby"}))


def test_an_engine_without_libpq_is_taken_only_if_its_url_says_all(module_url):
    assert seen(engine_of(module_url, "pg8000"), "1") == 1
    listening = engine_of(module_url, "pg8000")
    sqlalchemy.event.listen(listening, "connect", lambda *_: None)
    for engine in (
        listening,
        engine_of(module_url, "pg8000", connect_args={"ssl_context": True}),
        engine_of(module_url, "pg8000", creator=lambda: None),
    ):
        with pytest.raises(hwstore.InputError, match=r"pg8000.*postgresql\+psycopg://"):
            hwstore.connect(engine)


def test_an_async_engine_is_sent_to_the_async_interface(module_url):
    engine = create_async_engine(module_url.replace("postgresql:", "postgresql+psycopg:"))
    for target in (engine, engine.sync_engine):
        with pytest.raises(hwstore.InputError, match=r"hwstore\.aio\.connect"):
            hwstore.connect(target)


def test_an_engines_encoding_is_not_ours(module_url):
    with hwstore.connect(engine_of(module_url, "psycopg", client_encoding="LATIN1")) as store:
        assert store.import_edges("g", [(1, "Köln", "Łódź", 1)]).route("Köln", "Łódź").vertices[1] == "Łódź"


@pytest.mark.parametrize("first", ["application_name=a://b", " connect_timeout = 5", "options='-c jit=off'"])
def test_a_connection_string_may_begin_with_any_key(module_url, first):
    assert seen(f"{first} {make_conninfo(**conninfo_to_dict(module_url))}", "1") == 1


@pytest.mark.parametrize(
    "target",
    ["hots=db password=hunter2", "Server=db;Password=hunter2", "me:hunter2@db/roads", "postgres:/db"],
)
def test_what_resembles_a_connection_string_never_becomes_a_folder(target, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(hwstore.InputError, match="URL") as caught:
        hwstore.connect(target)
    assert ("hunter2" in str(caught.value), os.listdir()) == (False, [])
    assert isinstance(resolve("year=2026/roads"), Folder)


def test_variables_for_another_server_do_not_reach_the_embedded_one(private_folder, monkeypatch):
    for name, value in {
        "PGOPTIONS": "-c role=application",
        "PGHOSTADDR": "no address",
        "PGTARGETSESSIONATTRS": "standby",
        "PGCHANNELBINDING": "require",
        "PGREQUIREAUTH": "scram-sha-256",
        "PGREQUIREPEER": "somebody",
        "PGSSLCERTMODE": "require",
        "PGGSSENCMODE": "require",
        "PGMINPROTOCOLVERSION": "9.9",
    }.items():
        monkeypatch.setenv(name, value)
    assert seen(private_folder, "current_user") == "postgres"
    (services := private_folder / "services").write_text(
        "[other]\ndbname=other\noptions=-c role=application\n"
    )
    monkeypatch.setenv("PGSERVICEFILE", str(services))
    monkeypatch.setenv("PGSERVICE", "other")
    assert seen(private_folder, "current_database()") == "postgres"
    for name in ("PGTZ", "PGSERVICE"):
        monkeypatch.setenv(name, "unheard of")
        with pytest.raises(hwstore.ServerError, match=name):
            hwstore.connect(private_folder)


AS_ON_WINDOWS = """
import os, sys
sys.modules.update(pwd=None, fcntl=None)
del os.register_at_fork, os.fork, os.geteuid, os.O_NOFOLLOW
import hwstore, hwstore.cli.app
print(hwstore.connect(sys.argv[1]).graphs())
try:
    hwstore.connect()
except hwstore.ServerError as error:
    print(error)
"""


def test_only_the_embedded_server_needs_unix(store, url):
    lines = subprocess.check_output([sys.executable, "-c", AS_ON_WINDOWS, url], text=True).splitlines()
    assert lines[0] == "[]" and "not on Windows" in lines[1]


def test_a_connection_is_no_target(module_url):
    with psycopg.connect(module_url) as connection, pytest.raises(hwstore.InputError, match="an Engine"):
        hwstore.connect(connection)
