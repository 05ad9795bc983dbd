package social

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
)

// Recipe says how to make a random instance.
type Recipe struct {
	Nodes int
	// Degree is how many arcs leave each node, for random others.
	Degree int
	// Grid lays the nodes out as a town instead, with two-way streets, and ignores Degree.
	Grid               bool
	Candidates, Riders int
	Alpha              float64
	Seed               uint64
}

// Generate makes an instance from node 0 to the last, with lengths from 1 to 6 and dislikes
// from 0 to 10, as in the paper's files. It may be infeasible. The same recipe gives the same instance.
func Generate(r Recipe) (*Instance, error) {
	switch {
	case r.Nodes < 2 || r.Nodes > maxNodes:
		return nil, fmt.Errorf("there must be from 2 to %d nodes, not %d", maxNodes, r.Nodes)
	case !r.Grid && (r.Degree < 1 || r.Degree >= r.Nodes):
		return nil, fmt.Errorf("the degree must be from 1 to %d, not %d", r.Nodes-1, r.Degree)
	case !r.Grid && r.Nodes*r.Degree > maxArcs:
		return nil, fmt.Errorf("%d arcs are over the limit of %d", r.Nodes*r.Degree, maxArcs)
	case r.Candidates < 0 || r.Candidates > r.Nodes-2:
		return nil, fmt.Errorf("there must be from 0 to %d candidates, not %d", r.Nodes-2, r.Candidates)
	}
	random := rand.New(rand.NewPCG(r.Seed, 3))
	name := fmt.Sprintf("social-%d-seed-%d", r.Nodes, r.Seed)
	in := &Instance{Name: name, Nodes: r.Nodes, Riders: r.Riders, Target: r.Nodes - 1, Alpha: r.Alpha}
	if r.Grid {
		in.layStreets(random)
	} else {
		in.drawArcs(r.Degree, random)
	}
	nodes := random.Perm(r.Nodes - 2)[:r.Candidates]
	slices.Sort(nodes)
	for _, node := range nodes {
		in.Candidates = append(in.Candidates, Candidate{Node: node + 1, Dislike: float64(random.IntN(11))})
	}
	if err := in.Validate(); err != nil {
		return nil, err
	}
	return in, nil
}

func drawLength(random *rand.Rand) float64 { return float64(1 + random.IntN(6)) }

// drawArcs makes one arc of each node part of a ring, so that every node leads to every other.
func (in *Instance) drawArcs(degree int, random *rand.Rand) {
	ring := random.Perm(in.Nodes)
	next, steps := make([]int, in.Nodes), make([]int, in.Nodes-1)
	for n, node := range ring {
		next[node] = ring[(n+1)%in.Nodes]
	}
	for n := range steps {
		steps[n] = n + 1
	}
	for from := range in.Nodes {
		heads := []int{next[from]}
		for n := 0; len(heads) < degree; n++ {
			k := n + random.IntN(len(steps)-n)
			steps[n], steps[k] = steps[k], steps[n]
			if to := (from + steps[n]) % in.Nodes; to != next[from] {
				heads = append(heads, to)
			}
		}
		slices.Sort(heads)
		for _, to := range heads {
			in.Arcs = append(in.Arcs, Arc{from, to, drawLength(random)})
		}
	}
}

func (in *Instance) layStreets(random *rand.Rand) {
	width := int(math.Ceil(math.Sqrt(float64(in.Nodes))))
	street := func(a, b int) {
		if b < in.Nodes {
			length := drawLength(random)
			in.Arcs = append(in.Arcs, Arc{a, b, length}, Arc{b, a, length})
		}
	}
	for node := range in.Nodes {
		street(node, node+width)
		if (node+1)%width != 0 {
			street(node, node+1)
		}
	}
}
