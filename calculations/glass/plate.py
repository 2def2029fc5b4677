"""Stress and deflection coefficients of an evenly loaded rectangular plate, from Lévy's series.

The two edges of length b are simply supported, a apart. Each odd harmonic m deflects as a strip would,
times a shape that meets the other two edges' conditions. `lam` is m π b / a. The shapes are written with
tanh and decaying exponentials, so that no b/a can overflow them.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

YOUNGS_MODULUS = 71_600
POISSONS_RATIO = 0.23

_NU = POISSONS_RATIO
_HARMONICS = range(1, 400, 2)


class Coefficients(NamedTuple):
    """Of σ = β w a² / t² and δ = α w a⁴ / (E t³)."""

    beta: float
    alpha: float


def _centre_of_four(lam: float) -> tuple[float, float]:
    half = lam / 2
    sech = 2 * math.exp(-half) / (1 + math.exp(-lam))
    relief = (1 + half * math.tanh(half) / 2) * sech
    return 1 - relief - _NU * (sech - relief), 1 - relief


def _free_edge_of_three(lam: float) -> tuple[float, float]:
    # The shape is 1 − (1 + η/2) exp(−η) + A sinh η + B η cosh η, which leaves the held edge (η = 0) simply
    # supported. A and B, here times cosh lam, free the other edge of moment and of Kirchhoff shear.
    decay, tanh = math.exp(-lam), math.tanh(lam)
    held = 1 - (1 + lam / 2) * decay
    moment = _NU * held + lam / 2 * decay
    shear = ((2 - _NU) * (1 + lam) + 1 - lam) / 2 * decay
    b = (moment + tanh * shear) / ((3 + _NU) * tanh + (1 - _NU) * lam * (1 - tanh**2))
    a = ((1 + _NU - (1 - _NU) * lam * tanh) * b - shear) / (1 - _NU)
    return _at_a_free_edge(held + a * tanh + b * lam)


def _free_edge_of_two(lam: float) -> tuple[float, float]:
    narrowness = 2 * lam * math.exp(-lam) / -math.expm1(-2 * lam)  # lam / sinh lam
    return _at_a_free_edge(1 + _NU * ((1 + _NU) / (1 - _NU) - narrowness) / (3 + _NU - (1 - _NU) * narrowness))


def _at_a_free_edge(deflection: float) -> tuple[float, float]:
    """With no moment across the edge, the moment along it follows from its curvature alone."""
    return (1 - _NU**2) * deflection, deflection


# Each gives one harmonic's (moment, deflection), as multiples of the strip's.
_SHAPES: dict[int, Callable[[float], tuple[float, float]]] = {
    4: _centre_of_four,
    3: _free_edge_of_three,
    2: _free_edge_of_two,
}


@lru_cache(maxsize=4096)
def plate_coefficients(edges: int, aspect: float) -> Coefficients:
    """At the centre, or the middle of a free edge. `aspect` is b/a, and with four edges at least 1."""
    if aspect <= 0 or (edges == 4 and aspect < 1):
        raise ValueError(f"b/a = {aspect} does not suit {edges} edges")
    moment = deflection = 0.0
    for m in _HARMONICS:
        bending, sag = _SHAPES[edges](m * math.pi * aspect)
        load = 4 if m % 4 == 1 else -4
        moment += load * bending / (m * math.pi) ** 3
        deflection += load * sag / (m * math.pi) ** 5
    return Coefficients(6 * moment, 12 * (1 - _NU**2) * deflection)
