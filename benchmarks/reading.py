"""Reading time against size, beside HiGHS's reader on the same LP and MPS files.

Run with `python -m benchmarks.reading`. The cost of a term should stay level as the problem grows.
"""

import random
import tempfile
from functools import partial
from pathlib import Path

import highspy

from benchmarks.common import best_of_three
from solver.formats import cplex, mps, read, text
from solver.numbers import Q
from solver.problem import Constraint, Problem, Variable

TERMS_IN_A_ROW = 40


def problem_of(rows: int) -> Problem:
    rng = random.Random(rows)
    names = [f"x{j}" for j in range(1, 2 * rows + TERMS_IN_A_ROW)][:2000]

    def terms() -> dict[str, Q]:
        return {name: Q(rng.randint(1, 999), 10) for name in rng.sample(names, TERMS_IN_A_ROW)}

    constraints = tuple(Constraint(f"c{i}", terms(), "<=", Q(100)) for i in range(1, rows + 1))
    return Problem("max", terms(), tuple(map(Variable, names)), constraints)


def main() -> None:
    model = highspy.Highs()
    model.setOptionValue("output_flag", False)
    print("format   terms   µs a term   × HiGHS")
    with tempfile.TemporaryDirectory() as folder:
        for suffix, write in ("txt", text.write), ("lp", cplex.write), ("mps", mps.write):
            for rows in 10, 100, 1000:
                path = Path(folder, f"problem.{suffix}")
                path.write_text(write(problem_of(rows)))
                ours, terms = best_of_three(partial(read, path.read_bytes()))[1], rows * TERMS_IN_A_ROW
                ratio = (
                    ""
                    if suffix == "txt"
                    else f"{ours / best_of_three(partial(model.readModel, str(path)))[1]:.0f}"
                )
                print(f"{suffix:6} {terms:7,} {ours / terms * 1e3:11.0f} {ratio:>9}")


if __name__ == "__main__":
    main()
