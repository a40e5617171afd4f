"""The folder of an embedded server: what is in it, whose it is, and where its socket goes."""

import hashlib
import os
import re
import shlex
import stat
import sys
from dataclasses import dataclass
from pathlib import Path

from hwstore.errors import ServerError
from hwstore.storage.embedded.account import Account, user_name
from hwstore.storage.embedded.programs import MAJOR_VERSION

PORT = 5432  # only a part of the socket's name: no TCP port is opened
SOCKET_NAME = f".s.PGSQL.{PORT}"
# A socket's path has room for 103 bytes on macOS. These characters need no quoting in a URL or a setting.
SHORT_PLAIN_PATH = re.compile(r"[A-Za-z0-9_./-]{1,85}")
# What the system leaves in a folder that its user takes to be empty.
SYSTEM_ENTRIES = {"lost+found", ".DS_Store"}


def default_folder() -> Path:
    """$HWSTORE_HOME, else a durable folder that the server's user can reach."""
    if chosen := os.environ.get("HWSTORE_HOME"):
        return Path(chosen).expanduser().absolute()
    if os.geteuid() == 0:
        return Path("/var/lib/hwstore")  # root's home is closed to other users
    if sys.platform == "darwin":
        return Path.home() / "Library/Application Support/hwstore"
    data_home = Path(os.environ.get("XDG_DATA_HOME", ""))
    return (data_home if data_home.is_absolute() else Path.home() / ".local/share") / "hwstore"


@dataclass(frozen=True)
class ServerFolder:
    path: Path  # absolute, without links, so that every spelling of it names one server

    @property
    def marker(self) -> Path:
        """Shows that the folder is ours. Locked by whoever is starting or stopping the server."""
        return self.path / "hwstore.lock"

    @property
    def running_lock(self) -> Path:
        """Locked for as long as any process of the server lives."""
        return self.path / "server.lock"

    @property
    def data(self) -> Path:
        return self.path / "data"

    @property
    def unfinished_data(self) -> Path:
        return self.path / "data.unfinished"

    @property
    def programs(self) -> Path:
        return self.path / "programs"

    @property
    def log(self) -> Path:
        return self.path / "server.log"

    def claim(self, account: Account) -> None:
        """Make the folder ours if it is new or empty. Any other is refused before anything is changed."""
        # postmaster.pid gives the path one line, and PostgreSQL hands the path of its programs, which
        # root keeps in here, to a shell in double quotes.
        for character in '\n"$`\\' if account.borrowed else "\n":
            if character in str(self.path):
                raise ServerError(
                    f"PostgreSQL cannot run in {str(self.path)!r} because of the {character!r} in the path. "
                    "Choose another folder."
                )
        if self.path.exists():
            self._refuse_foreign_content()
        if account.borrowed and (closed := account.first_closed_parent(self.path)):
            raise ServerError(
                f"PostgreSQL does not run as root, so hwstore runs it as the user {account.name}, who "
                f"cannot reach {self.path} because {closed} is closed to other users. Choose a folder "
                "that this user can reach, for instance directly under /var/lib or /tmp, or open the way "
                f"with: chmod o+x {shlex.quote(str(closed))}"
            )
        for missing in [path for path in (*reversed(self.path.parents), self.path) if not path.exists()]:
            missing.mkdir(mode=0o700 if missing == self.path else 0o755, exist_ok=True)
            _let_through(missing, account)
        _let_through(self.path, account)
        os.close(os.open(self.marker, os.O_CREAT | os.O_RDWR | os.O_NOFOLLOW, 0o600))

    def _refuse_foreign_content(self) -> None:
        if not self.path.is_dir():
            raise ServerError(f"{self.path} is a file. Give a folder for the embedded server, or a URL.")
        entries = set(os.listdir(self.path)) - SYSTEM_ENTRIES
        # The marker is made first and looked for last, so another starter's files never seem foreign.
        if not entries or self.marker.exists():
            return
        if "PG_VERSION" in entries:
            raise ServerError(
                f"{self.path} holds a PostgreSQL {_major_version(self.path)} cluster that hwstore did not "
                "make. Start that server yourself and give its URL, or choose a new or empty folder."
            )
        raise ServerError(
            f"{self.path} is not empty (it holds {min(entries)!r}) and is not an hwstore folder. "
            "Choose a new or empty folder."
        )

    def check_cluster(self, account: Account) -> None:
        """Refuse a cluster that this user, or this release's PostgreSQL, cannot run."""
        owner = self.data.stat().st_uid
        if owner != account.uid:
            raise ServerError(
                f"{self.data} belongs to {user_name(owner)}, but the server would run as {account.name}. "
                "Run hwstore as the user who made the folder, choose another, or hand it over with: "
                f"chown -R {account.name} {shlex.quote(str(self.data if account.borrowed else self.path))}"
            )
        found = _major_version(self.data)
        if found != MAJOR_VERSION:
            raise ServerError(
                f"{self.data} was made by PostgreSQL {found}, and this hwstore embeds PostgreSQL "
                f"{MAJOR_VERSION}. Start it with PostgreSQL {found} and give hwstore that server's URL, or "
                "move its graphs to a new folder with pg_dump and pg_restore."
            )

    def socket_folder(self) -> Path:
        """Inside the folder where the path allows it, else in /tmp. The same on every start."""
        # With the cluster's identifier in the name, a server whose folder was deleted under it cannot
        # remove its successor's socket when it exits.
        with (self.data / "global/pg_control").open("rb") as control:
            identifier = control.read(8)
        digest = hashlib.sha256(os.fsencode(self.path) + identifier).hexdigest()
        inside = self.path / f"socket-{digest[:8]}"
        # Not $TMPDIR, which can be long and can differ between the processes that share a server.
        return inside if SHORT_PLAIN_PATH.fullmatch(str(inside)) else Path(f"/tmp/hwstore-{digest[:20]}")

    def make_socket_folder(self, account: Account) -> Path:
        sockets = self.socket_folder()
        sockets.mkdir(mode=0o700, exist_ok=True)
        if is_private(sockets, os.geteuid()):
            account.take(sockets)
        if not is_private(sockets, account.uid):
            raise ServerError(
                f"{sockets} is meant for the server's socket, but is not a folder that only "
                f"{account.name} can enter. Remove it and try again."
            )
        return sockets


def is_private(folder: Path, uid: int) -> bool:
    """Whether this is a real folder that only `uid` can enter. It stands in for a password."""
    try:
        status = folder.lstat()
    except FileNotFoundError:
        return False
    return stat.S_ISDIR(status.st_mode) and status.st_uid == uid and not status.st_mode & 0o077


def _let_through(own_folder: Path, account: Account) -> None:
    """Let a borrowed user pass through one of our folders, without letting it list or write."""
    if account.borrowed:
        own_folder.chmod(stat.S_IMODE(own_folder.stat().st_mode) | 0o011)


def _major_version(cluster: Path) -> str:
    return (cluster / "PG_VERSION").read_text(errors="replace").strip()
