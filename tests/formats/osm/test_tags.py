import pytest

from hwstore.base.network import DESTINATION, FERRY, ROUNDABOUT
from hwstore.formats.osm.access import Access, node_access
from hwstore.formats.osm.profiles import PROFILES, travel_on
from hwstore.formats.osm.values import parse_duration, parse_maxspeed
from tests.formats.osm.extracts import STEP, STREET, tags, way
from tests.formats.views import rows

ONEWAY = f"{STREET} oneway=yes"


@pytest.mark.parametrize(
    ("text", "car", "bike", "foot"),
    [
        (STREET, "<>", "<>", "<>"),
        (ONEWAY, ">", ">", "<>"),
        (f"{STREET} oneway=-1 oneway:bicycle=no", "<", "<>", "<>"),
        (f"{STREET} oneway=reversible", "", "", "<>"),
        (f"{STREET} oneway=alternating", "<>", "<>", "<>"),
        (f"{STREET} oneway:motor_vehicle=yes", ">", "<>", "<>"),
        (f"{ONEWAY} cycleway=opposite_lane", ">", "<>", "<>"),
        (f"{ONEWAY} cycleway:left=lane cycleway:left:oneway=-1", ">", "<>", "<>"),
        (f"{ONEWAY} cycleway:right=track cycleway:right:oneway=no", ">", "<>", "<>"),
        (f"{ONEWAY} cycleway:right=lane cycleway:right:oneway=yes", ">", ">", "<>"),
        (f"{ONEWAY} cycleway:left=separate cycleway:left:oneway=no", ">", ">", "<>"),
        (f"{STREET} oneway=-1 cycleway:right=lane cycleway:right:oneway=yes", "<", "<>", "<>"),
        (f"{ONEWAY} bicycle:backward=yes", ">", "<>", "<>"),
        (f"{ONEWAY} bicycle=yes motorcar=yes access:backward=yes", ">", ">", "<>"),
        ("highway=primary junction=roundabout", ">", ">", "<>"),
        ("highway=primary motor_vehicle:backward=no", ">", "<>", "<>"),
        (f"{STREET} motor_vehicle=no motor_vehicle:forward=yes", ">", "<>", "<>"),
        (f"{STREET} vehicle:backward=no bicycle=yes", ">", "<>", "<>"),
        (f"{STREET} access=no motorcar=unknown", "", "", ""),
        (f"{STREET} 'motor_vehicle=agricultural; destination'", "<>", "<>", "<>"),
        (f"{STREET} 'vehicle:conditional=no @ (Sa 08:00-14:00; Su)'", "<>", "<>", "<>"),
        (f"{STREET} 'vehicle:conditional=no @ (Mo-Su 00:00-24:00)'", "", "", "<>"),
        ("highway=motorway", ">", "", ""),
        ("highway=motorway oneway=no", "<>", "", ""),
        ("highway=trunk motorroad=yes", "<>", "", ""),
        ("highway=service access=private", "", "", ""),
        ("highway=service access=no motorcar=destination foot=yes", "<>", "", "<>"),
        ("highway=service vehicle=no", "", "", "<>"),
        ("highway=service service=emergency_access", "", "<>", "<>"),
        ("highway=service maxheight=1.5", "", "<>", "<>"),
        ("highway=service maxheight=default maxweight=3.5", "<>", "<>", "<>"),
        ("highway=footway access=yes", "", "<>", "<>"),
        ("highway=footway bicycle=yes", "", "<>", "<>"),
        ("highway=footway bicycle:backward=no", "", ">", "<>"),
        ("highway=pedestrian vehicle=destination", "<>", "<>", "<>"),
        ("highway=steps conveying=forward", "", ">", ">"),
        ("highway=track", "", "<>", "<>"),
        ("highway=track access=yes", "<>", "<>", "<>"),
        ("highway=construction", "", "", ""),
        (f"{STREET} impassable=yes", "", "", ""),
        (f"{STREET} smoothness=impassable", "", "", "<>"),
        ("highway=path sac_scale=hiking", "", "<>", "<>"),
        ("highway=path sac_scale=mountain_hiking bicycle=yes", "", "<>", "<>"),
        ("highway=path sac_scale=alpine_hiking", "", "", "<>"),
        ("route=ferry", "<>", "<>", "<>"),
        ("route=ferry foot=yes", "", "<>", "<>"),
        ("route=ferry bicycle=no", "", "", "<>"),
        ("route=ferry foot=no bicycle=no", "<>", "", ""),
        ("route=ferry foot=yes hgv=yes", "<>", "<>", "<>"),
        ("route=ferry motorcar=no hgv=yes", "", "<>", "<>"),
        ("route=ferry ferry=footway", "", "<>", "<>"),
        ("route=ferry oneway=yes", ">", ">", ">"),
        ("route=ferry access=private", "", "", ""),
        ("route=ferry motorcar=yes", "<>", "<>", "<>"),
        ("route=ferry foot=yes ferry=primary", "<>", "<>", "<>"),
        ("route=ferry vehicle=yes", "<>", "<>", "<>"),
        ("route=ferry vehicle=yes motor_vehicle=no", "", "<>", "<>"),
        ("route=shuttle_train motorcar=yes", "<>", "", ""),
        ("route=bus", "", "", ""),
        ("man_made=pier", "", "<>", "<>"),
        ("man_made=pier motor_vehicle=yes", "<>", "<>", "<>"),
        ("man_made=pier access=private", "", "", ""),
        ("man_made=pier highway=service", "<>", "<>", "<>"),
        ("man_made=pier highway=construction", "", "", ""),
        ("man_made=pipeline", "", "", ""),
        ("railway=platform area=yes", "", "<>", "<>"),
        ("railway=rail foot=yes", "", "", ""),
        ("public_transport=platform highway=bus_stop bicycle=no", "", "", "<>"),
        ("public_transport=platform railway=construction", "", "", ""),
        ("highway=pedestrian area=yes bicycle=yes", "", "<>", "<>"),
        ("highway=pedestrian area=yes motor_vehicle=destination", "<>", "<>", "<>"),
        ("highway=service area=yes", "", "<>", "<>"),
        (f"{STREET} construction=yes", "", "", ""),
        (f"{STREET} construction=minor", "<>", "<>", "<>"),
        (f"{STREET} construction=residential", "<>", "<>", "<>"),
        (f"{STREET} hov=designated access=yes", "", "<>", "<>"),
        (f"{STREET} hov=3+", "", "<>", "<>"),
        (f"{STREET} hov=yes", "<>", "<>", "<>"),
        (f"{STREET} hov=designated motorcar=yes", "<>", "<>", "<>"),
        (f"{STREET} hov:lanes=designated|designated", "", "<>", "<>"),
        (f"{STREET} hov=designated hov:lanes=designated|", "<>", "<>", "<>"),
        (f"{STREET} hov:lanes:forward=designated", "<", "<>", "<>"),
        (f"{STREET} 'hov:conditional=designated @ (07:00-09:00)'", "<>", "<>", "<>"),
        (f"{STREET} access=foot", "", "", "<>"),
        (f"{STREET} access=Pedestrians,bicycle", "", "<>", "<>"),
        (f"{STREET} access=motor_vehicles", "<>", "", ""),
        (f"{STREET} access=horse;destination", "<>", "<>", "<>"),
        (f"{STREET} vehicle=bicycle", "", "<>", "<>"),
        (f"{STREET} motor_vehicle=motorcycle", "", "<>", "<>"),
        (f"{STREET} motor_vehicle=emergency_vehicle", "", "<>", "<>"),
        (f"{STREET} motor_vehicle=bus_only", "", "<>", "<>"),
        ("highway=cycleway access=motorcar", "<>", "", ""),
        (f"{STREET} maxweightrating=1", "", "<>", "<>"),
        (f"{STREET} maxweightrating=3.5 maxweightrating:hgv=1", "<>", "<>", "<>"),
        (f"{STREET} 'maxweight:backward=800 kg'", ">", "<>", "<>"),
        (f"{STREET} est_width=~1.2", "", "<>", "<>"),
        (f"{STREET} est_width=1.2 width=3", "<>", "<>", "<>"),
    ],
)
def test_who_may_go_which_way(text, car, bike, foot):
    travels = [travel_on(profile, tags(text)) for profile in PROFILES.values()]
    found = ["<" * bool(each.speeds[1]) + ">" * bool(each.speeds[0]) if each else "" for each in travels]
    assert found == [car, bike, foot]


@pytest.mark.parametrize(
    ("text", "speeds"),
    [
        ("highway=footway", (5, 5)),
        ("highway=footway bicycle=yes", (10, 10)),
        ("highway=footway bicycle:forward=yes", (10, 5)),
        ("highway=pedestrian vehicle=no", (5, 5)),
        ("highway=steps", (2, 2)),
        ("highway=bridleway foot=yes", (5, 5)),
        (f"{STREET} bicycle=dismount", (5, 5)),
        ("highway=bridleway", None),
        ("highway=footway bicycle=no", None),
        ("highway=footway foot=private", None),
        ("highway=footway access=no foot=yes", None),
        ("highway=footway sac_scale=mountain_hiking", None),
        ("highway=footway smoothness=impassable", None),
    ],
)
def test_a_bike_is_pushed_where_only_walkers_go(text, speeds):
    travel = travel_on(PROFILES["bike"], tags(text))
    assert (travel and travel.speeds) == speeds


def test_whoever_pushes_a_bike_has_a_walkers_rights():
    assert travel_on(PROFILES["bike"], tags("highway=footway foot=customers")).kinds == (DESTINATION,) * 2


@pytest.mark.parametrize(
    ("text", "passing"),
    [
        ("barrier=bollard", "bike foot"),
        ("barrier=block", "bike foot"),
        ("barrier=something_new", "bike foot"),
        ("barrier=bollard motor_vehicle=yes", "car bike foot"),
        ("barrier=gate", "car bike foot"),
        ("barrier=toll_booth", "car bike foot"),
        ("barrier=cattle_grid", "car bike foot"),
        ("barrier=gate locked=yes", ""),
        ("barrier=lift_gate locked=yes", "bike foot"),
        ("barrier=gate access=private", ""),
        ("barrier=gate access=no foot=yes", "foot"),
        ("barrier=stile access=yes", "foot"),
        ("barrier=cycle_barrier", "bike foot"),
        ("barrier=fence", ""),
        ("barrier=height_restrictor maxheight=2.1", "car bike foot"),
        ('barrier=height_restrictor "maxheight=5\'"', "bike foot"),
        ("barrier=gate access=foot", "foot"),
        ("motor_vehicle=no", "bike foot"),
        ("highway=crossing bicycle=no", "car bike foot"),
    ],
)
def test_who_may_pass_a_node(text, passing):
    found = [name for name, each in PROFILES.items() if node_access(each.modes, tags(text)) != Access.NO]
    assert found == passing.split()


def test_seconds_follow_the_limit_and_the_direction(read):
    network = read(way(10, [1, 2], "highway=primary maxspeed=45 oneway=-1"))
    assert rows(network) == [(1, 1, 2, -1, pytest.approx(STEP / 10, abs=0.001))]
    assert network.unit == "seconds"


@pytest.mark.parametrize(
    ("implicit", "signed"),
    [
        ("zone:maxspeed=DE:30", "30"),
        ("maxspeed=DE:rural", "100"),
        ("maxspeed:type=GB:nsl_single", "60 mph"),
        ("source:maxspeed=FR:rural", "80"),
        ("zone:traffic=DE:urban maxspeed=signals", "50"),
        ("maxspeed=70 source:maxspeed=DE:rural", "70"),
    ],
)
def test_an_implicit_limit_is_as_good_as_a_sign(implicit, signed):
    found, expected, plain = (
        travel_on(PROFILES["car"], tags(f"highway=primary {text}"))
        for text in (implicit, f"'maxspeed={signed}'", "")
    )
    assert found == expected != plain


@pytest.mark.parametrize(
    ("value", "kmh"),
    [
        ("50", 50),
        ("25 mph", 40.2336),
        ("60;40", 40),
        ("DE:zone30", 30),
        ("GB:zone25", 40.2336),
        ("CH:urban", 50),
        ("BE-VLG:rural", 70),
        ("BE-WAL:motorway", 120),
        ("signals", None),
        ("0", None),
    ],
)
def test_maxspeed(value, kmh):
    assert parse_maxspeed(value) == kmh


@pytest.mark.parametrize("value", ["75", "1:15", "01:15:00", "PT1H15M", "PT4500S", "75 min", "1 h 15 min"])
def test_durations(value):
    assert parse_duration(value) == 4500


def test_a_crossing_shares_its_duration_among_its_edges(read):
    ferry = "route=ferry motorcar=yes duration=00:40"
    network = read(way(10, [1, 2, 5], ferry), way(11, [2, 9]), way(12, [6, 7, 50], ferry))
    assert network.edges.reverse_cost[:2].tolist() == [600, 1800]
    # The part of a crossing that the extract has does not take all of its time.
    assert network.edges.cost[3] == pytest.approx(3.6 * STEP / 15, abs=0.01)


def test_kinds(read):
    others = ("junction=roundabout", "route=ferry motorcar=yes", "access=residents", "access=customers", "")
    network = read(*(way(10 + k, [1, 2 + k], f"{STREET} {text}") for k, text in enumerate(others)))
    assert network.edges.kinds.tolist() == [ROUNDABOUT, FERRY, DESTINATION, DESTINATION, 0]


@pytest.mark.parametrize(
    ("text", "speeds"),
    [
        ("maxspeed=100 maxspeed:motor_vehicle=50", (40, 40)),
        ("maxspeed:motorcar=100 maxspeed:motorcar:forward=50", (40, 80)),
        ("maxspeed:type:backward=DE:urban", (60, 40)),
    ],
)
def test_the_most_specific_limit_wins(text, speeds):
    assert travel_on(PROFILES["car"], tags(f"highway=primary {text}")).speeds == speeds
