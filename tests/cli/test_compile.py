"""`hwstore compile`, and what the demo leaves compiled."""

import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from hwstore.base import kernel_cache
from hwstore.cli.commands import kernels
from scripts.freeze import graphs
from tests.conftest import PROJECT

AFTER_THE_DEMO = """
import sys, hwstore
from hwstore.cli import main
from tests.cli.compile_check import signatures

assert main(["--db", sys.argv[1], "demo"]) == 0
compiled, graph = signatures(), hwstore.connect(sys.argv[1]).graph("demo")
a, b = hwstore.Point(-20.13, 45.0), hwstore.Point(-19.91, 44.96)
graph.distance("Westhaven", "Saltmarsh"), graph.alternatives(a, b), graph.table([a, b], [a, b])
graph.matrix([a], range(100, 900)), graph.within(a, 300), graph.isochrones(a, [300])
sys.exit("\\n".join(signatures() - compiled) or 0)
"""


def python(folder, *arguments):
    """In a process of its own, whose kernels are only those that it has asked for."""
    environment = os.environ | {"PYTHONPATH": str(PROJECT)}
    done = subprocess.run(
        [sys.executable, *arguments], cwd=folder, env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr[-3000:]
    return done.stdout


def test_no_work_needs_a_kernel_or_a_signature_that_the_command_left_out(url, tmp_path):
    shutil.copytree(graphs.INPUTS, tmp_path, dirs_exist_ok=True)
    found = json.loads(python(tmp_path, "-m", "tests.cli.compile_check", url))
    assert (found["left_out"], found["anew"]) == ([], [])
    assert {"hwstore.hierarchy.search.funnel.distance", "hwstore.maps.polylines._encoded"} <= {
        *found["entries"]
    }


def test_the_demo_leaves_the_queries_compiled(url, tmp_path):
    python(tmp_path, "-c", AFTER_THE_DEMO, url)


@pytest.mark.parametrize("is_interrupted", [False, True])
def test_it_touches_no_database_of_the_users_and_leaves_none(shell, monkeypatch, tmp_path, is_interrupted):
    def run_and_note(scratch, step):
        run(scratch, step)
        server.extend([scratch, int((scratch / "server/data/postmaster.pid").read_text().split()[0])])
        if is_interrupted:
            signal.raise_signal(signal.SIGTERM)

    run, server, shell.url = kernels._run_every_kernel, [], str(tmp_path / "unused")
    monkeypatch.setattr(kernels, "_run_every_kernel", run_and_note)
    monkeypatch.setenv("HWSTORE_DB", shell.url)
    status, out, _ = shell.run("compile", "--json")
    if is_interrupted:
        assert (status, out) == (130, "")
    else:
        assert (status, Path(json.loads(out)["folder"])) == (0, kernel_cache.folders()[0])
    assert not server[0].exists() and not Path(shell.url).exists()
    assert not psutil.pid_exists(server[1]) or psutil.Process(server[1]).status() == psutil.STATUS_ZOMBIE


def test_it_fails_where_nothing_could_be_kept(shell, monkeypatch, tmp_path):
    (tmp_path / "file").touch()
    monkeypatch.setattr(kernel_cache, "folders", lambda: [tmp_path / "file/kernels"])
    assert "Set NUMBA_CACHE_DIR" in shell.error("compile")
