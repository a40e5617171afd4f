"""See scripts/freeze-release."""

import hashlib
import json
import shutil
import subprocess
import sys
import tempfile
from contextlib import chdir
from pathlib import Path
from typing import Any

import hwstore

from . import answers, asking, dump, graphs, interface, pickles


def main(checkout: Path, releases: Path) -> None:
    if not Path(hwstore.__file__).is_relative_to(checkout):
        sys.exit(f"hwstore was imported from {hwstore.__file__}. Is {checkout} a checkout of it?")
    if _git(checkout, "status", "--porcelain", "hwstore", "migrations"):
        sys.exit(f"The package in {checkout} differs from its commit. Commit the changes first.")
    fixture = releases / _git(checkout, "rev-parse", "--short=7", "HEAD")
    if fixture.exists():
        sys.exit(f"{fixture} exists, and a release is frozen only once.")
    # In /tmp, since the server's user must reach the folder and its socket needs a short path.
    with tempfile.TemporaryDirectory(prefix="hwstore-freeze-", dir="/tmp") as name, chdir(name):
        scratch = Path(name).resolve()
        scratch.chmod(0o711)
        (made := scratch / "fixture").mkdir()
        try:
            _freeze(checkout, scratch / "server", made)
        finally:
            asking.run_command(str(scratch / "server"), "stop --json")
        shutil.copytree(made, fixture)
    print(f"Wrote {fixture}.")


def _freeze(checkout: Path, server: Path, fixture: Path) -> None:
    for folder in (fixture, Path.cwd()):
        shutil.copytree(graphs.INPUTS, folder, dirs_exist_ok=True)
    with hwstore.connect(server) as store:
        graphs.create(store)
        (fixture / "dump.sql").write_text(dump.dump(store.url), encoding="utf-8")
        pickles.write(server, fixture)
        _write_json(fixture / "answers.json", answers.record(store))
        # Last, since it runs commands that change the graphs.
        _write_json(fixture / "interface.json", interface.record(store.url))
    versions = checkout / "migrations/versions"
    checksums = {
        name: hashlib.sha256((versions / name).read_bytes()).hexdigest()
        for name in _git(versions, "ls-files").splitlines()
    }
    _write_json(fixture / "migrations.json", {"sha256": checksums})


def _git(folder: Path, *arguments: str) -> str:
    return subprocess.check_output(["git", "-C", folder, *arguments], text=True).strip()


def _write_json(path: Path, sections: dict[str, Any]) -> None:
    """One entry a line, which is short and can still be searched."""

    def text(value: object) -> str:
        return json.dumps(value, ensure_ascii=False, allow_nan=False)

    def section(entries: dict[str, Any] | list[Any]) -> str:
        if isinstance(entries, dict):
            return "{\n" + ",\n".join(f"  {text(key)}: {text(each)}" for key, each in entries.items()) + "\n}"
        return "[\n" + ",\n".join(f"  {text(each)}" for each in entries) + "\n]"

    body = ",\n".join(f"{text(name)}: {section(entries)}" for name, entries in sections.items())
    path.write_text("{\n" + body + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
