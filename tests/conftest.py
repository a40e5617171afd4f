"""Options and fixtures that all tests share. docs/development.md describes them."""

import os
from collections.abc import Iterator
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

import hwstore
from tests import servers

PROJECT = Path(__file__).resolve().parent.parent

# The same examples on every run, and no verdict that depends on how busy the machine is.
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("hwstore", "the PostgreSQL to test on (default: an embedded one)")
    group.addoption("--db", metavar="URL", help="this server, as a user who may create databases")
    group.addoption("--container", action="store_true", help="a testcontainers PostgreSQL (needs Docker)")
    group.addoption("--debian", action="store_true", help="a throw-away cluster of Debian's PostgreSQL 15")


def pytest_configure(config: pytest.Config) -> None:
    if sum(bool(config.getoption(option)) for option in ("--db", "--container", "--debian")) > 1:
        raise pytest.UsageError("Give only one of --db, --container and --debian.")


@pytest.fixture(scope="session", autouse=True)
def _away_from_the_users_databases() -> Iterator[None]:
    """A test, or a process that it starts, that names no database gets a temporary default one."""
    with servers.embedded_folder() as folder, pytest.MonkeyPatch.context() as patch:
        patch.delenv("HWSTORE_DB", raising=False)
        patch.setenv("HWSTORE_HOME", str(folder))
        yield


@pytest.fixture(scope="session")
def server_url(pytestconfig: pytest.Config) -> Iterator[str]:
    """The server that the options choose. Tests use `url`, to have a database of their own on it."""
    if given := pytestconfig.getoption("--db"):
        yield given
        return
    if pytestconfig.getoption("--container"):
        server = servers.container_server()
    elif pytestconfig.getoption("--debian"):
        server = servers.debian_cluster()
    else:
        server = servers.embedded_server()
    with server as url:
        yield url


@pytest.fixture(scope="session")
def _migrated_url(server_url: str) -> Iterator[str]:
    with servers.fresh_database(server_url) as database_url:
        hwstore.connect(database_url).close()
        yield database_url


@pytest.fixture
def url(server_url: str, request: pytest.FixtureRequest) -> Iterator[str]:
    """An empty database for one test. Where `store` would set it up anyway, a copy that is set up."""
    like = request.getfixturevalue("_migrated_url") if "store" in request.fixturenames else None
    with servers.fresh_database(server_url, like) as database_url:
        yield database_url


@pytest.fixture(scope="module")
def module_url(server_url: str) -> Iterator[str]:
    """A database that starts empty and is shared by the tests of one module."""
    with servers.fresh_database(server_url) as database_url:
        yield database_url


@pytest.fixture
def store(url: str) -> Iterator["hwstore.Store"]:
    with hwstore.connect(url) as store:
        yield store


@pytest.fixture(scope="session")
def data() -> Path:
    """The folder of real networks, which are too large for the repository."""
    folder = Path(os.environ.get("HWSTORE_DATA") or PROJECT.parent / "shared/data")
    if not folder.is_dir():
        # Where the data is meant to be at hand, CI must not pass without it.
        is_expected = os.environ.get("CI") == "true" and (PROJECT.parent / "shared").exists()
        give_up = pytest.fail if is_expected else pytest.skip
        give_up(f"no real networks in {folder}: set HWSTORE_DATA to their folder")
    return folder.resolve()


@pytest.fixture
def private_folder() -> Iterator[Path]:
    """An empty folder that an embedded server can reach. Servers in or below it are stopped afterwards."""
    with servers.embedded_folder() as folder:
        yield folder


@pytest.fixture(scope="module")
def module_store(module_url: str) -> Iterator["hwstore.Store"]:
    with hwstore.connect(module_url) as store:
        yield store
