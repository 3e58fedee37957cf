"""Exact, certified answers to the Netlib problems, beside GLPK's exact simplex.

    PIVOTWISE_CASES=folder python -m benchmarks.netlib

The folder has the MPS files under netlib/. Both solvers get the problem already read. GLPK starts
from its slack basis; the last column gives it its own floating-point basis first, as we use HiGHS's.
"""

import os
import sys
from functools import partial
from pathlib import Path
from statistics import geometric_mean

import swiglpk as glpk

from benchmarks.common import best_of_three, verdict
from solver import solve
from solver.formats import read

STATUS = {glpk.GLP_OPT: "optimal", glpk.GLP_NOFEAS: "infeasible", glpk.GLP_UNBND: "unbounded"}


def bounds(lower, upper):
    if lower is None:
        return (glpk.GLP_FR, 0, 0) if upper is None else (glpk.GLP_UP, 0, float(upper))
    if upper is None:
        return glpk.GLP_LO, float(lower), 0
    return glpk.GLP_FX if lower == upper else glpk.GLP_DB, float(lower), float(upper)


def load(problem):
    lp = glpk.glp_create_prob()
    glpk.glp_set_obj_dir(lp, glpk.GLP_MAX if problem.sense == "max" else glpk.GLP_MIN)
    glpk.glp_add_cols(lp, len(problem.variables))
    glpk.glp_add_rows(lp, len(problem.constraints))
    index = {name: j for j, name in enumerate(problem.names, 1)}
    for v in problem.variables:
        glpk.glp_set_col_bnds(lp, index[v.name], *bounds(v.lower, v.upper))
        glpk.glp_set_obj_coef(lp, index[v.name], float(problem.objective.get(v.name, 0)))
    for i, row in enumerate(problem.constraints, 1):
        sides = None if row.op == "<=" else row.rhs, None if row.op == ">=" else row.rhs
        glpk.glp_set_row_bnds(lp, i, *bounds(*sides))
        columns, values = glpk.intArray(len(row.terms) + 1), glpk.doubleArray(len(row.terms) + 1)
        for k, (name, a) in enumerate(row.terms.items(), 1):
            columns[k], values[k] = index[name], float(a)
        glpk.glp_set_mat_row(lp, i, len(row.terms), columns, values)
    return lp


def glpk_exact(lp, warm):
    glpk.glp_std_basis(lp)
    if warm:
        glpk.glp_simplex(lp, None)
    glpk.glp_exact(lp, None)
    return STATUS.get(glpk.glp_get_status(lp))


def main():
    files = sorted(Path(os.environ.get("PIVOTWISE_CASES", "."), "netlib").glob("*.mps"))
    if not files:
        sys.exit("Set PIVOTWISE_CASES to a folder that has MPS files under netlib/.")
    glpk.glp_term_out(glpk.GLP_OFF)
    print(f"{'problem':10}{'status':12}{'ours, ms':>10}{'GLPK, ms':>10}{'ratio':>8}{'warm GLPK, ms':>15}")
    ratios, warm_ratios = [], []
    for file in files:
        problem = read(file.read_bytes()).problem
        lp = load(problem)
        solution, ours = best_of_three(partial(solve, problem, steps="none"))
        status, cold = best_of_three(partial(glpk_exact, lp, warm=False))
        _, warm = best_of_three(partial(glpk_exact, lp, warm=True))
        glpk.glp_delete_prob(lp)
        if status != solution.status:
            sys.exit(f"{file.name} is {solution.status} here and {status} to GLPK.")
        ratios.append(cold / ours)
        warm_ratios.append(warm / ours)
        print(f"{file.stem:10}{status:12}{ours:10.1f}{cold:10.1f}{cold / ours:8.1f}{warm:15.1f}")
    print(f"Geometric mean: {geometric_mean(ratios):.1f}× GLPK's exact simplex.")
    print(f"From GLPK's own floating-point basis: {geometric_mean(warm_ratios):.2f}×.")
    verdict("4× GLPK's exact simplex alone", geometric_mean(ratios) >= 4)


if __name__ == "__main__":
    main()
