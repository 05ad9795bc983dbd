"""Solves an open VRP with PyVRP.

Usage: pyvrp_peer.py SECONDS SEED, with the network that network.go describes on standard input.
Prints a line for each route: its vehicle, and then its riders.
"""

import sys

import numpy
import pyvrp
import pyvrp.stop

# PyVRP works in whole numbers. At this scale, rounding is far below the differences between solutions.
SCALE = 1000


def read_problem(lines: list[list[float]]) -> pyvrp.ProblemData:
    riders, vehicles = int(lines[0][0]), int(lines[0][1])
    seats, count, _ = lines[1]
    demands = [int(line[0]) for line in lines[1 + vehicles : 1 + vehicles + riders]]
    # The hub is the last place. Its row stays 0, since the way to the first pickup is unpaid.
    metres = numpy.zeros((riders + 1, riders + 1), dtype=numpy.int64)
    metres[:riders] = numpy.rint(SCALE * numpy.array(lines[1 + vehicles + riders :])[:, ::2])
    numpy.fill_diagonal(metres, 0)
    return pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in range(riders + 1)],
        clients=[pyvrp.Client(place, delivery=[demand]) for place, demand in enumerate(demands)],
        depots=[pyvrp.Depot(riders)],
        vehicle_types=[pyvrp.VehicleType(int(min(count, riders)), capacity=[int(seats)])],
        distance_matrices=[metres],
        duration_matrices=[numpy.zeros_like(metres)],
    )


def main() -> None:
    seconds, seed = float(sys.argv[1]), int(sys.argv[2])
    problem = read_problem([[float(word) for word in line.split()] for line in sys.stdin])
    result = pyvrp.solve(problem, pyvrp.stop.MaxRuntime(seconds), seed, collect_stats=False)
    for route in result.best.routes():
        print(0, *(activity.idx for activity in route if activity.is_client()))


if __name__ == "__main__":
    main()
