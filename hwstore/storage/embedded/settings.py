"""What a new cluster's postgresql.conf gets: settings for bulk COPY and hot index lookups."""

import os
from contextlib import suppress
from pathlib import Path

CONTAINER_MEMORY_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def tuning() -> str:
    buffers = max(32, min(512, _memory_bytes() // 8 >> 20))
    return f"""
# Written once by hwstore, and yours to change.
shared_buffers = {buffers}MB
maintenance_work_mem = {max(64, buffers // 2)}MB
work_mem = 16MB
wal_buffers = {min(32, buffers // 8)}MB
max_wal_size = 2GB      # an import fits between two checkpoints
random_page_cost = 1.1  # the rows that routes read are cached or on a solid-state disk
jit = off               # compiling takes longer than the short statements that it would speed up
log_checkpoints = off   # nothing rotates the log of a running server
"""


def _memory_bytes() -> int:
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    for limit in CONTAINER_MEMORY_LIMITS:
        with suppress(OSError, ValueError):  # absent, or "max"
            memory = min(memory, int(Path(limit).read_text()))
    return memory
