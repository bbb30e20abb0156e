import numpy as np
import pytest
from pytest import approx
from scipy.constants import c

from antlib import circuit
from antlib.measurements import Sweep

FREQUENCY = np.linspace(80e6, 120e6, 400)
DETUNING = FREQUENCY / 100e6 - 100e6 / FREQUENCY
SERIES = Sweep(FREQUENCY, 50 * (1 + 10j * DETUNING))


@pytest.mark.parametrize("limit", [1.5, 2, 3])
def test_bandwidth_of_a_matched_resonator(limit):
    # The closed form for a series RLC circuit: f₀(s − 1)/(Q√s).
    expected = 100e6 * (limit - 1) / (10 * np.sqrt(limit))
    assert SERIES.bandwidth(limit=limit) == approx(expected, rel=1e-4)


def test_series_and_parallel_resonances_are_found_between_samples():
    parallel = Sweep(FREQUENCY, 5000 / (1 + 300j * DETUNING))
    assert SERIES.resonances() == approx([100e6], rel=1e-6)
    assert parallel.resonances() == approx([100e6], rel=1e-6)
    assert parallel.at(100e6) == approx(5000, rel=1e-3)


def test_a_resonance_on_a_sample_counts_once_and_a_touch_does_not():
    assert Sweep([1, 2, 5, 6, 7], 50 + 1j * np.array([-1, 0, 3, 0, 1])).resonances() == [2]


def test_what_does_not_exist_is_none():
    assert SERIES.bandwidth(reference=300) is None
    assert Sweep(FREQUENCY[:200], SERIES.impedance[:200]).matched_band() is None
    one = Sweep([1e6], [50])
    assert one.bandwidth() is None and not one.resonances().size


def test_cable_agrees_with_the_line_equation():
    turn = 2j * np.pi * FREQUENCY * 1.3 / (0.8 * c) + 1.5 * np.log(10) / 20
    load = SERIES.impedance
    expected = 75 * (load + 75 * np.tanh(turn)) / (75 + load * np.tanh(turn))
    seen = SERIES.with_cable(1.3, 0.8, 1.5, reference=75)
    assert seen.impedance == approx(expected)
    assert seen.without_cable(1.3, 0.8, 1.5, reference=75).impedance == approx(load)


def test_a_lossy_cable_with_nothing_on_it_looks_matched():
    # 5 dB each way is a return loss of 10 dB: VSWR = (√10 + 1)/(√10 − 1).
    seen = Sweep([1e8], [np.inf]).with_cable(7, loss_db=5)
    assert circuit.return_loss_db(seen.impedance) == approx([10])
    assert seen.vswr() == approx([1.925], abs=5e-4)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Sweep([2, 1], [50, 50]), "rising"),
        (lambda: Sweep([1, 2], [50]), "same length"),
        (lambda: Sweep([1], [np.nan]), "impedance"),
        (lambda: SERIES.at(100), "frequency"),
        (lambda: SERIES.with_cable(-1), "length"),
        (lambda: SERIES.with_cable(1, 66), "velocity_factor"),
        (lambda: SERIES.with_cable(1, loss_db=-3), "loss_db"),
        (lambda: SERIES.with_cable(1, loss_db=[1, 2]), "each frequency"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()
