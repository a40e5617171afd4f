"""The operating-system user that the server runs as. PostgreSQL refuses to run as root."""

import os
import pwd
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from hwstore.errors import ServerError

UNPRIVILEGED_USERS = ("nobody", "daemon")


@dataclass(frozen=True)
class Account:
    uid: int
    gid: int
    borrowed: bool  # True when root acts through another user

    @property
    def name(self) -> str:
        return user_name(self.uid)

    def process_options(self) -> dict[str, Any]:
        """Arguments for subprocess that run a program as this user, with none of the caller's settings."""
        options: dict[str, Any] = {
            "cwd": "/",
            "env": {"PATH": os.environ.get("PATH", os.defpath), "LC_ALL": "C"},
            "stdin": subprocess.DEVNULL,
            "umask": 0o077,
        }
        if self.borrowed:
            options |= {"user": self.uid, "group": self.gid, "extra_groups": []}
        return options

    def take(self, path: Path) -> None:
        """Become the owner of a path that we have just made."""
        if self.borrowed:
            os.chown(path, self.uid, self.gid, follow_symlinks=False)

    def first_closed_parent(self, path: Path) -> Path | None:
        """The outermost existing folder above `path` that this user may not enter."""
        for parent in reversed(path.parents):
            if not parent.exists():
                break
            # Asking as the user takes access control lists into account, which mode bits do not.
            probe = ["/bin/sh", "-c", 'test -x "$1"', "sh", str(parent)]
            if subprocess.run(probe, **self.process_options()).returncode != 0:
                return parent
        return None


def server_account() -> Account:
    """The caller, or for root an unprivileged user that the machine already has."""
    if os.geteuid() != 0:
        return Account(os.geteuid(), os.getegid(), borrowed=False)
    for name in UNPRIVILEGED_USERS:
        try:
            user = pwd.getpwnam(name)
        except KeyError:
            continue
        return Account(user.pw_uid, user.pw_gid, borrowed=True)
    raise ServerError(
        f"PostgreSQL does not run as root, and this machine has no user {' or '.join(UNPRIVILEGED_USERS)} "
        "to run it as. Run hwstore as an ordinary user, or give it the URL of a server."
    )


def user_name(uid: int) -> str:
    try:
        return pwd.getpwuid(uid).pw_name
    except KeyError:
        return str(uid)
