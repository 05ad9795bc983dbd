package pruning

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/internal/shortest"
)

// Far is the length of a leg that no driver can use.
const Far = math.MaxInt32

// maxTableCells keeps each distance table within 2 GB.
const maxTableCells = 500_000_000

// Point numbers the nodes that matter: drivers' origins and passengers' entry points.
//
// An entry point of a passenger is one that a car can come to first: it has an
// arc from outside their set, or it is a driver's origin. Any route that passes
// one of their points passes an entry point, so the others can be ignored.
type Point int32

// tables is a Town with candidates and distance tables. It is safe for concurrent use.
type tables struct {
	town   *Town
	pruned bool

	nodes      []int32 // by point
	toEnd      []int32 // by point
	origins    []Point // by driver
	entries    [][]Point
	candidates [][]int32 // by driver
	carriers   [][]int32 // by passenger
	legs       []Legs    // by point
	via        [][]int32 // by point, then passenger
	extra      [][]int32 // by passenger, then passenger
	kept       []bool    // by passenger, or nil
}

// NewNetwork builds the tables on the given number of threads. With prune, it
// drops what no driver's limit allows. It gives up if ctx ends.
func NewNetwork(ctx context.Context, t *Town, prune bool, threads int) (*Pruned, error) {
	n := &Pruned{&tables{town: t, pruned: prune}}
	n.numberPoints(n.entryNodes())
	if cells := (len(n.nodes) + t.Passengers()) * t.Passengers(); cells > maxTableCells {
		return nil, tableTooLarge()
	}
	if err := n.measure(ctx, parallel.Threads(threads)); err != nil {
		return nil, err
	}
	if err := n.measureExtras(ctx, parallel.Threads(threads)); err != nil {
		return nil, err
	}
	n.candidates, n.carriers = make([][]int32, t.Drivers()), make([][]int32, t.Passengers())
	for k := range n.candidates {
		for i, length := range n.via[n.origins[k]] {
			if !prune || t.Seats(k) > 0 && int64(length) <= n.Limit(k) {
				n.candidates[k] = append(n.candidates[k], int32(i))
				n.carriers[i] = append(n.carriers[i], int32(k))
			}
		}
	}
	return n, nil
}

func tableTooLarge() error {
	return fmt.Errorf("the distances between pickup points are over the limit of %d entries; "+
		"split the instance by district, or give passengers fewer points", maxTableCells)
}

// entryNodes returns the entry points of each passenger, as nodes.
func (n *Pruned) entryNodes() [][]int32 {
	t := n.town
	reversed := t.graph.Reversed()
	isOrigin, inside := make([]bool, t.graph.Nodes()), make([]bool, t.graph.Nodes())
	for _, d := range t.instance.Drivers {
		isOrigin[d.Origin] = true
	}
	fromOutside := func(a shortest.Arc) bool { return !inside[a.To] }
	entries := make([][]int32, t.Passengers())
	for i, nodes := range t.points {
		for _, node := range nodes {
			inside[node] = true
		}
		for _, node := range nodes {
			usable := t.onward[node] <= n.budget(node)
			if usable && (isOrigin[node] || slices.ContainsFunc(reversed.Out(node), fromOutside)) {
				entries[i] = append(entries[i], node)
			}
		}
		for _, node := range nodes {
			inside[node] = false
		}
	}
	return entries
}

// budget is the most that any driver may still drive after node.
func (n *Pruned) budget(node int32) int64 {
	if !n.pruned {
		return shortest.Unreached / 2
	}
	return max(n.town.allowance[node], -1)
}

// numberPoints follows the tree of shortest paths to the destination, so that
// neighbours get close numbers and a row of Legs has few pages.
func (n *Pruned) numberPoints(entries [][]int32) {
	t := n.town
	const unused, unnumbered = -1, -2
	pointOf := slices.Repeat([]Point{unused}, t.graph.Nodes())
	for _, node := range slices.Concat(entries...) {
		pointOf[node] = unnumbered
	}
	for _, d := range t.instance.Drivers {
		pointOf[d.Origin] = unnumbered
	}
	reversed, seen := t.sparse.Reversed(), make([]bool, t.graph.Nodes())
	seen[t.instance.Destination] = true
	for stack := []int32{int32(t.instance.Destination)}; len(stack) > 0; {
		node := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if pointOf[node] == unnumbered {
			pointOf[node] = Point(len(n.nodes))
			n.nodes, n.toEnd = append(n.nodes, node), append(n.toEnd, int32(min(t.onward[node], Far)))
		}
		for _, a := range reversed.Out(node) {
			if !seen[a.To] && t.onward[a.To] == t.onward[node]+a.Length {
				seen[a.To] = true
				stack = append(stack, a.To)
			}
		}
	}
	for _, d := range t.instance.Drivers {
		n.origins = append(n.origins, pointOf[d.Origin])
	}
	n.entries = make([][]Point, len(entries))
	for i, nodes := range entries {
		for _, node := range nodes {
			n.entries[i] = append(n.entries[i], pointOf[node])
		}
		slices.Sort(n.entries[i])
	}
}

// Town returns the town that the network was built from.
func (n *Pruned) Town() *Town { return n.town }

// Limit is the driver's limit, kept below Far so that a Far leg always breaks it.
func (n *Pruned) Limit(driver int) int64 { return min(n.town.limits[driver], Far-1) }

// Origin returns where a driver starts.
func (n *Pruned) Origin(driver int) Point { return n.origins[driver] }

// Entries returns the entry points of a passenger.
func (n *Pruned) Entries(passenger int32) []Point { return n.entries[passenger] }

// CandidatesOf returns, in increasing order, the passengers that pruning leaves to a driver.
func (n *Pruned) CandidatesOf(driver int) []int32 { return n.candidates[driver] }

// Carriers returns, in increasing order, the drivers that pruning leaves to a passenger.
func (n *Pruned) Carriers(passenger int32) []int32 { return n.carriers[passenger] }

// ToEnd returns the distance from a point to the destination.
func (n *Pruned) ToEnd(p Point) int64 { return int64(n.toEnd[p]) }

// From returns the distances from a point to the others.
func (n *Pruned) From(p Point) *Legs { return &n.legs[p] }

// Via returns, per passenger, the shortest way from a point through one of
// theirs to the destination, or Far.
func (n *Pruned) Via(p Point) []int32 { return n.via[p] }

// ExtraAfter returns, per passenger, the least that fetching them adds to any
// route that would have gone from the given passenger straight to the destination.
func (n *Pruned) ExtraAfter(passenger int32) []int32 { return n.extra[passenger] }
