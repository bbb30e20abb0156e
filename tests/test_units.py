import numpy as np
import pytest
from pytest import approx

from antlib import units


def test_constants_and_decibels_have_their_defined_values():
    assert approx(376.7303, abs=0.0001) == units.ETA0
    assert units.wavelength(299_792_458) == 1
    assert units.wavelength(10**20) == approx(2.99792458e-12, abs=0)  # past 64-bit integers
    assert units.power_db([100, 0]).tolist() == [20, -np.inf]
    assert units.field_db(-10j) == 20
    assert (units.power_dbm(1), units.from_dbm(0), units.from_db(30)) == approx(
        (30, 1e-3, 1000)
    )


@pytest.mark.parametrize(
    "value, unit, text",
    [
        (999.96, "W", "1.00 kW"),
        (-0.001, "V", "−1.00 mV"),
        (1.78e6, "m", "1780 km"),
        (0, "m", "0 m"),
        (np.inf, "Ω", "∞ Ω"),
        (0.001, "m²", "0.00100 m²"),
        (3e-30, "W", "3.00e−30 W"),
        (12345, "", "12300"),
        (None, "W", "—"),
    ],
)
def test_engineering_notation(value, unit, text):
    assert units.engineering(value, unit) == text


def test_decibels_typed_as_watts_get_a_hint():
    with pytest.raises(ValueError, match="power must be at least 0 W; got -30.*dBm"):
        units.power_dbm(-30)
