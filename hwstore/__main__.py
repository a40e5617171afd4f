"""`python -m hwstore` is the `hwstore` command."""

import sys

from hwstore.cli import main

if __name__ == "__main__":
    sys.exit(main())
