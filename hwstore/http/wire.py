"""uvicorn's quicker protocol, with room for long URLs, and an end to endless requests and stalled clients.

A question that arrives whole on an idle connection is first offered to Express, before uvicorn sees it.
"""

import asyncio
import re
import socket
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, cast
from urllib.parse import unquote

import httptools
from uvicorn.protocols.http.httptools_impl import STATUS_LINE, HttpToolsProtocol

from hwstore.http import limits
from hwstore.http.metrics import Metrics
from hwstore.http.replies import ANSWER, ARRIVED, CLIENT_GONE, JSON_TYPE, QUEUED, Body, Refusal

# httptools splits no longer URL, and a table of 3,000 coordinates has one.
_LONGEST_URL = 65_535
_MOST_HEADERS, _MOST_PIPELINED = 200, 1000
_MOST_UNSENT_BYTES = 128 << 10
_LONGEST_PLAIN_GET, _LONGEST_PLAIN_REPLY = 8 << 10, 256 << 10
# Exactly one request, which has no body, in a form that leaves no room for another reading.
_PLAIN_GET = re.compile(
    rb"GET (/([a-z]+)/v1/([^\0- #/?\x7f-\xff]+)/([^\0- #/?\x7f-\xff]+)(?:\?([^\0- #\x7f-\xff]*))?)"
    rb" HTTP/1\.([01])\r\n"
    rb"((?:(?!(?i:transfer-encoding:|content-length:(?! 0\r)))[-\w]+:[\t -~]*\r\n){0,50})\r\n"
)
_ASKS_TO_CLOSE = re.compile(rb"^connection:.*\bclose\b", re.MULTILINE)
_REPLY = f"%b%bcontent-length: %d\r\ncontent-type: {JSON_TYPE}\r\n".encode()
_REPLY += b"access-control-allow-origin: *\r\n%b%b\r\n%b"


class PlainGet:
    """/SERVICE/v1/PROFILE/COORDINATES?QUERY. Express ends it with `reply` or `pass_on`."""

    # By the Pace.
    queued = 0.0

    def __init__(self, link: "Protocol", found: re.Match[bytes]) -> None:
        self.link, self._found, self.arrived = link, found, time.perf_counter()
        self.service, self.profile = found[2].decode(), unquote(found[3].decode())
        self.asked = unquote(found[4].decode()), (found[5] or b"").decode()

    @property
    def is_waiting(self) -> bool:
        return self.link.offered is self and not self.link.transport.is_closing()

    def pass_on(self, answer: Body | None = None) -> None:
        """To uvicorn and the application, which starts only after this has returned."""
        if self.is_waiting:
            self.link.offered = None
            self.link.feed(self._found[0])
            cast(dict[str, object], self.link.scope).update(
                {ARRIVED: self.arrived, QUEUED: self.queued, ANSWER: answer}
            )

    def reply(self, status: int, body: Body) -> None:
        if len(body) > _LONGEST_PLAIN_REPLY:  # the application keeps count of what is unread
            self.pass_on(body)
        elif self.is_waiting:
            is_last = self._found[6] == b"0" or bool(_ASKS_TO_CLOSE.search(self._found[7].lower()))
            self.link.write_reply(status, body, is_last)
            self.end(status, len(body))
            self.link.on_response_complete()

    def end(self, status: int, sent: int) -> None:
        link = self.link
        link.offered = None
        link.metrics.record(self.service, status, self.arrived, link.client, "GET", self._found[1], sent)


class Protocol(HttpToolsProtocol):
    # The request that Express has, and whether there was one before it.
    offered: PlainGet | None = None
    is_reused = False
    _is_within_request = False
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

    def __init__(self, express: Callable[[PlainGet], bool], metrics: Metrics, **uvicorns: Any) -> None:
        super().__init__(**uvicorns)
        self._express, self.metrics = express, metrics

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
        if self.offered:
            self.offered.end(CLIENT_GONE, 0)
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

    def shutdown(self) -> None:
        if self.offered:
            self.offered.pass_on()
        super().shutdown()

    def on_response_complete(self) -> None:
        self.is_reused = True
        super().on_response_complete()

    def data_received(self, data: bytes) -> None:
        self._unset_keepalive_if_required()
        if self.offered:  # uvicorn keeps the replies to a pipeline in order
            self.offered.pass_on()
        is_busy = self._is_within_request or (self.cycle and not self.cycle.response_complete)
        is_plain = not (is_busy or self.flow.write_paused) and len(data) <= _LONGEST_PLAIN_GET
        found = is_plain and _PLAIN_GET.fullmatch(data)
        if found and self._express(request := PlainGet(self, found)):
            self.offered = request
            return self._stop_head_timer()
        self.feed(data)

    def feed(self, data: bytes) -> None:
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
        self.write_reply(400, Refusal(code, self._too_big or "This is no HTTP/1.1 request.").body(), True)

    def write_reply(self, status: int, body: Body, is_last: bool) -> None:
        """In one piece, so that the client is woken once."""
        date = b"".join([b"%b: %b\r\n" % header for header in self.server_state.default_headers])
        retry, close = b"retry-after: 1\r\n" * (status == 503), b"connection: close\r\n" * is_last
        self.transport.write(_REPLY % (STATUS_LINE[status], date, len(body), retry, close, body))
        if is_last:
            self.transport.close()

    def _stop_head_timer(self) -> None:
        if self._head_timer:
            self._head_timer.cancel()
            self._head_timer = None

    def on_message_begin(self) -> None:
        self._is_within_request = True
        super().on_message_begin()

    def on_header(self, name: bytes, value: bytes) -> None:
        if len(self.headers) >= _MOST_HEADERS:
            self._give_up(f"A request may have {_MOST_HEADERS} headers.")
        super().on_header(name, value)

    def on_headers_complete(self) -> None:
        url, self._head_bytes = self.url, None
        self._stop_head_timer()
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
        self._head_bytes, self._is_within_request = 0, False
        if not self.parser.should_upgrade():
            super().on_message_complete()
