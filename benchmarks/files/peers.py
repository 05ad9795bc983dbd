"""Builds and writes the benchmark's model with a peer library, or reads it with HiGHS.

Usage: peers.py TOOL VARIABLES PATH. Prints the seconds taken, imports left out.
The model is the one that model.go describes.
"""

import sys
import time
from collections.abc import Callable

TERMS_PER_ROW = 20
ROWS_PER_VARIABLE = 10


def cost(j: int) -> float:
    return j * 37 % 1000 / 8 + 1


def terms(i: int, variables: int) -> list[tuple[int, float]]:
    stride = variables // TERMS_PER_ROW
    return [(k * stride + (i * (2 * k + 1) + i // stride) % stride, (i + k) % 9 + 1.5) for k in range(TERMS_PER_ROW)]


def rows(variables: int) -> range:
    return range(variables * ROWS_PER_VARIABLE // TERMS_PER_ROW)


def with_pulp() -> Callable[[int, str], None]:
    import pulp

    def run(variables: int, path: str) -> None:
        model = pulp.LpProblem("packing", pulp.LpMaximize)
        x = [pulp.LpVariable(f"x_{j}", 0, 10, pulp.LpInteger) for j in range(variables)]
        model += pulp.LpAffineExpression([(x[j], cost(j)) for j in range(variables)])
        for i in rows(variables):
            row = pulp.LpAffineExpression([(x[j], coef) for j, coef in terms(i, variables)])
            model.addConstraint(pulp.LpConstraint(row, pulp.LpConstraintLE, f"c_{i}", 100 + i % 50))
        if path.endswith(".lp"):
            model.writeLP(path)
        else:
            model.writeMPS(path, with_objsense=True)

    return run


def with_pyomo() -> Callable[[int, str], None]:
    import pyomo.environ as pyo

    def run(variables: int, path: str) -> None:
        model = pyo.ConcreteModel("packing")
        model.x = pyo.Var(range(variables), domain=pyo.Integers, bounds=(0, 10))
        x = list(model.x.values())
        model.value = pyo.Objective(expr=pyo.quicksum(cost(j) * x[j] for j in range(variables)), sense=pyo.maximize)
        model.c = pyo.Constraint(
            rows(variables), rule=lambda _, i: pyo.quicksum(coef * x[j] for j, coef in terms(i, variables)) <= 100 + i % 50
        )
        model.write(path, io_options={"symbolic_solver_labels": True})

    return run


def with_highspy() -> Callable[[int, str], None]:
    """Passes whole arrays, which is its fastest way."""
    import highspy
    import numpy as np

    def run(variables: int, path: str) -> None:
        count, stride = len(rows(variables)), variables // TERMS_PER_ROW
        i, k = np.arange(count)[:, None], np.arange(TERMS_PER_ROW)[None, :]
        lp = highspy.HighsLp()
        lp.num_col_, lp.num_row_, lp.sense_ = variables, count, highspy.ObjSense.kMaximize
        lp.col_cost_ = np.arange(variables) * 37 % 1000 / 8 + 1
        lp.col_lower_, lp.col_upper_ = np.zeros(variables), np.full(variables, 10.0)
        lp.row_lower_, lp.row_upper_ = np.full(count, -highspy.kHighsInf), 100.0 + np.arange(count) % 50
        lp.integrality_ = [highspy.HighsVarType.kInteger] * variables
        lp.col_names_, lp.row_names_ = [f"x_{j}" for j in range(variables)], [f"c_{r}" for r in range(count)]
        lp.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
        lp.a_matrix_.start_ = np.arange(count + 1) * TERMS_PER_ROW
        lp.a_matrix_.index_ = (k * stride + (i * (2 * k + 1) + i // stride) % stride).ravel()
        lp.a_matrix_.value_ = ((i + k) % 9 + 1.5).ravel()
        solver = highspy.Highs()
        solver.setOptionValue("output_flag", False)
        solver.passModel(lp)
        solver.writeModel(path)

    return run


def highs_reading() -> Callable[[int, str], None]:
    import highspy

    def run(variables: int, path: str) -> None:
        solver = highspy.Highs()
        solver.setOptionValue("output_flag", False)
        solver.readModel(path)
        if solver.getNumCol() != variables:
            sys.exit(f"{path}: HiGHS read {solver.getNumCol()} variables")

    return run


def main(tool: str, variables: int, path: str) -> None:
    run = {"pulp": with_pulp, "pyomo": with_pyomo, "highspy": with_highspy, "highs-read": highs_reading}[tool]()
    began = time.perf_counter()
    run(variables, path)
    print(time.perf_counter() - began)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), sys.argv[3])
