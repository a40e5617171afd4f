"""What only a real process shows: its imports, its signals and its pipes."""

import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import numba
import psycopg
import pytest

from hwstore.cli.progress import working
from tests.conftest import PROJECT

HWSTORE = [sys.executable, "-m", "hwstore"]


def run_and_list_imports(*words):
    command = [sys.executable, "-X", "importtime", *HWSTORE[1:], *map(str, words)]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    return done.stdout, {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}


@pytest.mark.parametrize("option", ["--help", "--version"])
def test_help_loads_nothing_heavy(option):
    out, modules = run_and_list_imports(option)
    assert "hwstore" in out
    assert "typer" in modules
    assert modules.isdisjoint({"numba", "numpy", "sqlalchemy", "psycopg", "matplotlib"})


def test_url_starts_a_server_and_stop_ends_it_without_numba(private_folder):
    url, modules = run_and_list_imports("--db", private_folder, "url")
    with psycopg.connect(url.strip()) as connection:
        assert connection.execute("SELECT 1").fetchone() == (1,)
    out, more = run_and_list_imports("--db", private_folder, "stop")
    assert out.startswith("Stopped")
    assert "numba" not in modules | more
    with pytest.raises(psycopg.OperationalError):
        psycopg.connect(url.strip())


@pytest.mark.parametrize(
    "way", ["wrapped", "wrapped, in its folder", "module", "off the path", "on the path"]
)
def test_a_suggested_command_works_where_the_user_is(url, tmp_path, way):
    (installed := tmp_path / "my env").symlink_to(Path(sys.executable).parent)
    (scripts := tmp_path / "scripts").mkdir()
    shutil.copy(PROJECT / "scripts/run", scripts)
    # The real one would install into the environment that the tests are running in.
    (scripts / "environment.sh").write_text(f"venv={shlex.quote(sys.prefix)}; use_environment() {{ :; }}")
    folder, call = {
        "wrapped": (tmp_path, "scripts/run"),
        "wrapped, in its folder": (scripts, "sh run"),
        "module": (tmp_path, shlex.join(HWSTORE)),
        "off the path": (tmp_path, "'my env/hwstore'"),
        "on the path": (tmp_path, "hwstore"),
    }[way]
    path = f"{installed}:{os.defpath}" if way == "on the path" else os.defpath

    def run(line):
        environment = os.environ | {"PATH": path, "HWSTORE_DB": url}
        return subprocess.run(line, shell=True, cwd=folder, env=environment, capture_output=True, text=True)

    (program,) = re.findall("Try `(.*) demo`", run(f"{call} info").stderr)
    assert (program == "hwstore") == (way == "on the path")
    assert run(f"{program} --version").stdout.startswith("hwstore ")
    assert f"Usage: {program} route" in " ".join(run(f"{program} route").stderr.split())


def test_a_closed_pipe_ends_quietly(module_url, town):
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run(
        [*HWSTORE, "--db", module_url, "export", "town"], stdout=writing, stderr=subprocess.PIPE
    )
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


def test_ctrl_c_ends_quietly_and_changes_nothing(module_url, store, town):
    graph = store.graph("town")
    waiting = "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"
    with graph.edit() as holder, psycopg.connect(module_url, autocommit=True) as watcher:
        holder.edge(1)
        with subprocess.Popen(
            [*HWSTORE, "--db", module_url, "edit", "town", "close", "1"],
            stderr=subprocess.PIPE,
            # A shell's background job would hand on SIGINT as ignored.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as process:
            while process.poll() is None and not watcher.execute(waiting).rowcount:
                time.sleep(0.02)
            process.send_signal(signal.SIGINT)
            assert (process.communicate()[1], process.returncode) == (b"", 130)
    assert not graph.edge(1).closed


@pytest.mark.parametrize("is_terminal", [False, True])
def test_progress_explains_compiling_once(capsys, monkeypatch, is_terminal):
    def kernel(value):
        return value

    kernel.__module__ = "hwstore.hierarchy"
    monkeypatch.setattr("sys.stderr.isatty", lambda: is_terminal)
    monkeypatch.setenv("TERM", "xterm")
    with working("Working") as step:
        assert list(map(numba.njit(kernel), (1, 1.5))) == [1, 1.5]
        step("[bold]A step")
    out, err = capsys.readouterr()
    assert (out, err.count("Compiling routing kernels"), "\x1b" in err) == ("", 1, is_terminal)
    assert "[bold]A step" in err
