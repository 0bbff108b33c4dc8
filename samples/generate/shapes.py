"""Natural-looking outlines. A point is a complex number: kilometres east + 1j * north."""

import cmath
import math
from collections.abc import Callable, Iterable, Sequence
from random import Random

Line = list[complex]
Curve = Callable[[float], float]


def noise(rng: Random, frequencies: Iterable[int], roughness: float = 1.0) -> Curve:
    """Return a smooth random curve of period 1. Higher roughness keeps more of the fine detail."""
    waves = [
        (k, rng.uniform(0.4, 1) / k ** (1 / roughness), rng.uniform(0, math.tau))
        for k in frequencies
    ]
    return lambda t: sum(size * math.sin(math.tau * k * t + phase) for k, size, phase in waves)


class Blob:
    """An island, hill or town: a ragged ellipse, tilted by some degrees."""

    def __init__(
        self, rng: Random, centre: complex, size: tuple[float, float], tilt: float = 0
    ) -> None:
        self.centre, self.size = centre, size
        self._turn = cmath.rect(1, math.radians(tilt))
        self._broad = noise(rng, range(3, 8))
        self._fine = noise(rng, range(8, 40), 0.85)

    def at(self, degrees: float, share: float = 1, margin: float = 0) -> complex:
        """Return a point at an angle from east: a share of the way out, plus some kilometres."""
        t = degrees / 360
        detail = 0.3 * self._fine(t) if margin == 0 else 0
        unit = cmath.rect(share * (1 + 0.3 * self._broad(t) + detail), math.tau * t)
        offset = complex(unit.real * self.size[0], unit.imag * self.size[1]) * self._turn
        return self.centre + offset + cmath.rect(margin, cmath.phase(offset))

    def ring(self, share: float = 1, margin: float = 0, points: int = 180) -> Line:
        """Return the outline. One with a margin is smoother, as shallows and reefs are."""
        return [self.at(360 * i / points, share, margin) for i in range(points)]


def edges(ring: Sequence[complex]) -> Iterable[tuple[complex, complex]]:
    """Return the sides of a polygon."""
    return zip(ring, [*ring[1:], ring[0]])


def inside(point: complex, ring: Sequence[complex]) -> bool:
    """Say whether a point lies within a polygon."""
    crossings = sum(
        point.real < a.real + (point.imag - a.imag) * (b.real - a.real) / (b.imag - a.imag)
        for a, b in edges(ring)
        if (a.imag > point.imag) != (b.imag > point.imag)
    )
    return crossings % 2 == 1


def nearest(point: complex, among: Iterable[complex]) -> complex:
    """Return the closest of some points."""
    return min(among, key=lambda other: abs(other - point))


def smooth(corners: Sequence[complex], rounds: int = 3) -> Line:
    """Round off a line's corners and keep its ends (Chaikin's method)."""
    line = list(corners)
    for _ in range(rounds):
        cut = [a + (b - a) * share for a, b in zip(line, line[1:]) for share in (0.25, 0.75)]
        line = [line[0], *cut[1:-1], line[-1]]
    return line


def winding(rng: Random, start: complex, end: complex) -> Line:
    """Return a gently bending line that keeps close to the straight one."""
    steps = max(2, min(8, round(abs(end - start) / 0.25)))
    bow, twist = rng.uniform(-0.08, 0.08), rng.uniform(-0.04, 0.04)
    shares = [i / steps for i in range(1, steps)]
    sideways = [bow * math.sin(math.pi * t) + twist * math.sin(math.tau * t) for t in shares]
    return [
        start,
        *(start + (end - start) * complex(t, side) for t, side in zip(shares, sideways)),
        end,
    ]


def ribbon(line: Sequence[complex], width: Curve) -> Line:
    """Return the polygon around a line. Its width is a function of the share of the way along."""
    last = len(line) - 1
    left, right = [], []
    for i, point in enumerate(line):
        heading = line[min(i + 1, last)] - line[max(i - 1, 0)]
        across = 1j * heading / abs(heading) * width(i / last) / 2
        left.append(point + across)
        right.append(point - across)
    return right + left[::-1]


def box(low: complex, high: complex) -> Line:
    """Return the rectangle between two corners."""
    return [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]
