"""Asking for a graph's token without waiting for the answer, so that work can go on meanwhile."""

import asyncio

import psycopg

from hwstore.errors import HwstoreError
from hwstore.storage.connection import statements, translating
from hwstore.storage.database import Database
from hwstore.storage.rows import graphs

_TOKEN = statements(graphs.__file__)["token_of_either"]
_PREPARED = "hwstore_token"


class Watch:
    """A connection of its own, which only the opening blocks on. After a psycopg.Error, close it."""

    def __init__(self, database: Database) -> None:
        self._connection = database.take()
        self._link = self._connection.raw.pgconn
        if self._connection.is_direct:
            try:
                # Not through libpq itself, which would wait for ever if the connection has gone silent.
                with translating(self._connection):
                    self._connection.run(f"PREPARE {_PREPARED} AS {_TOKEN}")
            except HwstoreError:
                database.give_back(self._connection)
                raise

    def close(self) -> None:
        self._connection.raw.close()

    def ask(self, name: str, otherwise: str) -> None:
        """Of the first of these two graphs that exists."""
        names = [name.encode(), otherwise.encode()]
        if self._connection.is_direct:
            self._link.send_query_prepared(_PREPARED.encode(), names)
        else:
            self._link.send_query_params(_TOKEN.encode(), names)

    async def token(self, patience: float) -> int | None:
        """None if the graph is gone. Raises TimeoutError."""
        link, results = self._link, []
        link.consume_input()
        while True:
            while link.is_busy():
                await self._readable(patience)
                link.consume_input()
            if (result := link.get_result()) is None:
                break
            results.append(result)
        if [result.status for result in results] != [psycopg.pq.ExecStatus.TUPLES_OK]:
            raise psycopg.OperationalError("the token could not be read")
        return int(results[0].get_value(0, 0) or 0) if results[0].ntuples else None

    async def _readable(self, patience: float) -> None:
        loop, socket, ready = asyncio.get_running_loop(), self._link.socket, asyncio.Event()
        loop.add_reader(socket, ready.set)
        try:
            async with asyncio.timeout(patience):
                await ready.wait()
        finally:
            loop.remove_reader(socket)
