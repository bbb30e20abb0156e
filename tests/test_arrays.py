import time
import tracemalloc
from math import pi

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy import degrees, radians
from pytest import approx
from scipy.optimize import brentq, minimize_scalar
from scipy.special import j0

from antlib import Pattern, arrays, dipole, ground, radiation

THETA, PHI = np.meshgrid(np.linspace(0, pi, 19), np.linspace(0, 2 * pi, 13))


def direct_sum(positions, weights, theta, phi):
    """The definition, one element at a time."""
    u = np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)
    return sum(
        w * np.exp(2j * pi * (x * u[0] + y * u[1] + z * u[2]))
        for (x, y, z), w in zip(positions, weights, strict=True)
    )


def random_weights(count, seed=1):
    return np.random.default_rng(seed).normal(size=(count, 2)) @ [1, 1j]


def by_quadrature(pattern):
    """The same field with none of the array's short cuts."""
    return Pattern(pattern.field, pattern.bounds, axisymmetric=pattern.axisymmetric)


# Independent routes


@settings(max_examples=40)
@given(st.integers(1, 40), st.floats(0.01, 3), st.floats(-10, 10), st.booleans())
def test_line_is_the_direct_sum(count, spacing, phase, uniform):
    middle = np.arange(count) - (count - 1) / 2
    weights = np.ones(count) if uniform else random_weights(count)
    positions = [(0, 0, m * spacing) for m in middle]
    expected = direct_sum(positions, weights * np.exp(1j * phase * middle), THETA, PHI)
    field = arrays.linear(count, spacing, phase, weights).field(THETA, PHI)
    np.testing.assert_allclose(field, expected, atol=1e-10)


@pytest.mark.parametrize("count", [1, 2, 7, 8, 1000])
def test_closed_form_is_the_direct_sum_where_it_reads_zero_over_zero(count):
    psi = 2 * pi * np.arange(-3, 4)[:, None] + [0, 1e-14, -1e-9, 1e-5, pi]
    middle = np.arange(count) - (count - 1) / 2
    expected = np.cos(psi[..., None] * middle).sum(axis=-1)
    np.testing.assert_allclose(arrays.uniform_factor(count, psi), expected, atol=1e-9)


LAYOUTS = {
    "scattered": np.random.default_rng(2).uniform(-1, 1, (9, 3)),
    "ring": arrays.ring(12, 0.8),
    "curtain": arrays.curtain(7, 5, 0.5, 0.7),
    "thinned curtain": np.random.default_rng(3).permutation(arrays.curtain(8, 8, 0.4))[:50],
    "block": np.mgrid[:3, :5, :4].reshape(3, -1).T * [0.25, 0.5, 0.6],
    "slanting line": arrays.line(6, 0.4, (1, 2, 3)),
    "uneven line": np.outer([0, 0.3, 1.1, 1.5], [0, 0, 1]),
}


@pytest.mark.parametrize("positions", LAYOUTS.values(), ids=LAYOUTS)
def test_any_layout_is_the_direct_sum_and_its_power_is_the_integral(positions):
    weights = random_weights(len(positions))
    pattern = arrays.factor(positions, weights)
    expected = direct_sum(positions, weights, THETA, PHI)
    np.testing.assert_allclose(pattern.field(THETA, PHI), expected, atol=1e-11)
    arrows = arrays.phasors(positions, THETA, PHI)
    np.testing.assert_allclose(arrows @ weights, expected, atol=1e-11)
    assert pattern.integral() == approx(by_quadrature(pattern).integral(), rel=1e-9)


@settings(max_examples=40)
@given(st.integers(1, 30), st.floats(0.02, 2), st.floats(-7, 7), st.booleans())
def test_directivity_of_a_line_matches_search_and_quadrature(count, spacing, phase, in_phase):
    weights = np.abs(random_weights(count)) if in_phase else random_weights(count)
    pattern = arrays.linear(count, spacing, phase, weights)
    assert pattern.directivity() == approx(by_quadrature(pattern).directivity(), rel=1e-7)
    assert pattern(*pattern.peak()) == approx(1)


def test_curtain_is_a_row_times_a_column():
    across, up = random_weights(5), random_weights(3, seed=4)
    whole = arrays.factor(arrays.curtain(5, 3, 0.5, 0.8), np.outer(up, across).ravel())
    parts = arrays.linear(5, 0.5, weights=across).along("y") * arrays.linear(3, 0.8, weights=up)
    np.testing.assert_allclose(whole.field(THETA, PHI), parts.field(THETA, PHI), atol=1e-11)


def test_dense_ring_tends_to_a_bessel_function():
    field = arrays.factor(arrays.ring(60, 1.3)).field(THETA, PHI)
    np.testing.assert_allclose(field, 60 * j0(2 * pi * 1.3 * np.sin(THETA)), atol=1e-10)


def test_phase_centre_of_a_uniform_line_is_its_middle():
    positions = arrays.line(6, 0.4)
    assert np.abs(arrays.factor(positions).field(THETA).imag).max() < 1e-12
    assert np.abs(arrays.factor(positions - positions[0]).field(THETA).imag).max() > 1


# Pairs, worked by hand from 2 cos(ψ/2)


def test_wide_pair_in_phase_and_in_antiphase():
    together, opposed = arrays.linear(2, 1.25), arrays.linear(2, 1.25, pi)
    maxima, nulls = [36.87, 90, 143.13], [66.42, 113.58]
    for phase, pattern, high, low in (0, together, maxima, nulls), (pi, opposed, nulls, maxima):
        found = degrees(pattern.cut().nulls())
        assert found[found > 0] == approx(low, abs=0.005)
        assert degrees(arrays.beam_directions(1.25, phase)) == approx(high, abs=0.005)
        assert abs(pattern.field(0)) == approx(np.sqrt(2))


def test_half_wave_pair_has_a_sixty_degree_beam():
    cut = arrays.linear(2, 0.5).cut()
    assert degrees(cut.beamwidth()) == approx(60)
    assert cut.sidelobe_level_db() is None
    assert degrees(cut.nulls()) == approx([0, 180], abs=1e-3)


@pytest.mark.parametrize(("phase", "front"), [(-pi / 2, 0), (pi / 2, pi)])
def test_cardioid_has_one_null_and_no_side_lobe(phase, front):
    pattern = arrays.linear(2, 0.25, phase)
    cut = pattern.cut()
    assert cut.peak() == approx(front)
    assert cut.beamwidth() == approx(pi)
    assert cut.sidelobe_level_db() is None
    assert cut.nulls() == approx([pi - front], abs=1e-5)
    assert cut.front_to_back_db() == np.inf
    assert pattern.directivity() == approx(2)


@pytest.mark.parametrize("spacing", [1e-2, 1e-4, 1e-7])
def test_close_pair_in_antiphase_tends_to_the_cosine_pattern(spacing):
    # cos²θ has the mean 1/3 over the sphere.
    assert arrays.linear(2, spacing, pi).directivity() == approx(3, rel=1e-3)
    assert arrays.factor(arrays.line(2, spacing, "x"), [1, -1]).directivity() == approx(3, 1e-3)


# Uniform lines


@pytest.mark.parametrize(
    ("count", "spacing", "phase", "directivity", "width", "lobe"),
    [
        (8, 0.6, 0, 9.454, 10.7, -12.80),
        (8, 0.25, -90, 8.000, 78.0, -12.80),
        (10, 0.5, 0, 10.000, 10.2, -12.97),
        (10, 0.25, -90, 10.000, 69.4, -12.97),
        (10, 0.25, -108, 17.790, 38.6, -9.08),
    ],
)
@pytest.mark.parametrize("reverse", [1, -1])
def test_lines_match_direct_integration(
    count, spacing, phase, directivity, width, lobe, reverse
):
    pattern = arrays.linear(count, spacing, reverse * radians(phase))
    cut = pattern.cut()
    assert pattern.directivity() == approx(directivity, abs=5e-4)
    assert degrees(cut.beamwidth()) == approx(width, abs=0.05)
    assert cut.sidelobe_level_db() == approx(lobe, abs=0.005)
    assert degrees(cut.peak()) == approx(90 if not phase else 90 - 90 * reverse, abs=1e-6)
    assert pattern.peak()[0] == approx(cut.peak(), abs=1e-8)


def test_hansen_woodyard_peak_is_below_the_count():
    phase = arrays.hansen_woodyard_phase(10, 0.25)
    pattern = arrays.linear(10, 0.25, phase)
    assert degrees(phase) == approx(-108)
    assert pattern.maximum() == approx(1 / np.sin(pi / 20))  # the closed form at ψ = −π/N
    assert pattern(0) == approx(1)
    assert arrays.beam_directions(0.25, phase).size == 0


def test_hansen_woodyard_back_lobe_ties_at_the_stated_spacing():
    pattern = arrays.linear(10, 0.45, arrays.hansen_woodyard_phase(10, 0.45))
    assert pattern(pi) == approx(pattern(0))


def test_quarter_turn_at_half_wave_spacing_points_to_sixty_degrees():
    assert arrays.steering_phase(0.5, radians(60)) == approx(-pi / 2)
    assert degrees(arrays.linear(10, 0.5, -pi / 2).cut().peak()) == approx(60)


def test_grating_lobes_are_main_beams():
    pattern = arrays.linear(10, 1.0)
    cut = pattern.cut()
    assert arrays.beam_directions(1.0) == approx([0, pi / 2, pi])
    assert pattern([0, pi / 2, pi]) == approx(1)
    assert cut.peak() == 0
    assert cut.sidelobe_level_db() == approx(-12.97, abs=0.005)  # as at half-wave spacing
    assert pattern.directivity() == approx(10)  # every cross term has sin(2πn) = 0
    assert cut.null_beamwidth() == approx(2 * np.arccos(0.9))


def test_grating_lobe_on_its_way_in_is_a_side_lobe():
    edge = np.sin(10 * 0.97 * pi) / (10 * np.sin(0.97 * pi))
    assert arrays.linear(10, 0.97).cut().sidelobe_level_db() == approx(20 * np.log10(abs(edge)))


@pytest.mark.parametrize("theta", radians([0, 30, 60, 135, 180]))
def test_grating_lobe_arrives_at_the_stated_spacing(theta):
    def beams(spacing):
        return arrays.beam_directions(spacing, arrays.steering_phase(spacing, theta))

    limit = arrays.grating_free_spacing(theta)
    assert beams(0.999 * limit) == approx([theta])
    assert beams(limit) == approx(sorted([theta, pi if theta < pi / 2 else 0]))


@pytest.mark.parametrize(
    "pattern",
    [
        arrays.linear(1, 0.5, 1.0),
        arrays.linear(3, 0.5, weights=[0, 0, 2j]),
        arrays.factor([(0.3, -2, 1)]),
    ],
)
def test_one_element_is_isotropic(pattern):
    cut = pattern.cut()
    assert pattern.directivity() == approx(1)
    assert pattern(THETA, PHI) == approx(1)
    assert (cut.peak(), cut.beamwidth(), cut.sidelobe_level_db()) == (0, None, None)
    assert cut.nulls().size == 0
    assert cut.front_to_back_db() == approx(0, abs=1e-9)


HALF_POWER = brentq(lambda x: np.sin(x) / x - 0.5**0.5, 1, 2)


def test_thousand_elements_broadside_reach_the_continuous_limit():
    pattern = arrays.linear(1000, 0.5)
    cut = pattern.cut()
    assert pattern.directivity() == approx(1000)
    assert cut.peak() == approx(pi / 2)
    assert cut.beamwidth() == approx(2 * HALF_POWER / (pi * 500), rel=1e-5)
    assert degrees(cut.null_beamwidth()) == approx(115 / 500, rel=5e-3)
    assert cut.sidelobe_level_db() == approx(-13.26, abs=0.005)
    nulls = cut.nulls()
    assert nulls.size == 1998
    expected = np.delete(np.arange(499, -501, -1), 499) / 500
    assert np.cos(nulls[nulls > 0]) == approx(expected, abs=1e-9)


@pytest.mark.parametrize("front", [0, pi])
def test_thousand_elements_end_fire_reach_the_continuous_limit(front):
    pattern = arrays.linear(1000, 0.25, arrays.steering_phase(0.25, front))
    cut = pattern.cut()
    assert pattern.directivity() == approx(1000)
    assert cut.peak() == approx(front)
    assert cut.beamwidth() == approx(2 * np.arccos(1 - HALF_POWER / (pi * 250)), rel=1e-5)
    assert cut.sidelobe_level_db() == approx(-13.26, abs=0.005)


@pytest.mark.parametrize(("order", "percent"), [(1, 21.2), (2, 12.7), (3, 9.1)])
def test_side_lobes_of_a_long_line_are_near_two_over_odd_multiples_of_pi(order, percent):
    def level(psi):
        return abs(arrays.uniform_factor(1000, psi)) / 10

    assert level((2 * order + 1) * pi / 1000) == approx(percent, abs=0.05)
    nulls = 2 * pi * np.array([order, order + 1]) / 1000
    assert (
        percent < -minimize_scalar(lambda psi: -level(psi), bounds=nulls).fun < 1.03 * percent
    )


# Arrays of real elements


def test_eight_collinear_dipoles_match_direct_integration():
    column = dipole.pattern(0.5) * arrays.linear(8, 0.6)
    assert column.directivity() == approx(9.904, abs=5e-4)


def test_parallel_dipoles_with_equal_beamwidths():
    # cos(πd sin φ) = 1/√2 at half of the dipole's 78.08°.
    def difference(spacing):
        pair = dipole.pattern(0.5) * arrays.factor(arrays.line(2, spacing, "y"))
        return pair.cut().beamwidth() - pair.cut(theta=pi / 2).beamwidth()

    assert brentq(difference, 0.3, 0.5, xtol=1e-5) == approx(0.397, abs=5e-4)


def test_short_collinear_pair_matches_its_closed_form():
    # The mean of sin²θ cos(x cos θ) over the sphere is 2(sin x − x cos x)/x³.
    x = 2 * pi * 0.7
    mean = 2 * (2 / 3) + 2 * 2 * (np.sin(x) - x * np.cos(x)) / x**3
    assert (radiation.hertzian() * arrays.linear(2, 0.7)).directivity() == approx(4 / mean)


def test_curtain_with_sheet_and_ground_is_its_images_in_a_quarter_of_space():
    element, positions = dipole.pattern(0.5).along("y"), arrays.curtain(2, 2, 0.6)
    weights = random_weights(4)
    built = ground.above(ground.sheet(element * arrays.factor(positions, weights), 0.25), 1.0)
    real = positions + (0.25, 0, 1)
    images = [real * (x, 1, z) for x in (1, -1) for z in (1, -1)]
    free = element * arrays.factor(np.vstack(images), np.kron([1, -1, -1, 1], weights))
    assert built.directivity() == approx(4 * free.directivity(), rel=1e-6)


def test_large_curtain_is_accurate_and_small_in_memory():
    tracemalloc.start()
    directivity = arrays.factor(arrays.curtain(32, 32, 0.5)).directivity()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    product = arrays.linear(32, 0.5).along("y") * arrays.linear(32, 0.5)
    assert directivity == approx(4 * pi * 1024**2 / product.integral(), rel=1e-8)
    assert peak < 50e6


# Arguments


def test_scalars_give_scalars_and_arrays_keep_their_shape():
    for pattern in arrays.linear(3, 0.5, weights=[1, 2, 1]), arrays.factor(LAYOUTS["curtain"]):
        assert isinstance(pattern(1.0, 2.0), float)
        assert pattern(np.ones((4, 1)), np.ones(3)).shape == (4, 3)
        assert pattern([]).shape == (0,)
    assert isinstance(arrays.uniform_factor(4, 0.0), float)


def test_pattern_keeps_its_own_copy_of_the_arguments():
    positions, weights = arrays.line(2, 0.5), np.ones(2, dtype=complex)
    pattern = arrays.factor(positions, weights)
    positions *= 0.1
    weights[0] = 0
    assert pattern.directivity() == approx(2)


@pytest.mark.parametrize("scale", [1e-100, 1e100, -1j])
def test_scale_of_the_weights_does_not_matter(scale):
    # (Σw)²/Σw² at half-wave spacing.
    pattern = arrays.linear(3, 0.5, weights=scale * np.array([1, 2, 1]))
    assert pattern.directivity() == approx(16 / 6)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: arrays.linear(2.5, 0.5), "count must be a whole number .* got 2.5"),
        (lambda: arrays.linear(0, 0.5), "count must be a whole number from 1"),
        (lambda: arrays.linear(4, 0), "spacing .* got 0. Elements must not overlap"),
        (lambda: arrays.linear(4, [0.5, 1]), "spacing must be one number"),
        (lambda: arrays.linear(4, 0.5, np.nan), "phase must be finite"),
        (lambda: arrays.linear(4, 0.5, weights=[1, 2]), "weights must be a list of 4"),
        (lambda: arrays.linear(2, 0.5, weights=[0, 0]), "weights must not all be zero"),
        (lambda: arrays.linear(2, 0.5, weights=[1, np.inf]), "weights must be finite"),
        (lambda: arrays.factor([0, 0.5, 1]), r"positions must hold one \(x, y, z\)"),
        (lambda: arrays.factor(np.empty((0, 3))), "number of positions"),
        (lambda: arrays.factor([(0, 0, 1), (1, 0, 0), (0, 0, 1)]), "0 and 2 overlap"),
        (lambda: arrays.factor([(0, 0, 0.3), (0, 0, 0.1 + 0.2)]), "0 and 1 overlap"),
        (lambda: arrays.curtain(4, 2.5, 0.5), "tiers must be a whole number"),
        (lambda: arrays.curtain(4, 2, 0.5, -1), "tier_spacing must be"),
        (lambda: arrays.ring(4, 0), "radius must be"),
        (lambda: arrays.steering_phase(0.5, 60), "theta .* Use radians"),
        (lambda: ground.above(dipole.pattern(0.5) * arrays.linear(4, 1), 1), "at least 1.75"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: arrays.linear(10**9, 0.5), "from 1 to 20,000"),
        (lambda: arrays.linear(1000, 500), "spacing must be at most 20.02"),
        (lambda: arrays.curtain(1000, 1000, 0.5), "columns × tiers"),
        (lambda: arrays.factor(arrays.ring(5000, 400)), "limit for so many elements"),
        (lambda: arrays.factor(np.zeros((20_000, 3))), "overlap"),
    ],
)
def test_huge_arrays_are_refused_at_once(call, message):
    start = time.process_time()
    with pytest.raises(ValueError, match=message):
        call()
    assert time.process_time() - start < 0.5
