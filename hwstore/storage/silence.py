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
_OUR_BACKEND = """
    pid = %(pid)s AND extract(epoch FROM pg_postmaster_start_time())::float8 = %(server_started)s
    AND extract(epoch FROM backend_start)::float8 <= %(seen_at)s
"""
# A pooler does not say which backend has our statement, so any that has been at one for a while counts.
_ANY_BACKEND = """
    pid <> pg_backend_pid() AND usename = session_user AND activity.datname = current_database()
    AND coalesce(xact_start < clock_timestamp() - make_interval(secs => %(seconds)s), state !~ '^idle', true)
"""
# A state that we may not see counts as work.
_INQUIRY = """
    SELECT bool_or(coalesce(state, '') !~ '^idle' AND wait_event_type IS DISTINCT FROM 'Client'),
           max(state_change)::text, sum(bytes_processed)::text
    FROM pg_stat_activity AS activity LEFT JOIN pg_stat_progress_copy USING (pid) WHERE {which}
"""
_END_BACKEND = f"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE {_OUR_BACKEND}"
_UNREACHABLE = ("unreachable",)
# In Linux's struct tcp_info.
_RETRANSMITS_BYTE = 2


class Backend(NamedTuple):
    """A server process. Its id alone could be another's, on the server that took over."""

    pid: int
    server_started: float
    seen_at: float


IDENTIFY_BACKEND = """SELECT pg_backend_pid(), extract(epoch FROM pg_postmaster_start_time())::float8,
                             extract(epoch FROM clock_timestamp())::float8"""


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

    def watch(self) -> Self:
        """Whoever has set libpq's own options for this has the last word."""
        given = self._options()
        limit = given.get("tcp_user_timeout") or ("0" if given.get("keepalives") == "0" else None)
        with suppress(ValueError):
            self.period = (
                _DEFAULT_SECONDS if limit is None else max(int(limit), 0) / 1000
            ) / _PERIODS or None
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
        """Only when two inquiries in a row find the same standstill."""
        earlier = None
        while (standstill := self._standstill(period)) is None or standstill != earlier:
            earlier = standstill
            yield False
        if self.backend and standstill != _UNREACHABLE:
            # The server may never learn that we have gone, and would keep the graph locked.
            with suppress(psycopg.Error), closing(self._second_connection(period)) as second:
                second.execute(_END_BACKEND, self.backend._asdict())
        yield True

    def _second_connection(self, period: float) -> _Impatient:
        same = make_conninfo(**self._options() | {"connect_timeout": str(int(period) or 1)})
        second = _Impatient.connect(same, autocommit=True, prepare_threshold=None)
        second.period = period
        return second

    def _standstill(self, period: float) -> tuple[object, ...] | None:
        """Where the server stands, if it is not working for us. None if it is, or will not say."""
        try:
            second = self._second_connection(period)
        except psycopg.Error as error:
            # A server that takes no more connections may well go on with those that it has.
            is_gone = isinstance(error, psycopg.errors.ConnectionTimeout) or self._is_retransmitting()
            return _UNREACHABLE if is_gone else None
        which, parameters = _ANY_BACKEND, dict[str, float](seconds=period / 2)
        if self.backend:
            which, parameters = _OUR_BACKEND, self.backend._asdict()
        with closing(second):
            try:
                [(is_working, *progress)] = second.execute(_INQUIRY.format(which=which), parameters)
            except psycopg.Error:
                # In a pooler, the inquiry waits in the same queue as our statement.
                return _UNREACHABLE if self.backend and second.fell_silent else None
        return None if is_working else tuple(progress)

    def _is_retransmitting(self) -> bool:
        with suppress(OSError, AttributeError), self._socket() as own:
            return own.getsockopt(socket.IPPROTO_TCP, socket.TCP_INFO, 8)[_RETRANSMITS_BYTE] > 0
        return False
