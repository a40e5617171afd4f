"""How much input the readers take. Each limit is well above what real networks need."""

from hwstore.errors import InputError

MAX_LINE_CHARACTERS = 16_000_000
# A quoted cell may span lines.
MAX_CELL_CHARACTERS = 32_000_000
MAX_COLUMNS = 50_000
MAX_LINES_BEFORE_ROWS = 500_000
MAX_NESTING = 100
MAX_SHEET_CELLS = 40_000_000
# Compressed data may expand to this size, or by this factor, whichever is more.
MAX_EXPANDED_BYTES, MAX_EXPANSION = 256 << 20, 200
MAX_TURNS = 10_000_000
MAX_EDGES = 200_000_000
MAX_VERTICES = 200_000_000
# A count in a header costs nothing to write, but each vertex that it declares costs memory.
MAX_VERTICES_WITHOUT_ARCS = 10_000_000
# Names go in a btree index, whose entries must fit in a third of a page.
MAX_NAME_BYTES = 1_000


def check_size(
    count: int, limit: int, what: str, origin: object, remedy: str = "Import a smaller area"
) -> None:
    if count > limit:
        raise InputError(f"{origin} has more than {limit:,} {what}, which is the limit. {remedy}.")


def check_columns(count: int, origin: object) -> None:
    check_size(count, MAX_COLUMNS, "columns", origin, "Leave some out")


def check_count(found: int, declared: int | None, what: str, origin: object, header: str) -> None:
    if declared is not None and found != declared:
        cause = "It is probably truncated: copy it again, or correct" if found < declared else "Correct"
        raise InputError(f"{origin} has {found:,} {what}, but its {header} says {declared:,}. {cause} that.")


def check_expansion(expanded: int, compressed: int, origin: object) -> None:
    if expanded > max(MAX_EXPANDED_BYTES, MAX_EXPANSION * compressed):
        raise InputError(
            f"{origin} expands to over {MAX_EXPANDED_BYTES >> 20} MB and over {MAX_EXPANSION} times its "
            "size, which is the limit. If it really holds a network, unpack it first."
        )
