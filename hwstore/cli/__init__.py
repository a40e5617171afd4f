"""The command line: arguments in, text out.

Its modules import numba, NumPy and psycopg only inside commands, so that `--help` is quick.
"""

from collections.abc import Sequence

INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    try:
        from hwstore.cli.app import app
        from hwstore.cli.failures import run

        return run(app, arguments)
    except KeyboardInterrupt:
        return INTERRUPTED
