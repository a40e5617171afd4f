"""A private PostgreSQL server that lives in a folder and starts when it is first needed."""

from hwstore.storage.embedded.folder import default_folder
from hwstore.storage.embedded.programs import binaries
from hwstore.storage.embedded.server import start, stop

__all__ = ["binaries", "default_folder", "start", "stop"]
