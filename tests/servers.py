"""Throw-away servers for tests, each on a private Unix socket and never running as root."""

import itertools
import os
import shutil
import signal
import socket
import subprocess
import tempfile
import threading
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import quote, urlencode

import psycopg
import pytest
from psycopg.conninfo import conninfo_to_dict

from hwstore.storage import embedded
from hwstore.storage.embedded.account import server_account
from hwstore.storage.embedded.programs import copy_programs

DEBIAN_BINARIES = Path("/usr/lib/postgresql/15/bin")
DEBIAN_PGROUTING = Path("/usr/share/postgresql/15/extension/pgrouting.control")
PATIENCE_SECONDS = 60


def with_parameters(url: str, **changes: str) -> str:
    """The same URL with, for instance, another `dbname` or `user`."""
    parameters = conninfo_to_dict(url) | changes
    user, database = (quote(parameters.pop(key, ""), safe="") for key in ("user", "dbname"))
    query = urlencode(parameters, safe="/", quote_via=quote)
    return f"postgresql://{user}{'@' if user else ''}/{database}{'?' if query else ''}{query}"


@contextmanager
def fresh_database(server_url: str, like: str | None = None) -> Iterator[str]:
    """The URL of a new database, empty or a copy. It is dropped afterwards even if it is still in use."""
    template = conninfo_to_dict(like)["dbname"] if like else "template0"
    name = f"hwstore_test_{uuid.uuid4().hex}"
    with psycopg.connect(server_url, autocommit=True) as admin:
        admin.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
    try:
        yield with_parameters(server_url, dbname=name)
    finally:
        with psycopg.connect(server_url, autocommit=True) as admin:
            admin.execute(f"DROP DATABASE IF EXISTS {name} WITH (FORCE)")


@contextmanager
def role(url: str) -> Iterator[tuple[str, str]]:
    """The name and URL of a new role that may create schemas and tables in this database."""
    name = f"role_{uuid.uuid4().hex}"
    with psycopg.connect(url, autocommit=True) as admin:
        admin.execute(f"CREATE ROLE {name} LOGIN PASSWORD 'secret'")
        admin.execute(f"GRANT ALL ON DATABASE {admin.info.dbname} TO {name}")
        admin.execute(f"GRANT ALL ON SCHEMA public TO {name}")
    try:
        yield name, with_parameters(url, user=name, password="secret")
    finally:
        with psycopg.connect(url, autocommit=True) as admin:
            admin.execute(f"REASSIGN OWNED BY {name} TO CURRENT_USER; DROP OWNED BY {name}; DROP ROLE {name}")


def copy_dump(source_url: str, target_url: str, *options: str) -> None:
    restore(dump(source_url, *options), target_url)


def dump(url: str, *options: str) -> bytes:
    command = [_client(url, "pg_dump"), "-Fc", *options, url]
    return subprocess.run(command, check=True, capture_output=True).stdout


def restore(archive: bytes, url: str) -> None:
    command = [_client(url, "pg_restore"), "--exit-on-error", "-d", url]
    done = subprocess.run(command, input=archive, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()


def _client(url: str, program: str) -> Path:
    # A newer pg_restore sets parameters that PostgreSQL 15 does not know.
    with psycopg.connect(url) as connection:
        return (
            DEBIAN_BINARIES if connection.info.server_version < 160_000 else embedded.binaries()
        ) / program


@contextmanager
def reachable_folder() -> Iterator[Path]:
    """An empty folder with a short path. pytest's own lie in one that is closed to the server's user."""
    folder = Path(tempfile.mkdtemp(prefix="hwstore-test-", dir="/tmp")).resolve()
    folder.chmod(0o711)
    try:
        yield folder
    finally:
        shutil.rmtree(folder)


@contextmanager
def embedded_folder() -> Iterator[Path]:
    """A reachable folder. Any embedded server in it or below it is stopped afterwards."""
    with reachable_folder() as folder:
        try:
            yield folder
        finally:
            for marker in list(folder.rglob("hwstore.lock")):
                embedded.stop(marker.parent, immediate=True)


@contextmanager
def embedded_server() -> Iterator[str]:
    with embedded_folder() as folder:
        yield embedded.start(folder)


@contextmanager
def container_server() -> Iterator[str]:
    try:
        from testcontainers.postgres import PostgresContainer
    except ImportError:
        pytest.exit("--container needs an extra: .venv/bin/pip install -e '.[containers]'", returncode=4)
    with PostgresContainer("postgres:17", driver=None) as container:
        yield container.get_connection_url()


@contextmanager
def debian_cluster(*, pgrouting: bool = False, postgis: bool = False) -> Iterator[str]:
    """A new cluster of Debian's PostgreSQL 15. With `pgrouting` or `postgis`, that can be created in it."""
    _require(DEBIAN_BINARIES / "postgres", "postgresql-15")
    if pgrouting:
        _require(DEBIAN_PGROUTING, "postgresql-15-pgrouting")
    if postgis:
        _require(DEBIAN_PGROUTING.with_name("postgis.control"), "postgresql-15-postgis-3")
    with _server_folder() as folder:
        options = ["--username=postgres", "--encoding=UTF8", "--locale=C", "--auth=trust", "--no-sync"]
        _run(DEBIAN_BINARIES / "initdb", "-D", folder / "data", *options)
        url = f"postgresql://postgres@/postgres?host={folder}&port=5432"
        with _postgres(DEBIAN_BINARIES, folder, url):
            yield url


@contextmanager
def replica(primary_url: str) -> Iterator[str]:
    """The URL of the same database on a streaming replica of an embedded or Debian cluster."""
    _require_local(primary_url)
    with psycopg.connect(primary_url) as primary:
        major = primary.info.server_version // 10_000
    with _server_folder() as folder:
        if major == 15:
            _require(DEBIAN_BINARIES / "postgres", "postgresql-15")
            backup, programs = DEBIAN_BINARIES / "pg_basebackup", DEBIAN_BINARIES
        else:
            backup, programs = embedded.binaries() / "pg_basebackup", copy_programs(folder / "programs")
        # Taken as the caller, since the server's user may be unable to reach the embedded programs.
        options = ["--write-recovery-conf", "--checkpoint=fast", "--no-sync", "--no-manifest"]
        subprocess.run([backup, "-d", primary_url, "-D", folder / "data", *options], check=True)
        account = server_account()
        for path in (folder / "data", *(folder / "data").rglob("*")):
            account.take(path)
        url = with_parameters(primary_url, host=str(folder), port="5432")
        with _postgres(programs, folder, url):
            yield url


def wait_for_replay(primary_url: str, replica_url: str) -> None:
    """Return once the replica shows everything that the primary has committed."""
    with psycopg.connect(primary_url) as primary:
        (position,) = primary.execute("SELECT pg_current_wal_flush_lsn()").fetchone()
    deadline = time.monotonic() + PATIENCE_SECONDS
    with psycopg.connect(replica_url, autocommit=True) as standby:
        while not standby.execute("SELECT pg_last_wal_replay_lsn() >= %s::pg_lsn", [position]).fetchone()[0]:
            assert time.monotonic() < deadline, "the replica does not catch up"
            time.sleep(0.01)


@contextmanager
def pgbouncer(url: str, *, pool_size: int = 2) -> Iterator[str]:
    """The URL of the same database through PgBouncer in transaction mode."""
    program = Path(shutil.which("pgbouncer") or "/usr/sbin/pgbouncer")
    _require(program, "pgbouncer")
    _require_local(url)
    target = conninfo_to_dict(url)
    with _server_folder() as folder:
        configuration = folder / "pgbouncer.ini"
        configuration.write_text(
            "[databases]\n"
            f"* = host={target['host']} port={target.get('port', 5432)} user={target['user']}\n"
            "[pgbouncer]\n"
            f"unix_socket_dir = {folder}\n"
            "listen_port = 6432\n"  # only names the socket, as there is no listen_addr
            "auth_type = any\n"
            "pool_mode = transaction\n"
            f"default_pool_size = {pool_size}\n"
            "server_round_robin = 1\n"  # exposes a client that counts on keeping its server connection
        )
        server_account().take(configuration)
        pooled_url = with_parameters(url, host=str(folder), port="6432")
        with _serving([program, configuration], folder, pooled_url, signal.SIGTERM):
            yield pooled_url


def _require(path: Path, package: str) -> None:
    """A missing package skips the test on a developer's machine, but must not go unnoticed in CI."""
    if not path.exists():
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up(f"needs Debian's {package}: {path} is missing")


def _require_local(url: str) -> None:
    if not Path(conninfo_to_dict(url).get("host", "")).is_absolute():
        pytest.skip("needs a server on a Unix socket of this machine")


@contextmanager
def _server_folder() -> Iterator[Path]:
    with reachable_folder() as folder:
        folder.chmod(0o700)
        server_account().take(folder)
        yield folder


def _run(*command: str | Path) -> None:
    result = subprocess.run(command, capture_output=True, text=True, **server_account().process_options())
    assert result.returncode == 0, result.stderr


@contextmanager
def _postgres(programs: Path, folder: Path, url: str) -> Iterator[None]:
    command = [programs / "postgres", "-D", folder / "data", "-k", folder, "-c", "listen_addresses="]
    command += ["-c", "wal_level=logical"]
    with _serving(command, folder, url, signal.SIGQUIT):
        yield


@contextmanager
def _serving(command: list[str | Path], folder: Path, url: str, stop: signal.Signals) -> Iterator[None]:
    """Keep a server running as our child, from when it answers at `url` to the end of the block."""
    log = folder / "server.log"
    with log.open("wb") as output:
        process = subprocess.Popen(
            command, stdout=output, stderr=output, **server_account().process_options()
        )
    try:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not _answers(url):
            assert process.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.02)
        yield
    finally:
        process.send_signal(stop)
        process.wait(PATIENCE_SECONDS)


def _answers(url: str) -> bool:
    try:
        psycopg.connect(url, connect_timeout=10).close()
    except psycopg.OperationalError:
        return False
    return True


class Relay:
    """A way to the database over loopback TCP, whose open links can be made to go silent."""

    def __init__(self, url: str, *others: str) -> None:
        """New links go to each of the servers in turn."""
        _require_local(url)
        targets = map(conninfo_to_dict, (url, *others))
        self._far = itertools.cycle([f"{each['host']}/.s.PGSQL.{each.get('port', 5432)}" for each in targets])
        self._listener = socket.create_server(("127.0.0.1", 0))
        self._sockets: list[socket.socket] = []
        self._silent: set[socket.socket] = set()
        self.url = with_parameters(url, host="127.0.0.1", port=str(self._listener.getsockname()[1]))
        # Whether new links are silent from the start, and the pause after each block that is passed on.
        self.is_down, self.delay = False, 0.0
        threading.Thread(target=self._accept, daemon=True).start()

    def __enter__(self) -> "Relay":
        return self

    def __exit__(self, *exception: object) -> None:
        for each in (self._listener, *self._sockets):
            with suppress(OSError):
                each.shutdown(socket.SHUT_RDWR)
            each.close()

    def stall(self) -> None:
        """The links that are open stay open at both ends, and pass nothing more on."""
        self._silent = set(self._sockets)

    def stop_listening(self) -> None:
        self._listener.shutdown(socket.SHUT_RDWR)

    def _accept(self) -> None:
        with suppress(OSError):
            while True:
                self._sockets.append(near := self._listener.accept()[0])
                if not self.is_down:
                    near.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                    self._sockets.append(far := socket.socket(socket.AF_UNIX))
                    far.connect(next(self._far))
                    for ends in ((near, far), (far, near)):
                        threading.Thread(target=self._pass_on, args=ends, daemon=True).start()

    def _pass_on(self, source: socket.socket, sink: socket.socket) -> None:
        with suppress(OSError):
            while (block := source.recv(16384)) and source not in self._silent:
                sink.sendall(block)
                time.sleep(self.delay if len(block) > 4096 else 0)
            if source not in self._silent:
                sink.shutdown(socket.SHUT_RDWR)
