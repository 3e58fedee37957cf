"""Dense problems with every step recorded and the certificate checked, beside sympy's `linprog`.

    python -m benchmarks.dense

Both get the problem already read. A recorded step is an exact tableau; the last column also turns
every entry of every step into a `Fraction`, which sympy is not asked to do.
"""

import sys
from functools import partial
from statistics import geometric_mean

from sympy import Matrix
from sympy.solvers.simplex import linprog

from benchmarks.common import best_of_three, dense, verdict
from solver import solve

SIZES, SEEDS = (10, 20, 30, 40, 50), range(3)


def matrices(problem):
    rows = problem.constraints
    a = Matrix([[int(row.terms[name]) for name in problem.names] for row in rows])
    return (
        Matrix([[-int(problem.objective[n]) for n in problem.names]]),
        a,
        Matrix([int(r.rhs) for r in rows]),
    )


def measure(problem):
    result, ours = best_of_three(partial(solve, problem))
    (least, _), theirs = best_of_three(partial(linprog, *matrices(problem)))
    if str(-least) != str(result.objective):
        sys.exit(f"The optimum is {result.objective} here and {-least} to sympy.")
    steps, unpacked = best_of_three(lambda: solve(problem).steps)
    return len(steps) - 1, ours, theirs, unpacked


def main():
    print(f"{'size':8}{'pivots':>7}{'ours, ms':>10}{'sympy, ms':>11}{'ratio':>7}{'as Fractions, ms':>18}")
    ratios, unpacked_ratios = [], []
    for size in SIZES:
        runs = [measure(dense(size, seed)) for seed in SEEDS]
        pivots, ours, theirs, unpacked = map(geometric_mean, zip(*runs, strict=True))
        ratios.append(theirs / ours)
        unpacked_ratios.append(theirs / unpacked)
        print(f"{f'{size}×{size}':8}{pivots:7.0f}{ours:10.2f}{theirs:11.0f}{ratios[-1]:7.0f}{unpacked:18.0f}")
    print(f"Geometric mean: {geometric_mean(ratios):.0f}× sympy.")
    print(f"With every entry of every step as a Fraction: {geometric_mean(unpacked_ratios):.1f}×.")
    verdict("25×", geometric_mean(ratios) >= 25)


if __name__ == "__main__":
    main()
