"""How much input the readers take. Each limit is well above what real networks need."""

from hwstore.errors import InputError

MAX_LINE_CHARACTERS = 16_000_000
MAX_EDGES = 200_000_000
MAX_VERTICES = 200_000_000
# A count in a header costs nothing to write, but each vertex that it declares costs memory.
MAX_VERTICES_WITHOUT_ARCS = 10_000_000
# Names go in a btree index, whose entries must fit in a third of a page.
MAX_NAME_BYTES = 1_000


def check_size(count: int, limit: int, what: str, origin: str) -> None:
    if count > limit:
        raise InputError(
            f"{origin} has more than {limit:,} {what}, which is the limit. Import a smaller area."
        )
