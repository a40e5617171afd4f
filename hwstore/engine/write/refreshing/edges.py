"""What becomes of each stored edge, and which edges come."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import count

from hwstore.base.network import Network
from hwstore.engine.write.describing import has_edits_of
from hwstore.engine.write.pricing import prices, segment_metres
from hwstore.engine.write.refreshing import inheriting, matching
from hwstore.engine.write.refreshing.newer import NewerEdges, turned
from hwstore.storage.rows.records import CLOSED_WAY, DOUBTFUL_COSTS, EdgeRecord

Ends = tuple[int, int]
# Another profile's costs differ by more than this factor, and a new speed limit's seldom do.
_OTHER_PROFILE = 1.5


class EdgePlan:
    """Only edges that differ are held whole. The edges that users removed are matched like the others."""

    def __init__(
        self, network: Network, stored: Iterable[EdgeRecord], removed: list[EdgeRecord], last_id: int
    ) -> None:
        self.last_id = last_id
        # The stored edges that change or go, and the edges that change or come.
        self.before: dict[int, EdgeRecord] = {}
        self.after: dict[int, EdgeRecord] = {}
        self.removed: list[EdgeRecord] = []
        # Of every edge afterwards.
        self.ends: dict[int, Ends] = {}
        self.users_edges: dict[int, EdgeRecord] = {}
        # The graph's id for each of the extract's, where that edge is there to be driven on.
        self.id_of: dict[int, int] = {}
        # The edges that a stored one has become, where that is not just itself.
        self.heirs: dict[int, list[int]] = {}
        # Where the last extract had each of its vertices.
        self.drawn_at: dict[int, tuple[float, ...]] = {}
        # The vertices that bound something of a user's, before and afterwards.
        self.pins_before: set[int] = set()
        self.pins_after: set[int] = set()
        self.lost: list[str] = []
        self.doubtful: set[int] = set()
        # The edges that are made of closed and open ones, and so are closed further than before.
        self.wholly_closed: list[int] = []
        self.stored_count = self.survivors = self.unlike = self.kept = 0

        self._newer = NewerEdges(network)
        self._loose: list[EdgeRecord] = []
        self._closed_ways: set[int | None] = set()
        self._open_ways: set[int | None] = set()
        for edge in stored:
            self._meet(edge)
        live = len(self._loose)
        for edge in removed:
            self._meet_removed(edge)
        self._match(live)

    def _meet(self, old: EdgeRecord) -> None:
        if not old.is_of_extract or inheriting.has_own_state(old) or old.has_mark(DOUBTFUL_COSTS):
            self.pins_before.update(old.ends)
        if not old.is_of_extract:
            self.users_edges[old.id], self.ends[old.id] = old, old.ends
            self.pins_after.update(self.ends[old.id])
            return
        self.stored_count += 1
        self._note_ends(old)
        if not old.closed:
            self._open_ways.add(old.way_id)
        elif old.has_mark(CLOSED_WAY):
            self._closed_ways.add(old.way_id)
        known = self._newer.with_nodes(old)
        if (new := self._newer.take_same(known)) is None:
            self.before[old.id] = old
            self._loose.append(known)
            return
        self.id_of[new.id], edge = old.id, inheriting.same_edge(old, new)
        self._note_survivor(old, new)
        self.kept += inheriting.is_edited(edge)
        if inheriting.is_doubtful(old, edge):
            self.doubtful.add(edge.id)
        self._keep(edge)
        if edge != old:
            self.before[old.id], self.after[old.id] = old, edge

    def _meet_removed(self, old: EdgeRecord) -> None:
        self.pins_before.update(old.ends)
        self._note_ends(old)
        if (new := self._newer.take_same(known := self._newer.with_nodes(old))) is None:
            self._loose.append(known)
        else:
            self._keep_removed(new.id, new._replace(id=old.id))
            self.kept += 1

    def _note_ends(self, old: EdgeRecord) -> None:
        shape = old.shape or []
        self.drawn_at.setdefault(old.source, tuple(shape[:2]))
        self.drawn_at.setdefault(old.target, tuple(shape[-2:]))

    def _note_survivor(self, old: EdgeRecord, new: EdgeRecord) -> None:
        self.survivors += 1
        if old.osm_nodes:  # then the profile is known
            return
        before, now = (max(each.original for each in prices(edge)) for edge in (old, new))
        before, now = before * sum(segment_metres(new)), now * sum(segment_metres(old))
        self.unlike += max(before, now) > _OTHER_PROFILE * min(before, now)

    def _keep(self, edge: EdgeRecord) -> None:
        self.ends[edge.id] = edge.ends
        if inheriting.has_own_state(edge):
            self.pins_after.update(self.ends[edge.id])

    def _keep_removed(self, own_id: int, edge: EdgeRecord) -> None:
        self.removed.append(edge)
        self.pins_after.update(edge.ends)
        # A user who has drawn it anew has kept its turns.
        redrawn = self.users_edges.get(edge.id)
        if redrawn and redrawn.way_id and self.ends[edge.id] == edge.ends:
            self.id_of[own_id] = edge.id

    def _match(self, live: int) -> None:
        """The first `live` of the loose edges are stored, and the others were removed."""
        olds, news = self._loose, self._newer.rest()
        descents = matching.descents(olds, news)
        shared = [_shared_metres(new, found) for new, found in zip(news, descents, strict=True)]
        is_removed = [
            sum(metres for (old, _), metres in each.items() if old >= live)
            > sum(metres for (old, _), metres in each.items() if old < live)
            for each in shared
        ]
        namesakes = _namesakes(olds, news, shared, lambda old, new: (old >= live) == is_removed[new])
        unused_ids = (number for number in count(self.last_id + 1) if number not in self.users_edges)
        inheritance = inheriting.Inheritance(olds)
        heirs: defaultdict[int, list[int]] = defaultdict(list)
        revived = set()
        for place, new in enumerate(news):
            number, is_turned = namesakes.get(place, (None, False))
            if number is None:
                self.last_id = next(unused_ids)
            edge = new._replace(id=self.last_id if number is None else olds[number].id)
            if not is_removed[place]:
                own = [[each for each in found if each.old < live] for found in descents[place]]
                edge = inheritance.heir(edge, own)
                if edge.closed and inheritance.was_partly_open(new, own):
                    self.wholly_closed.append(edge.id)
            # It keeps its source, since feeds by id and positions on it count from there.
            edge = turned(edge) if is_turned else edge
            for old in {old for old, _ in shared[place]}:
                if (old >= live) == is_removed[place]:
                    heirs[old].append(edge.id)
                elif old >= live:
                    revived.add(old)
            if is_removed[place]:
                self._keep_removed(new.id, edge)
                continue
            if not shared[place] and new.way_id in self._closed_ways and new.way_id not in self._open_ways:
                edge = edge._replace(closed=True).marked(CLOSED_WAY)
            if number is not None:
                edge = edge._replace(metres=olds[number].metres)
                self._note_survivor(self.before[edge.id], new)
            self.id_of[new.id], self.after[edge.id] = edge.id, edge
            self._keep(edge)

        self._account_for_loose(live, heirs, revived, inheritance)

    def _account_for_loose(
        self,
        live: int,
        heirs: defaultdict[int, list[int]],
        revived: set[int],
        inheritance: inheriting.Inheritance,
    ) -> None:
        olds = self._loose
        for number, old in enumerate(olds[:live]):
            self.heirs[old.id] = heirs[number]
            self.doubtful.update(
                heir for heir in heirs[number] if inheriting.is_doubtful(old, self.after[heir])
            )
            if inheriting.is_edited(old):
                self._account(old, [self.after[heir] for heir in heirs[number]], inheritance.is_lost(number))
        for number, old in enumerate(olds[live:], live):
            if number in revived:
                self.lost.append(
                    f"removed edge {old.id} of way {old.way_id} is back, as part of a longer one"
                )
            elif heirs[number]:
                self.kept += 1
            else:  # in case that it returns
                self.removed.append(old)

    def _account(self, old: EdgeRecord, heirs: list[EdgeRecord], is_lost: bool) -> None:
        edge = f"edge {old.id} of way {old.way_id}"
        if not heirs:
            what = "closure" if old.closed else "tags or limits" if old.edited_attributes else "costs"
            self.lost.append(f"{edge} is gone, with its {what}")
        elif is_lost:
            self.lost.append(f"{edge} has lost a direction or a stretch that had a cost or a speed")
        elif not any(has_edits_of(heir, old) for heir in heirs):
            self.lost.append(f"{edge} is part of a longer one, which has the stricter tags and limits")
        else:
            self.kept += 1


def _shared_metres(new: EdgeRecord, descents: list[list[matching.Descent]]) -> dict[tuple[int, bool], float]:
    """With each stored edge, by its position and whether it ran the other way. Never 0."""
    shared: defaultdict[tuple[int, bool], float] = defaultdict(float)
    for metres, found in zip(segment_metres(new), descents, strict=True):
        for each in found:
            shared[each.old, each.is_turned] += metres + 1e-6
    return shared


def _namesakes(
    olds: list[EdgeRecord],
    news: list[EdgeRecord],
    shared: list[dict[tuple[int, bool], float]],
    may_pass: Callable[[int, int], bool],
) -> dict[int, tuple[int, bool]]:
    """For newer edges, the stored one whose id each takes. It goes to the longest part.

    Of edges that become one, a closed one comes first, as its id is the one that will be reopened.
    """
    claims = [
        (
            inheriting.shared_directions(news[new], olds[old], is_turned) > 0,
            *(olds[old].closed, metres, not is_turned, -old, -new),
        )
        for new, each in enumerate(shared)
        for (old, is_turned), metres in each.items()
        if may_pass(old, new)
    ]
    found: dict[int, tuple[int, bool]] = {}
    given = set()
    for *_, is_straight, old, new in sorted(claims, reverse=True):
        if -new not in found and old not in given:
            found[-new] = -old, not is_straight
            given.add(old)
    return found
