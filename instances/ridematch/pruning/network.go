package pruning

import (
	"math"
	"slices"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/shortest"
	"github.com/carona/carona/internal/tolerance"
)

// Network is an instance in ticks, with what two shortest-path searches tell about it: enough to draw routes,
// to bound the objective, and to explain who is out of reach. It never changes, and is safe for concurrent use.
type Network struct {
	instance      *ridematch.Instance
	ticksPerMetre float64
	prize         int64
	limits        []int64 // by driver

	graph *shortest.Graph
	// sparse has the same distances as graph. For a matrix, it has far fewer arcs.
	sparse *shortest.Graph
	// toDestination has the distance from each node.
	toDestination []int64
	// remainingLimit has, for each node, the most that a driver with seats has left of their limit on getting there.
	// It is negative at a node that is past every limit.
	remainingLimit []int64
	// pickupNodes has each passenger's points in increasing order, without repeats or the destination.
	pickupNodes [][]int32
}

// NewNetwork validates a basic instance, which must not change afterwards.
func NewNetwork(in *ridematch.Instance) (*Network, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	if err := in.RequireBasic(); err != nil {
		return nil, err
	}
	n := &Network{instance: in, ticksPerMetre: ticksPerMetre(in)}
	n.prize = n.ticks(in.Prize)
	for _, p := range in.Passengers {
		n.pickupNodes = append(n.pickupNodes, pickupNodes(p, in.Destination))
	}
	n.buildGraph()
	n.convertLimits()
	n.measureRemainingLimits()
	return n, nil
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

func (n *Network) buildGraph() {
	in := n.instance
	arcs := make([]shortest.Arc, in.Roads.NumArcs())
	for i := range arcs {
		a := in.Roads.Arc(i)
		arcs[i] = shortest.Arc{From: int32(a.From), To: int32(a.To), Length: n.ticks(a.Metres)}
	}
	n.graph = shortest.NewGraph(in.Roads.NumNodes(), arcs)
	n.sparse = n.graph
	if !in.Roads.HasCoordinates() {
		n.sparse = n.graph.Sparse()
	}
	backward := shortest.NewSearch(n.sparse.Reversed(), nil)
	backward.All(shortest.Source{Node: int32(in.Destination)})
	n.toDestination = backward.Distances()
}

// convertLimits also lowers a limit that is too large to matter. A leg of an optimal route
// uses no arc twice, so the route is no longer than all the arcs together, once for each leg.
func (n *Network) convertLimits() {
	allArcs := 0.0
	for _, a := range n.graph.Arcs() {
		allArcs += float64(a.Length)
	}
	for k, d := range n.instance.Drivers {
		longestUseful := min(allArcs*float64(n.Seats(k)+1), shortest.Unreached/8)
		limit := (d.MaxLength + tolerance.Feasibility) * n.ticksPerMetre
		n.limits = append(n.limits, int64(min(limit, longestUseful)))
	}
}

// measureRemainingLimits searches from all origins at once, each starting at minus its driver's limit.
func (n *Network) measureRemainingLimits() {
	var origins []shortest.Source
	for k, d := range n.instance.Drivers {
		if d.Seats > 0 {
			origins = append(origins, shortest.Source{Node: int32(d.Origin), Distance: -n.limits[k]})
		}
	}
	forward := n.newSearch()
	forward.All(origins...)
	n.remainingLimit = forward.Distances()
	for node := range n.remainingLimit {
		n.remainingLimit[node] *= -1
	}
}

func (n *Network) ticks(metres float64) int64 { return int64(math.Round(metres * n.ticksPerMetre)) }

func (n *Network) newSearch() *shortest.Search { return shortest.NewSearch(n.sparse, n.toDestination) }

// Instance returns the instance.
func (n *Network) Instance() *ridematch.Instance { return n.instance }

// Metres converts ticks.
func (n *Network) Metres(ticks int64) float64 { return float64(ticks) / max(n.ticksPerMetre, 1) }

// NumDrivers returns the number of drivers.
func (n *Network) NumDrivers() int { return len(n.limits) }

// NumPassengers returns the number of passengers.
func (n *Network) NumPassengers() int { return len(n.pickupNodes) }

// Prize returns what a served passenger is worth.
func (n *Network) Prize() int64 { return n.prize }

// Seats returns a driver's seats, or the number of passengers if that is less.
func (n *Network) Seats(driver int) int {
	return min(n.instance.Drivers[driver].Seats, len(n.instance.Passengers))
}

// Limit returns the length of a driver's longest acceptable route.
func (n *Network) Limit(driver int) int64 { return n.limits[driver] }

// Direct returns the length of a driver's shortest route.
func (n *Network) Direct(driver int) int64 { return n.toDestination[n.instance.Drivers[driver].Origin] }

// PickupNodes returns the nodes where a passenger may board, in increasing order.
func (n *Network) PickupNodes(passenger int) []int32 { return n.pickupNodes[passenger] }

func (n *Network) canBoardAt(passenger int, node int) bool {
	_, found := slices.BinarySearch(n.pickupNodes[passenger], int32(node))
	return found
}

// missingDetour is the least that any driver's limit must rise for them to reach
// the passenger. It is zero or less if one already can.
func (n *Network) missingDetour(passenger int) int64 {
	least := int64(shortest.Unreached)
	for _, node := range n.pickupNodes[passenger] {
		least = min(least, n.toDestination[node]-n.remainingLimit[node])
	}
	return least
}
