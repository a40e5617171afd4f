"""Costs of any size stay exact, or the user is told."""

import warnings

import pytest

import hwstore
from tests.oracle import Oracle, grid


@pytest.fixture(autouse=True)
def _no_silent_rounding():
    with warnings.catch_warnings():
        warnings.simplefilter("error", hwstore.RoundingWarning)
        yield


@pytest.mark.parametrize("unit", [1e-200, 1e-5, 1 / 3, 1e9, 1e200])
@pytest.mark.parametrize("rule", ["fast", "paper"])
def test_any_unit_of_cost_keeps_its_digits(module_store, unit, rule):
    rows = grid(5, costs=[unit * factor for factor in (1, 1.2345678, 7)])
    Oracle(rows).check(module_store.import_edges("g", rows, rule=rule, replace=True), [0, 12])


@pytest.mark.parametrize("cost", [2.5, 0.1234567, 1e-11, 2e9, 1e15])
@pytest.mark.parametrize("rule", ["fast", "paper"])
def test_whole_numbers_take_any_later_cost(module_store, cost, rule):
    rows = grid(4)
    graph, oracle = module_store.import_edges("g", rows, rule=rule, replace=True), Oracle(rows)
    with graph.edit() as edit:
        for target in (edit, oracle):
            target.add_edge(100, 15, 16, cost, cost)
    oracle.check(graph)
    assert graph.verify() == []


def test_costs_that_each_fit_cannot_add_up_to_an_overflow(module_store):
    rows = [(edge, edge, edge + 1, 1) for edge in range(150)]
    graph = module_store.import_edges("g", rows, replace=True)
    largest = 2**57 * graph.info().tick
    with graph.edit() as edit:
        for edge in range(140):
            edit.set_cost(edge, cost=int(largest))
    assert graph.distance(0, 150) == 140 * int(largest) + 10
    assert graph.verify() == []


def test_rounding_is_reported(module_store):
    rows = [(1, 1, 2, 1e9), (2, 2, 3, 1e9), (3, 3, 4, 1e9)]
    with pytest.warns(hwstore.RoundingWarning, match="edge 4"):
        module_store.import_edges("g", [*rows, (4, 4, 5, 1.23456e-7)], replace=True)
    graph = module_store.import_edges("g", rows, replace=True)
    with pytest.warns(hwstore.RoundingWarning, match="edge 4"), graph.edit() as edit:
        edit.add_edge(4, 4, 5, 1.23456e-7)
    assert graph.edge(4).cost == 1.23456e-7


def test_a_cost_that_would_swamp_the_rest_is_refused(module_store):
    graph = module_store.import_edges("g", grid(3), replace=True)
    before = graph.edge(2)
    with pytest.raises(hwstore.InputError, match=r"Edge 2 .*infinity"), graph.edit() as edit:
        edit.set_cost(2, cost=1e300)
    assert graph.edge(2) == before
