"""Pickles that name no machine: a libpq service stands for the server, and a placeholder for the folder."""

import os
import pickle
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from unittest import mock

import sqlalchemy
from psycopg.conninfo import conninfo_to_dict

import hwstore

GRAPH = "named"
ROUTE = ("Depot", "Fen")

_SERVICE = "hwstore-release"
_URL = f"postgresql://?service={_SERVICE}"
_FOLDER = "/embedded"


@contextmanager
def service(url: str, scratch: Path) -> Iterator[None]:
    """Within the block, the URL inside the pickles leads to this one."""
    settings = "".join(f"{key}={value}\n" for key, value in conninfo_to_dict(url).items())
    (file := scratch / "pg_service.conf").write_text(f"[{_SERVICE}]\n{settings}")
    with mock.patch.dict(os.environ, PGSERVICEFILE=str(file)):
        yield


def write(server: Path, fixture: Path) -> None:
    def save(name: str, value: object) -> None:
        with (fixture / f"{name}.pickle").open("wb") as file:
            _Pickler(file).dump(value)

    with hwstore.connect(server) as embedded, service(embedded.url, server.parent):
        save("route", embedded.graph(GRAPH).route(*ROUTE))
        save("results", results(embedded))
        engine = sqlalchemy.create_engine("postgresql+psycopg://", connect_args={"service": _SERVICE})
        targets: dict[str, str | Path | sqlalchemy.Engine] = {"url": _URL, "engine": engine, "folder": server}
        for kind, target in targets.items():
            with hwstore.connect(target) as store:
                save(f"store-{kind}", store)
                save(f"graph-{kind}", store.graph(GRAPH))


def results(store: hwstore.Store) -> list[object]:
    """One of each other kind of result that a program may have kept."""
    graph, point = store.graph(GRAPH), hwstore.Point(-20.0901, 45.1052)
    return [
        point,
        graph.locate(point.lon, point.lat),
        graph.snap(point.lon, point.lat),
        graph.directions(point, "Fen"),
        graph.table([point, "Ash"], ["Fen"]),
        graph.edge("Ferry"),
        graph.vertex("Fen"),
        store.graph("followed").info(),
        hwstore.UnknownEdgeError("There is no such edge."),
    ]


def load(path: Path, folder: Path | None = None) -> Any:
    """As pickle.load, but with `folder` for the placeholder."""

    class Unpickler(pickle.Unpickler):
        def find_class(self, module: str, name: str) -> Any:
            return (lambda *_: folder) if name == "PosixPath" else super().find_class(module, name)

    with path.open("rb") as file:
        return Unpickler(file).load()


class _Pickler(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, Path):
            return type(value), (_FOLDER,)
        if type(value).__module__.startswith("hwstore."):
            # An Engine is pickled as its whole URL, with the host that the service stood for.
            make, arguments, *rest = value.__reduce_ex__(pickle.DEFAULT_PROTOCOL)
            return make, tuple(_URL if _is_url(each) else each for each in arguments), *rest
        return NotImplemented


def _is_url(value: object) -> bool:
    return isinstance(value, str) and value.startswith("postgresql://")
