"""What `connect` was given, as a way to open connections. No message here shows a password."""

import importlib.util
import os
import re
from collections.abc import Mapping
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any, Protocol
from urllib.parse import quote, urlencode

import psycopg
from psycopg import pq
from psycopg.conninfo import conninfo_to_dict

from hwstore.errors import InputError, ServerError
from hwstore.storage.connection import explained, is_asynchronous, is_full
from hwstore.storage.silence import OwnConnection

if TYPE_CHECKING:
    import sqlalchemy

_CONNECT_SECONDS = 10
LIBPQ_OPTIONS = {option.keyword.decode(): option for option in pq.Conninfo.get_defaults()}
_URL = re.compile(r"\s*[\w+.:-]*://")
# Also what only resembles a connection string: as a folder's name, it would show its password to all.
_KEYWORDS = re.compile(rf"(^|[\s;])({'|'.join(LIBPQ_OPTIONS)}|database|pwd)\s*=", re.IGNORECASE)
_LIKE_URL = re.compile(r"://|^[^/:]*:[^/]*@|^postgres(ql)?(\+\w+)?:")
# What libpq reads from the environment besides its options.
_SESSION_VARIABLES = ("PGDATESTYLE", "PGTZ", "PGGEQO")
_NEVER_EMPTY = {"sslcertmode": "allow", "min_protocol_version": "3.0", "max_protocol_version": "3.0"}
_ASYNCPG_CACHES = ("prepared_statement_cache_size", "prepared_statement_name_func", "statement_cache_size")
_ONLY_SQLALCHEMY_READS = re.compile(
    r"[?&](options=[^&]*\+|host=[^&:]*:\d+(&|$)|host=.*&host=|ssl=|\w*statement_cache_size=)"
)


class Target(Protocol):
    @property
    def url(self) -> str: ...

    def open(self) -> OwnConnection: ...


def resolve(target: Any) -> Target:
    if target is None:
        target = os.environ.get("HWSTORE_DB") or embedded_server().default_folder()
    if isinstance(target, str) and (_LIKE_URL.search(target) or _KEYWORDS.search(target)):
        return Server(target)
    if isinstance(target, str | os.PathLike) and os.fspath(target):
        return Folder(_folder(target))
    if hasattr(target, "render_as_string"):
        return Server(from_sqlalchemy(target))
    if is_asynchronous(target):
        raise InputError(
            f"This {type(target).__name__} is asynchronous, and hwstore.connect() is not. "
            "Use `await hwstore.aio.connect(...)`, with an AsyncEngine or a URL."
        )
    if hasattr(target, "raw_connection"):
        from hwstore.storage.engines import from_engine  # imports SQLAlchemy, which is slow

        return from_engine(target)
    raise InputError(
        f"Cannot connect to this {type(target).__name__}. Give a PostgreSQL URL, an Engine or a folder."
    )


def embedded_server() -> ModuleType:
    """The package hwstore.storage.embedded, which alone needs a Unix."""
    if not (importlib.util.find_spec("pwd") and importlib.util.find_spec("fcntl")):
        raise ServerError(
            "The embedded server runs only on Linux and macOS, not on Windows. Give the URL of a PostgreSQL "
            "server, or set HWSTORE_DB to it."
        )
    return importlib.import_module("hwstore.storage.embedded")


def _folder(target: str | os.PathLike[str]) -> Path:
    try:
        return Path(target).expanduser().absolute()
    except RuntimeError:
        raise InputError(
            f"The folder {target} is in a home that does not exist. Give its full path."
        ) from None


class NoAnswer(ServerError):
    """Connecting took too long."""


def with_connect_timeout(options: Mapping[str, Any]) -> dict[str, Any]:
    return {**({} if "PGCONNECT_TIMEOUT" in os.environ else {"connect_timeout": _CONNECT_SECONDS}), **options}


def unreachable(error: BaseException) -> ServerError:
    return (NoAnswer if isinstance(error, psycopg.errors.ConnectionTimeout) else ServerError)(
        f"Cannot connect to PostgreSQL: {explained(error)}. Check the URL, and that the server runs."
    )


def require_postgresql(scheme: str) -> None:
    if scheme.partition("+")[0] not in ("postgresql", "postgres"):
        raise InputError("The database URL must begin with postgresql://. hwstore works on PostgreSQL only.")


def url_of(parameters: Mapping[str, object]) -> str:
    given = {name: each for name, each in parameters.items() if each != "" and isinstance(each, str | int)}
    return "postgresql://?" + urlencode(given, quote_via=quote)


def from_sqlalchemy(url: "sqlalchemy.URL") -> str:
    """SQLAlchemy writes a space as +, and several hosts as host=a:1&host=b:2. libpq reads neither."""
    require_postgresql(url.drivername)
    if url.drivername.endswith("+asyncpg"):
        url = url.set(query=for_libpq(url.query))
    url = url.set(drivername="postgresql+psycopg")
    if not url.query:
        return url.render_as_string(hide_password=False)
    return url_of(url.get_dialect()().create_connect_args(url)[1])


def for_libpq(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """asyncpg's ssl takes the words of sslmode, and its own caches are nothing to us."""
    kept = {name: value for name, value in arguments.items() if name not in _ASYNCPG_CACHES}
    if isinstance(kept.get("ssl"), str):
        kept["sslmode"] = kept.pop("ssl")
    return kept


def _libpq_url(url: str) -> str:
    if not _URL.match(url) and _KEYWORDS.search(url):
        return url
    scheme, separator, rest = url.strip().partition("://")
    require_postgresql(scheme if separator else "")
    # libpq would take the rest of such a password for the host or database, and name it in errors.
    if re.match(r"[^/?]*@[^?]*@|[^/?@]*:[^/?@]*/[^?]*@", rest):
        raise InputError("The database URL is ambiguous. In a password, write @ as %40 and / as %2F.")
    if "+" in scheme and _ONLY_SQLALCHEMY_READS.search(rest):
        import sqlalchemy

        try:
            return from_sqlalchemy(sqlalchemy.make_url(url.strip()))
        except (sqlalchemy.exc.ArgumentError, ValueError):
            raise _unreadable() from None
    return f"postgresql://{rest}"


def _unreadable() -> InputError:
    return InputError(
        "The database URL cannot be read. Its form is postgresql://user:password@host:port/database, "
        "with libpq's parameters after a ? and special characters percent-encoded."
    )


class Server:
    def __init__(self, url: str) -> None:
        self.url = _libpq_url(url)
        try:
            self._options = with_connect_timeout({"client_encoding": "utf8", **conninfo_to_dict(self.url)})
        except (psycopg.Error, UnicodeError):
            raise _unreadable() from None

    def open(self, **defaults: str) -> OwnConnection:
        options: dict[str, Any] = {**defaults, **self._options}
        try:
            return OwnConnection.connect(**options).watch()
        except psycopg.Error as error:
            raise unreachable(error) from None


class Folder:
    # For a process that runs in the background, which must not undo a `hwstore stop`.
    leaves_stopped = False

    def __init__(self, path: Path) -> None:
        self.path = path

    @property
    def url(self) -> str:
        return embedded_server().start(self.path, unless_stopped=self.leaves_stopped)

    def open(self) -> OwnConnection:
        """PG* variables are meant for other servers, so each is overridden where libpq allows that."""
        server = Server(self.url)
        defaults = {
            keyword: _NEVER_EMPTY.get(keyword, (option.compiled or b"").decode())
            for keyword, option in LIBPQ_OPTIONS.items()
            if option.envvar
            and (option.envvar.decode() in os.environ or "PGSERVICE" in os.environ)
            and keyword not in ("service", "application_name", "connect_timeout")
        }
        try:
            own = server.open(**defaults)
        except ServerError as error:
            if is_full(self.path):
                raise ServerError(f"The disk of {self.path} is full. Make room on it. {error}") from None
            kept = ("PGSERVICE", "PGCONNECT_TIMEOUT", *_SESSION_VARIABLES)
            if not (culprits := [name for name in kept if name in os.environ]):
                raise
            advice = f"libpq applies {', '.join(culprits)} to the embedded server too, so try without."
            raise ServerError(f"{error} {advice}") from None
        own.server_folder = self.path
        return own
