"""Between a graph's own coordinates and costs, and the degrees and seconds of requests and replies."""

import numpy as np

from hwstore.base import ground, projection
from hwstore.base.arrays import Floats
from hwstore.http.replies import Refusal
from hwstore.storage.rows.graphs import GraphRow

SECONDS_IN = {"seconds": 1.0, "minutes": 60.0, "hours": 3600.0}
_LENGTHS = ("metres", "kilometres", "miles")


class Frame:
    def __init__(self, graph_row: GraphRow) -> None:
        if not graph_row.geographic and not graph_row.crs:
            message = f"Graph {graph_row.name!r} is projected, and its crs is unknown. Import it with one."
            raise Refusal("InvalidValue", message)
        self.geographic, self._crs = graph_row.geographic, graph_row.projected_crs
        unit = graph_row.unit or ""
        # Costs that are no times pass as they are.
        self.seconds_per_cost = SECONDS_IN.get(unit, 1.0)
        self.weight_name = "duration" if unit in SECONDS_IN else "distance" if unit in _LENGTHS else "cost"
        self._digits = 3 if unit in SECONDS_IN else 9
        self.mode = {"foot": "walking", "bike": "cycling"}.get(graph_row.profile or "", "driving")

    def degrees(self, points: Floats) -> Floats:
        return projection.to_degrees(self._crs, points) if self._crs else points

    def own(self, degrees: Floats) -> Floats:
        return projection.from_degrees(self._crs, degrees) if self._crs else degrees

    def own_or_nearer(self, degrees: Floats, anchor: tuple[float, float]) -> Floats:
        """A projection does not reach all round the world. What it cannot show moves toward the anchor."""
        centre, own = self.degrees(np.array([anchor])), self.own(degrees)
        for share in (1 / 2, 1 / 4, 1 / 8, 1 / 16):
            is_off = ~np.isfinite(own).all(axis=1)
            if is_off.any():
                own[is_off] = self.own(centre + share * ((degrees[is_off] - centre + 180) % 360 - 180))
        return own

    def metres_per_unit(self, points: Floats) -> Floats:
        """On the ground at each of the graph's own points, where Web Mercator's unit is far from a metre."""
        if not self._crs:
            return np.ones(len(points))
        with np.errstate(invalid="ignore"):
            metres = ground.lengths(self.degrees(points), self.degrees(points + np.array([0, 1])))
        return np.where(metres > 0, metres, 1.0)

    def location(self, x: float | None, y: float | None) -> list[float]:
        lon, lat = self.degrees(np.array([[x, y]]))[0].tolist() if self._crs else (x, y)
        assert lon is not None and lat is not None
        return [round(lon, 7), round(lat, 7)]

    def duration(self, cost: float) -> float:
        return round(cost * self.seconds_per_cost, self._digits)

    def durations(self, costs: Floats) -> Floats:
        return (costs * self.seconds_per_cost).round(self._digits)
