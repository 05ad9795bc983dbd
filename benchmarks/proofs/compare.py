"""Times proofs of optimality on VRPs, for Carona and for VRPSolverEasy, each on one thread.

"carona bench" can't do this, as it limits wall-clock time and never takes an outside program's word for a proof.
Carona's time is that of its whole process. The peer's leaves out starting Python and building the model.
Each run is kept in the output folder, and is not repeated; delete a program's subfolder to run that program again.
The exit code is 1 if an optimum of Carona's is above the peer's, or contradicts the reference.csv beside its file.
One that is below the peer's has passed Carona's check, and so shows that the peer's proof is false.
"""

import argparse
import csv
import json
import os
import pathlib
import resource
import signal
import statistics
import subprocess
import sys

# The references have two decimals.
ROUNDING = 0.011


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def prove(command: list[str], limit: int, allowance: float = 1.15) -> dict:
    """Runs a program until it ends or has used up its CPU time. The objective is None unless it is proven."""
    before = children_cpu_seconds()
    # The kernel's limit is inexact on a busy machine, so it is set high, and the time measured decides.
    ceiling = round(allowance * limit) + 1
    process = subprocess.run(
        command,
        capture_output=True,
        text=True,
        env=os.environ | {"OMP_NUM_THREADS": "1", "GOMAXPROCS": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (ceiling, ceiling)),
    )
    seconds = children_cpu_seconds() - before
    if process.returncode == -signal.SIGKILL and 0.7 * limit < seconds < limit and allowance < 2:
        return prove(command, limit, 1.3 * allowance)  # It was stopped too soon.
    if process.returncode != 0:
        if seconds < limit:
            print(f"{' '.join(command)}: exit code {process.returncode}\n{process.stderr}", file=sys.stderr)
        return {"objective": None, "seconds": seconds}
    answer = json.loads(process.stdout[process.stdout.index("{") :])
    seconds = answer.get("cpu_seconds", seconds)
    proven = answer["status"] == "optimal" and seconds <= limit
    return {"objective": answer["objective"] if proven else None, "seconds": seconds}


def run_once(record: pathlib.Path, command: list[str], limit: int) -> dict:
    if not record.exists():
        record.parent.mkdir(parents=True, exist_ok=True)
        record.write_text(json.dumps(prove(command, limit)))
    return json.loads(record.read_text())


def contradictions(file: pathlib.Path, ours: float | None, theirs: float | None) -> list[str]:
    if ours is None:
        return []
    table = file.with_name("reference.csv")
    rows = csv.DictReader(table.read_text().splitlines()) if table.exists() else []
    known = next((row for row in rows if row["file"] == file.name), {})
    found = []
    if theirs is not None and ours > theirs + ROUNDING:
        found.append(f"{file}: {ours} is above the peer's optimum, {theirs}")
    if theirs is not None and ours < theirs - ROUNDING:
        print(f"note: {file}: the peer's optimum, {theirs}, is beaten")
    if known.get("optimum") and abs(ours - float(known["optimum"])) > ROUNDING:
        found.append(f"{file}: {ours} is not the known optimum, {known['optimum']}")
    if known.get("best_known") and ours > float(known["best_known"]) + ROUNDING:
        print(f"note: {file}: the optimum {ours} is above the value listed, {known['best_known']}")
    return found


def describe(run: dict) -> str:
    objective = "unproven" if run["objective"] is None else f"{run['objective']:.2f}"
    return f"{objective:>10} {run['seconds']:6.2f} s"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("patterns", nargs="+", help="quoted patterns of .vrp files, such as 'cvrp/[AB]-*.vrp'")
    parser.add_argument("--every", type=int, default=1, help="3 takes every third file of each pattern")
    parser.add_argument("--limit", type=int, default=30, help="CPU seconds for each run")
    parser.add_argument("--carona", default="carona")
    parser.add_argument("--output", type=pathlib.Path, required=True)
    args = parser.parse_args()

    files = [file for pattern in map(pathlib.Path, args.patterns) for file in matches(pattern)[:: args.every]]
    if not files:
        parser.error("no file matches")
    programs = {
        "carona": [args.carona, "solve", "--json", "--threads", "1", "--time-limit", "1h"],
        "vrpsolvereasy": [sys.executable, str(pathlib.Path(__file__).with_name("vrpsolvereasy_peer.py"))],
    }
    proofs, ratios, wrong = dict.fromkeys(programs, 0), [], []
    print(f"{'file':24}", *(f"{name:>19}" for name in programs))
    for file in files:
        label = f"{file.parent.name}/{file.stem}"
        runs = {
            name: run_once(args.output / f"{name}-{args.limit}s" / f"{label}.json", [*command, str(file)], args.limit)
            for name, command in programs.items()
        }
        print(f"{label:24}", *map(describe, runs.values()), flush=True)
        proven = {name: run["objective"] for name, run in runs.items() if run["objective"] is not None}
        wrong += contradictions(file, *(run["objective"] for run in runs.values()))
        for name in proven:
            proofs[name] += 1
        if len(proven) == len(programs):
            ratios.append(runs["carona"]["seconds"] / runs["vrpsolvereasy"]["seconds"])
    for name, count in proofs.items():
        print(f"{name} proves {count} of {len(files)} in {args.limit} CPU seconds each")
    if ratios:
        mean = statistics.geometric_mean(ratios)
        print(f"on the {len(ratios)} that both prove, Carona's time over the peer's has a geometric mean of {mean:.2f}")
    if wrong:
        sys.exit("\n".join(wrong))


def matches(pattern: pathlib.Path) -> list[pathlib.Path]:
    return sorted(pattern.parent.glob(pattern.name))


if __name__ == "__main__":
    main()
