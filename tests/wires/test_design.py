from math import pi

import numpy as np
import pytest
from pytest import approx
from scipy.constants import c

from antlib import circuit, units, wires
from benchmarks._antennas import Antenna

BAND = 144e6, 146e6


@pytest.fixture(scope="module")
def three():
    return wires.optimise_yagi(BAND, 3, 0.003, boom=0.8, progress=False)


def test_the_design_keeps_its_limits_across_the_band(three):
    result = wires.sweep(three.model, np.linspace(*BAND, 9))
    front, back = units.power_db(result.gain(pi / 2, [0, pi])).T
    # Rounding to whole millimetres may overstep each limit a little.
    assert circuit.vswr(result.impedance).max() < 1.55
    assert (front - back).min() > 19.5
    assert np.ptp(three.positions) < 0.801
    assert 1e3 * three.lengths == approx(np.round(1e3 * three.lengths))


def test_nec2pp_finds_it_a_good_yagi(three, by_pynec):
    wave = units.wavelength(145e6)
    model = wires.yagi(three.lengths / wave, three.positions / wave, three.radius / wave)
    impedance, gain_dbi = by_pynec(Antenna(model))
    assert circuit.vswr(impedance) < 1.6
    assert gain_dbi > 7.5


def test_it_repeats_and_shows_progress_only_on_standard_error(three, capsys):
    again = wires.optimise_yagi(BAND, 3, 0.003, boom=0.8)
    printed = capsys.readouterr()
    assert again.cutting_list() == three.cutting_list()
    assert not printed.out and "Optimising: 100%" in printed.err


def test_easing_the_limits_buys_gain(three):
    easy = wires.optimise_yagi(
        BAND, 3, 0.003, boom=0.8, front_to_back_db=10, vswr=3, progress=False
    )
    gains = [wires.solve(design.model, 145e6).gain(pi / 2) for design in (three, easy)]
    assert gains[1] > 1.1 * gains[0]


def test_impossible_limits_warn():
    with pytest.warns(UserWarning, match="no design was found"):
        wires.optimise_yagi(BAND, 2, 0.003, front_to_back_db=30, progress=False)


def test_a_design_is_fed_at_the_origin_wherever_its_boom_starts():
    design = wires.YagiDesign([1.02, 0.95, 0.9], [0.1, 0.5, 0.8], 0.005)
    assert [wire.points[0, 0] for wire in design.model] == approx([-0.4, 0, 0.3])
    assert design.cutting_list().splitlines()[3].split() == ["Director", "1", "900.0", "700.0"]
    assert "boom correction" in design.cutting_list()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"band": (146e6, 144e6)}, "band must be"),
        ({"band": (100e6, 200e6)}, "band must be"),
        ({"band": (144, 146)}, "radius must be.*hertz"),
        ({"radius": 3}, "radius must be.*metres"),
        ({"elements": 1}, "elements must be"),
        ({"boom": 0.1}, "boom must be at least"),
        ({"vswr": 1}, "vswr must be"),
    ],
)
def test_bad_requests_are_named(change, message):
    with pytest.raises(ValueError, match=message):
        wires.optimise_yagi(**{"band": BAND, "elements": 3, "radius": 0.003} | change)


def test_gain_has_no_steps_to_trap_the_search():
    # Pairs of segments stop counting as close as the elements move apart. A step would stand
    # out from the fourth differences of a smooth curve.
    spacings = np.linspace(0.11, 0.19, 161)
    models = (wires.yagi([0.486, 0.469], [-d, 0], 0.0015) for d in spacings)
    gain_db = units.power_db([wires.solve(model, c).gain(pi / 2) for model in models])
    assert np.abs(np.diff(gain_db, 4)).max() < 1e-6


@pytest.fixture(scope="module")
def five():
    return wires.optimise_yagi(
        BAND, 5, 0.003, boom=1.5, vswr=1.4, front_to_back_db=21, progress=False
    )


def test_the_five_element_yagi_is_that_of_chapter_16(five):
    assert 1e3 * five.lengths == approx([1005, 979, 939, 923, 907])
    assert 1e3 * five.positions == approx([-275, 0, 144, 690, 1225])


def test_the_five_element_yagi_holds_up_in_nec2pp(five, by_pynec):
    for wave in units.wavelength(BAND):
        model = wires.yagi(five.lengths / wave, five.positions / wave, 0.003 / wave)
        impedance, front_dbi = by_pynec(Antenna(model))
        _, back_dbi = by_pynec(Antenna(model, towards=(90, 180)))
        assert circuit.vswr(impedance) < 1.5
        assert front_dbi > 10.4
        assert front_dbi - back_dbi > 20
