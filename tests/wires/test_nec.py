import os
import shutil

import numpy as np
import pytest
from pytest import approx
from scipy.constants import c

from antlib import units, wires
from antlib.wires import Wire
from benchmarks._antennas import ANTENNAS, Antenna, allowance_used, by_nec2c, nbs

needs_nec2c = pytest.mark.skipif(
    not shutil.which("nec2c") and os.environ.get("CI") != "true",
    reason="nec2c is not installed",
)

DIPOLE = wires.dipole(0.48, 5e-4)
QUAD = wires.loop(1.05, 5e-4, 4)
CASES = ANTENNAS | {
    "thick Yagi": nbs(wires.nbs_yagis()[1]),
    "two feeds on a wire": Antenna([DIPOLE], {(0, 0, 0.1): 1, (0, 0, -0.07): 2}),
    "feed before a loop's start": Antenna([QUAD], {(1.05 / 8, -0.05, 0): 1}, (0, 0)),
    "monopole written downwards": Antenna([Wire([(0, 0, 0.24), (0, 0, 0)], 5e-4)], ground=True),
}


@needs_nec2c
@pytest.mark.parametrize("name", CASES)
def test_nec2c_solves_the_deck_alike(name):
    antenna = CASES[name]
    solution, (impedance, gain_dbi) = antenna.solve(), by_nec2c(antenna.deck(), antenna.towards)
    assert impedance.shape == (1, len(antenna.feed))
    assert allowance_used(solution.impedance, impedance) < 1
    assert antenna.gain_dbi(solution) == approx(gain_dbi[0], abs=0.25)


@needs_nec2c
@pytest.mark.parametrize(
    "points",
    [
        [(0.15, 0, -0.2), (0, 0, 0), (0.15, 0, 0.2)],
        [(0, 0, 0), (0, 0.19, 0.19), (0, 0.38, 0), (0, 0.19, -0.19), (0, 0, 0)],
    ],
)
def test_a_feed_on_a_corner_is_split_in_two(points):
    antenna = Antenna([Wire(points, 5e-4)])
    solution, (halves, gain_dbi) = antenna.solve(), by_nec2c(antenna.deck(), antenna.towards)
    assert halves.shape == (1, 2) and "two sources" in antenna.deck()
    assert allowance_used(solution.impedance, halves.sum()) < 1
    assert antenna.gain_dbi(solution) == approx(gain_dbi[0], abs=0.25)


@needs_nec2c
def test_a_band_in_real_units():
    model, band = wires.yagi([1.03, 0.97, 0.9], [-0.4, 0, 0.3], 0.003), [142e6, 145e6, 148e6]
    impedance, gain_dbi = by_nec2c(wires.nec_deck(model, band), (90, 0))
    result = wires.sweep(model, band)
    assert allowance_used(result.impedance, impedance[:, 0]) < 1
    assert units.power_db(result.gain(np.pi / 2)) == approx(gain_dbi, abs=0.25)


def test_a_title_cannot_become_a_card():
    title = "Yagi – 2 m\nGW 9 9 0 0 0 1 1 1 1\r\nEN " + "long " * 40
    cards = wires.nec_deck(DIPOLE, c, title=title).splitlines()
    assert all(card.isascii() and len(card) <= 80 for card in cards)
    names = [card[:2] for card in cards if not card.startswith("CM ")]
    assert names == ["CE", "GW", "GE", "EX", "FR", "RP", "EN"]


def test_a_shorted_feed_has_no_source():
    assert wires.nec_deck(DIPOLE, c, {(0, 0, 0): 1, (0, 0, 0.1): 0}).count("\nEX") == 1


def test_refine_multiplies_the_segments():
    assert "\nGW 1 63 " in wires.nec_deck(DIPOLE, c, refine=3)


def test_what_a_deck_cannot_say_is_refused():
    with pytest.raises(ValueError, match="equal steps"):
        wires.nec_deck(DIPOLE, [c, 1.1 * c, 1.3 * c])
    with pytest.raises(ValueError, match="touches"):
        wires.nec_deck([DIPOLE, DIPOLE], c)
