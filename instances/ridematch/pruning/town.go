package pruning

import (
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/shortest"
)

// Town is what two shortest-path searches tell about an instance: enough to
// draw routes and to explain who is out of reach.
type Town struct {
	instance *ridematch.Instance
	graph    *shortest.Graph
	// sparse has the same distances as graph.
	sparse        *shortest.Graph
	ticksPerMetre float64
	prize         int64
	limits        []int64
	// onward is the distance from each node to the destination.
	onward []int64
	// allowance is, per node, the most that a driver with seats has left of their
	// limit on getting there. It is negative past all limits.
	allowance []int64
	// points are each passenger's nodes, in order, without repeats or the destination.
	points [][]int32
}

// NewTown validates the instance, which must not change afterwards.
func NewTown(in *ridematch.Instance) (*Town, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	if fields := in.RichFields(); fields != nil {
		return nil, fmt.Errorf("this method can't honour the field %q", fields[0])
	}
	t := &Town{instance: in, ticksPerMetre: ticksPerMetre(in)}
	t.prize = t.ticks(in.Prize)
	arcs, longestPath := make([]shortest.Arc, in.Roads.NumArcs()), 0.0
	for i := range arcs {
		a := in.Roads.Arc(i)
		arcs[i] = shortest.Arc{From: int32(a.From), To: int32(a.To), Length: t.ticks(a.Metres)}
		longestPath += float64(arcs[i].Length)
	}
	t.graph = shortest.NewGraph(in.Roads.NumNodes(), arcs)
	if t.sparse = t.graph; !in.Roads.HasCoordinates() {
		t.sparse = t.graph.Sparse()
	}
	backward := shortest.NewSearch(t.sparse.Reversed(), nil)
	backward.All(shortest.Source{Node: int32(in.Destination)})
	t.onward = backward.Distances()

	var origins []shortest.Source
	for k, d := range in.Drivers {
		// No useful route is longer than one simple path per leg, which tames a huge limit.
		useful := min(longestPath*float64(t.Seats(k)+1), shortest.Unreached/8)
		t.limits = append(t.limits, int64(min((d.MaxLength+1e-6)*t.ticksPerMetre, useful)))
		if d.Seats > 0 {
			origins = append(origins, shortest.Source{Node: int32(d.Origin), Distance: -t.limits[k]})
		}
	}
	forward := t.newSearch()
	forward.All(origins...)
	t.allowance = forward.Distances()
	for node := range t.allowance {
		t.allowance[node] *= -1
	}
	for _, p := range in.Passengers {
		t.points = append(t.points, pickupNodes(p, in.Destination))
	}
	return t, nil
}

func ticksPerMetre(in *ridematch.Instance) float64 {
	millimetres := int64(1000)
	refine := func(metres float64) {
		for int64(math.Round(metres*1000))%millimetres != 0 {
			millimetres /= 10
		}
	}
	refine(in.Prize)
	for i := range in.Roads.NumArcs() {
		refine(in.Roads.Arc(i).Metres)
	}
	return float64(1000 / millimetres)
}

func pickupNodes(p ridematch.Passenger, destination int) []int32 {
	nodes := make([]int32, 0, len(p.Points))
	for _, node := range p.Points {
		if node != destination {
			nodes = append(nodes, int32(node))
		}
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

func (t *Town) ticks(metres float64) int64 { return int64(math.Round(metres * t.ticksPerMetre)) }

func (t *Town) newSearch() *shortest.Search { return shortest.NewSearch(t.sparse, t.onward) }

// Instance returns the instance.
func (t *Town) Instance() *ridematch.Instance { return t.instance }

// Metres converts ticks.
func (t *Town) Metres(ticks int64) float64 { return float64(ticks) / t.ticksPerMetre }

// RoundBound lowers an upper bound on the objective, in metres, to a value that a solution can have.
func (t *Town) RoundBound(metres float64) float64 {
	ticks := metres * t.ticksPerMetre
	return math.Floor(ticks+1e-3+1e-14*math.Abs(ticks)) / t.ticksPerMetre
}

// Drivers returns the number of drivers.
func (t *Town) Drivers() int { return len(t.instance.Drivers) }

// Passengers returns the number of passengers.
func (t *Town) Passengers() int { return len(t.points) }

// Prize returns what a served passenger is worth.
func (t *Town) Prize() int64 { return t.prize }

// Seats returns how many passengers a driver could take.
func (t *Town) Seats(driver int) int {
	return min(t.instance.Drivers[driver].Seats, len(t.instance.Passengers))
}

// Limit returns the length of a driver's longest acceptable route.
func (t *Town) Limit(driver int) int64 { return t.limits[driver] }

// Direct returns the length of a driver's shortest route.
func (t *Town) Direct(driver int) int64 { return t.onward[t.instance.Drivers[driver].Origin] }

// Nodes returns the nodes where a passenger may board, in increasing order.
func (t *Town) Nodes(passenger int) []int32 { return t.points[passenger] }

// Boards reports whether a passenger may board at a node.
func (t *Town) Boards(passenger int, node int32) bool {
	_, found := slices.BinarySearch(t.points[passenger], node)
	return found
}

// shortfall is the least that any driver's limit must rise for them to reach
// the passenger. It is zero or less if one already can.
func (t *Town) shortfall(passenger int) int64 {
	least := int64(shortest.Unreached)
	for _, node := range t.points[passenger] {
		least = min(least, t.onward[node]-t.allowance[node])
	}
	return least
}
