"""uvicorn's quicker protocol, with room for long URLs, and an end to endless requests and stalled clients."""

import asyncio
import socket
from collections.abc import Sequence
from contextlib import suppress
from typing import Any
from urllib.parse import unquote

import httptools
from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol

from hwstore.http import limits
from hwstore.http.replies import as_json

# httptools splits no longer URL, and a table of 3,000 coordinates has one.
_LONGEST_URL = 65_535
_MOST_HEADERS, _MOST_PIPELINED = 200, 1000
_MOST_UNSENT_BYTES = 128 << 10


class Protocol(HttpToolsProtocol):
    # None while a body is arriving.
    _head_bytes: int | None = 0
    # The head of a request that offers another protocol, without the offer.
    _plain_head: bytes | None = None
    _too_big: str | None = None
    # uvicorn keeps only the last request's, though an earlier one may be the one that is running.
    _earlier_cycles: Sequence[Any] = ()
    # Running while we wait for the client to finish a request's head, and to read.
    _head_timer: asyncio.TimerHandle | None = None
    _read_timer: asyncio.TimerHandle | None = None

    def connection_made(self, transport: Any) -> None:
        super().connection_made(transport)
        # So that pause_writing tells of any bytes that wait, for which a close would wait too.
        transport.set_write_buffer_limits(0)
        # Or a slow reader would have to drain megabytes of the kernel's before we saw any progress.
        with suppress(AttributeError, OSError):
            link = transport.get_extra_info("socket")
            link.setsockopt(socket.IPPROTO_TCP, socket.TCP_NOTSENT_LOWAT, _MOST_UNSENT_BYTES)
        self._head_timer = self.loop.call_later(limits.CLIENT_PATIENCE, transport.close)

    def connection_lost(self, exc: Exception | None) -> None:
        for timer in filter(None, (self._head_timer, self._read_timer)):
            timer.cancel()
        for cycle in self._earlier_cycles:
            cycle.disconnected = True
            cycle.message_event.set()
        super().connection_lost(exc)

    def pause_writing(self) -> None:
        super().pause_writing()
        # Just after the application has given up, so that it knows the reply was cut short.
        self._read_timer = self.loop.call_later(limits.CLIENT_PATIENCE + 1, self.transport.abort)

    def resume_writing(self) -> None:
        if self._read_timer:
            self._read_timer.cancel()
        super().resume_writing()

    def data_received(self, data: bytes) -> None:
        self._unset_keepalive_if_required()
        if self._head_bytes is not None:
            self._head_bytes += len(data)
        try:
            if (self._head_bytes or 0) > limits.HEAD_BYTES:
                self._give_up(f"A request's URL and headers may have {limits.HEAD_BYTES >> 20} MiB.")
            self._parse(data)
        except (httptools.HttpParserError, httptools.HttpParserUpgrade):
            return self._refuse()
        if self._head_bytes and not self._head_timer and (not self.cycle or self.cycle.response_complete):
            self._head_timer = self.loop.call_later(limits.CLIENT_PATIENCE, self.transport.close)

    def _parse(self, data: bytes) -> None:
        """httptools takes an offer such as `Upgrade: h2c` as accepted, and skips the body. So start again."""
        while True:
            try:
                return self.parser.feed_data(data)
            except httptools.HttpParserUpgrade as offer:
                if self._plain_head is None:
                    raise
                data, self._plain_head = self._plain_head + data[offer.args[0] :], None
                self.parser = httptools.HttpRequestParser(self)
                self.parser.set_dangerous_leniencies(lenient_data_after_close=True)

    def _give_up(self, limit: str) -> None:
        self._too_big = f"{limit} Ask for less at a time."
        raise httptools.HttpParserError

    def _refuse(self) -> None:
        code = "TooBig" if self._too_big else "InvalidUrl"
        body = as_json({"code": code, "message": self._too_big or "This is no HTTP/1.1 request."})
        head = b"HTTP/1.1 400 Bad Request\r\nconnection: close\r\ncontent-type: application/json\r\n"
        self.transport.write(b"%bcontent-length: %d\r\n\r\n%b" % (head, len(body), body))
        self.transport.close()

    def on_header(self, name: bytes, value: bytes) -> None:
        if len(self.headers) >= _MOST_HEADERS:
            self._give_up(f"A request may have {_MOST_HEADERS} headers.")
        super().on_header(name, value)

    def on_headers_complete(self) -> None:
        url, self._head_bytes = self.url, None
        if self._head_timer:
            self._head_timer.cancel()
            self._head_timer = None
        if len(self.pipeline) >= _MOST_PIPELINED:
            self._give_up(f"A connection may have {_MOST_PIPELINED:,} requests waiting.")
        if self.parser.should_upgrade():
            kept = [b"%b: %b\r\n" % header for header in self.headers if header[0] != b"upgrade"]
            if len(kept) < len(self.headers):
                line = self.parser.get_method(), url, self.parser.get_http_version().encode(), b"".join(kept)
                self._plain_head = b"%b %b HTTP/%b\r\n%b\r\n" % line
            return
        self._earlier_cycles = [
            each for each in (*self._earlier_cycles, self.cycle) if each and not each.response_complete
        ]
        if len(url) <= _LONGEST_URL:
            return super().on_headers_complete()
        path, _, query = url.partition(b"?")
        if path.count(b"%") > limits.ESCAPES:
            self._give_up(f"A URL may have {limits.ESCAPES:,} escapes.")
        self.url = b"/"
        super().on_headers_complete()
        # The application has yet to start.
        self.scope["raw_path"], self.scope["path"], self.scope["query_string"] = path, unquote(path), query

    def on_message_complete(self) -> None:
        self._head_bytes = 0
        if not self.parser.should_upgrade():
            super().on_message_complete()
