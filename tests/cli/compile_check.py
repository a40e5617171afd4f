"""Run by test_compile.py in a process of its own: `hwstore compile`, then work of every kind on a URL.

It prints the kernels that Python calls and the command did not, and those that the work needed anew.
"""

import ast
import importlib
import inspect
import json
import pkgutil
import sys
import warnings
from contextlib import redirect_stdout
from pathlib import Path
from types import ModuleType

import numpy as np
import pandas as pd

import hwstore
from hwstore import Point, Position
from hwstore.base.kernel import Kernel
from hwstore.cli import main
from scripts.freeze import asking, graphs
from tests.oracle import grid

EXTRAS = ("dask", "matplotlib", "orjson", "osmium", "pyogrio", "pyproj", "shapely", "starlette")


def modules():
    names = (each.name for each in pkgutil.walk_packages(hwstore.__path__, "hwstore."))
    return [importlib.import_module(name) for name in names if name != "hwstore.__main__"]


def compile_without_extras():
    assert sys.modules.keys().isdisjoint(EXTRAS)
    sys.modules.update(dict.fromkeys(EXTRAS))
    with redirect_stdout(sys.stderr):
        assert main(["compile"]) == 0
    for name in EXTRAS:
        del sys.modules[name]


def check_every_call():
    """An unchecked kernel takes the types of its first call, which in another process may be any."""
    for module in modules():
        for value in vars(module).values():
            if inspect.isfunction(value) and as_kernel(value):
                value.__closure__[
                    value.__code__.co_freevars.index("entry_point")
                ].cell_contents = value.kernel


def as_kernel(value):
    value = value if isinstance(value, Kernel) else getattr(value, "kernel", None)
    return value if isinstance(value, Kernel) else None


def name_of(kernel):
    return f"{kernel.py_func.__module__}.{kernel.py_func.__name__}"


def called_from_python():
    """The kernels that any function mentions which is not one itself."""

    def resolved(node, module):
        if isinstance(node, ast.Attribute) and isinstance(owner := resolved(node.value, module), ModuleType):
            return getattr(owner, node.attr, None)
        return getattr(module, node.id, None) if isinstance(node, ast.Name) else None

    for module in modules():
        for definition in ast.parse(Path(module.__file__).read_bytes()).body:
            if not as_kernel(getattr(module, getattr(definition, "name", ""), None)):
                yield from filter(None, (as_kernel(resolved(node, module)) for node in ast.walk(definition)))


def signatures():
    kernels = filter(None, (as_kernel(value) for module in modules() for value in vars(module).values()))
    return {f"{name_of(kernel)}{signature}" for kernel in kernels for signature in kernel.signatures}


def in_every_form(values):
    array = np.array(values)
    frozen = np.frombuffer(array.tobytes(), array.dtype)
    odd = [
        frozen,
        array.repeat(2)[::2],
        array[::-1],
        array.astype(">i8"),
        array.astype(np.uint64),
        pd.Series(array),
    ]
    return [*odd, list(array), array, array[:1], array[:0]]


def ask_everything(view, ids):
    first, last = ids[0], ids[-1]
    for each in in_every_form(ids):
        view.distances(each, each), view.matrix(each, each), view.table(each, each)
        view.closest(first, each, np.int8(2)), view.route(first, last, via=each)
        view.matrix([first], np.resize(each, 500 * bool(len(each))))
    for limit in (0, np.float32(3), 2**70, np.inf):
        view.within(np.uint64(first), limit)
    view.distance(np.int64(first), np.uint64(last))
    if way := view.directions(first, last):
        view.alternatives(first, last, avoid=way.edges[:1])
        view.table([Position(way.edges[0], np.float32(0.5))], [Position(way.edges[-1], 1), first])
    if (vertex := view.vertex(first)).lon is not None:
        point = Point(np.float32(vertex.lon), vertex.lat)
        view.locate(np.array([[vertex.lon, 0]] * 2)[:, 0], [vertex.lat] * 2, 10**6)
        view.isochrones(point, np.array([10, 50])), view.within_geojson(point, 50), view.matrix([point], ids)
        assert view.directions(point, point).steps


def work(url):
    with hwstore.connect(url) as store:
        graphs.create(store)
        frame = pd.DataFrame(
            grid(30, costs=(0, 1, 2, 40, 900.0)), columns=["id", "source", "target", "cost", "reverse_cost"]
        )
        store.import_edges("grid", frame)
        frame[:200].to_parquet("grid.parquet")
        store.import_file("parquet", "grid.parquet")
        ids = [in_every_form(frame[name][:40].tolist()) for name in ("id", "source", "target", "id")]
        for columns in zip(*ids, strict=True):
            store.import_edges("forms", dict(zip(frame, columns, strict=False)), replace=True)
        store.import_edges("single", [(1, 1, 1, 0)], rule="paper").verify()
        store.import_file("foot", "town.osm", profile="foot")
        newer = Path("town.osm").read_text(encoding="utf-8").replace('v="60"', 'v="70"')
        Path("newer.osm").write_text(newer, encoding="utf-8")
        store.import_file("fed", "newer.osm", refresh=True)
        store.follow("followed", "ways"), store.follow("lanes", "lanes")
        trip = "town/-19.99705,45.0028;-19.9857,45.00605"
        paths = [
            f"/route/v1/{trip}?steps=true&annotations=true&alternatives=2&bearings=0,90;&continue_straight=true",
            f"/table/v1/{trip}?annotations=duration,distance&bearings=0,90;",
            "/nearest/v1/town/-19.99705,45.0028?number=3",
            "/route/v1/projected/-20.99987,45.15456;-20.99109,45.15393?steps=true&geometries=polyline6",
            "/map/streets?graph=town&box=-21,44,-19,46",
        ]
        replies = asking.ask_http(store, [f"GET {path}" for path in paths])
        assert {reply["status"] for reply in replies.values()} == {200}
    samples = {
        "grid": [0, 450, 899],
        "fed": [111, 320, 155],
        "undirected": [1, 2**53 + 1],
        "paper": [1, 6, 16],
        "projected": [4, 3, 5],
    }
    for cache_bytes, names in ((256 << 20, samples), (20_000, ["grid"])):
        with hwstore.connect(url, cache_bytes=cache_bytes) as store:
            for name in names:
                graph, ids = store.graph(name), samples[name]
                ask_everything(graph, ids)
                graph.warm()
                for block in (graph.scenario, graph.edit):
                    with block() as changes:
                        changes.add_edge(8000, ids[0], ids[-1], 0.5, replace=True)
                        changes.remove_edge(2 + cache_bytes % 3, missing_ok=True)
                        if block == graph.scenario:
                            ask_everything(changes, ids)
                graph.matrix(ids, ids), graph.rebuild()
                assert graph.verify() == []


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    compile_without_extras()
    check_every_call()
    compiled, entries = signatures(), set(called_from_python())
    left_out = sorted(name_of(kernel) for kernel in entries if not kernel.signatures)
    work(sys.argv[1])
    print(
        json.dumps(
            {
                "entries": [*map(name_of, entries)],
                "left_out": left_out,
                "anew": sorted(signatures() - compiled),
            }
        )
    )
