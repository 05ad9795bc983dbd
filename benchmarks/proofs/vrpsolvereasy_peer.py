"""Solves an open or a closed VRP with VRPSolverEasy, at its default settings.

Usage: vrpsolvereasy_peer.py FILE
The last line printed is JSON: the status, the objective, and the CPU seconds of the solve alone.
"""

import json
import math
import re
import sys
import time

from VRPSolverEasy.src import constants, solver


def read(path: str) -> tuple[dict[str, str], dict[str, list[list[float]]]]:
    """Returns a VRPLIB file's keywords, and the rows of each of its sections."""
    keywords, sections, rows = {}, {}, []
    with open(path, encoding="utf-8") as file:
        for line in map(str.strip, file):
            if line.endswith("_SECTION"):
                rows = sections.setdefault(line, [])
            elif ":" in line:
                key, value = line.split(":", 1)
                keywords[key.strip()] = value.strip()
            elif line not in ("", "EOF"):
                rows.append([float(word) for word in line.split()])
    return keywords, sections


def build(keywords: dict[str, str], sections: dict[str, list[list[float]]]) -> solver.Model:
    """Follows Carona's reader: an open VRP has exact lengths and the fleet in its name, and a closed one neither."""
    if "DISTANCE" in keywords or sections["DEPOT_SECTION"][0] != [1]:
        raise ValueError("only files whose depot is node 1, and that have no limit on length, are read")
    places = [row[1:] for row in sections["NODE_COORD_SECTION"]]
    closed = keywords["TYPE"] == "CVRP"
    fleet = len(places) - 1
    in_name = re.search(r"-k(\d+)", keywords["NAME"])
    if in_name and not closed:
        fleet = in_name[1]

    model = solver.Model()
    model.add_vehicle_type(
        id=1,
        start_point_id=0,
        end_point_id=0 if closed else -1,
        max_number=int(keywords.get("VEHICLES", fleet)),
        capacity=int(keywords["CAPACITY"]),
        var_cost_dist=1,
    )
    model.add_depot(id=0)
    for place, (_, demand) in enumerate(sections["DEMAND_SECTION"][1:], 1):
        model.add_customer(id=place, demand=int(demand))
    for end, there in enumerate(places):
        for start, here in enumerate(places[:end]):
            length = math.dist(here, there)
            model.add_link(start_point_id=start, end_point_id=end, distance=int(length + 0.5) if closed else length)
    return model


def main() -> None:
    model = build(*read(sys.argv[1]))
    model.set_parameters(time_limit=3600, print_level=-2)  # The caller limits the CPU time.
    start = time.process_time()
    model.solve()
    seconds = time.process_time() - start
    status = "optimal" if model.status == constants.OPTIMAL_SOL_FOUND else model.message
    print(json.dumps({"status": status, "objective": model.solution.value, "cpu_seconds": seconds}))


if __name__ == "__main__":
    main()
