package arcflow

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/instances/ridematch"
)

// Encode returns the values of all variables for a solution, to be a solver's
// start. It first replaces each route by the shortest with the same pickup
// order, which the model's bounds rely on.
func (m *Model) Encode(s *ridematch.Solution) ([]float64, error) {
	if m.lp == nil {
		return nil, milp.ErrNotBuilt
	}
	plan, err := m.pruned.Plan(s)
	if err != nil {
		return nil, err
	}
	values := make([]float64, m.lp.NumVars())
	for k, route := range m.pruned.Solution(plan).Routes {
		m.drivers[k].encode(route, values)
	}
	return values, nil
}

func (d *driver) encode(route ridematch.Route, values []float64) {
	for _, pickup := range route.Pickups {
		n, _ := slices.BinarySearch(d.passengers, int32(pickup.Passenger))
		values[d.y[n]] = 1
	}
	at, lastExit := d.origin, make(map[int]int)
	for _, next := range route.Path[1:] {
		a := d.arcTo(at, next)
		values[d.x[a]]++
		lastExit[at] = a
		at = int(d.Arcs[a].To)
	}
	if d.p == nil {
		return
	}
	// The arcs by which the route last leaves each node form a tree into the destination.
	for node := range lastExit {
		values[d.p[node]] = 1
		for at := node; at != d.destination; at = int(d.Arcs[lastExit[at]].To) {
			values[d.f[lastExit[at]]]++
		}
	}
}

// Decode turns values that satisfy the model into a solution. Loops apart from
// a route are dropped, so the solution may be better than the values.
func (m *Model) Decode(values []float64) (*ridematch.Solution, error) {
	if m.lp == nil {
		return nil, milp.ErrNotBuilt
	}
	if err := m.lp.Check(values); err != nil {
		return nil, fmt.Errorf("the values break the model: %w", err)
	}
	routes := make([]ridematch.Route, len(m.drivers))
	for k, d := range m.drivers {
		routes[k].Driver = k
		for _, node := range d.eulerWalk(values) {
			routes[k].Path = append(routes[k].Path, int(node))
		}
		for n, i := range d.passengers {
			if values[d.y[n]] > 0.5 {
				routes[k].Pickups = append(routes[k].Pickups, ridematch.Pickup{Passenger: int(i)})
			}
		}
	}
	network := m.pruned.Network()
	solution := network.Describe(&ridematch.Solution{Routes: routes})
	if report := ridematch.Check(network.Instance(), solution); len(report.Violations) > 0 {
		return nil, errors.New("the values are not a solution: " + report.Violations[0].String())
	}
	return solution, nil
}

// eulerWalk uses each arc that is connected to the origin as often as x says, by Hierholzer's algorithm.
func (d *driver) eulerWalk(values []float64) []int32 {
	left := make([]int, len(d.Arcs))
	for a, x := range d.x {
		left[a] = int(math.Round(values[x]))
	}
	var walk []int32
	for stack := []int{d.origin}; len(stack) > 0; {
		at := stack[len(stack)-1]
		if n := slices.IndexFunc(d.out[at], func(a int) bool { return left[a] > 0 }); n >= 0 {
			left[d.out[at][n]]--
			stack = append(stack, int(d.Arcs[d.out[at][n]].To))
			continue
		}
		walk = append(walk, d.Nodes[at])
		stack = stack[:len(stack)-1]
	}
	slices.Reverse(walk)
	return walk
}
