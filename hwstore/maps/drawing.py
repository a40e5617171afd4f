"""Scenes as matplotlib figures. pyplot is not used, so no window or global backend is involved."""

import io
import itertools
import math
import warnings
from collections.abc import Sequence
from typing import Any

import matplotlib
import numpy as np
from matplotlib import patheffects
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection
from matplotlib.colors import LinearSegmentedColormap, Normalize
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from hwstore.base.arrays import Floats, Ids
from hwstore.maps.directions import Directions
from hwstore.maps.lines import Coordinate
from hwstore.maps.reach import TracedArea
from hwstore.maps.scenes import Isochrones, Scene, Streets
from hwstore.storage.rows.nearest import EARTH_RADIUS

_INCHES, _TITLE_INCHES = 10.0, 0.5
_PAPER, _INK, _ROUTE, _COVER = "#fbfaf7", "#22272e", "#d9342b", "#1f5fbf"
_ALTERNATIVES = ("#1f5fbf", "#1f9d6b", "#8a4fbf")
_NEAR_TO_FAR = LinearSegmentedColormap.from_list("near_to_far", ["#1b2f7e", "#1487a8", "#35b06a", "#f0b410"])
# Streets by their speed against the median street's: the least such ratio, the colour and the width.
_STREET_STYLES = ((0.0, "#a8adb5", 0.5), (1.35, "#868e9a", 0.9), (2.4, "#69727f", 1.5))
# More points than this make an SVG that viewers choke on, so they go into it as pixels.
_MOST_VECTOR_POINTS = 200_000
_MOST_PANELS = 12
# The opacity of streets that lie behind an area or a cover.
_BEHIND = 0.55
_SETTINGS = {
    "text.parse_math": False,
    "text.usetex": False,
    "agg.path.chunksize": 20_000,
    "svg.fonttype": "none",
    "svg.hashsalt": "hwstore",
    "savefig.bbox": None,
}


def render(scene: Scene, title: str, unit: str | None, kind: str, pixels: int) -> bytes:
    """A PNG or SVG file whose map is `pixels` along its longer side."""
    with matplotlib.rc_context(_SETTINGS), warnings.catch_warnings():  # type: ignore[arg-type]
        # A name in a script that the font lacks is drawn as boxes, which needs no lecture.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        dpi = pixels / _INCHES
        figure = _levels_figure(scene, *scene.covers, dpi) if scene.covers else _map_figure(scene, unit)
        width, height = figure.get_size_inches()
        place = (0.15 / width, 1 - _TITLE_INCHES / 2 / height)
        figure.text(*place, title, color=_INK, size=13, weight="bold", va="center")
        file = io.BytesIO()
        metadata = {"Date": None} if kind == "svg" else {}
        figure.savefig(file, format=kind, dpi=dpi, facecolor="white", metadata=metadata)
    return _with_palette(file) if kind == "png" else file.getvalue()


def _with_palette(png: io.BytesIO) -> bytes:
    """A map has few colours, and is a third of the size when it lists them. matplotlib brings Pillow."""
    from PIL import Image

    smaller = io.BytesIO()
    picture = Image.open(png).convert("RGB")
    picture.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(smaller, "png")
    return smaller.getvalue()


def _limits(scene: Scene) -> Floats:
    """From left to right, and from bottom to top."""
    return np.sort(scene.upright @ np.reshape(scene.box, (2, 2)).T)


def _shape(scene: Scene) -> float:
    width, height = np.ptp(_limits(scene), axis=1).tolist()
    return width * scene.squeeze / height


def _panel(figure: Figure, scene: Scene, inches: Sequence[float]) -> Axes:
    """A map at left, bottom, width and height."""
    left, bottom, width, height = np.array(inches) / np.tile(figure.get_size_inches(), 2)
    axes = figure.add_axes((left, bottom, width, height), facecolor=_PAPER)
    axes.set(xlim=_limits(scene)[0], ylim=_limits(scene)[1])
    matrix = np.eye(3)
    matrix[:2, :2] = scene.upright
    axes.transData = Affine2D(matrix) + axes.transData
    axes.set(xticks=[], yticks=[])
    axes.spines[:].set_visible(False)
    return axes


def _map_figure(scene: Scene, unit: str | None) -> Figure:
    shape = _shape(scene)
    width, height = _INCHES * min(shape, 1), _INCHES / max(shape, 1)
    figure = Figure((width, height + _TITLE_INCHES))
    axes = _panel(figure, scene, (0, 0, width, height))
    weight = _line_weight(scene)
    _draw_streets(axes, scene, weight, _BEHIND if scene.area else 1.0)
    if scene.route:
        _draw_route(axes, scene.route.line, scene.route.stops)
    if scene.ways:
        _draw_ways(axes, scene.ways)
    if scene.isochrones:
        _draw_isochrones(axes, scene.isochrones, unit)
    if scene.area:
        _draw_area(axes, scene.area, weight, unit)
    if scene.geographic:
        _draw_scale(axes, scene)
    return figure


def _line_weight(scene: Scene) -> float:
    """Thinner lines where more streets are in sight."""
    box, streets = scene.box, scene.streets
    x, y = streets.points[streets.counts.cumsum() - 1].T
    in_sight = ((box.west <= x) & (x <= box.east) & (box.south <= y) & (y <= box.north)).sum()
    return float(np.clip((15_000 / max(in_sight, 1)) ** 0.28, 0.35, 2.6))


def _speed_ratios(streets: Streets, squeeze: float) -> Floats:
    """Each street's length for its cost, against the median. A graph has no road classes but this."""
    steps = np.nan_to_num(np.hypot(*(np.diff(streets.points, axis=0) * (squeeze, 1)).T))
    travelled, ends = np.append(0, steps.cumsum()), streets.counts.cumsum()
    lengths = travelled[ends - 1] - travelled[ends - streets.counts]
    speeds = np.divide(lengths, streets.costs, out=np.zeros(len(ends)), where=streets.costs > 0)
    return speeds / np.median(speeds[speeds > 0]) if speeds.any() else speeds


def _draw_streets(axes: Axes, scene: Scene, weight: float, opacity: float) -> None:
    streets = scene.streets
    classes = np.digitize(_speed_ratios(streets, scene.squeeze), [style[0] for style in _STREET_STYLES]) - 1
    # One line with gaps draws many times faster than a line for each street.
    gapped = np.insert(streets.points, streets.counts.cumsum(), np.nan, axis=0)
    for index, (_, colour, width) in enumerate(_STREET_STYLES):
        points = gapped[np.repeat(classes == index, streets.counts + 1)]
        (line,) = axes.plot(*points.T, color=colour, lw=width * weight, alpha=opacity, solid_capstyle="round")
        line.set(snap=False, rasterized=len(streets.points) > _MOST_VECTOR_POINTS)


def _draw_ways(axes: Axes, ways: Sequence[Directions]) -> None:
    best, casing = ways[0], [patheffects.withStroke(linewidth=5, foreground="white")]
    for way, colour in zip(ways[1:], itertools.cycle(_ALTERNATIVES)):
        axes.plot(*np.array(way.line).T, color=colour, lw=2.4, solid_capstyle="round", path_effects=casing)
    located = [(step.turn, step.location) for step in best.steps if step.location]
    _draw_route(
        axes, best.line or [], [located[0][1], *(at for turn, at in located if turn in ("stop", "arrive"))]
    )
    axes.plot(
        *np.array([at for _, at in located]).T, "o", ms=5.5, color="white", mec=_ROUTE, mew=1.4, zorder=3
    )


def _draw_isochrones(axes: Axes, areas: Isochrones, unit: str | None) -> None:
    shades = np.linspace(1, 0, len(areas.rings)) if len(areas.rings) > 1 else [0.3]
    patches = []
    for (limit, rings), shade in zip(areas.rings.items(), shades, strict=True):
        path = Path.make_compound_path(*(Path(ring, closed=True) for ring in rings))
        colour = np.array(_NEAR_TO_FAR(shade)[:3])
        # Opaque and under the streets, so that the bands do not mix.
        patches.append(PathPatch(path, fc=tuple(0.3 * colour + 0.7), ec=tuple(colour), lw=1, zorder=1))
        patches[-1].set_label(f"{limit:g}")
        axes.add_patch(patches[-1])
    axes.legend(handles=patches[::-1], title=unit or "cost", loc="lower right", frameon=False)
    _draw_stop(axes, *areas.start, "")


def _draw_route(axes: Axes, line: Sequence[Coordinate], stops: Sequence[Coordinate]) -> None:
    casing = [patheffects.withStroke(linewidth=6, foreground="white")]
    x, y = np.array(line).T
    axes.plot(x, y, color=_ROUTE, lw=3, solid_capstyle="round", path_effects=casing, snap=False)
    for index, (x, y) in enumerate(stops):
        _draw_stop(axes, x, y, chr(ord("A") + index) if len(stops) <= 26 else str(index + 1))


def _draw_stop(axes: Axes, x: float, y: float, label: str) -> None:
    axes.plot(x, y, "o", ms=17 if label else 10, color=_INK, mec="white", mew=1.5, zorder=4)
    axes.text(x, y, label, color="white", size=9, weight="bold", ha="center", va="center_baseline", zorder=5)


def _draw_area(axes: Axes, area: TracedArea, weight: float, unit: str | None) -> None:
    stretches = area.stretches
    lines = LineCollection(
        [stretch.line for stretch in stretches],
        array=[(stretch.start_cost + stretch.end_cost) / 2 for stretch in stretches],
        cmap=_NEAR_TO_FAR,
        norm=Normalize(0, max((stretch.end_cost for stretch in stretches), default=0) or 1),
        linewidths=1.0 * weight,
        capstyle="round",
        zorder=3,
        snap=False,
        rasterized=4 * len(stretches) > _MOST_VECTOR_POINTS,
    )
    axes.add_collection(lines, autolim=False)
    _draw_stop(axes, *area.start, "")
    key = axes.inset_axes((0.68, 0.05, 0.28, 0.014))
    axes.figure.colorbar(lines, cax=key, orientation="horizontal").outline.set_visible(False)
    key.set_title(unit or "cost", size=9, color=_INK)
    key.locator_params(nbins=4)
    key.tick_params(labelsize=8, colors=_INK)


def _draw_scale(axes: Axes, scene: Scene) -> None:
    across = math.radians(scene.box.east - scene.box.west) * scene.squeeze * EARTH_RADIUS
    power = 10.0 ** math.floor(math.log10(across / 6))
    metres = max(step * power for step in (1, 2, 5) if step * power <= across / 6)
    label = f"{metres / 1000:g} km" if metres >= 1000 else f"{metres:g} m"
    halo = [patheffects.withStroke(linewidth=4, foreground=_PAPER)]
    style: dict[str, Any] = {"color": _INK, "transform": axes.transAxes, "path_effects": halo, "zorder": 6}
    axes.plot([0.03, 0.03 + metres / across], [0.03, 0.03], lw=2, solid_capstyle="butt", **style)
    axes.text(0.03, 0.042, label, size=9, **style)


def _streets_as_pixels(scene: Scene, weight: float, inches: tuple[float, float], dpi: float) -> np.ndarray:
    """Drawn once for all the panels, since a large network takes seconds."""
    figure = Figure(inches, dpi=dpi)
    _draw_streets(_panel(figure, scene, (0, 0, *inches)), scene, weight, _BEHIND)
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    return np.array(canvas.buffer_rgba())


def _levels_figure(scene: Scene, positions: Floats, tops: Ids, dpi: float) -> Figure:
    """A panel for each level, or for a choice of them from the lowest to the highest."""
    highest = int(tops.max())
    count = min(highest + 1, _MOST_PANELS)
    levels = np.linspace(0, highest, count).round().astype(int).tolist()
    columns = 2 if count == 4 else min(count, 3 if _shape(scene) > 1 else 4)
    rows, gap, caption = math.ceil(count / columns), 0.08, 0.3
    width = (_INCHES - gap * (columns + 1)) / columns
    height = width / _shape(scene)
    figure = Figure((_INCHES, rows * (height + caption + gap) + _TITLE_INCHES))
    weight = _line_weight(scene) * (width / _INCHES) ** 0.6
    is_large = len(scene.streets.points) > _MOST_VECTOR_POINTS
    backdrop = _streets_as_pixels(scene, weight, (width, height), dpi) if is_large else None
    for index, level in enumerate(levels):
        row, column = divmod(index, columns)
        corner = (gap + column * (width + gap), gap + (rows - 1 - row) * (height + caption + gap))
        axes = _panel(figure, scene, (*corner, width, height))
        if backdrop is None:
            _draw_streets(axes, scene, weight, _BEHIND)
        else:
            axes.imshow(backdrop, extent=(0, 1, 0, 1), transform=axes.transAxes, aspect="auto")
        cover = positions[tops >= level]
        size = float(np.clip(30 * len(cover) ** -0.38, 0.3, 5))
        (dots,) = axes.plot(*cover.T, "o", ms=size, mew=0, color=_COVER, snap=False)
        dots.set_rasterized(10 * len(cover) > _MOST_VECTOR_POINTS)
        vertices = f"{len(cover):,} {'vertex' if len(cover) == 1 else 'vertices'}"
        axes.set_title(f"Level {level}: {vertices}", loc="left", size=10, color=_INK, pad=4)
    return figure
