"""What `connect` was given, as a way to open connections. No message here shows a password."""

import os
import re
from pathlib import Path
from typing import Any, Protocol
from urllib.parse import quote, urlencode

import psycopg
from psycopg.conninfo import conninfo_to_dict

from hwstore.errors import InputError, ServerError
from hwstore.storage import embedded
from hwstore.storage.connection import explained

_CONNECT_SECONDS = 10
_KEYWORDS = re.compile(r"\s*(host|hostaddr|port|dbname|user|password|service)\s*=")


class Target(Protocol):
    @property
    def url(self) -> str: ...

    def open(self) -> psycopg.Connection[Any]: ...


def resolve(target: Any) -> Target:
    if target is None:
        target = os.environ.get("HWSTORE_DB") or embedded.default_folder()
    if isinstance(target, str) and ("://" in target or _KEYWORDS.match(target)):
        return Server(target)
    if isinstance(target, str | os.PathLike) and os.fspath(target):
        return Folder(_folder(target))
    if hasattr(target, "render_as_string"):
        return Server(target.render_as_string(hide_password=False))
    if hasattr(target, "raw_connection"):
        url = target.url.render_as_string(hide_password=False)
        return EnginePool(target) if target.dialect.driver == "psycopg" else Server(url)
    raise InputError(
        f"Cannot connect to this {type(target).__name__}. Give a PostgreSQL URL, an Engine or a folder."
    )


def _folder(target: str | os.PathLike[str]) -> Path:
    try:
        return Path(target).expanduser().absolute()
    except RuntimeError:
        raise InputError(
            f"The folder {target} is in a home that does not exist. Give its full path."
        ) from None


def _unreachable(error: BaseException) -> ServerError:
    return ServerError(
        f"Cannot connect to PostgreSQL: {explained(error)}. Check the URL, and that the server runs."
    )


def _libpq_url(url: str) -> str:
    if _KEYWORDS.match(url):
        return url
    scheme, _, rest = url.strip().partition("://")
    if scheme.partition("+")[0] not in ("postgresql", "postgres"):
        raise InputError("The database URL must begin with postgresql://. hwstore works on PostgreSQL only.")
    # libpq would take the rest of such a password for the host or database, and name it in errors.
    if re.match(r"[^/?]*@[^?]*@|[^/?@]*:[^/?@]*/[^?]*@", rest):
        raise InputError("The database URL is ambiguous. In a password, write @ as %40 and / as %2F.")
    return f"postgresql://{rest}"


class Server:
    def __init__(self, url: str) -> None:
        self.url = _libpq_url(url)
        try:
            self._options: dict[str, Any] = {"client_encoding": "utf8", **conninfo_to_dict(self.url)}
        except (psycopg.Error, UnicodeError):
            raise InputError(
                "The database URL cannot be read. Its form is postgresql://user:password@host:port/database, "
                "with libpq's parameters after a ? and special characters percent-encoded."
            ) from None
        if "PGCONNECT_TIMEOUT" not in os.environ:
            self._options.setdefault("connect_timeout", _CONNECT_SECONDS)

    def open(self) -> psycopg.Connection[Any]:
        try:
            return psycopg.connect(**self._options)
        except psycopg.Error as error:
            raise _unreachable(error) from None


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path

    @property
    def url(self) -> str:
        return embedded.start(self.path)

    def open(self) -> psycopg.Connection[Any]:
        return Server(self.url).open()


class EnginePool:
    """Connections made as an Engine makes them, but outside its pool.

    Taking one from the pool while the application holds another could wait for ever.
    """

    def __init__(self, engine: Any) -> None:
        self._engine = engine

    @property
    def url(self) -> str:
        """The Engine's URL, completed from a connection with what its connect_args or creator add."""
        with self.open() as raw:
            parameters: dict[str, Any] = {**raw.info.get_parameters(), "password": raw.info.password}
        if "host" in parameters:
            parameters.pop("hostaddr", None)  # only what the name stands for today
        parameters |= self._engine.dialect.create_connect_args(self._engine.url)[1]
        given = {name: value for name, value in parameters.items() if value and isinstance(value, str | int)}
        return "postgresql://?" + urlencode(given, quote_via=quote)

    def __reduce__(self) -> tuple[Any, ...]:
        return Server, (self.url,)

    def open(self) -> psycopg.Connection[Any]:
        try:
            pooled = self._engine.pool.recreate().connect()
        except psycopg.Error as error:
            raise _unreachable(error) from None
        raw = pooled.driver_connection
        pooled.detach()
        # The proxy would roll its connection back when collected, so it is made to forget it.
        pooled.dbapi_connection = None
        raw.rollback()
        return raw
