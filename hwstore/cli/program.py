"""What to type to run this program again, which is not always `hwstore`."""

import os
import shlex
import shutil
import sys

_NAME = "hwstore"


def as_called() -> str:
    """The start of a command line. A script that wraps ours gives its own path in $HWSTORE_PROGRAM."""
    path = os.environ.get("HWSTORE_PROGRAM") or sys.argv[0]
    if path == os.path.join(os.path.dirname(os.path.dirname(__file__)), "__main__.py"):
        return f"{_shortest(sys.executable)} -m {_NAME}"
    # Other programs call main() too.
    is_ours = "HWSTORE_PROGRAM" in os.environ or os.path.basename(path) == _NAME
    return _shortest(path) if is_ours and os.path.isfile(path) else _NAME


def _shortest(path: str) -> str:
    name = os.path.basename(path)
    # Links are not followed: a venv's python leads to the system's, which lacks its packages.
    if (found := shutil.which(name)) and os.path.abspath(found) == os.path.abspath(path):
        return shlex.quote(name)
    return shlex.quote(path if os.sep in path else os.path.join(os.curdir, path))
