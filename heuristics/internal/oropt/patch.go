package oropt

import (
	"math"
	"slices"
)

// patch joins the cycles of an assignment into one tour, and returns its cities in order from city 0.
// It is the patching of Karp, "A Patching Algorithm for the Nonsymmetric Traveling-Salesman Problem": the longest
// cycle takes in each of the others, by the cheapest exchange of two successors. It takes O(n²) time.
func patch(costs *Costs, successor []int) []int {
	successor = slices.Clone(successor)
	cycles := cyclesOf(successor)
	slices.SortStableFunc(cycles, func(a, b []int) int { return len(b) - len(a) })
	joined := cycles[0]
	for _, cycle := range cycles[1:] {
		least := math.Inf(1)
		var a, b int
		for _, i := range joined {
			for _, j := range cycle {
				added := costs.cost(i, successor[j]) + costs.cost(j, successor[i])
				removed := costs.cost(i, successor[i]) + costs.cost(j, successor[j])
				if added-removed < least {
					least = added - removed
					a, b = i, j
				}
			}
		}
		successor[a], successor[b] = successor[b], successor[a]
		joined = append(joined, cycle...)
	}
	return cyclesOf(successor)[0]
}

// cyclesOf lists the cycles of a permutation. The first begins at 0.
func cyclesOf(successor []int) (cycles [][]int) {
	seen := make([]bool, len(successor))
	for first := range successor {
		var cycle []int
		for city := first; !seen[city]; city = successor[city] {
			seen[city] = true
			cycle = append(cycle, city)
		}
		if cycle != nil {
			cycles = append(cycles, cycle)
		}
	}
	return cycles
}
