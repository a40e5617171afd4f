"""The values of tags that hold a speed, a duration, a size or a condition."""

import re
from functools import lru_cache

_NUMBER = r"(\d{1,6}(?:[.,]\d{1,6})?)"
_MPH = 1.609344
_SPEED = re.compile(rf"{_NUMBER}\s*(mph|knots|km/h|kmh|kph)?")
_KMH_PER_UNIT = {"mph": _MPH, "knots": 1.852}
# "DE:rural", "BE-VLG:rural", "DE:zone30", "DE:zone:30", "DE:30" and "walk".
_IMPLICIT = re.compile(r"(?:([a-z]{2})(-[a-z]+)?:)?(?:(?:zone:?)?(\d{1,3})|([a-z_]+))")
_MILES = frozenset({"gb", "uk", "us"})
# For each kind of road: the usual limit, and the countries and regions that have another.
_LIMITS: dict[str, tuple[float, dict[float, str]]] = {
    "urban": (50, {30: "be-bru", 40: "ar ph", 60: "by kz ru za", 30 * _MPH: "gb uk"}),
    "rural": (
        90,
        {
            70: "be-bru be-vlg se",
            80: "ca ch dk fi fr ie li nl no ph",
            100: "at au de nz za",
            110: "ar",
            60 * _MPH: "gb uk",
        },
    ),
    "trunk": (110, {90: "es", 100: "at ch nl pt ro"}),
    "expressway": (110, {100: "at ch nl", 120: "pl"}),
    "motorroad": (100, {110: "cz fr hu it"}),
    "motorway": (130, {110: "by no ru se", 120: "be ch es fi ie pt za", 140: "bg pl", 70 * _MPH: "gb uk"}),
    "living_street": (20, {7: "at de", 15: "nl"}),
    "bicycle_road": (30, {}),
    "cyclestreet": (30, {}),
    "nsl_restricted": (30 * _MPH, {20 * _MPH: "gb-wls"}),
    "nsl_single": (60 * _MPH, {}),
    "nsl_dual": (70 * _MPH, {}),
    "walk": (7, {}),
    "none": (130, {}),
}
_CLOCK = re.compile(r"(\d{1,4}):(\d\d?)(?::(\d\d?))?")
_SPELLED_DURATION = re.compile(
    rf"p?(?:{_NUMBER}d)?t?(?:{_NUMBER}h(?:ours?|rs?)?)?(?:{_NUMBER}(?:m(?:in(?:ute)?s?)?|$))?(?:{_NUMBER}s)?"
)
_FEET = re.compile(r"(\d{1,3})\s*'\s*(?:(\d{1,2})\s*\")?")
_SIZE = re.compile(rf"{_NUMBER}\s*(m|cm|ft|t|kg|st|lbs)?")
_SIZE_UNITS = {"cm": 0.01, "ft": 0.3048, "kg": 0.001, "st": 0.907, "lbs": 0.000454}
_CLAUSE = re.compile(r"([^@;]+)@\s*(?:\(([^)]*)\)|([^;]*))")
_ALWAYS = re.compile(r"24/7|(?:mo-su(?:, ?ph)?)? ?(?:0?0:00 ?- ?(?:24:00|23:59|00:00))?")


@lru_cache(4096)
def parse_maxspeed(value: str) -> float | None:
    """Kilometres an hour, the lowest of several, or None for values such as "signals"."""
    return min(filter(None, (_limit(part.strip()) for part in value.lower().split(";"))), default=None)


def parse_duration(value: str) -> float | None:
    """Seconds, from minutes, hh:mm, hh:mm:ss, ISO 8601's "PT1H15M" or "1 h 15 min"."""
    value = value.lower().replace(" ", "")
    if match := _CLOCK.fullmatch(value) or _SPELLED_DURATION.fullmatch(value):
        parts = zip(reversed(match.groups()), (1, 60, 3600, 86400), strict=False)
        return sum(_number(part) * seconds for part, seconds in parts if part) or None
    return None


def parse_size(value: str) -> float | None:
    """Metres or tonnes, or None for values such as "default".

    Stricter than the reading of an edge's limits, since it decides which edges exist, and so their ids.
    """
    value = value.lower().strip().lstrip("~ ")
    if match := _FEET.fullmatch(value):
        return 0.3048 * int(match[1]) + 0.0254 * int(match[2] or 0)
    if match := _SIZE.fullmatch(value):
        return _number(match[1]) * _SIZE_UNITS.get(match[2], 1.0) or None
    return None


def standing_value(conditional: str) -> str | None:
    """Of "no @ (Mo-Fr 07:00-09:00); yes @ 24/7", the last value whose condition always holds."""
    found = None
    # The API's limit on a tag's length keeps the search short.
    for value, bracketed, bare in _CLAUSE.findall(conditional[:255]):
        condition = (bracketed or bare).strip().lower()
        if condition and _ALWAYS.fullmatch(condition):
            found = value.strip()
    return found


def _limit(value: str) -> float | None:
    if match := _SPEED.fullmatch(value):
        return _number(match[1]) * _KMH_PER_UNIT.get(match[2], 1.0)
    if not (match := _IMPLICIT.fullmatch(value)):
        return None
    country, region, zone, road = match.groups("")
    if zone:
        return int(zone) * (_MPH if country in _MILES else 1.0)
    usual, others = _LIMITS.get(road, (None, {}))
    for place in (country + region, country):
        for limit, places in others.items():
            if place in places.split():
                return limit
    return usual


def _number(text: str) -> float:
    return float(text.replace(",", "."))
