"""Asking for a graph's token without waiting for the answer, so that work can go on meanwhile."""

import asyncio

import psycopg

from hwstore.errors import HwstoreError
from hwstore.storage.connection import statements, translating
from hwstore.storage.database import Database
from hwstore.storage.rows import graphs

_TOKEN = statements(graphs.__file__)["token_of_either"]
_PREPARED = "hwstore_token"
_TUPLES_OK = psycopg.pq.ExecStatus.TUPLES_OK


class Watch:
    """A connection of its own, which only the opening blocks on. After a psycopg.Error, close it."""

    def __init__(self, database: Database) -> None:
        self._connection = database.take()
        self._link = self._connection.raw.pgconn
        self._socket, self._is_listening = self._link.socket, False
        # Whether the socket was readable in time.
        self._ready: asyncio.Future[bool] | None = None
        if self._connection.is_direct:
            try:
                # Not through libpq itself, which would wait for ever if the connection has gone silent.
                with translating(self._connection):
                    self._connection.run(f"PREPARE {_PREPARED} AS {_TOKEN}")
            except HwstoreError:
                database.give_back(self._connection)
                raise

    def close(self) -> None:
        self._stop_listening()
        self._connection.raw.close()

    def ask(self, name: str, other_name: str) -> None:
        """Of the one graph that has either name."""
        names = [name.encode(), other_name.encode()]
        if self._connection.is_direct:
            self._link.send_query_prepared(_PREPARED.encode(), names)
        else:
            self._link.send_query_params(_TOKEN.encode(), names)

    async def token(self, patience: float) -> int | None:
        """None if there is no such graph, or there are two. Raises TimeoutError."""
        link, results = self._link, []
        link.consume_input()
        while True:
            while link.is_busy():
                await self._readable(patience)
                link.consume_input()
            if (result := link.get_result()) is None:
                break
            results.append(result)
        if len(results) != 1 or results[0].status != _TUPLES_OK:
            raise psycopg.OperationalError("the token could not be read")
        return int(results[0].get_value(0, 0) or 0) if results[0].ntuples == 1 else None

    async def _readable(self, patience: float) -> None:
        loop = asyncio.get_running_loop()
        # It stays listening, since to begin and to stop cost half as much as a route.
        if not self._is_listening:
            loop.add_reader(self._socket, self._wake, True)
            self._is_listening = True
        self._ready, timer = loop.create_future(), loop.call_later(patience, self._wake, False)
        is_readable = await self._ready
        timer.cancel()
        if not is_readable:
            raise TimeoutError

    def _wake(self, is_readable: bool) -> None:
        if self._ready and not self._ready.done():
            self._ready.set_result(is_readable)
        else:  # as when the server hangs up, which the next check will find
            self._stop_listening()

    def _stop_listening(self) -> None:
        if self._is_listening:
            asyncio.get_running_loop().remove_reader(self._socket)
            self._is_listening = False
