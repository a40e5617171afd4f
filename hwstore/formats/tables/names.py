"""The usual names of columns. All are keys (see `name_key`), and the earlier one wins."""

import re

from hwstore.base.attributes import ATTRIBUTES, LIMITS
from hwstore.formats.attributes import column_keys

ID = ("id", "edgeid", "linkid", "gid", "eid", "arcid", "roadid", "segmentid", "edge", "link", "fid", "ogcfid")
END_WORDS = (
    ("source", "target"),
    ("from", "to"),
    ("start", "end"),
    ("origin", "destination"),
    ("src", "dst"),
)
ENDS = (
    ("source", "target"),
    ("u", "v"),
    *((a + tail, b + tail) for a, b in END_WORDS for tail in ("nodeid", "node", "id", "vertex", "vid", "")),
    ("src", "dest"),
    ("src", "tgt"),
    ("source", "destination"),
    ("source", "dest"),
    ("tail", "head"),
    ("node1", "node2"),
    ("anode", "bnode"),
    ("fnode", "tnode"),
    ("initnode", "termnode"),
)
# Beside lines, ends that are called so may as well be cross streets, mileposts or house numbers.
VAGUE_TARGETS = ("to", "end", "destination")
COST = ("cost", "weight")
# Costs that say what they measure, with the unit where the name gives it.
MEASURES = {
    **dict.fromkeys(("length", "len", "distance", "dist", "traveltime", "time", "duration", "freeflowtime")),
    **dict.fromkeys(("lengthm", "distancem", "metres", "meters"), "metres"),
    **dict.fromkeys(("lengthkm", "distancekm", "km"), "kilometres"),
    **dict.fromkeys(("costs", "times", "traveltimes", "durations", "seconds"), "seconds"),
    **dict.fromkeys(("timemin", "traveltimemin", "minutes"), "minutes"),
    "miles": "miles",
}
# As keys these are also plurals, so the unit holds only where the s stands apart.
PLURALS = ("costs", "times", "traveltimes", "durations")
REVERSE_FORMS = (
    *("reverse{}", "{}reverse", "rev{}", "{}rev", "r{}", "back{}", "{}back", "backward{}", "{}backward"),
    *("return{}", "{}return", "reversed{}", "{}reversed", "{}bwd", "{}ba", "{}tf"),
)
WAY_BACK = re.compile(r"reverse|rev|backward|back|return|opposite|opp|inverse|tofrom|btoa")
# A measure for each direction, as AequilibraE, TransCAD and ArcGIS name them.
PAIRED_FORMS = tuple(
    (form.replace("*", one), form.replace("*", other))
    for one, other in (
        *(("ab", "ba"), ("ft", "tf"), ("forward", "backward"), ("forward", "reverse")),
        *(("fwd", "bwd"), ("fwd", "rev"), ("fw", "bw"), ("fromto", "tofrom"), ("atob", "btoa")),
    )
    for form in ("{}*", "*{}")
)

METRES_IN = {
    **dict.fromkeys(("m", "metres", "meters", "metre", "meter"), 1.0),
    **dict.fromkeys(("km", "kilometres", "kilometers", "kilometre", "kilometer"), 1000.0),
    **dict.fromkeys(("mi", "miles", "mile"), 1609.344),
    **dict.fromkeys(("ft", "feet", "foot"), 0.3048),
}
LENGTH_WORDS = ("length", "distance", "len", "dist")
# Lengths whose name gives their unit.
LENGTHS = {
    **dict.fromkeys(("metres", "meters"), 1.0),
    **{word + unit: factor for unit, factor in METRES_IN.items() for word in LENGTH_WORDS},
    **{name: METRES_IN[name] for name in ("km", "kilometres", "kilometers", "miles")},
}
UNITS = ("unit", "units", "uom")

GEOMETRY = (
    *("geometry", "geom", "thegeom", "wkt", "wkbgeometry"),
    *("wktgeom", "geomway", "wkb", "geometrywkt", "shape", "linestring"),
)
# Roles that a table may have, and that no option names.
EXTRAS = {
    "geometry": GEOMETRY,
    "way_id": ("wayid", "osmwayid", "osmid"),
    **{name: (name,) for name in ("x1", "y1", "x2", "y2", "dirflag")},
}
DETAILS = {
    **{name: tuple(column_keys(name)) for name in ATTRIBUTES},
    "street": ("street", "streetname", "roadname", "name", "stname", "fullname"),
    "kind": ("kind", "kinds"),
    "junction": ("junction",),
    "route": ("route", "linktype", "facilitytype"),
    "highway": ("highway", "fclass"),
    "roundabout": ("roundabout", "isroundabout"),
    "ferry": ("ferry", "isferry"),
    **{word: (word, f"is{word}") for word in ("toll", "tunnel", "bridge")},
    "destination_only": ("destinationonly",),
    "u_turn_cost": ("uturncost",),
    "crs": ("crs",),
}
# The levels of a line's two ends, in layers that are cut wherever lines cross. A Shapefile clips their names.
_LEVEL = r"(?:node)?(?:z?le?ve?l?(?:co?|code)?|gradese\w*|(?<=start)grade)"
# Under these names stand levels, or else heights and the like.
_HEIGHT = "(?:node)?(?:z|elev(?:at?i?o?n?)?|layer)"
_SIDES = ("(?:f|fro?m|start|beg|begin|ref|source)", "(?:to?|end|nref|target)")
LEVELS = [re.compile(f"{side}{_LEVEL}|{_LEVEL}{side}") for side in _SIDES]
HEIGHTS = [re.compile(f"{side}{_HEIGHT}|{_HEIGHT}{side}") for side in _SIDES]

DIRECTION = ("directed", "oneway", "isoneway")
# Other names under which a column may say which directions exist. Its values decide.
TWO_WAY = re.compile(
    r"twoway|2way|bidir|bothway|bothdir|undirected|^(?:is)?(?:symmetric|both$)|^(?:has|allow|can)reverse$"
)
ONE_WAY = re.compile(r"oneway|1way|unidir|isdirected|einbahn|sensunique")
HEADING = re.compile(
    r"direction(?!id$)|^dir(?:$|trav|of|code)|(?:traf|traffic|travel|flow|link|road)dir$"
    r"|^senso?$|^sentido|richt[ui]?ng"
)
VAGUE = re.compile(
    r"(?:edge|link|road|street|arc|route|connection|traffic|travel|flow)?(?:type|kind|flow|way|ways|traffic|"
    r"travel|sense|mode|access|orientation|use|status|restrictions?|rule|category|class|arrow|circulation)"
)
# OpenStreetMap's tags in one cell, as GDAL, QGIS and Overpass's exports keep them.
TAGS = ("othertags", "alltags", "tags")
# The roles that such a cell can fill.
TAGGED = ("junction", "route", "highway", "toll", "tunnel", "bridge", "ref", *LIMITS.values())
OF_TRAVELLERS = ("mode", "access", "use", "category", "class")
OTHER_MATTERS = re.compile(
    r"bicycle|bike|cycle|foot|bus|psv|moped|conditional|lanes|^wind|^redirect|(?:note|comment|remark)s?$"
)

NODE_ID = ("nodeid", "id", "vertexid", "osmid", "node", "vertex", "vid", "name")
AXES = (
    ("lon", "lat"),
    ("longitude", "latitude"),
    ("lng", "lat"),
    ("long", "lat"),
    ("x", "y"),
    ("xcoord", "ycoord"),
    ("easting", "northing"),
    ("pointx", "pointy"),
)
DEGREE_NAMES = frozenset({"lon", "longitude", "lng", "long"})
