from math import pi

import numpy as np
import pytest
from pytest import approx
from scipy.constants import c, mu_0
from scipy.integrate import simpson
from scipy.special import ellipe, ellipk

from antlib import loop, radiation, units, wires
from antlib.units import ETA0


def summed_field(size, theta):
    """F_φ at φ = 0, as a sum of Hertzian dipoles round the ring. No Bessel function."""
    around = np.linspace(0, 2 * pi, 32 + 2 * int(size), endpoint=False)
    phases = np.exp(1j * size * np.outer(np.sin(theta), np.cos(around)))
    return -pi * size * (phases * np.cos(around)).mean(axis=1)


@pytest.mark.parametrize("size", [*np.logspace(-4, 2, 19), 1.8, 1.9, 3.8317])
def test_bessel_forms_by_direct_integration(size):
    theta = np.linspace(0, pi / 2, 8001)
    field = summed_field(size, theta)
    power = np.abs(field) ** 2
    integral = 2 * simpson(power * np.sin(theta), x=theta)
    assert np.abs(loop.radiation_function(size, theta) - field).max() < 1e-9 * abs(field).max()
    assert loop.radiation_resistance(size) / (ETA0 / (2 * pi) * integral) == approx(1, rel=1e-6)
    assert loop.directivity(size) == approx(2 * power.max() / integral, rel=1e-4)


@pytest.mark.parametrize(
    "size, resistance, directivity",
    [(0.1, 0.01969, "1.499"), (1, 161.2, "1.422"), (5, 2900, "3.455"), (10, 5472, "7.32")],
)
def test_landmarks_found_by_direct_integration(size, resistance, directivity):
    assert float(f"{loop.radiation_resistance(size):.4g}") == resistance
    assert f"{loop.directivity(size):.{len(directivity) - 2}f}" == directivity


@pytest.mark.parametrize("size", [1e-4, 1, 5, 100])
def test_the_pattern_integrates_to_the_closed_forms(size):
    pattern = loop.pattern(size)
    assert radiation.resistance(pattern) / loop.radiation_resistance(size) == approx(1)
    assert pattern.directivity() == approx(loop.directivity(size))
    assert pattern.field(1.0)[0] == 0
    assert pattern(0) == 0


def test_small_loop_is_the_limit_of_the_general_loop():
    # 20π²C⁴ with η = 120π, from the magnetic-dipole field.
    assert loop.radiation_resistance(0.01) == approx(20 * pi**2 * 0.01**4, rel=1e-3)
    assert loop.small_resistance(1e-4 / (4 * pi)) == approx(
        loop.radiation_resistance(0.01), rel=1e-4
    )
    assert round(loop.small_resistance(1e-3) / 1e-6) == 31_149
    assert loop.directivity([1e-300, 1e-5]) == approx(1.5)


def test_large_loop_limits():
    # 60π²C and 0.68 C are the published limits, the first with η = 120π.
    sizes = np.linspace(2000, 2000 + pi, 8, endpoint=False)  # one period of the ripple
    assert round(np.mean(loop.radiation_resistance(sizes) / sizes)) == 592
    assert round(np.mean(loop.directivity(sizes) / sizes), 2) == 0.68


def test_effective_length_by_faradays_law():
    frequency, area, turns = 1e6, 0.3, 12
    volts = 2 * pi * frequency * mu_0 * turns * area / ETA0  # in a wave of 1 V/m
    wave = units.wavelength(frequency)
    assert loop.small_effective_length(area / wave**2, turns) * wave == approx(volts)


def test_coil_agrees_with_the_method_of_moments():
    ring = wires.loop(0.02, 1e-4)
    solved = wires.solve(ring, c, ring.points[0]).impedance
    coil = loop.coil(0.02 / (2 * pi), 1e-4, c)
    assert coil.radiation_resistance == approx(solved.real, rel=0.01)
    assert coil.reactance == approx(solved.imag, rel=0.01)


def test_reactance_by_maxwells_formula_for_two_rings():
    a, b = 0.5, 0.001
    m = 4 * a**2 / (4 * a**2 + b**2)
    inductance = mu_0 * a * ((2 - m) * ellipk(m) - 2 * ellipe(m)) / np.sqrt(m)
    assert loop.coil(a, b, 1e6).reactance == approx(2e6 * pi * inductance, rel=1e-5)


def test_loss_efficiency_and_quality_by_hand():
    # R_s = 2.61e-7 √f for copper, R_loss = N (a/b) R_s, and R_rad = 197.3 N² C⁴.
    turns, size = np.array([1, 3]), 2 * pi * 0.2 * 7e6 / c
    loss, radiating = turns * 20 * 2.61e-7 * np.sqrt(7e6), 197.3 * turns**2 * size**4
    coil = loop.coil(0.2, 0.01, 7_000_000, turns)
    assert coil.loss_resistance == approx(loss, rel=2e-3)
    assert coil.efficiency == approx(radiating / (radiating + loss), rel=2e-3)
    assert coil.quality == approx(coil.reactance / (radiating + loss), rel=2e-3)
    assert coil.reactance[1] == approx(9 * coil.reactance[0])
    assert coil.wire_length == approx(turns * size)


def test_scalars_stay_scalars_and_arrays_broadcast():
    coil = loop.coil(1e-3, 1e-4, 2_400_000_000)
    for value in (loop.directivity(2), loop.radiation_resistance(2), *vars(coil).values()):
        assert isinstance(value, float)
    assert loop.directivity([[1], [50]]).shape == (2, 1)
    assert loop.coil([[0.1], [0.2]], 1e-3, [1e6, 2e6, 3e6]).efficiency.shape == (2, 3)


@pytest.mark.parametrize(
    "name, call",
    [
        ("circumference", lambda: loop.radiation_resistance(0)),
        ("circumference", lambda: loop.directivity(1e6)),
        ("circumference", lambda: loop.pattern([1, 2])),
        ("area", lambda: loop.small_resistance(-1)),
        ("turns", lambda: loop.small_resistance(1e-3, 2.5)),
        ("turns", lambda: loop.coil(0.5, 0.01, 7e6, 0)),
        ("radius", lambda: loop.coil(500, 10, 7e6)),
        ("wire_radius", lambda: loop.coil(0.5, 10, 7e6)),
    ],
)
def test_bad_input_is_named(name, call):
    with pytest.raises(ValueError, match=f"^{name} must be"):
        call()
