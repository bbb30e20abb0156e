from math import pi

import numpy as np
import pytest
from pytest import approx
from scipy.constants import c, epsilon_0
from scipy.integrate import quad
from scipy.optimize import brentq
from scipy.special import y0

from antlib import circuit, coupling, dipole, feeding, radiation, wires
from antlib.units import ETA0


@pytest.mark.parametrize(
    "parts, impedance, band",
    [(400, 512, 14.3), (200, 429, 17.0), (100, 346, 21.1), (20, 153, 47.8)],
)
def test_kessenich_table_worked_by_hand(parts, impedance, band):
    assert round(feeding.equivalent_impedance(1 / parts)) == impedance
    assert round(100 * feeding.bandwidth(1 / parts), 1) == band


def test_kessenich_is_the_retarded_potential_of_an_endless_wire():
    # The integral of cos(kR)/R along the wire is −π Y₀(ka).
    assert feeding.equivalent_impedance(1e-5) == approx(-ETA0 / 2 * y0(2e-5 * pi))


def test_static_impedance_gives_a_short_dipoles_solved_reactance():
    line = feeding.static_impedance(0.05, 1e-4)
    # The formula knows no gap, and the solved reactance depends on it by about 5 %.
    wire = wires.dipole(0.05, 1e-4)
    wide, narrow = (wires.solve(wire, c, gap=gap).impedance.imag for gap in (2e-3, 4e-4))
    assert wide < feeding.line_impedance(0.05, 1e-4, line).imag < narrow
    assert feeding.static_impedance(0.5, 1 / 400, 0.69) == approx(120 * 3.915, rel=1e-3)


def test_line_model_is_the_low_loss_limit_of_an_open_line():
    lengths, line = np.linspace(0.1, 2, 39), 1e5
    exact = line / np.tanh(dipole.radiation_resistance(lengths) / line + 1j * pi * lengths)
    assert feeding.line_impedance(lengths, 1e-3, line) == approx(exact, rel=1e-4)


def test_line_model_resonates_at_whole_half_waves():
    assert feeding.line_impedance(0.5, 1 / 400) == approx(73.08 / (1 + 0.1427**2), rel=1e-4)
    assert feeding.line_impedance(1, 1 / 400) == approx(512**2 / 198.95, rel=1e-4)


def test_half_wave_impedance_by_integrating_the_induced_emf():
    area, _ = quad(lambda t: (1 - np.exp(-1j * t)) / t, 0, 2 * pi, complex_func=True)
    assert coupling.self_impedance(0.5, 1e-3) == approx(ETA0 / (4 * pi) * area)
    assert f"{coupling.self_impedance(0.5, 1e-3):.2f}" == "73.08+42.52j"


@pytest.mark.parametrize("radius", [1e-5, 1e-4, 1e-3, 1 / 400])
def test_shortening_cancels_the_induced_emf_reactance(radius):
    resonant = brentq(lambda length: coupling.self_impedance(length, radius).imag, 0.4, 0.5)
    assert feeding.shortening(radius) == approx(1 - 2 * resonant, rel=0.025)


def test_shortening_worked_by_hand():
    assert round(100 * feeding.shortening(1 / 400), 1) == 5.4


def test_bandwidth_rule_against_a_solved_sweep():
    ratios = np.linspace(0.9, 1.1, 41)
    solved = wires.sweep(wires.dipole(0.474, 1e-3), c * ratios).impedance
    band = circuit.matched_band(ratios, solved, 72, limit=2.15)
    assert feeding.bandwidth(1e-3) == approx(circuit.fractional_bandwidth(*band), rel=0.06)


def test_gap_is_a_parallel_plate_capacitor():
    capacitance = epsilon_0 * pi * 0.01**2 / 0.002  # at c hertz, λ is 1 m
    expected = 1 / (1 / (600 - 40j) + 2j * pi * c * capacitance)
    assert feeding.with_gap(600 - 40j, 0.01, 0.002) == approx(expected)
    assert feeding.with_gap(0, 0.01, 0.002) == 0


def test_half_wave_folded_dipole_is_four_dipoles():
    assert feeding.folded_impedance(0.5, 0.01, 5e-4) == approx(4 * (73.08 + 42.52j), rel=1e-4)
    assert round(feeding.folded_impedance(0.5, 0.01, 5e-4).real) == 292


def solved_folded(length):
    return wires.solve(wires.folded_dipole(length, 0.003, 1e-4), c, refine=2).impedance


@pytest.mark.parametrize("length", [0.1, 0.2])
def test_stubs_rule_a_short_folded_dipole_as_the_solver_finds(length):
    assert feeding.folded_impedance(length, 0.003, 1e-4) == approx(
        solved_folded(length), rel=0.03
    )


def test_folded_dipole_resonates_where_the_solver_finds_four_times_the_resistance():
    solved = brentq(lambda length: solved_folded(length).imag, 0.45, 0.5, xtol=1e-5)
    model = brentq(lambda length: feeding.folded_impedance(length, 0.003, 1e-4).imag, 0.45, 0.5)
    assert model == approx(solved, rel=0.015)
    assert solved_folded(solved).real == approx(292, rel=0.03)


def test_stubs_short_a_full_wave_folded_dipole():
    assert feeding.folded_impedance([1, 2], 0.01, 5e-4) == approx(0, abs=1e-9)


def test_no_stray_current_leaves_the_plain_dipole():
    theta, phi = np.linspace(0.1, 3, 9), np.linspace(0.2, 6, 9)
    plain = dipole.pattern(0.5).along("x").field(theta, phi)
    assert np.array(feeding.unbalanced_pattern(0).field(theta, phi)) == approx(np.array(plain))
    assert radiation.resistance(feeding.unbalanced_pattern(0)) == approx(73.08, abs=0.005)


def test_stray_current_by_the_areas_under_the_currents():
    vertical, horizontal = feeding.unbalanced_pattern(0.3).field(pi / 2, pi / 2)
    assert (vertical, horizontal) == approx((-0.3 / 2, 1.7 / 2))


@pytest.mark.parametrize("line", [50, 75, 150, 600])
def test_balun_ratio_is_four_on_any_line(line):
    assert feeding.balun_impedance(292 + 40j, 1, line) == approx(73 + 10j)
    assert feeding.balun_voltage_ratio(292 + 40j, 1, line) == approx(-1)


def test_a_flat_detour_only_delays():
    ratios = np.linspace(0, 2, 21)
    assert feeding.balun_impedance(300, ratios, 150) == approx(75)
    assert feeding.balun_voltage_ratio(300, ratios, 150) == approx(np.exp(-1j * pi * ratios))


@pytest.mark.parametrize("ratio", [0.5, 0.8, 1.1, 1.7])
def test_balun_by_nodal_analysis(ratio):
    load, angle = 250 - 60j, pi * ratio
    line = np.array([[np.cos(angle), -1], [-1, np.cos(angle)]]) / (75j * np.sin(angle))
    near, far = np.linalg.solve(line + np.eye(2) * 2 / load, [1, 0])
    assert feeding.balun_impedance(load, ratio) == approx(near)
    assert feeding.balun_voltage_ratio(load, ratio) == approx(far / near)


def test_scalars_stay_scalars_and_arrays_broadcast():
    assert isinstance(feeding.line_impedance(0.5, 1e-3), complex)
    assert isinstance(feeding.folded_impedance(0.5, 0.01, 1e-3), complex)
    assert feeding.line_impedance([[0.4], [0.5]], [1e-3, 1e-4, 1e-5], 500).shape == (2, 3)


@pytest.mark.parametrize(
    "name, call",
    [
        ("radius", lambda: feeding.equivalent_impedance(5)),
        ("radius", lambda: feeding.shortening(0)),
        ("radius", lambda: feeding.static_impedance(0.1, 0.03)),
        ("radius", lambda: feeding.line_impedance(0.01, 0.02)),
        ("length", lambda: feeding.line_impedance(-0.5, 1e-3)),
        ("equivalent", lambda: feeding.line_impedance(0.5, 1e-3, 0)),
        ("gap", lambda: feeding.with_gap(73, 0.01, 0)),
        ("spacing", lambda: feeding.folded_impedance(0.5, 0.001, 0.001)),
        ("spacing", lambda: feeding.folded_impedance(0.5, 20, 0.001)),
        ("stray", lambda: feeding.unbalanced_pattern(30)),
        ("load", lambda: feeding.balun_impedance(0)),
        ("ratio", lambda: feeding.balun_impedance(300, 100e6)),
        ("line", lambda: feeding.balun_voltage_ratio(300, 1, -75)),
    ],
)
def test_bad_input_is_named(name, call):
    with pytest.raises(ValueError, match=f"^{name} must be"):
        call()
