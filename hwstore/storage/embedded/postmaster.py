"""Whether a cluster's server is running, and which process it is."""

import os
import socket
import subprocess
from contextlib import suppress
from pathlib import Path

PID_LINE, STATUS_LINE = 0, 7  # of postmaster.pid


def find_pid(data: Path) -> int | None:
    """The server's process id, if postmaster.pid names a live postgres that serves this very folder.

    The file alone proves nothing: it outlives a crash, is copied with the folder, and ids are reused.
    """
    recorded = _pid_file_line(data, PID_LINE)
    if not recorded.isdecimal():
        return None
    pid = int(recorded)
    command = _command_line(pid) + " "
    if f"/postgres -D {data} " in command:
        return pid
    # A server started by hand can spell the folder differently, but it always works in it.
    with suppress(OSError):
        if Path(f"/proc/{pid}/exe").readlink().name == "postgres" and data.samefile(f"/proc/{pid}/cwd"):
            return pid
    return None


def reports_ready(data: Path) -> bool:
    """Whether the last server of this folder finished starting, and did not begin to stop."""
    return _pid_file_line(data, STATUS_LINE) == "ready"


def listens(socket_path: Path) -> bool:
    with socket.socket(socket.AF_UNIX) as probe:
        probe.settimeout(5)
        return probe.connect_ex(str(socket_path)) == 0


def _pid_file_line(data: Path, index: int) -> str:
    try:
        return (data / "postmaster.pid").read_text(errors="replace").split("\n")[index].strip()
    except (FileNotFoundError, IndexError):
        return ""


def _command_line(pid: int) -> str:
    """Names no program for a process that has ended, even if nobody has reaped it."""
    if Path("/proc/self/cmdline").exists():
        try:
            return os.fsdecode(Path(f"/proc/{pid}/cmdline").read_bytes()).replace("\0", " ")
        except (FileNotFoundError, ProcessLookupError):
            return ""
    listing = subprocess.run(["ps", "-ww", "-o", "args=", "-p", str(pid)], capture_output=True)
    return os.fsdecode(listing.stdout).strip()
