"""Lines made small enough to send: thinned, and in Google's polyline encoding."""

import numpy as np

from hwstore.base.arrays import Bools, Bytes, Floats, Ints
from hwstore.base.kernel import int64, kernel, unchecked

# A character holds five bits of a number, and a sixth that says more follow.
_OFFSET, _MORE, _SPACE = 63, 32, ord(" ")
_LONGEST_NUMBER = 7


@unchecked
@kernel
def _encoded(points: Floats, starts: Ints, scale: float) -> Bytes:
    text, used = np.empty(2 * _LONGEST_NUMBER * (len(points) + 2 * len(starts)), np.uint8), np.uint64(0)
    for part, start in enumerate(starts):
        end, last = starts[part + 1] if part + 1 < len(starts) else len(points) - 1, (0, 0)
        for row in range(start, max(end, start + 1) + 1):
            lon, lat = points[min(row, end), 0], points[min(row, end), 1]
            whole = int64(np.floor(lat * scale + 0.5)), int64(np.floor(lon * scale + 0.5))
            for step in (whole[0] - last[0], whole[1] - last[1]):
                rest = (step << 1) ^ (step >> 63)
                while rest >= _MORE:
                    text[used], rest, used = (
                        _OFFSET + _MORE + (rest & _MORE - 1),
                        rest >> 5,
                        used + np.uint64(1),
                    )
                text[used], used = _OFFSET + rest, used + np.uint64(1)
            last = whole
        text[used], used = _SPACE, used + np.uint64(1)
    return text[: np.int64(used)]


def encode_parts(points: Floats, starts: list[int], digits: int) -> list[str]:
    """(lon, lat) rows, to five or six digits: two or more, from each start to the next or to the end."""
    return _encoded(np.ascontiguousarray(points), np.array(starts), 10.0**digits).tobytes().decode().split()


def count_points(text: str) -> int:
    """At least, and without the memory that decoding takes."""
    last_characters = sum(text.count(chr(_OFFSET + bits)) for bits in range(_MORE))
    return max(last_characters, len(text) // _LONGEST_NUMBER) // 2


def decode(text: str, digits: int) -> Floats:
    """(lon, lat) rows. Raises ValueError."""
    codes = np.frombuffer(text.encode("ascii"), np.uint8).astype(np.int64) - _OFFSET
    ends = (codes < _MORE).nonzero()[0]
    if not len(ends) or len(ends) % 2 or codes[-1] >= _MORE or codes.min() < 0 or codes.max() >= 2 * _MORE:
        raise ValueError("not a polyline")
    starts = np.append(0, ends[:-1] + 1)
    places = np.arange(len(codes)) - starts.repeat(ends + 1 - starts)
    if places.max() >= _LONGEST_NUMBER:
        raise ValueError("not a polyline")
    folded = np.add.reduceat(codes % _MORE << 5 * places, starts)
    steps = np.where(folded & 1, ~(folded >> 1), folded >> 1)
    return steps.reshape(-1, 2).cumsum(axis=0)[:, ::-1] / 10**digits


@kernel
def _outstanding(points: Floats, pixels: float) -> Bools:
    """Douglas and Peucker's choice of points."""
    x, y = points[:, 0] * np.cos(np.radians(points[0, 1])), points[:, 1].copy()
    tolerance = (max(x.max() - x.min(), y.max() - y.min()) / pixels) ** 2
    is_kept = np.zeros(len(points), np.bool_)
    is_kept[0] = is_kept[-1] = True
    spans = [(0, len(points) - 1)]
    while spans:
        first, last = spans.pop()
        east, north, farthest, most = x[last] - x[first], y[last] - y[first], -1, tolerance
        square = east**2 + north**2
        for row in range(first + 1, last):
            across, up = x[row] - x[first], y[row] - y[first]
            share = min(max((across * east + up * north) / square, 0.0), 1.0) if square > 0 else 0.0
            off = (across - share * east) ** 2 + (up - share * north) ** 2
            if off > most:
                farthest, most = row, off
        if farthest >= 0:
            is_kept[farthest] = True
            spans.append((first, farthest))
            spans.append((farthest, last))
    return is_kept


def thinned(points: Floats, pixels: float) -> Floats:
    """Without the points that would not show if the line were drawn so many pixels across."""
    return points[_outstanding(np.ascontiguousarray(points), float(pixels))]
