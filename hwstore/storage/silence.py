"""Noticing that a connection of our own has gone silent, as after a failover or behind a NAT.

A time limit would end long statements too, and TCP sees nothing amiss behind a proxy. So when an answer is
overdue, a second connection asks the server whether it is still working on it.
"""

import os
import socket
import time
from collections.abc import Generator, Iterator
from contextlib import closing, suppress
from pathlib import Path
from typing import Any, NamedTuple, Self, TypeVar

import psycopg
from psycopg.conninfo import make_conninfo

Result = TypeVar("Result")

_DEFAULT_SECONDS = 20.0
# One period of silence, and then two inquiries that may take one each. The rest is for connecting anew.
_PERIODS = 3.3
# A balancer may send an inquiry to another server, so it is tried so many times.
_TRIES_TO_FIND_THE_SERVER = 8
# Behind a proxy, nothing shows that a large statement is still on its way. It may go as slowly as this.
_SLOWEST_BYTES_PER_SECOND = 16_000
# A role that the login has assumed would not see the login's own backends.
_AS_THE_LOGIN = "SET LOCAL ROLE NONE;"
_SERVER_STARTED = "extract(epoch FROM pg_postmaster_start_time())::float8"
_OUR_SERVER = _SERVER_STARTED + " = {server_started}"
_OUR_BACKEND = "pid = {pid} AND coalesce(extract(epoch FROM backend_start)::float8 <= {seen_at}, true)"
_END_BACKEND = f"""{_AS_THE_LOGIN}
    SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE {_OUR_SERVER} AND {_OUR_BACKEND}
"""
# A pooler does not say which backend has our statement, so any that has been at one for a while counts.
_ANY_BACKEND = """
    pid <> pg_backend_pid() AND usename = session_user AND activity.datname = current_database()
    AND coalesce(xact_start < clock_timestamp() - make_interval(secs => {seconds}), state !~ '^idle', true)
"""
# A state that we may not see counts as work.
_INQUIRY = f"""{_AS_THE_LOGIN}
    SELECT {{server}},
           bool_or(coalesce(state, '') !~ '^idle' AND wait_event_type IS DISTINCT FROM 'Client'),
           max(state_change)::text, sum(bytes_processed)::text
    FROM pg_stat_activity AS activity LEFT JOIN pg_stat_progress_copy USING (pid) WHERE {{backend}}
"""
_UNREACHABLE, _ELSEWHERE = ("unreachable",), ("another server",)


class Backend(NamedTuple):
    """A server process. Its id alone could be another's, on the server that took over."""

    pid: int
    server_started: float
    seen_at: float

    def statement_to_end_it(self) -> str:
        return _END_BACKEND.format(**self._asdict())


IDENTIFY_BACKEND = (
    f"SELECT pg_backend_pid(), {_SERVER_STARTED}, extract(epoch FROM clock_timestamp())::float8"
)


def _bytes_of(value: object) -> int:
    """Roughly, of statements and their parameters."""
    if isinstance(value, list | tuple | dict):
        return sum(map(_bytes_of, value.values() if isinstance(value, dict) else value))
    return len(value) if isinstance(value, str | bytes) else 8


class _Impatient(psycopg.Connection[Any]):
    """Hangs up when the server has sent and taken nothing for `period` seconds. With None it never does."""

    period: float | None = None
    fell_silent = False

    def wait(self, gen: Generator[Any, Any, Result], *arguments: Any, **options: Any) -> Result:
        return super().wait(self._timed(gen, self.period) if self.period else gen, *arguments, **options)

    def _timed(self, exchange: Generator[Any, Any, Result], period: float) -> Generator[Any, Any, Result]:
        """psycopg resumes an exchange ten times a second, even if the socket is not ready."""
        verdicts, due = None, 0.0
        try:
            wanted = next(exchange)
            while True:
                if ready := (yield wanted):
                    verdicts = None
                elif verdicts is None:
                    verdicts, due = self._verdicts(period), time.monotonic() + period
                elif time.monotonic() >= due:
                    due = time.monotonic() + period
                    if next(verdicts, True):
                        self._hang_up()
                wanted = exchange.send(ready)
        except StopIteration as end:
            return end.value

    def _verdicts(self, period: float) -> Iterator[bool]:
        """Whether to give up, after each period of one silence."""
        yield True

    def _socket(self) -> socket.socket:
        own = socket.socket(fileno=socket.dup(self.pgconn.socket))
        own.setblocking(False)  # as libpq has it, whatever Python's default time-out is
        return own

    def _hang_up(self) -> None:
        """libpq then finds the socket closed, and all goes on as after any other break."""
        self.fell_silent = True
        with suppress(OSError), self._socket() as own:
            own.shutdown(socket.SHUT_RDWR)


class OwnConnection(_Impatient):
    """A psycopg connection that nothing but hwstore uses."""

    # None behind a pooler.
    backend: Backend | None = None
    # Of an embedded server.
    server_folder: Path | None = None
    # The statements and parameters that are being answered.
    under_way: object = None

    def watch(self) -> Self:
        """Whoever has set libpq's own options for this has the last word."""
        given = self._options()
        limit = given.get("tcp_user_timeout") or ("0" if given.get("keepalives") == "0" else None)
        with suppress(ValueError):
            seconds = _DEFAULT_SECONDS if limit is None else int(limit) / 1000
            self.period = seconds / _PERIODS if seconds > 0 else None
        if not any(name.startswith(("keepalives", "tcp_user_timeout")) for name in given):
            self._keep_alive()
        return self

    def _options(self) -> dict[str, str]:
        return {each.keyword.decode(): os.fsdecode(each.val) for each in self.pgconn.info if each.val}

    def _keep_alive(self) -> None:
        """So that a NAT remembers an idle connection, and the kernel notices a peer that has vanished."""
        with suppress(OSError), self._socket() as own:
            for name, value in (("TCP_KEEPIDLE", 10), ("TCP_KEEPINTVL", 2), ("TCP_KEEPCNT", 4)):
                if hasattr(socket, name):
                    own.setsockopt(socket.IPPROTO_TCP, getattr(socket, name), value)

    def _verdicts(self, period: float) -> Iterator[bool]:
        """Only when inquiries in a row find the same standstill."""
        earlier, since = None, 0.0
        while True:
            if (standstill := self._standstill(period)) is None or standstill != earlier:
                earlier, since = standstill, time.monotonic()
                yield False
            else:
                upload_seconds = _bytes_of(self.under_way) / _SLOWEST_BYTES_PER_SECOND
                yield standstill in (_UNREACHABLE, _ELSEWHERE) or time.monotonic() - since >= upload_seconds

    def _standstill(self, period: float) -> tuple[object, ...] | None:
        """Where the server stands, if it is not working for us. None if it is, or will not say."""
        same = make_conninfo(**self._options() | {"connect_timeout": str(int(period) or 1)})
        inquiry = _INQUIRY.format(server="true", backend=_ANY_BACKEND.format(seconds=period / 2))
        if self.backend:
            inquiry = _INQUIRY.format(server=_OUR_SERVER, backend=_OUR_BACKEND).format(
                **self.backend._asdict()
            )
        for _ in range(_TRIES_TO_FIND_THE_SERVER):
            try:
                second = _Impatient.connect(same, autocommit=True, prepare_threshold=None)
            except psycopg.Error as error:
                # A server that takes no more connections may well go on with those that it has.
                is_gone = isinstance(error, psycopg.errors.ConnectionTimeout) or not self._peer_listens(
                    period
                )
                return _UNREACHABLE if is_gone else None
            with closing(second):
                second.period = period
                try:
                    (answer := second.execute(inquiry)).nextset()
                    [(is_our_server, is_working, *progress)] = answer
                except psycopg.Error:
                    # In a pooler, the inquiry waits in the same queue as our statement.
                    return _UNREACHABLE if self.backend and second.fell_silent else None
            if is_our_server:
                return None if is_working else tuple(progress)
        return _ELSEWHERE

    def _peer_listens(self, period: float) -> bool:
        try:
            with self._socket() as own:
                if own.family in (socket.AF_INET, socket.AF_INET6):
                    socket.create_connection(own.getpeername()[:2], period).close()
        except OSError:
            return False
        return True
