"""What a newer edge takes over from the stored edges that it descends from."""

import math
from collections.abc import Sequence

from hwstore.engine.write import describing, pricing
from hwstore.engine.write.pricing import NO_SPEED, Price
from hwstore.engine.write.refreshing.matching import Descent
from hwstore.engine.write.refreshing.newer import directions
from hwstore.storage.rows.records import CLOSED_WAY, DOUBTFUL_COSTS, EdgeRecord


def has_own_state(edge: EdgeRecord) -> bool:
    """Whether a user has given it something that holds for just its extent. Speeds go by segment."""
    return edge.closed or (edge.set_cost, edge.set_reverse_cost, edge.edited_attributes) != (None, None, None)


def is_edited(edge: EdgeRecord) -> bool:
    return has_own_state(edge) or bool(edge.speeds)


def shared_directions(new: EdgeRecord, old: EdgeRecord, is_turned: bool) -> int:
    had = directions(old)[:: -1 if is_turned else 1]
    return sum(now and before for now, before in zip(directions(new), had, strict=True))


def same_edge(old: EdgeRecord, new: EdgeRecord) -> EdgeRecord:
    """For an edge with the same nodes and directions."""
    edge = new._replace(id=old.id, closed=old.closed, marks=old.marks, metres=old.metres)
    if not (is_edited(old) or old.has_mark(DOUBTFUL_COSTS)):
        return edge
    edge = describing.inherited(edge, [old])
    prices = (
        _resolved(old, price, new, original)._replace(original=original)
        for price, original in zip(pricing.prices(old), (new.cost, new.reverse_cost), strict=True)
    )
    return pricing.priced(edge.marked(DOUBTFUL_COSTS, False), *prices)


def is_doubtful(old: EdgeRecord, heir: EdgeRecord) -> bool:
    """Whether the heir has a set cost only because the first release may have set one."""
    before, now = (2 - (edge.set_cost, edge.set_reverse_cost).count(None) for edge in (old, heir))
    return old.has_mark(DOUBTFUL_COSTS) and now > before


class Inheritance:
    def __init__(self, olds: Sequence[EdgeRecord]) -> None:
        self._olds = olds
        # The segments of each stored edge and direction whose cost or speed has an heir.
        self._passed_on: dict[tuple[int, int], set[int]] = {}

    def _own(self, new: EdgeRecord, found: list[Descent]) -> list[Descent]:
        """Where each direction of a road is an edge, a newer one descends from that of its own direction."""
        return [
            each for each in found if shared_directions(new, self._olds[each.old], each.is_turned)
        ] or found

    def heir(self, new: EdgeRecord, descents: list[list[Descent]]) -> EdgeRecord:
        descents = [self._own(new, found) for found in descents]
        olds = [self._olds[old] for old in dict.fromkeys(each.old for found in descents for each in found)]
        closed = [old for old in olds if old.closed]
        new = (
            describing.inherited(new, olds)
            ._replace(closed=bool(closed))
            .marked(CLOSED_WAY, any(old.has_mark(CLOSED_WAY) for old in closed))
        )
        return pricing.priced(new, self._price(new, 0, descents), self._price(new, 1, descents))

    def was_partly_open(self, new: EdgeRecord, descents: list[list[Descent]]) -> bool:
        return any(not self._olds[each.old].closed for found in descents for each in self._own(new, found))

    def _price(self, new: EdgeRecord, side: int, descents: list[list[Descent]]) -> Price:
        original, metres = (new.cost, new.reverse_cost)[side], pricing.segment_metres(new)
        usual = Price(original).segment_costs(metres)
        set_costs: dict[int, float] = {}
        speeds = [NO_SPEED] * len(metres)
        for place, found in enumerate(descents):
            offers = [(pricing.prices(self._olds[each.old])[side ^ each.is_turned], each) for each in found]
            if not offers:
                continue
            price, descent = max(offers, key=lambda offer: offer[0].exists)
            old = self._olds[descent.old]
            # A cost was no leave to drive against a street that has become one-way.
            if original < 0 and not (price.original < 0 and price.exists):
                continue
            self._passed_on.setdefault((descent.old, side ^ descent.is_turned), set()).update(
                descent.segments
            )
            price = _resolved(old, price, new, original)
            if price.set_cost is not None:
                is_open = 0 <= price.set_cost < math.inf
                set_costs[place] = price.set_cost * descent.share if is_open else price.set_cost
            speeds[place] = _speed(old, price, descent.segments)
        return Price(
            original, _set_cost(set_costs, usual), tuple(speeds) if max(speeds) != NO_SPEED else None
        )

    def is_lost(self, number: int) -> bool:
        """Whether a cost or a speed of this stored edge has found no place."""
        for side, price in enumerate(pricing.prices(self._olds[number])):
            passed = self._passed_on.get((number, side), set())
            if price.set_cost is not None and 0 <= price.set_cost < math.inf and not passed:
                return True
            if any(speed != NO_SPEED and k not in passed for k, speed in enumerate(price.speeds or ())):
                return True
        return False


def _resolved(old: EdgeRecord, price: Price, new: EdgeRecord, original: float) -> Price:
    """A doubtful cost counts as set, unless it is the extract's, metre for metre and to their rounding."""
    if price.set_cost is not None or original < 0 or not old.has_mark(DOUBTFUL_COSTS):
        return price
    before, now = sum(pricing.segment_metres(old)), sum(pricing.segment_metres(new))
    is_same = price.original >= 0 and abs(price.original * now - original * before) <= 0.001 * (before + now)
    return price if is_same else price._replace(set_cost=price.original)


def _set_cost(parts: dict[int, float], usual: list[float]) -> float | None:
    """A segment that had no set cost has its usual one."""
    if not parts:
        return None
    if closing := [part for part in parts.values() if not 0 <= part < math.inf]:
        return closing[0]
    rest = [cost for place, cost in enumerate(usual) if place not in parts and cost < math.inf]
    # The shares of a whole edge add up to it only to the last digit or two.
    return float(f"{math.fsum([*parts.values(), *rest]):.12g}")


def _speed(old: EdgeRecord, price: Price, segments: range) -> float:
    """Several segments that have become one keep the time that they took."""
    speeds = {price.speeds[place] for place in segments} if price.speeds else {NO_SPEED}
    if len(speeds) == 1:
        return speeds.pop()
    metres = pricing.segment_metres(old)
    seconds = sum(price.segment_costs(metres)[segments.start : segments.stop])
    length = sum(metres[segments.start : segments.stop])
    return pricing.KMH_PER_METRE_A_SECOND * length / seconds if seconds else NO_SPEED
