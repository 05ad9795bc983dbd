"""Has Gurobi, CPLEX, Xpress and SCIP solve Carona's exports from its starts, and checks their answers.

The models are small enough for the licences that come with the solvers' Python packages.
"""

import argparse
import contextlib
import io
import json
import math
import os
import pathlib
import shutil
import subprocess
import sys
import tempfile
import warnings

import cplex
import gurobipy
import pyscipopt
import xpress

# One instance of each problem: ridematch, social, tour and commute.
INSTANCES = ["village", "detour", "square", "avenue"]
FORMATS = ["lp", "mps"]


# Each of these reads a model and its start, solves it, and writes its answer and its own copy of the model.
# It returns the objective, and whether the solver took the start.


def run_gurobi(model, stem, answer, copy):
    with gurobipy.Env(params={"LogToConsole": 0, "LogFile": "gurobi.log"}) as env, gurobipy.read(model, env) as m:
        m.write(copy)
        m.read(stem + ".mst")
        m.Params.MIPGap = 0
        m.optimize()
        m.write(answer)
        objective = m.ObjVal
    return objective, "Loaded user MIP start with objective" in pathlib.Path("gurobi.log").read_text()


def run_cplex(model, stem, answer, copy):
    log = io.StringIO()
    with cplex.Cplex() as m:
        for set_stream in (m.set_log_stream, m.set_results_stream, m.set_warning_stream):
            set_stream(log)
        m.read(model)
        m.write(copy)
        m.MIP_starts.read(stem + ".cplex.mst")
        m.parameters.mip.tolerances.mipgap.set(0)
        m.solve()
        m.solution.write(answer)
        return m.solution.get_objective_value(), "defined initial solution" in log.getvalue()


def run_xpress(model, stem, answer, copy):
    log = []
    m = xpress.problem()
    m.addMessageCallback(lambda _problem, _data, message, _kind: log.append(message or ""))
    m.readProb(model)
    m.writeProb(copy, "l" if copy.endswith(".lp") else "")
    m.readSlxSol(stem + ".slx")
    m.controls.miprelstop = 0
    m.optimize()
    m.writeSlxSol(answer)
    return m.attributes.objval, any("Solution loaded" in line for line in log)


def run_scip(model, stem, answer, copy):
    m = pyscipopt.Model()
    m.hideOutput()
    m.readProblem(model)
    m.setProbName(stem)  # Otherwise its copy names the temporary folder.
    m.writeProblem(copy, verbose=False)
    start = m.readSolFile(stem + ".mst")
    taken = m.checkSol(start, original=True) and m.addSol(start)
    m.optimize()
    m.writeBestSol(answer)
    return m.getObjVal(), taken


# The function that runs each solver, and the extension of its answers.
SOLVERS = {
    "gurobi": (run_gurobi, "sol"),
    "cplex": (run_cplex, "sol"),
    "xpress": (run_xpress, "slx"),
    "scip": (run_scip, "sol"),
}


def objective_of(carona, *args):
    done = subprocess.run([carona, *args, "--json"], capture_output=True, text=True)
    if done.returncode != 0:
        raise RuntimeError(f"carona {' '.join(args)}: {done.stderr or done.stdout}")
    return json.loads(done.stdout)["objective"]


def round_trip(carona, instance, extension, solver, keep):
    """Runs in an empty folder, and returns what went wrong."""
    stem = instance.stem
    run, answer_extension = SOLVERS[solver]
    model = f"{stem}.{extension}"
    answer = f"{stem}.{extension}.{solver}.{answer_extension}"
    copy = f"{stem}.{solver}.{extension}"
    subprocess.run([carona, "export", instance, "--with-start", "-o", model], check=True, capture_output=True)
    optimum = objective_of(carona, "solve", str(instance))
    objective, taken = run(model, stem, answer, copy)
    copy_optimum = objective_of(carona, "solve", copy)
    if copy.endswith("cplex.mps") and "OBJSENSE" in pathlib.Path(model).read_text():
        copy_optimum *= -1  # CPLEX negates a maximised objective when it writes MPS.
    objectives = {
        "its optimum": objective,
        "its answer, decoded,": objective_of(carona, "check", str(instance), answer),
        "its copy of the model": copy_optimum,
    }
    faults = [
        f"{what} gives {value}, not {optimum}"
        for what, value in objectives.items()
        if not math.isclose(value, optimum, rel_tol=1e-6, abs_tol=1e-6)
    ]
    if not taken:
        faults.append("it did not take the start")
    if keep:
        shutil.copy(answer, keep)
        if stem == INSTANCES[-1]:
            shutil.copy(copy, keep)
    return faults


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--carona", type=os.path.abspath, required=True)
    parser.add_argument("--examples", type=os.path.abspath, required=True)
    parser.add_argument("--keep", type=os.path.abspath, help="a folder for the files that the solvers write")
    args = parser.parse_args()
    warnings.simplefilter("ignore", xpress.LicenseWarning)
    xpress.setOutputEnabled(False)
    failures = 0
    for solver in SOLVERS:
        for name in INSTANCES:
            for extension in FORMATS:
                instance = pathlib.Path(args.examples, name + ".json")
                with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
                    try:
                        faults = round_trip(args.carona, instance, extension, solver, args.keep)
                    except Exception as error:  # Each solver has exceptions of its own.
                        faults = [str(error)]
                print(f"{solver:8}{name + '.' + extension:13}{'; '.join(faults) or 'ok'}")
                failures += bool(faults)
    sys.exit(1 if failures else 0)


if __name__ == "__main__":
    main()
