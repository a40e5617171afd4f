"""Valhalla as a peer: tiles built from an extract, and its makers' wheel as a library."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import osmium

from bench.osrm import FOLDER_VARIABLE
from bench.places import PYTHON_VARIABLE

# Valhalla takes four by default.
_MOST_CONTOURS = 10

Json = dict[str, Any]
# Takes a service, such as "route", "matrix" or "isochrone", and requests for it. Gives the seconds that they
# took together, and an answer for each, or None where it was refused.
Ask = Callable[[str, list[Json]], tuple[float, list[Json | None]]]


def why_absent() -> str | None:
    """The reason to skip a comparison with Valhalla, if there is one."""
    if not os.environ.get(FOLDER_VARIABLE) or not _home().is_dir():
        return (
            "Valhalla is absent. Run `pip install --target FOLDER --python-version 3.12 --only-binary :all: "
            f"pyvalhalla`, and set {FOLDER_VARIABLE} to FOLDER."
        )
    return None if _python() else f"Valhalla needs Python 3.12. Set {PYTHON_VARIABLE} to one."


def build(extract: Path, folder: Path) -> Path:
    """Make the tiles of an extract in the folder. Returns the file of settings that names them."""
    # Valhalla reads no XML.
    with osmium.SimpleWriter(binary := folder / "roads.osm.pbf") as writer:
        for each in osmium.FileProcessor(extract):
            writer.add(each)
    (tiles := folder / "tiles").mkdir()
    script = "import json, sys, valhalla; print(json.dumps(valhalla.get_config('', sys.argv[1])))"
    settings = json.loads(_run(_python(), "-P", "-c", script, tiles))
    settings["service_limits"]["isochrone"]["max_contours"] = _MOST_CONTOURS
    (path := folder / "valhalla.json").write_text(json.dumps(settings))
    _run(_home() / "bin/valhalla_build_tiles", "--config", path, binary)
    return path


@contextmanager
def library(extract: Path) -> Iterator[Ask]:
    with tempfile.TemporaryDirectory(prefix="valhalla-") as folder:
        # -P keeps this file from hiding the bindings.
        script, settings = Path(__file__).with_name("valhalla_library.py"), build(extract, Path(folder))
        with subprocess.Popen(
            [_python(), "-P", script, settings],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            env=_environment(),
        ) as peer:

            def ask(service: str, requests: list[Json]) -> tuple[float, list[Json | None]]:
                assert peer.stdin and peer.stdout
                print(json.dumps([service, requests]), file=peer.stdin, flush=True)
                return tuple(json.loads(peer.stdout.readline()))

            yield ask


def _run(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, text=True, env=_environment())
    if done.returncode:
        raise SystemExit(f"{command[0]} failed:\n{done.stdout[-1000:]}{done.stderr[-1000:]}")
    return done.stdout


def _python() -> str:
    own = sys.executable if sys.version_info >= (3, 12) else shutil.which("python3.12")
    return os.environ.get(PYTHON_VARIABLE) or own or ""


def _environment() -> dict[str, str]:
    return os.environ | {"PYTHONPATH": os.environ[FOLDER_VARIABLE]}


def _home() -> Path:
    return Path(os.environ[FOLDER_VARIABLE]) / "valhalla"
