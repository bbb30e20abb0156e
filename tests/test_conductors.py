from math import pi

import numpy as np
import pytest
from pytest import approx
from scipy.constants import mu_0
from scipy.integrate import solve_ivp

from antlib import conductors
from antlib.conductors import COPPER


def test_copper_has_the_handbook_skin_depth_and_surface_resistance():
    # 66.1 mm/√f and 2.61e-7 √f ohms.
    f = np.array([60, 1e6, 1e10])
    assert conductors.skin_depth(f) == approx(0.0661 / np.sqrt(f), rel=1e-3)
    assert conductors.surface_resistance(f) == approx(2.61e-7 * np.sqrt(f), rel=1e-3)


def test_a_slow_current_fills_the_wire():
    assert conductors.wire_resistance(3, 1e-3, 0.01) == approx(3 / (COPPER * pi * 1e-6))


@pytest.mark.parametrize("depths", [1e2, 1e4, 0.999e6, 1.001e6, 1e18])
def test_a_fast_current_keeps_to_the_skin(depths):
    radius = depths * conductors.skin_depth(1e9)
    skin = conductors.surface_resistance(1e9) / (2 * pi * radius)
    assert conductors.wire_resistance(1, radius, 1e9) / skin == approx(
        1, abs=0.51 / depths + 1e-14
    )


@pytest.mark.parametrize("frequency", [5e3, 3e4, 3e5])
def test_wire_resistance_by_integrating_maxwells_equations_outwards(frequency):
    def slopes(r, state):
        field, enclosed = state
        return [1j * frequency * mu_0 * enclosed / r, 2 * pi * r * COPPER * field]

    path = solve_ivp(slopes, (1e-9, 1e-3), [1 + 0j, 0j], rtol=1e-9, atol=1e-12)
    field, current = path.y[:, -1]
    assert conductors.wire_resistance(1, 1e-3, frequency) == approx((field / current).real)


def test_whole_numbers_do_not_overflow():
    whole = conductors.skin_depth(np.int64(2_400_000_000_000), np.int64(58_000_000))
    assert whole == approx(conductors.skin_depth(2.4e12))


@pytest.mark.parametrize(
    "name, call",
    [
        ("frequency", lambda: conductors.skin_depth(0)),
        ("conductivity", lambda: conductors.surface_resistance(1e6, -1)),
        ("radius", lambda: conductors.wire_resistance(1, 0, 1e6)),
        ("length", lambda: conductors.wire_resistance(np.nan, 1e-3, 1e6)),
    ],
)
def test_bad_input_is_named(name, call):
    with pytest.raises(ValueError, match=f"^{name} must be"):
        call()
