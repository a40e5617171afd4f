"""The embedded server's promises, on real processes."""

import os
import shutil
import signal
import stat
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psycopg
import pytest
import sqlalchemy
from psycopg.conninfo import conninfo_to_dict

from hwstore.errors import ServerError
from hwstore.storage import embedded
from hwstore.storage.embedded.account import server_account
from hwstore.storage.embedded.programs import copy_programs
from tests import servers

as_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root borrows another user")

START = "import sys; from hwstore.storage import embedded; print(embedded.start(sys.argv[1]))"
# Imports come before the change of user, who may be unable to reach this Python.
START_AS_USER = """
import os, sys
from hwstore.storage import embedded
site, uid, gid = sys.argv[1:]
sys.path.insert(0, site)
os.setgroups([]); os.setgid(int(gid)); os.setuid(int(uid))
print(embedded.start(embedded.default_folder()))
print(embedded.stop(embedded.default_folder()))
"""


def value(url, query):
    with psycopg.connect(url) as connection:
        return connection.execute(query).fetchone()[0]


def execute(url, statement):
    with psycopg.connect(url) as connection:
        connection.execute(statement)


def server_pid(folder):
    return int((folder / "data/postmaster.pid").read_text().split()[0])


def socket_folder(url):
    return Path(conninfo_to_dict(url)["host"])


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


def contents(folder):
    return {path: (mode(path), path.stat().st_mtime_ns) for path in (folder, *folder.rglob("*"))}


def starter(folder, **options):
    return subprocess.Popen([sys.executable, "-c", START, folder], stdout=subprocess.PIPE, **options)


@pytest.fixture(scope="module")
def shared_folder():
    """One cluster for most tests, since initdb is slow. Its path is as awkward as can be."""
    with servers.embedded_folder() as parent:
        yield parent / "Zoë's roads, 100% & more" / ("long" * 30)


@pytest.fixture
def folder(shared_folder):
    """The shared cluster, running."""
    embedded.start(shared_folder)
    return shared_folder


@pytest.fixture
def bystander():
    """A process of the server's user that is not the server."""
    with subprocess.Popen(["sleep", "600"], **server_account().process_options()) as process:
        yield process
        process.kill()


def test_psql_psycopg_and_sqlalchemy_accept_the_url(folder):
    url = embedded.start(folder)
    assert value(url, "SHOW data_directory") == str(folder / "data")
    assert subprocess.check_output([embedded.binaries() / "psql", "-XAtc", "SELECT 7", url]) == b"7\n"
    engine = sqlalchemy.create_engine(sqlalchemy.make_url(url).set(drivername="postgresql+psycopg"))
    with engine.connect() as connection:
        assert connection.scalar(sqlalchemy.text("SELECT 7")) == 7
    engine.dispose()


def test_the_server_is_durable_replicable_and_utf8(folder):
    expected = {"fsync": "on", "wal_level": "replica", "server_encoding": "UTF8", "jit": "off"}
    url = embedded.start(folder)
    assert {name: value(url, f"SHOW {name}") for name in expected} == expected
    assert value(url, "SELECT datcollate FROM pg_database WHERE datname = current_database()") == "C"


def test_it_listens_only_on_a_private_socket_whatever_its_configuration_says(folder):
    with psycopg.connect(embedded.start(folder), autocommit=True) as connection:
        connection.execute("ALTER SYSTEM SET listen_addresses = 'localhost'")
    embedded.stop(folder)
    url = embedded.start(folder)
    assert value(url, "SHOW listen_addresses") == ""
    assert mode(socket_folder(url)) == 0o700
    assert socket_folder(url).stat().st_uid == server_account().uid != 0


def test_every_spelling_of_a_folder_gives_the_one_running_server(folder, tmp_path, monkeypatch):
    url, pid = embedded.start(folder), server_pid(folder)
    (tmp_path / "link").symlink_to(folder)
    monkeypatch.chdir(tmp_path)
    assert embedded.start(Path("link")) == url
    assert server_pid(folder) == pid


@pytest.mark.parametrize("immediate", [False, True])
def test_the_url_and_commits_survive_a_stop(folder, immediate):
    url = embedded.start(folder)
    execute(url, f"CREATE TABLE kept_{immediate} AS SELECT 7 AS x")
    with psycopg.connect(url, autocommit=True):  # an open connection does not hold the stop up
        assert embedded.stop(folder, immediate=immediate)
    assert not socket_folder(url).exists()
    assert not embedded.stop(folder)
    assert embedded.start(folder) == url
    assert value(url, f"SELECT x FROM kept_{immediate}") == 7


def test_a_killed_server_comes_back_with_its_commits(folder):
    url = embedded.start(folder)
    execute(url, "CREATE TABLE before_kill AS SELECT 7 AS x")
    os.kill(server_pid(folder), signal.SIGKILL)
    with pytest.raises(psycopg.OperationalError):
        value(url, "SELECT 1")
    assert value(embedded.start(folder), "SELECT x FROM before_kill") == 7


def test_a_stale_pid_that_another_process_now_has_is_neither_believed_nor_signalled(folder, bystander):
    url, pid = embedded.start(folder), server_pid(folder)
    files = [folder / "data/postmaster.pid", socket_folder(url) / ".s.PGSQL.5432.lock"]
    stale = {path: path.read_text().replace(str(pid), str(bystander.pid), 1) for path in files}
    embedded.stop(folder)
    files[0].write_text(stale[files[0]])
    assert not embedded.stop(folder)
    socket_folder(url).mkdir(mode=0o700)
    files[1].write_text(stale[files[1]])
    assert value(embedded.start(folder), "SELECT 7") == 7
    assert bystander.poll() is None


def test_stopping_a_copy_of_the_folder_leaves_the_original_running(folder, private_folder):
    url = embedded.start(folder)
    (private_folder / "data").mkdir()
    for name in ("hwstore.lock", "data/postmaster.pid"):
        shutil.copy(folder / name, private_folder / name)
    assert not embedded.stop(private_folder)
    assert value(url, "SELECT 7") == 7


def test_a_removed_socket_is_explained(folder):
    shutil.rmtree(socket_folder(embedded.start(folder)))
    with pytest.raises(ServerError, match=r"its socket is not in .* stop`"):
        embedded.start(folder)
    assert embedded.stop(folder)


def test_a_socket_folder_that_is_open_to_others_is_refused(folder):
    sockets = socket_folder(embedded.start(folder))
    embedded.stop(folder)
    sockets.mkdir()
    sockets.chmod(0o777)
    try:
        with pytest.raises(ServerError, match=r"not a folder that only .* can enter"):
            embedded.start(folder)
    finally:
        sockets.rmdir()


def test_a_server_that_fails_to_start_is_quoted(folder):
    embedded.stop(folder)
    configuration = folder / "data/postgresql.conf"
    sound = configuration.read_text()
    configuration.write_text(sound + "shared_buffers = plenty\n")
    try:
        with pytest.raises(ServerError, match=r"(?s)server\.log.*plenty"):
            embedded.start(folder)
    finally:
        configuration.write_text(sound)


def test_many_processes_and_threads_share_one_new_server_that_outlives_them(private_folder):
    folder = private_folder / "new/er"
    # The strictest umask, and PostgreSQL's variables, must not get in the way.
    options = {"umask": 0o077, "env": os.environ | {"PGDATA": str(private_folder), "PGPORT": "1"}}
    processes = [starter(folder, text=True, **options) for _ in range(4)]
    while not folder.exists() and processes[0].poll() is None:
        time.sleep(0.01)
    with ThreadPoolExecutor() as threads:
        urls = set(threads.map(embedded.start, [folder] * 4))
    urls |= {process.communicate()[0].strip() for process in processes}
    (url,) = urls
    assert value(url, "SELECT 7") == 7
    assert (folder / "server.log").read_text().count("starting PostgreSQL") == 1
    assert mode(private_folder) == 0o711


def test_a_killed_initdb_does_not_block_the_next_start(private_folder):
    private_folder.chmod(0o700)  # as mkdtemp makes it
    with starter(private_folder, start_new_session=True) as process:
        while not (private_folder / "data.unfinished/global/pg_control").exists():
            assert process.poll() is None
            time.sleep(0.005)
        os.killpg(process.pid, signal.SIGKILL)
    assert not (private_folder / "data").exists()
    assert value(embedded.start(private_folder), "SELECT 7") == 7


@pytest.mark.parametrize(
    ("name", "message"), [("thesis.tex", "not empty.*thesis.tex"), ("PG_VERSION", "PostgreSQL 15 cluster")]
)
def test_a_folder_that_is_not_ours_is_refused_untouched(private_folder, name, message):
    private_folder.chmod(0o700)
    (private_folder / name).write_text("15\n")
    before = contents(private_folder)
    with pytest.raises(ServerError, match=message):
        embedded.start(private_folder)
    assert not embedded.stop(private_folder)
    assert contents(private_folder) == before


def test_a_path_that_cannot_be_a_folder_is_refused(private_folder):
    (private_folder / "file").touch()
    with pytest.raises(ServerError, match="is a file"):
        embedded.start(private_folder / "file")
    with pytest.raises(ServerError, match="file"):
        embedded.start(private_folder / "file/below")
    with pytest.raises(ServerError, match="because of the"):
        embedded.start(private_folder / "two\nlines")


def test_stopping_a_missing_folder_creates_nothing(private_folder):
    assert not embedded.stop(private_folder / "missing")
    assert list(private_folder.iterdir()) == []


def test_another_major_version_is_refused_with_the_way_out(private_folder):
    (private_folder / "hwstore.lock").touch()
    (private_folder / "data").mkdir()
    (private_folder / "data/PG_VERSION").write_text("16\n")
    server_account().take(private_folder / "data")
    before = contents(private_folder)
    with pytest.raises(ServerError, match=r"PostgreSQL 16.*PostgreSQL 18.*pg_dump"):
        embedded.start(private_folder)
    assert contents(private_folder) == before


@as_root
def test_a_path_that_a_shell_would_expand_is_refused(private_folder):
    with pytest.raises(ServerError, match=r"because of the '\$'"):
        embedded.start(private_folder / "$HOME")


@as_root
def test_a_cluster_of_another_user_is_refused_with_the_way_out(private_folder):
    (private_folder / "hwstore.lock").touch()
    (private_folder / "data").mkdir()
    with pytest.raises(ServerError, match=r"belongs to root.*chown -R"):
        embedded.start(private_folder)


@as_root
def test_a_folder_out_of_reach_is_explained_and_no_permission_changes(private_folder):
    closed = private_folder / "closed"
    closed.mkdir(mode=0o700)
    before = contents(private_folder)
    with pytest.raises(ServerError, match=f"{closed} is closed to other users"):
        embedded.start(closed / "below/roads")
    assert contents(private_folder) == before


@as_root
def test_root_lends_the_server_none_of_its_ids(folder):
    account = server_account()
    listing = Path(f"/proc/{server_pid(folder)}/status").read_text()
    status = {line.split(":")[0]: set(line.split()[1:]) for line in listing.splitlines()}
    assert (status["Uid"], status["Gid"], status["Groups"]) == ({str(account.uid)}, {str(account.gid)}, set())


@as_root  # for anyone else, every other test shows this
def test_an_ordinary_user_starts_and_stops_a_server_in_their_home(private_folder):
    account, site, home = server_account(), private_folder / "site", private_folder / "home"
    (copy_programs(site).parent.parent / "__init__.py").touch()
    home.mkdir(mode=0o700)
    account.take(home)
    command = [sys.executable, "-c", START_AS_USER, site, str(account.uid), str(account.gid)]
    url, stopped = subprocess.check_output(command, env={"HOME": str(home)}, text=True).split()
    assert url.startswith("postgresql://")
    assert stopped == "True"
    assert mode(home / ".local/share/hwstore") == 0o700


def test_the_default_folder_is_hwstore_home_or_else_durable(monkeypatch, tmp_path):
    monkeypatch.setenv("HWSTORE_HOME", str(tmp_path))
    assert embedded.default_folder() == tmp_path
    monkeypatch.delenv("HWSTORE_HOME")
    monkeypatch.delenv("XDG_DATA_HOME", raising=False)
    assert embedded.default_folder().is_relative_to("/var/lib" if os.geteuid() == 0 else Path.home())
