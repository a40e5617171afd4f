"""The extract's attributes follow it, and a user's stay."""

from tests.engine.write.refreshing.test_refresh import MAIN, SIDE, load  # noqa: F401
from tests.formats.osm.extracts import STREET, node, way


def main(text, nodes=(1, 2, 3, 4, 5)):
    return way(100, nodes, text)


def described(town):
    edges = sorted(map(town.edge, town.edges_of_way(100)), key=lambda edge: edge.source)
    return [(" ".join(sorted(edge.tags)), edge.limits, edge.ref) for edge in edges]


def test_a_user_keeps_just_what_they_changed_also_on_the_parts_of_a_split_edge(load):  # noqa: F811
    with load(main(f"{STREET} toll=yes maxweight=7 maxwidth=2 ref=A")).edit() as edit:
        edit.set_tags(1, add=["school"], remove=["toll"])
        edit.set_limits(1, height=3, weight=None)
    newer = main("highway=primary toll=yes bridge=yes maxheight=2.5 maxweight=9 maxlength=10 ref=B")
    wanted = ("bridge primary school", {"height": 3, "length": 10}, "B")
    assert described(load(newer)) == [wanted]
    assert (load.done.edges_changed, load.done.edits_kept) == (1, 1)
    town = load(newer, SIDE, node(2, "barrier=height_restrictor maxwidth=2.1"))
    assert described(town) == [(wanted[0], wanted[1] | {"width": 2.1}, "B"), wanted]
    assert load.done.edits_lost == 0


def test_an_edit_outlasts_an_extract_that_agreed_with_it(load):  # noqa: F811
    with load(MAIN).edit() as edit:
        edit.set_tags(1, add=["toll"])
        edit.add_edge(1, 1, 5, 9, 9, replace=True, ref="Mine")
    load(main(f"{STREET} toll=yes ref=Mine"))
    assert described(load(main("highway=primary"))) == [("primary toll", {}, "Mine")]


def test_edges_stay_apart_while_one_has_a_tag_of_the_user(load):  # noqa: F811
    with load(MAIN, SIDE).edit() as edit:
        edit.set_tags(2, add=["school"])
        edit.set_limits(3, height=2)
    town = load(MAIN)
    assert described(town) == [("residential", {}, None), ("residential school", {}, None)]
    assert load.done.losses == ["edge 3 of way 101 is gone, with its tags or limits"]
    with town.edit() as edit:
        edit.set_tags(2, remove=["school"])
    assert described(load(MAIN)) == [("residential", {}, None)]


def test_edges_that_must_merge_get_the_strictest(load):  # noqa: F811
    text = f"{STREET} hgv=no maxweight=7"
    with load(main(text), SIDE).edit() as edit:
        edit.set_limits(1, height=3, weight=20)
        edit.set_tags(1, remove=["no_hgv"])
        edit.set_limits(2, height=2.5)
        edit.set_ref(2, "Mine")
    assert described(load(main(text, (1, 2, 4, 5)))) == [
        ("no_hgv residential", {"height": 2.5, "weight": 7}, "Mine")
    ]
    assert load.done.losses == [
        "edge 1 of way 100 is part of a longer one, which has the stricter tags and limits"
    ]
    assert described(load(main(STREET, (1, 2, 4, 5)))) == [("residential", {"height": 2.5}, "Mine")]
