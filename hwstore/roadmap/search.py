"""The search of the roads themselves: A* with the hierarchy as its bound, or Dijkstra's with no bound.

It stops when it misses a row or has worked for long, and goes on from there when it is called again.
A node has up to two *labels*. The second came by another edge, and so may be spared a U-turn.
"""

import math
from typing import NamedTuple

import numpy as np

from hwstore.base.arrays import Ids, Int32s, Ints, Records, enlarged
from hwstore.base.kernel import int64, kernel, prefetch, routine, stage, step, unchecked
from hwstore.hierarchy.heap import ENTRY, lift, pop
from hwstore.hierarchy.search.bounds import NO_WAY, STACK_SIZE, Bounds, aim, bound
from hwstore.hierarchy.search.funnel import clear
from hwstore.hierarchy.search.layout import INCOMPLETE, UNREACHABLE, Funnel, Scratch
from hwstore.hierarchy.slots import slot_of
from hwstore.roadmap.connect import columns_of, direct_hop, miss_upward, price, turn_after
from hwstore.roadmap.layout import ABOVE, APPETITE, AROUND, HOP, MISSED, NONE, PAUSE, RoadMap
from hwstore.roadmap.lines import part_cost
from hwstore.roadmap.seeds import Seed, direct_way, seeds_of, turns_back
from hwstore.roadmap.turning import Weighting, arms_of, has_arms, in_ticks, miss, move, node_slot

# `parent` is another label, or for a seed's own -1 - its entry. Label 0 stands for none.
LABEL = np.dtype([("ticks", np.int64), *((name, np.int32) for name in ("node", "arc", "parent"))], align=True)
# No way of `limit` ticks or more matters. The best so far ends with the label `last` and the seed `goal`.
_STATE = np.dtype(
    [(name, np.int64) for name in ("labels", "queued", "settled", "limit", "last", "goal", "seeds")]
)
_GOAL = np.dtype([("node", np.int64), ("arc", np.int64), ("cost", np.float64)])
_FIRST_ROOM, _SETTLED_PER_TURN = 2048, 32_768


class Search(NamedTuple):
    state: Records  # _STATE (1,)
    best: Int32s  # (nodes, 2): each node's labels
    labels: Records  # LABEL
    heap: Records  # ENTRY
    order: Int32s  # the labels, as they were settled


def new_search(limit: int) -> Search:
    state = np.array([(1, 0, 0, limit, 0, 0, 0)], _STATE)
    rooms = (np.empty(_FIRST_ROOM, kind) for kind in (LABEL, ENTRY, np.int32))
    return Search(state, np.zeros((0, 2), np.int32), *rooms)


def with_room(search: Search, roads: RoadMap) -> Search:
    """Before each turn, since the map may have grown too."""
    labels, *_, seeds = search.state.item()
    room = 4 * (labels + seeds) if labels + seeds >= len(search.labels) else 0
    return Search(
        search.state, enlarged(search.best, len(roads.nodes)), *(enlarged(each, room) for each in search[2:])
    )


def is_long(search: Search) -> bool:
    return search.state.item()[0] >= _FIRST_ROOM


def may_meet(ahead: Search, back: Search) -> bool:
    """Whether an A* has a way, or has come to any node of a flood that is over."""
    one, other = (each.labels["node"][1 : each.state.item()[0]] for each in (ahead, back))
    return ahead.state["limit"][0] < UNREACHABLE or bool(np.isin(one, other, kind="table").any())


@step
def _push(search: Search, key: int, ticks: int, node: int, arc: int, parent: int) -> int:
    state = search.state[0]
    label = search.labels[state["labels"]]
    label["ticks"], label["node"], label["arc"], label["parent"] = ticks, node, arc, parent
    lift(search.heap, None, state["queued"], state["labels"], key, 0)
    state["labels"], state["queued"] = state["labels"] + 1, state["queued"] + 1
    return state["labels"] - 1


@step
def _rank(roads: RoadMap, search: Search, u_turn: int, node: int, arc: int, ticks: int) -> int:
    """Whether a new way to a node would be its first label or its second, or NONE."""
    first, second = search.best[node, 0], search.best[node, 1]
    if not first or ticks < search.labels[first]["ticks"]:
        return 0
    if not u_turn or ticks >= search.labels[first]["ticks"] + u_turn or roads.nodes[node]["path_length"]:
        return NONE
    is_new = search.labels[first]["arc"] >> 1 != arc >> 1
    return 1 if is_new and (not second or ticks < search.labels[second]["ticks"]) else NONE


@step
def _rest(roads: RoadMap, bounds: Bounds | None, node: int) -> int:
    if bounds is None:
        return 0
    slot = int64(slot_of(bounds.funnel.table, bounds.funnel.ids, roads.node_ids[node]))
    rest = INCOMPLETE if slot < 0 else bound(bounds, slot)
    if rest == INCOMPLETE:
        miss(roads, ABOVE, roads.node_ids[node] if slot < 0 else bounds.funnel.ids[bounds.waiting[0]])
    return rest


@step
def _expand(
    roads: RoadMap,
    weighting: Weighting,
    search: Search,
    bounds: Bounds | None,
    index: int,
    goes_on: bool,
    is_inbound: bool,
) -> None:
    """Offer a label's way to the neighbours. Doing that twice does no harm, so a miss may cut it short."""
    state, label = search.state[0], search.labels[index]
    node, before, u_turn = (
        int64(label["node"]),
        int64(label["arc"]),
        in_ticks(weighting, weighting.u_turn_cost),
    )
    start, end = arms_of(roads, node)
    for at in range(np.uint64(start), np.uint64(end)):
        arm = roads.arms[at]
        other, arc = int64(arm["head"]), int64(arm["arc"])
        while other != NONE and not (goes_on and turns_back(roads, before, arc)):
            head, cost, other = move(roads, weighting, node, before, arm, other, is_inbound)
            if cost == math.inf:
                continue
            ticks = label["ticks"] + in_ticks(weighting, cost)
            rank = _rank(roads, search, u_turn, head, arc, ticks) if ticks < state["limit"] else NONE
            rest = NO_WAY if rank == NONE else _rest(roads, bounds, head)
            if state["labels"] == len(search.labels):
                miss(roads, PAUSE, 0)
            elif 0 <= rest < NO_WAY and ticks + rest < state["limit"]:
                first = search.best[head, 0]
                if u_turn and rank == 0 and first and search.labels[first]["arc"] >> 1 != arc >> 1:
                    search.best[head, 1] = first
                prefetch(roads.arms, roads.nodes[head]["arms"][0])
                search.best[head, rank] = _push(search, ticks + rest, ticks, head, arc, index)


@step
def _prefetch_next(roads: RoadMap, search: Search) -> None:
    """On a large map most of the time goes to waiting for memory."""
    span = roads.nodes[search.labels[search.heap[0]["tie"]]["node"]]["arms"]
    for index in range(np.uint64(span[0]), np.uint64(span[1])):
        arm = roads.arms[index]
        prefetch(roads.edges, arm["arc"] >> 1)
        prefetch(roads.nodes, arm["head"])
        prefetch(search.best, 2 * arm["head"])


@stage
def _settle(
    roads: RoadMap,
    weighting: Weighting,
    search: Search,
    bounds: Bounds | None,
    goals: Records,
    goes_on: bool,
    is_inbound: bool,
) -> None:
    state = search.state[0]
    for _ in range(_SETTLED_PER_TURN):
        if not state["queued"] or search.heap[0]["key"] >= state["limit"]:
            return
        key, state["queued"] = search.heap[0]["key"], state["queued"] - 1
        index = pop(search.heap, None, state["queued"])
        if state["queued"]:
            _prefetch_next(roads, search)
        label = search.labels[index]
        node, is_seed = int64(label["node"]), label["parent"] < 0
        if not is_seed and index != search.best[node, 0] and index != search.best[node, 1]:
            continue
        if has_arms(roads, node):
            _expand(roads, weighting, search, bounds, index, goes_on and is_seed, is_inbound)
        if roads.tally[MISSED] or not has_arms(roads, node):
            lift(search.heap, None, state["queued"], index, key, 0)
            state["queued"] += 1
            # With a bound, most of the queue is never settled.
            for entry in search.heap[
                : min(state["queued"], len(roads.missed) if bounds is None else roads.tally[APPETITE])
            ]:
                waiting = int64(search.labels[entry["tie"]]["node"])
                if not has_arms(roads, waiting):
                    miss(roads, AROUND, roads.node_ids[waiting])
            return
        search.order[state["settled"]], state["settled"] = index, state["settled"] + 1
        for entry in range(len(goals)):
            cost, arc = goals[entry]["cost"], goals[entry]["arc"]
            if goals[entry]["node"] == node:
                if arc != NONE:
                    cost += turn_after(roads, weighting, node, int64(label["arc"]), arc, goes_on and is_seed)
                if cost < math.inf and label["ticks"] + in_ticks(weighting, cost) < state["limit"]:
                    state["limit"] = label["ticks"] + in_ticks(weighting, cost)
                    state["last"], state["goal"] = index, entry
    miss(roads, PAUSE, 0)


@routine
def _begin(roads: RoadMap, search: Search, bounds: Bounds | None, seeds: list[Seed]) -> None:
    """Give each seed a label, unless that has been done or something is missing. No other label beats one."""
    if search.state[0]["labels"] > 1:
        return
    search.state[0]["seeds"] = len(seeds)
    if len(seeds) >= len(search.labels):
        miss(roads, PAUSE, 0)
    nodes = [node_slot(roads, seed[0]) for seed in seeds]
    rests = [0] * len(nodes)
    for entry, node in enumerate(nodes):
        rests[entry] = 0 if node == NONE else _rest(roads, bounds, node)
    for entry in range(0 if roads.tally[MISSED] else len(seeds)):
        ticks = seeds[entry][3]
        _push(search, ticks + rests[entry], ticks, nodes[entry], seeds[entry][1], -1 - entry)


@unchecked
@kernel
def flood(roads: RoadMap, weighting: Weighting, search: Search, spot: np.void, is_inbound: bool) -> None:
    """Settle the nodes that lie within the limit from a spot, or to it. A free U-turn gains nothing here."""
    free = Weighting(weighting.ticks_per_cost, 0.0, weighting.avoided)
    _begin(roads, search, None, seeds_of(roads, free, spot, not is_inbound))
    if not roads.tally[MISSED]:
        _settle(roads, free, search, None, np.empty(0, _GOAL), spot["goes_on"], is_inbound)


@routine
def _miss_along(roads: RoadMap, funnel: Funnel, nodes: Ints) -> None:
    """The search will follow much of the hierarchy's way, and need bounds on both sides of it."""
    for number in nodes:
        node = int64(slot_of(roads.node_table, roads.node_ids, number))
        start, end = arms_of(roads, node) if node >= 0 else (0, 0)
        for arm in roads.arms[start:end]:
            slot = slot_of(funnel.table, funnel.ids, roads.node_ids[arm["head"]])
            if arm["leaves"] and (slot < 0 or funnel.nodes[slot]["top"] < 0):
                miss(roads, ABOVE, roads.node_ids[arm["head"]])


@unchecked
@kernel
def a_star(
    roads: RoadMap,
    weighting: Weighting,
    funnel: Funnel,
    scratch: Scratch,
    search: Search,
    spots: Records,
    usual: Ids,
) -> tuple[int, Records]:
    """The ticks and hops of a cheapest way, or UNREACHABLE. `usual` has the nodes on the hierarchy's."""
    start, end = spots[0], spots[1]
    starts, ends = seeds_of(roads, weighting, start, True), seeds_of(roads, weighting, end, False)
    direct, arc, enters, leaves = direct_way(roads, weighting, start, end)
    goals, state = np.empty(len(ends), _GOAL), search.state[0]
    for entry, (node, last_arc, fraction, _) in enumerate(ends):
        cost = 0.0 if last_arc == NONE else part_cost(roads, last_arc, float(last_arc & 1), fraction)
        goals[entry]["node"], goals[entry]["arc"], goals[entry]["cost"] = (
            node_slot(roads, node),
            last_arc,
            cost,
        )
    if not roads.tally[MISSED]:
        state["limit"], target = min(state["limit"], direct), columns_of(ends)
        bounds = Bounds(
            funnel, scratch, np.empty(len(funnel.nodes), np.uint32), np.empty(STACK_SIZE, np.uint32)
        )
        if aim(bounds, target[0], target[1]):
            _begin(roads, search, bounds, starts)
        else:
            miss_upward(roads, funnel, target[0])
        if not roads.tally[MISSED]:
            _settle(roads, weighting, search, bounds, goals, start["goes_on"], False)
        clear(funnel, scratch)
    if roads.tally[MISSED]:
        _miss_along(roads, funnel, usual)
        return UNREACHABLE, np.empty(0, HOP)
    if not state["last"]:
        return direct, direct_hop(arc, enters, leaves)
    way = [state["last"]]
    while search.labels[way[-1]]["parent"] > 0:
        way.append(search.labels[way[-1]]["parent"])
    hops, first = np.empty(len(way) + 1, HOP), starts[-1 - search.labels[way[-1]]["parent"]]
    for index in range(len(way)):
        label = search.labels[way[-1 - index]]
        hops[index]["arc"], hops[index]["node"] = label["arc"], label["node"]
    ticks, skipped, count = price(roads, weighting, start, first, hops, len(way), ends[state["goal"]])
    return ticks, hops[skipped:count]
