"""Large replies go out piece by piece, so that we know what clients have yet to read, and can give up."""

import asyncio
from contextlib import suppress

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from hwstore.http import limits

_PIECE_BYTES = 128 << 10


class Outbox:
    def __init__(self) -> None:
        # Of the replies that are on their way.
        self.bytes = 0

    async def send(self, body: bytes, send: Send) -> None:
        """Raises TimeoutError. A server takes the next piece only when its client has read the last."""
        self.bytes += len(body)
        try:
            async with asyncio.timeout(limits.REPLY_SECONDS + len(body) / limits.REPLY_BYTES_PER_SECOND):
                for start in range(0, len(body), _PIECE_BYTES):
                    piece, more = body[start : start + _PIECE_BYTES], start + _PIECE_BYTES < len(body)
                    async with asyncio.timeout(limits.CLIENT_PATIENCE):
                        await send({"type": "http.response.body", "body": piece, "more_body": more})
        finally:
            self.bytes -= len(body)


class Sending:
    """Middleware. When it returns with a reply unfinished, the server closes the connection."""

    def __init__(self, app: ASGIApp, outbox: Outbox) -> None:
        self._app, self._outbox = app, outbox

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_in_pieces(message: Message) -> None:
            if len(message.get("body", b"")) <= _PIECE_BYTES or message.get("more_body"):
                return await send(message)
            with suppress(TimeoutError):
                await self._outbox.send(message["body"], send)

        await self._app(scope, receive, send_in_pieces)
