"""Generating 100 variants of each kind, beside sympy's `linprog` merely solving them once.

    python -m benchmarks.exercises

The generator solves every draft that it tries, and more to find idle rows. sympy is given only the
finished problems, and is left out where their variables are not all ≥ 0.
"""

import time
from contextlib import suppress

from sympy import Rational
from sympy.solvers.simplex import InfeasibleLPError, UnboundedLPError, linprog

from benchmarks.common import verdict
from solver.exercises import KINDS, generate
from solver.problem import OP_SIGN

HARDER = [
    ("graphical", {"constraints": 5}),
    ("simplex", {"pivots": 5}),
    ("simplex", {"max_denominator": 1}),
    ("two-phase", {"constraints": 6}),
    ("dual-simplex", {"constraints": 6}),
    ("slackness", {"degenerate": True}),
]


def matrices(problem):
    def dense(terms, factor):
        return [Rational(str(factor * terms.get(name, 0))) for name in problem.names]

    rows = [
        (row, side)
        for row in problem.constraints
        for side in ([OP_SIGN[row.op]] if row.op != "=" else [1, -1])
    ]
    right = [Rational(str(side * row.rhs)) for row, side in rows]
    return dense(problem.objective, -problem.sign), [dense(row.terms, side) for row, side in rows], right


def main():
    print(f"{'kind':44}{'ours, s':>9}{'sympy, s':>10}{'ratio':>7}")
    slowest = 0
    for name, options in [*((name, {}) for name in KINDS), *HARDER]:
        start = time.process_time()
        problems = [exercise.problem for exercise in generate(name, 100, 1, options)]
        ours = time.process_time() - start
        slowest = max(slowest, ours)
        line = f"{' '.join([name, *(f'{k}={v}' for k, v in options.items())]):44}{ours:9.2f}"
        if all(v.is_nonnegative for problem in problems for v in problem.variables):
            given = [matrices(problem) for problem in problems]
            start = time.process_time()
            for arguments in given:
                with suppress(InfeasibleLPError, UnboundedLPError):
                    linprog(*arguments)
            theirs = time.process_time() - start
            line += f"{theirs:10.2f}{ours / theirs:7.1f}"
        print(line)
    verdict("each under 2 s", slowest < 2)


if __name__ == "__main__":
    main()
