"""Starting and stopping the embedded server."""

import os
import shlex
import shutil
import signal
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from hwstore.errors import ServerError
from hwstore.storage.embedded import locks, postmaster
from hwstore.storage.embedded.account import Account, server_account
from hwstore.storage.embedded.folder import PORT, SOCKET_NAME, ServerFolder, is_private
from hwstore.storage.embedded.programs import binaries, copy_programs
from hwstore.storage.embedded.settings import tuning

SUPERUSER = "postgres"
PATIENCE_SECONDS = 600  # recovery after a crash, or a last checkpoint, can have gigabytes to write
LEFTOVER_SECONDS = 30  # for the processes of a killed server to notice and exit
POLL_SECONDS = 0.02
LOG_LIMIT_BYTES = 10 << 20


def start(folder: Path, *, unless_stopped: bool = False) -> str:
    """Return the URL of the folder's server, first creating and starting it if need be.

    The server outlives this process. Any number of processes and threads may call this at once.
    With `unless_stopped` it is started only after a crash, which leaves its postmaster.pid behind.
    """
    with _explained("start", folder):
        home = ServerFolder(Path(folder).expanduser().resolve())
        account = server_account()
        if not _is_serving(home, account):
            _refuse_if_stopped(home, unless_stopped)
            home.claim(account)
            with locks.exclusive(home.marker) as turn:
                _refuse_if_stopped(home, unless_stopped)  # it may have been on its way down
                _bring_up(home, account, turn)
        return f"postgresql://{SUPERUSER}@/postgres?host={home.socket_folder()}&port={PORT}"


def stop(folder: Path, *, immediate: bool = False) -> bool:
    """Stop the folder's server and wait until it has gone. False if it was not running.

    Open transactions are rolled back. `immediate` skips the last checkpoint, as a crash would.
    """
    with _explained("stop", folder):
        home = ServerFolder(Path(folder).expanduser().resolve())
        if not (home.marker.exists() and home.data.exists()):
            return False
        with locks.exclusive(home.marker):
            pid = postmaster.find_pid(home.data)
            if pid is not None:
                _shut_down(home, pid, signal.SIGQUIT if immediate else signal.SIGINT)
            if not locks.is_held(home.running_lock):
                shutil.rmtree(home.programs, ignore_errors=True)
                with suppress(OSError):
                    _remove_socket(home.socket_folder(), home.data.stat().st_uid)
            return pid is not None


@contextmanager
def _explained(action: str, folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise ServerError(
            f"Cannot {action} the embedded server in {folder}: {error}. Use a folder on a local disk that "
            "you own and can write to, or give the URL of a server."
        ) from error


def _refuse_if_stopped(home: ServerFolder, refuses: bool) -> None:
    if refuses and not (home.data / "postmaster.pid").exists():
        raise ServerError(
            f"The server in {home.path} was stopped. Any command on that folder starts it again."
        )


def _is_serving(home: ServerFolder, account: Account) -> bool:
    if not (home.marker.exists() and home.data.exists()):
        return False
    home.check_cluster(account)
    sockets = home.socket_folder()
    # The socket is tried first: by the time it answers, a stale postmaster.pid has been replaced.
    return (
        is_private(sockets, account.uid)
        and postmaster.listens(sockets / SOCKET_NAME)
        and postmaster.reports_ready(home.data)
    )


def _bring_up(home: ServerFolder, account: Account, turn: int) -> None:
    """Launch a server, unless one is already on its way up. Wait out one that is on its way down."""
    began = time.monotonic()
    while not _is_serving(home, account):
        waited = time.monotonic() - began
        if pid := postmaster.find_pid(home.data):
            if postmaster.reports_ready(home.data) and not (home.socket_folder() / SOCKET_NAME).exists():
                raise ServerError(
                    f"The server in {home.path} is running (process {pid}), but its socket is not in "
                    f"{home.socket_folder()}. Run `{_stop_command(home)}` and try again."
                )
            if waited > PATIENCE_SECONDS:
                raise ServerError(
                    f"The server in {home.path} (process {pid}) does not answer. See {home.log}, "
                    f"or run `{_stop_command(home)}` and try again."
                )
        else:
            with locks.if_free(home.running_lock) as running:
                if running is not None:
                    programs = copy_programs(home.programs) if account.borrowed else binaries()
                    if not home.data.exists():
                        _initialise(home, account, programs, turn)
                    _launch(home, account, programs, running)
                    return
            if waited > LEFTOVER_SECONDS:
                raise ServerError(
                    f"{home.path} is still in use by a server that cannot be reached from here: one in "
                    "another container, one started before the folder was moved, or what is left of a "
                    "killed one. Stop it and try again."
                )
        time.sleep(POLL_SECONDS)


def _initialise(home: ServerFolder, account: Account, programs: Path, turn: int) -> None:
    """Make the cluster under another name and rename it, so that `data` is either whole or absent."""
    cluster = home.unfinished_data
    if cluster.exists():
        shutil.rmtree(cluster)
    cluster.mkdir(mode=0o700)
    account.take(cluster)
    options = [f"--username={SUPERUSER}", "--encoding=UTF8", "--locale=C"]
    options += ["--auth-local=trust", "--auth-host=reject"]
    # initdb inherits our turn: if we are killed, the next starter waits for it before clearing up.
    _run(home, account, [str(programs / "initdb"), "-D", str(cluster), *options], cluster, turn)
    with open(cluster / "postgresql.conf", "a", opener=_without_links) as configuration:
        configuration.write(tuning())
    cluster.rename(home.data)
    # Were the rename lost in a power cut, the next start would discard the cluster as unfinished.
    descriptor = os.open(home.path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def _launch(home: ServerFolder, account: Account, programs: Path, running: int) -> None:
    sockets = home.make_socket_folder(account)
    # No server is alive, but PostgreSQL would believe these files if their process id has been reused.
    for stale in (home.data / "postmaster.pid", sockets / f"{SOCKET_NAME}.lock"):
        stale.unlink(missing_ok=True)
    # On the command line, these override anything that a configuration file says.
    options = ["-D", str(home.data), "-p", str(PORT), "-k", str(sockets)]
    options += ["-c", "listen_addresses=", "-c", "unix_socket_permissions=0700"]
    command = [str(programs / "pg_ctl"), "start", "--silent", f"--timeout={PATIENCE_SECONDS}"]
    _run(home, account, [*command, "-o", shlex.join(options)], home.data, running)


def _run(home: ServerFolder, account: Account, command: list[str], cluster: Path, lock: int) -> None:
    """Run a PostgreSQL program with its output in the log, which the server then keeps writing to."""
    if home.log.exists() and home.log.stat().st_size > LOG_LIMIT_BYTES:
        home.log.replace(home.log.with_suffix(".log.old"))
    options = account.process_options()
    options["env"]["PGDATA"] = str(cluster)  # pg_ctl would hand its own -D to a shell, badly quoted
    with open(home.log, "a+b", opener=_without_links) as log:
        before = log.tell()
        if subprocess.run(command, stdout=log, stderr=log, pass_fds=[lock], **options).returncode == 0:
            return
        log.seek(before)
        last_lines = "\n".join(log.read().decode(errors="replace").strip().splitlines()[-8:])
    raise ServerError(
        f"The embedded server in {home.path} did not start. Mend what {Path(command[0]).name} reports "
        f"(the whole log is {home.log}), or choose another folder:\n{last_lines}"
    )


def _shut_down(home: ServerFolder, pid: int, how: signal.Signals) -> None:
    with suppress(ProcessLookupError):
        os.kill(pid, how)
    deadline = time.monotonic() + PATIENCE_SECONDS
    while postmaster.find_pid(home.data) == pid or locks.is_held(home.running_lock):
        if time.monotonic() > deadline:
            raise ServerError(f"The server in {home.path} (process {pid}) is still stopping. See {home.log}.")
        time.sleep(POLL_SECONDS)


def _remove_socket(sockets: Path, owner: int) -> None:
    if is_private(sockets, owner):
        shutil.rmtree(sockets)


def _stop_command(home: ServerFolder) -> str:
    return shlex.join(["hwstore", "--db", str(home.path), "stop"])


def _without_links(path: str, flags: int) -> int:
    """Root must not be led to write elsewhere by a link in a folder that another user can change."""
    return os.open(path, flags | os.O_NOFOLLOW, 0o600)
