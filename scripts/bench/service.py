"""`hwstore serve` in a process of its own, and a client that keeps its connection."""

import http.client
import json
import os
import re
import secrets
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from bench.extracts import Points

_TOKEN = secrets.token_hex(16)


class Client:
    def __init__(self, port: int) -> None:
        self.port, self._connection = port, http.client.HTTPConnection("127.0.0.1", port, timeout=60)

    def ask(self, path: str, changes: object = None) -> tuple[int, bytes]:
        if changes is None:
            self._connection.request("GET", path)
        else:
            self._connection.request("POST", path, json.dumps(changes), {"Authorization": f"Bearer {_TOKEN}"})
        reply = self._connection.getresponse()
        return reply.status, reply.read()

    def close(self) -> None:
        self._connection.close()


@contextmanager
def serve(url: str, workers: int) -> Iterator[int]:
    words = [sys.executable, "-m", "hwstore", "--db", url, "serve", "--port", "0", "--workers", str(workers)]
    environment = {**os.environ, "HWSTORE_TOKEN": _TOKEN}
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True, env=environment) as process:
        try:
            assert process.stdout
            yield int(re.findall(r":(\d+)/", process.stdout.readline())[0])
        finally:
            process.terminate()


def request_path(service: str, points: Points, options: str) -> str:
    places = ";".join(f"{lon:.6f},{lat:.6f}" for lon, lat in points)
    return f"/{service}/v1/driving/{places}{'?' if options else ''}{options}"
