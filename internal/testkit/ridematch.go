package testkit

import (
	"math"
	"slices"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
)

// VillageOptimum is the best objective of Village: driver 0 takes passenger 0
// over 500 m, driver 1 takes passenger 1 over 200 m, and 2 x 1000 - 700 = 1300.
const VillageOptimum = 1300

// Village returns an instance small enough to check on paper. All roads are
// two-way, and node 3 is the destination.
//
//	     4           6
//	    100         900
//	0 --100-- 1 --100-- 2 --100-- 3 --200-- 5
//	(4 hangs off 1, and 6 off 2)
//
// Driver 0, at node 0, must turn back at node 4 to fetch passenger 0. Passenger 1
// can board at 1 or 5, so a greedy choice gives them the one seat of driver 0.
// Passenger 2, at node 6, needs 2100 m of driver 0, who accepts 500.
func Village() *ridematch.Instance {
	var arcs []roads.Arc
	for _, road := range [][3]int{{0, 1, 100}, {1, 2, 100}, {2, 3, 100}, {1, 4, 100}, {3, 5, 200}, {2, 6, 900}} {
		metres := float64(road[2])
		arcs = append(arcs, roads.Arc{From: road[0], To: road[1], Metres: metres})
		arcs = append(arcs, roads.Arc{From: road[1], To: road[0], Metres: metres})
	}
	return &ridematch.Instance{
		Name: "village", Roads: Must(roads.New("", make([]roads.Node, 7), arcs)), Destination: 3, Prize: 1000,
		Drivers: []ridematch.Driver{{Origin: 0, Seats: 1, MaxLength: 500}, {Origin: 5, Seats: 2, MaxLength: 300}},
		Passengers: []ridematch.Passenger{
			{Origin: 4, Points: []int{4}}, {Origin: 1, Points: []int{1, 5}}, {Origin: 6, Points: []int{6}},
		},
	}
}

// Town returns a generated instance of the paper's design on a synthetic town.
func Town(junctions, drivers, passengers int, seed uint64) *ridematch.Instance {
	recipe := ridematch.PaperRecipe(drivers, passengers)
	recipe.Seed, recipe.WalkMetres = seed, 150
	return Must(ridematch.Generate(Must(roads.Town(junctions, seed)), recipe))
}

// Tiny draws instances that Exhaustive can solve, full of awkward cases: one-way
// streets, dead ends that force revisits, loops, parallel and zero-length arcs,
// unreachable passengers, shared points, points at the destination, drivers who
// start there, identical drivers, zero seats, nobody at all, small prizes and
// fractional lengths.
func Tiny() *rapid.Generator[*ridematch.Instance] {
	return rapid.Custom(func(t *rapid.T) *ridematch.Instance {
		nodes := rapid.SampledFrom([]int{8, 7, 9, 6, 5, 3, 1}).Draw(t, "nodes")
		node := rapid.IntRange(0, nodes-1)
		unit := rapid.SampledFrom([]float64{1, 1, 10, 0.1}).Draw(t, "unit")
		var arcs []roads.Arc
		for n := range nodes + rapid.IntRange(0, nodes).Draw(t, "extra roads") {
			arc := roads.Arc{From: n % nodes, To: node.Draw(t, "to")}
			arc.Metres = unit * float64(rapid.SampledFrom([]int{3, 1, 2, 5, 8, 0}).Draw(t, "length"))
			arcs = append(arcs, arc)
			if rapid.IntRange(0, 3).Draw(t, "one-way if 3") < 3 {
				arcs = append(arcs, roads.Arc{From: arc.To, To: arc.From, Metres: arc.Metres})
			}
		}
		in := &ridematch.Instance{
			Name: "tiny", Roads: Must(roads.New("", make([]roads.Node, nodes), arcs)), Destination: node.Draw(t, "destination"),
			Prize: rapid.SampledFrom([]float64{100_000, 1000, 4 * unit, 2.5, 0}).Draw(t, "prize"),
		}
		drawDrivers(t, in, unit)
		for range rapid.SampledFrom([]int{6, 7, 5, 4, 2, 1, 0}).Draw(t, "passengers") {
			points := rapid.SliceOfN(node, rapid.SampledFrom([]int{1, 1, 1, 0}).Draw(t, "fewest points"), 3).Draw(t, "points")
			in.Passengers = append(in.Passengers, ridematch.Passenger{Origin: node.Draw(t, "home"), Points: points})
		}
		return in
	})
}

func drawDrivers(t *rapid.T, in *ridematch.Instance, unit float64) {
	direct := in.Roads.MetresTo(in.Destination)
	var origins []int
	for node, metres := range direct {
		if !math.IsInf(metres, 1) {
			origins = append(origins, node)
		}
	}
	for k := range rapid.SampledFrom([]int{3, 2, 4, 1, 0}).Draw(t, "drivers") {
		if k > 0 && rapid.IntRange(0, 4).Draw(t, "twin if 4") == 4 {
			in.Drivers = append(in.Drivers, in.Drivers[k-1])
			continue
		}
		origin := rapid.SampledFrom(origins).Draw(t, "origin")
		spare := rapid.SampledFrom([]float64{10, 6, 16, 3.5, 30, 0, 1e18}).Draw(t, "spare length")
		seats := rapid.SampledFrom([]int{2, 3, 1, 4, 9, 0}).Draw(t, "seats")
		in.Drivers = append(in.Drivers, ridematch.Driver{
			Origin: origin, Seats: seats, MaxLength: direct[origin] + unit*spare,
		})
	}
}

// Exhaustive returns the optimum of an instance with few passengers. It uses
// neither pruning, nor entry points, nor the shortest-path code.
func Exhaustive(in *ridematch.Instance) float64 {
	sets := 1 << len(in.Passengers)
	best := slices.Repeat([]float64{math.Inf(-1)}, sets) // by the set served so far
	best[0] = 0
	for _, d := range in.Drivers {
		next := slices.Repeat([]float64{math.Inf(-1)}, sets)
		for set, length := range routeLengths(in, d) {
			riders := 0
			for i := range in.Passengers {
				riders += set >> i & 1
			}
			if riders > d.Seats || length > d.MaxLength+1e-6 {
				continue
			}
			rest := (sets - 1) &^ set
			for served, more := rest, true; more; served, more = (served-1)&rest, served > 0 {
				next[served|set] = max(next[served|set], best[served]+in.Prize*float64(riders)-length)
			}
		}
		best = next
	}
	return math.Round(slices.Max(best)*1000) / 1000
}

// routeLengths gives the shortest walk that picks up each set, by Bellman-Ford over (set, node).
func routeLengths(in *ridematch.Instance, d ridematch.Driver) []float64 {
	table := make([][]float64, 1<<len(in.Passengers))
	lengths := make([]float64, len(table))
	for set := range table {
		at := slices.Repeat([]float64{math.Inf(1)}, in.Roads.NumNodes())
		if set == 0 {
			at[d.Origin] = 0
		}
		for i, p := range in.Passengers {
			for _, point := range p.Points {
				if set>>i&1 == 1 && point != in.Destination {
					at[point] = min(at[point], table[set&^(1<<i)][point])
				}
			}
		}
		for changed := true; changed; {
			changed = false
			for a := range in.Roads.NumArcs() {
				if arc := in.Roads.Arc(a); at[arc.From]+arc.Metres < at[arc.To] {
					at[arc.To], changed = at[arc.From]+arc.Metres, true
				}
			}
		}
		table[set], lengths[set] = at, at[in.Destination]
	}
	return lengths
}
