"""Large replies go out piece by piece, so that we know what clients have yet to read, and can give up."""

import asyncio
import time

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from hwstore.http import limits
from hwstore.http.replies import Body

_PIECE_BYTES = 128 << 10


class Outbox:
    def __init__(self) -> None:
        # Of the replies that are on their way.
        self.bytes = 0

    async def send(self, body: Body, send: Send) -> None:
        """Returns early if it gives up. A server takes a piece only when its client has read the last."""
        due = time.monotonic() + limits.REPLY_SECONDS + len(body) / limits.REPLY_BYTES_PER_SECOND
        self.bytes += len(body)
        try:
            for start in range(0, len(body), _PIECE_BYTES):
                if time.monotonic() > due and self.bytes >= limits.UNREAD_BYTES:
                    return
                piece, more = bytes(body[start : start + _PIECE_BYTES]), start + _PIECE_BYTES < len(body)
                async with asyncio.timeout(limits.CLIENT_PATIENCE):
                    await send({"type": "http.response.body", "body": piece, "more_body": more})
        except TimeoutError:
            return
        finally:
            self.bytes -= len(body)


class Sending:
    """Middleware. When it returns with a reply unfinished, the server closes the connection."""

    def __init__(self, app: ASGIApp, outbox: Outbox) -> None:
        self._app, self._outbox = app, outbox

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_in_pieces(message: Message) -> None:
            if len(body := message.get("body", b"")) > _PIECE_BYTES and not message.get("more_body"):
                await self._outbox.send(body, send)
            else:
                await send({**message, "body": bytes(body)} if isinstance(body, memoryview) else message)

        await self._app(scope, receive, send_in_pieces)
