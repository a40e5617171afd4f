"""OSRM as a peer: its car profile built from an extract, and served on loopback."""

import gzip
import http.client
import json
import os
import socket
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

# The folder that `pip install --target FOLDER osrm-bindings` fills.
FOLDER_VARIABLE = "HWSTORE_OSRM"
_PREPARATION = {"ch": ("osrm-contract",), "mld": ("osrm-partition", "osrm-customize")}
_LOOPBACK = "127.0.0.1"
_START_SECONDS = 60


def why_absent() -> str | None:
    """The reason to skip a comparison with OSRM, if there is one."""
    if os.environ.get(FOLDER_VARIABLE) and (_home() / "bin/osrm-routed").exists():
        return None
    return (
        "OSRM is absent. Run `pip install --target FOLDER --python-version 3.12 --only-binary :all: "
        f"osrm-bindings`, and set {FOLDER_VARIABLE} to FOLDER."
    )


def run_program(name: str, *arguments: str | Path) -> None:
    done = subprocess.run([_home() / "bin" / name, *arguments], capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(f"{name} failed:\n{done.stdout[-1000:]}{done.stderr[-1000:]}")


def build(extract: Path, folder: Path, algorithm: str = "ch") -> Path:
    """Prepare an extract in the folder, for "ch" or "mld". Returns the name that OSRM's programs take."""
    # OSRM writes beside its input.
    link = folder / f"roads{''.join(extract.suffixes)}".removesuffix(".gz")
    if extract.suffix == ".gz":  # which it would keep in the names of its files
        link.write_bytes(gzip.decompress(extract.read_bytes()))
    else:
        link.symlink_to(extract.resolve())
    run_program("osrm-extract", "--profile", _home() / "share/profiles/car.lua", link)
    base = folder / "roads.osrm"
    for program in _PREPARATION[algorithm]:
        run_program(program, base)
    return base


@dataclass
class Server:
    port: int
    pid: int

    @property
    def url(self) -> str:
        return f"http://{_LOOPBACK}:{self.port}"

    def ask(self, service: str, points: Sequence[Sequence[float]], **options: str) -> dict[str, Any]:
        """The answer of "route", "table" or "nearest" for these longitudes and latitudes."""
        places = ";".join(f"{lon:.6f},{lat:.6f}" for lon, lat in points)
        query = "&".join(f"{name}={value}" for name, value in options.items())
        connection = http.client.HTTPConnection(_LOOPBACK, self.port, timeout=60)
        try:
            connection.request("GET", f"/{service}/v1/driving/{places}{'?' if query else ''}{query}")
            return json.load(connection.getresponse())
        finally:
            connection.close()


@contextmanager
def serve(base: Path, algorithm: str = "ch", threads: int = 1) -> Iterator[Server]:
    with socket.socket() as probe:
        probe.bind((_LOOPBACK, 0))
        port = probe.getsockname()[1]
    options = f"-i {_LOOPBACK} -p {port} -a {algorithm} -t {threads} -l WARNING --max-table-size 10000"
    process = subprocess.Popen(
        [_home() / "bin/osrm-routed", base, *options.split()], stdout=subprocess.DEVNULL
    )
    try:
        deadline = time.monotonic() + _START_SECONDS
        while not _listens(port):
            if process.poll() is not None or time.monotonic() > deadline:
                raise SystemExit("osrm-routed did not start.")
            time.sleep(0.05)
        yield Server(port, process.pid)
    finally:
        process.kill()
        process.wait()


@contextmanager
def started(extract: Path, algorithm: str = "ch", threads: int = 1) -> Iterator[Server]:
    """`build` in a scratch folder, then `serve`."""
    with (
        tempfile.TemporaryDirectory(prefix="osrm-") as folder,
        serve(build(extract, Path(folder), algorithm), algorithm, threads) as server,
    ):
        yield server


def _home() -> Path:
    return Path(os.environ[FOLDER_VARIABLE]) / "osrm"


def _listens(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((_LOOPBACK, port)) == 0
