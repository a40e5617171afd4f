"""An ASGI application with OSRM's protocol, edits and a map. `app` is public, and the submodules are not."""

from collections.abc import Iterable
from importlib.util import find_spec
from typing import TYPE_CHECKING

from hwstore.base.wording import missing_extra
from hwstore.errors import HwstoreError

if TYPE_CHECKING:
    from starlette.applications import Starlette

    from hwstore.store import Store

__all__ = ["app"]

_MODULES = (
    "starlette",
    "uvicorn",
    "httptools",
    "orjson",
    "prometheus_client",
    "xstatic",
    "xstatic.pkg.leaflet",
)


def _require_extra() -> None:
    if not all(map(find_spec, _MODULES)):
        packages = "starlette uvicorn httptools uvloop orjson prometheus-client XStatic-Leaflet"
        raise HwstoreError(missing_extra("Serving over HTTP", packages, "serve"))


def app(store: "Store", graphs: Iterable[str] | None = None, token: str | None = None) -> "Starlette":
    """Serve these graphs, or all that the store has. Edits need the token, and are off without one.

    Run it with any ASGI server on asyncio, or mount it in another application. See docs/http.md.
    """
    _require_extra()
    from hwstore.http.application import application
    from hwstore.http.metrics import Metrics
    from hwstore.http.served import Served

    return application(served := Served(store, graphs, token), Metrics(served))
