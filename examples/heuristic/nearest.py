"""An outside heuristic for `carona bench`: a tour by nearest neighbours, with nobody aboard.

Usage: nearest.py INSTANCE SEED, for a tour instance in JSON. It prints its solution.
"""
import json
import random
import sys

with open(sys.argv[1], encoding="utf-8") as file:
    costs = json.load(file)["costs"]
random.seed(int(sys.argv[2]))

tour, left = [0], list(range(1, len(costs)))
while left:
    city = min(left, key=lambda to: costs[tour[-1]][to] * random.uniform(1, 1.2))
    tour.append(city)
    left.remove(city)
print(json.dumps({"tour": tour, "passengers": []}))
