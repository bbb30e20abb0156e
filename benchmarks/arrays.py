"""Speed, accuracy and growth of array directivity. Run ``python -m benchmarks.arrays``."""

import cmath
import math
import tracemalloc
from collections.abc import Callable
from time import process_time
from timeit import Timer

import numpy as np
from scipy.integrate import dblquad

from antlib import Pattern, arrays, dipole, shaping

_TOLERANCE = 1e-9


def _seconds(job: Callable[[], object]) -> float:
    """Processor time for one run: the best of three batches, or one run of a slow job."""
    timer = Timer(job, timer=process_time)
    first = timer.timeit(1)
    if first > 1:
        return first
    runs = math.ceil(0.05 / max(first, 1e-4))
    return min(timer.repeat(3, runs)) / runs


def _megabytes(job: Callable[[], object]) -> float:
    """The most memory that Python and NumPy hold at once for the job."""
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def _verdict(met: bool) -> str:
    return "met" if met else "MISSED"


def _by_dblquad(magnitude: Callable[[float, float], float]) -> float:
    """Directivity of a pattern that is 1 at its maximum."""

    def power(theta: float, phi: float) -> float:
        return magnitude(theta, phi) ** 2 * math.sin(theta)

    total = dblquad(power, 0, 2 * math.pi, 0, math.pi, epsabs=0, epsrel=_TOLERANCE)[0]
    return 4 * math.pi / total


def _bare_sum(theta: float, _: float) -> float:
    return abs(sum(cmath.exp(1j * math.pi * n * math.cos(theta)) for n in range(10))) / 10


def _line_against_dblquad() -> None:
    print("Directivity of 10 elements half a wavelength apart (exactly 10)")
    pattern = arrays.linear(10, 0.5)
    jobs: dict[str, Callable[[], float]] = {
        "antlib, building the pattern too": lambda: arrays.linear(10, 0.5).directivity(),
        "dblquad on the same pattern": lambda: _by_dblquad(pattern),
        "dblquad on a bare Python sum": lambda: _by_dblquad(_bare_sum),
    }
    times, errors = [], []
    for name, job in jobs.items():
        times.append(_seconds(job))
        errors.append(abs(job() / 10 - 1))
        print(f"  {name:34}{times[-1] * 1e3:9.3f} ms, error {errors[-1]:.0e}")
    same, bare = times[1] / times[0], times[2] / times[0]
    met = same >= 100 and max(errors) <= _TOLERANCE
    print(f"  {same:.0f} times faster on the same pattern (target 100): {_verdict(met)}")
    print(f"  {bare:.0f} times faster than on the bare sum")


def _square(side: int) -> Pattern:
    """A steered curtain, so that its peak has to be searched for."""
    positions = arrays.curtain(side, side, 0.5)
    return arrays.factor(positions, shaping.steer(positions, 1.2, 0.4))


def _square_by_quadrature(side: int) -> float:
    """The same directivity from the closed forms of a row and a column."""
    row = arrays.linear(side, 0.5, -math.pi * math.sin(1.2) * math.sin(0.4)).along("y")
    column = arrays.linear(side, 0.5, -math.pi * math.cos(1.2))
    return 4 * math.pi * side**4 / (row * column).integral()


def _planar() -> None:
    print("Directivity of a steered 32 × 32 array")
    found, expected = _square(32).directivity(), _square_by_quadrature(32)
    error, memory = abs(found / expected - 1), _megabytes(lambda: _square(32).directivity())
    print(f"  {found:.3f}, against {expected:.3f} by quadrature")
    print(f"  error {error:.0e} (target 1e-03): {_verdict(error <= 1e-3)}")
    print(f"  {memory:.0f} MB (target 500): {_verdict(memory < 500)}")


def _growth(name: str, build: Callable[[int], Pattern], sizes: dict[int, int]) -> None:
    """``sizes`` maps two arguments of ``build`` to their numbers of elements."""

    def cost(size: int) -> tuple[float, float]:
        def job() -> float:
            return build(size).directivity()

        return _seconds(job), _megabytes(job)

    small, large = map(cost, sizes)
    few, many = sizes.values()
    time, memory = np.divide(large, small)
    print(f"  {name}, {few:,} to {many:,} elements")
    for label, before, after, growth, limit in (
        ("time, ms", small[0] * 1e3, large[0] * 1e3, time, (many / few) ** 2),
        ("memory, MB", small[1], large[1], memory, many / few),
    ):
        print(
            f"    {label:11}{before:9.2f} to {after:8.2f}: × {growth:.1f} "
            f"(target {limit:.0f}): {_verdict(growth <= limit)}"
        )


def main() -> None:
    _line_against_dblquad()
    _planar()
    print("Ten times the elements. Each meets ten times the directions, or of other elements,")
    print("so the work grows a hundredfold, and what must be stored tenfold")
    lines = {100: 100, 1000: 1000}
    _growth("Uniform line", lambda n: arrays.linear(n, 0.5), lines)
    _growth(
        "Tapered line of dipoles",
        lambda n: dipole.pattern(0.5) * arrays.linear(n, 0.6, 1.0, shaping.taylor(n, -30)),
        lines,
    )
    _growth("Square array", _square, {24: 24**2, 76: 76**2})


if __name__ == "__main__":
    main()
