import re
import subprocess
import sys
from pathlib import Path

import psycopg

import hwstore

PROJECT = Path(__file__).resolve().parent.parent


def test_an_incident_and_its_closure_reach_every_worker_together(url):
    result = subprocess.run(
        [sys.executable, PROJECT / "examples/incidents.py", url], capture_output=True, text=True
    )
    assert result.stdout.splitlines() == [
        "at first: 5.0 8.0",
        "after a refused report: 5.0 8.0",
        "after the flood: 17.0 8.0",
    ], result.stderr
    with psycopg.connect(url) as connection:
        assert connection.execute("TABLE incidents").fetchall() == [("bridge", "flooded")]


def test_the_readmes_python_prints_what_it_says(url, monkeypatch, capsys):
    monkeypatch.setenv("HWSTORE_DB", url)
    (program,) = re.findall(r"```python\n(.*?)```", (PROJECT / "README.md").read_text(), re.DOTALL)
    exec(program, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"print\(.*  # (.*)", program)


def test_every_public_name_exists_and_is_documented():
    manual = "".join(page.read_text() for page in (PROJECT / "docs").glob("*.md"))
    classes = [getattr(hwstore, name) for name in ("Store", "Graph", "Snapshot", "Edit", "Follower")]
    methods = [name for each in classes for name in dir(each) if not name.startswith("_")]
    assert all(getattr(hwstore, name) for name in hwstore.__all__)
    assert [name for name in hwstore.__all__ + methods if not re.search(rf"\b{name}\b", manual)] == []
