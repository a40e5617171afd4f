"""`hwstore compile`."""

import os
import signal
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import hwstore
from hwstore.cli.options import AsJson
from hwstore.cli.output import report
from hwstore.cli.progress import Step, working

# The street in the middle is for destination traffic, so that the reader looks for what lies behind it.
_EXTRACT = """<osm version="0.6">
  <node id="1" lat="45.000" lon="-20.000"/><node id="2" lat="45.000" lon="-20.001"/>
  <node id="3" lat="45.001" lon="-20.001"/><node id="4" lat="45.001" lon="-20.000"/>
  <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/></way>
  <way id="2"><nd ref="2"/><nd ref="3"/>
    <tag k="highway" v="residential"/><tag k="access" v="destination"/></way>
  <way id="3"><nd ref="3"/><nd ref="4"/><tag k="highway" v="residential"/></way>
</osm>"""


def compile_kernels(as_json: AsJson = False) -> None:
    """Compile all kernels now, as for an image, so that nothing waits for that later. Uses no --db."""
    from hwstore.base import kernel_cache

    folder = kernel_cache.writable_folder()
    with working("Starting") as step, _scratch_folder() as scratch:
        _run_every_kernel(scratch, step)
    report(as_json, {"folder": str(folder)}, f"All kernels are compiled. New ones are kept in {folder}.")


@contextmanager
def _scratch_folder() -> Iterator[Path]:
    """A server in its `server` is stopped afterwards, also when a build is cancelled."""
    from hwstore.storage.target import embedded_server

    with ExitStack() as undo:
        undo.callback(
            signal.signal, signal.SIGTERM, signal.signal(signal.SIGTERM, signal.default_int_handler)
        )
        # Root's server runs as another user, to whom root's $TMPDIR may be closed.
        parent = "/tmp" if os.geteuid() == 0 else None
        folder = Path(undo.enter_context(tempfile.TemporaryDirectory(prefix="hwstore-compile-", dir=parent)))
        folder.chmod(0o711)
        undo.callback(embedded_server().stop, folder / "server", immediate=True)
        yield folder


def _run_every_kernel(scratch: Path, step: Step) -> None:
    """numba learns a kernel's types from a call. tests/cli/test_compile.py fails if one is left out."""
    import numpy as np

    from hwstore.maps import intersections, polylines
    from hwstore.maps.atlas import Atlas
    from hwstore.roadmap.draw import STRETCH
    from hwstore.roadmap.guide import MOVE
    from hwstore.roadmap.layout import ARM

    (extract := scratch / "streets.osm").write_text(_EXTRACT)
    with hwstore.connect(scratch / "server") as store:
        step("Imports")
        graph = store.import_file("streets", extract)
        graph.verify()
        step("Edits and queries")
        graph.warm()
        step("Maps")
        graph._ask(Atlas.of, None)
        polylines.encode_parts(polylines.thinned(np.eye(2), 1), [0], 5)
        intersections.written(np.zeros(0, STRETCH), np.zeros(0, ARM), np.eye(2), np.zeros(2, MOVE))
