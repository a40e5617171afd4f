"""TNTP, the networks of transport research: a table of links under some metadata, and a table of nodes."""

import math
import re
from itertools import chain
from pathlib import Path

from hwstore.base.network import Network, Turn
from hwstore.base.wording import option, shown
from hwstore.errors import InputError
from hwstore.formats import limits
from hwstore.formats.options import ReadOptions
from hwstore.formats.text.layout import is_number
from hwstore.formats.text.words import WordTable
from hwstore.formats.turns import edges_at

_METADATA = re.compile(r"<([^<>]*)>\s*(.*)")
_USUAL_TITLE = "init_node term_node capacity length free_flow_time b power speed toll link_type"
_COUNTS = ("NUMBER OF LINKS", "FIRST THRU NODE")


class TntpTable(WordTable):
    """The columns have the names in the comment above the rows, or else those of the usual order."""

    def __init__(self, path: Path, encoding: str | None) -> None:
        super().__init__(path, encoding, "~")
        self.counts: dict[str, int] = {}
        titles: list[str] = []
        for number, line in self.lines:
            if match := _METADATA.fullmatch(line):
                self._note(number, " ".join(match[1].upper().split()), match[2])
            elif line.startswith("~") or not is_number(line.replace(";", " ;").split(maxsplit=1)[0]):
                titles = [*titles[-20:], line.strip("~; \t")]
            else:
                self.rows = chain([(number, line)], self.lines)
                self.width = len(line.rstrip("; \t").split(maxsplit=limits.MAX_COLUMNS))
                limits.check_columns(self.width, self.origin)
                self.header = self._names(titles)
                return
        raise InputError(f"{path} has no rows. Check that it was written completely.")

    def words(self, line: str) -> list[str]:
        words = super().words(line.rstrip("; \t"))
        # Only tabs can show a blank cell.
        cells = line.rstrip("; ").removesuffix("\t").split("\t")
        return cells if len(words) < self.width == len(cells) else words

    def _note(self, number: int, name: str, value: str) -> None:
        if name == "TOTAL OD FLOW":
            raise InputError(
                f"{self.origin} is a TNTP table of trips. Give the network, which ends in _net.tntp."
            )
        if name in _COUNTS:
            if not (match := re.fullmatch(r"([0-9]{1,18})[\s;]*(?:~.*)?", value)):
                raise InputError(f"{self.place(number)}: <{name}> is {shown(value)}. Give a whole number.")
            self.counts[name] = int(match[1])

    def _names(self, titles: list[str]) -> list[str] | None:
        for title in reversed(titles):
            for names in (re.split(r"\s*\t\s*", title), re.split(r"\s{2,}", title), title.split()):
                if len(names) == self.width and not any(map(is_number, names)):
                    return names
        return [*_USUAL_TITLE.split(), *[""] * self.width][: self.width] if self.counts else None


def finish_tntp(network: Network, table: TntpTable, options: ReadOptions) -> None:
    """Check that all the links came, and forbid driving through the zones."""
    limits.check_count(table.count, table.counts.get("NUMBER OF LINKS"), "links", table.origin, "heading")
    if options.turns is False:
        return
    first, vertices = table.counts.get("FIRST THRU NODE", 0), network.vertices.id
    arriving, leaving = edges_at(network, vertices[vertices < first])
    count = sum(len(links) * len(leaving[zone]) for zone, links in arriving.items())
    limits.check_size(count, limits.MAX_TURNS, "turns through its zones", table.origin)
    network.turns = [
        Turn((one, other), math.inf, zone)
        for zone, links in arriving.items()
        for one in dict.fromkeys(links)
        for other in dict.fromkeys(leaving[zone])
        if one != other
    ]
    if network.turns:
        network.notes.append(
            f"The nodes below <FIRST THRU NODE> {first} are zones. Turns forbid driving through them, "
            f"unless you give {option('turns', False)}."
        )
