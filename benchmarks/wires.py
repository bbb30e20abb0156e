"""Speed, memory and accuracy of the wire solver. Run ``python -m benchmarks.wires``."""

import resource
import shutil
import sys
from concurrent.futures import ProcessPoolExecutor
from importlib.util import find_spec
from math import pi
from multiprocessing import get_context
from time import perf_counter
from timeit import timeit

import numpy as np
from scipy.constants import c

from antlib import units, wires

from ._antennas import ANTENNAS, allowance_used, by_nec2c, by_pynec, nbs


def _verdict(met: bool) -> str:
    return "met" if met else "MISSED"


def _speed() -> None:
    design = wires.nbs_yagis()[-1]
    antenna = nbs(design)

    def ours() -> float:
        model = wires.yagi(design.lengths, design.positions, design.radius)
        return float(units.power_db(wires.solve(model, c).gain(pi / 2)))

    def theirs() -> float:
        return by_pynec(antenna, segments=21)[1]

    # Taking turns lets a change in the machine's load fall on both alike.
    rounds = [[timeit(job, number=1) for job in (ours, theirs)] for _ in range(30)]
    (mine, other), apart = np.median(rounds, axis=0), abs(ours() - theirs())
    print("15-element NBS Yagi, from geometry to gain; median of 30 runs")
    print(
        f"  antlib, {antenna.solve().unknowns} unknowns: {1e3 * mine:.1f} ms, {ours():.2f} dBi"
    )
    print(f"  PyNEC, 315 segments:  {1e3 * other:.1f} ms, {theirs():.2f} dBi")
    print(f"  gains within 0.25 dB: {_verdict(apart <= 0.25)}")
    print(f"  time ratio {mine / other:.2f}; at most 1: {_verdict(mine <= other)}", end="")
    print(f"; the aim of 0.25: {_verdict(mine <= other / 4)}")


def _large() -> tuple[int, float, float]:
    model, start = wires.yagi([0.45] * 182, 0.3 * np.arange(182), 0.002), perf_counter()
    unknowns = wires.solve(model, c).unknowns
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return unknowns, perf_counter() - start, peak * (1 if sys.platform == "darwin" else 1024)


def _memory() -> None:
    with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
        unknowns, seconds, peak = fresh.submit(_large).result()
    print(f"{unknowns:,} unknowns: {seconds:.1f} s, {peak / 1e6:.0f} MB for the whole process")
    print(f"  under 1 GB: {_verdict(peak < 1e9)}")


def _accuracy() -> None:
    against: dict[str, list[tuple[float, float]]] = {"nec2++": [], "nec2c": []}
    changes = []
    for antenna in ANTENNAS.values():
        solution, finer = antenna.solve(), antenna.solve(refine=4)
        gain_dbi, results = antenna.gain_dbi(solution), {}
        if find_spec("PyNEC"):
            results["nec2++"] = by_pynec(antenna)
        if shutil.which("nec2c"):
            results["nec2c"] = by_nec2c(antenna.deck(), antenna.towards)
        for name, (impedance, other_dbi) in results.items():
            used = allowance_used(solution.impedance, impedance)
            against[name].append((np.abs(gain_dbi - other_dbi).max(), used))
        changes.append(
            (
                abs(solution.radiated_power / solution.input_power - 1),
                abs(antenna.gain_dbi(finer) - gain_dbi),
                np.abs(solution.impedance / finer.impedance - 1).max(),
            )
        )
    print(f"Worst of {len(ANTENNAS)} antennas")
    for name, rows in against.items():
        if not rows:
            print(f"  {name} is not installed")
            continue
        gain_db, used = np.max(rows, axis=0)
        print(f"  against {name}: gain {gain_db:.2f} dB (0.25 allowed), ", end="")
        print(f"impedance {used:.2f} of 5 % + 6 Ω: {_verdict(gain_db <= 0.25 and used <= 1)}")
    power, gain_db, impedance = np.max(changes, axis=0)
    print(f"  power balance {100 * power:.3f} % (1 % allowed): {_verdict(power <= 0.01)}")
    print(f"  refine=4 moves gain by {gain_db:.2f} dB and impedance by {100 * impedance:.1f} %")
    misses = [nbs(d).gain_dbi(nbs(d).solve()) - d.gain_dbi for d in wires.nbs_yagis()]
    print("NBS Yagis, solved less measured:", *(f"{miss:+.2f}" for miss in misses), "dB")
    print(f"  within 0.6 dB: {_verdict(np.abs(misses).max() <= 0.6)}")


def main() -> None:
    if find_spec("PyNEC"):
        _speed()
    else:
        print("PyNEC is not installed, so speed is not compared")
    _memory()
    _accuracy()


if __name__ == "__main__":
    main()
