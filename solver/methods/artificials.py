"""More artificial variables, for the methods that cannot start from every unit column."""

from collections.abc import Container
from dataclasses import replace

from solver.names import Names
from solver.numbers import ONE
from solver.standard_form import StandardForm


def with_artificials(form: StandardForm, usable: Container[str]) -> StandardForm:
    """The form with an artificial in each row whose starting variable is not `usable`."""
    lacking = [i for i, name in enumerate(form.start) if name not in usable and name not in form.artificials]
    problem, equations, start = form.problem, list(form.equations), list(form.start)
    names = Names([*form.columns, *problem.names, *problem.row_names, problem.objective_name or ""])
    for i, name in zip(lacking, names.family("arq", (i + 1 for i in lacking)), strict=True):
        equations[i] = replace(equations[i], terms={**equations[i].terms, name: ONE}, artificial=name)
        start[i] = name
    real = [name for name in form.columns if name not in form.artificials]
    columns = (*real, *(row.artificial for row in equations if row.artificial))
    return replace(form, equations=tuple(equations), columns=columns, start=tuple(start))
