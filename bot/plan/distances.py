"""How far apart two points on the earth are."""

from math import asin, cos, radians, sin, sqrt

EARTH_RADIUS_KM = 6371


def km_between(one: tuple[float, float], other: tuple[float, float]) -> float:
    """Each is a latitude and a longitude."""
    north, east = radians(other[0] - one[0]), radians(other[1] - one[1])
    haversine = sin(north / 2) ** 2 + cos(radians(one[0])) * cos(radians(other[0])) * sin(east / 2) ** 2
    return 2 * EARTH_RADIUS_KM * asin(min(1, sqrt(haversine)))
