package pruning

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/internal/grain"
)

// tables is an instance in working form. It has no loops, no parallel arcs, no arc into
// the source and none out of the target. It is safe for concurrent use.
type tables struct {
	*social.Instance
	// Links is in order of their ends.
	Links []Link
	// Holds is 1 at each node whose candidate counts, and otherwise 0.
	Holds []int32
	// Offset is the objective of a path less the costs of its links.
	Offset float64
	// Reduced reports whether what can't be part of a best solution should be left out.
	Reduced bool
	grain.Grain

	out, in adjacency
	lock    sync.Mutex
	onward  *table
}

// Link is an arc and its part of the objective.
type Link struct {
	From, To int32
	Length   float64
	// Cost includes the dislike at To, above the least of any candidate. So it is never negative.
	Cost float64
}

// New prepares a valid instance. If prune is set, it drops the links that no path can use.
func New(in *social.Instance, prune bool) *Pruned {
	g := &Pruned{&tables{Instance: in, Holds: make([]int32, in.Nodes), Reduced: prune}}
	least, surcharge := 0.0, make([]float64, in.Nodes)
	if len(in.Candidates) > 0 {
		least = slices.MinFunc(in.Candidates, func(a, b social.Candidate) int { return cmp.Compare(a.Dislike, b.Dislike) }).Dislike
	}
	for _, c := range in.Candidates {
		if c.Node != in.Source {
			g.Holds[c.Node], surcharge[c.Node] = 1, (1-in.Alpha)*(c.Dislike-least)
		}
	}
	g.Offset, g.Links = (1-in.Alpha)*least*float64(in.Riders), make([]Link, 0, len(in.Arcs))
	var finder grain.Finder
	for _, a := range in.Arcs {
		if a.From != a.To && a.To != in.Source && a.From != in.Target {
			g.Links = append(g.Links, Link{int32(a.From), int32(a.To), a.Length, in.Alpha*a.Length + surcharge[a.To]})
			finder.Admit(g.Links[len(g.Links)-1].Cost)
		}
	}
	slices.SortFunc(g.Links, func(a, b Link) int {
		if a.From != b.From {
			return int(a.From - b.From)
		}
		return cmp.Or(int(a.To-b.To), cmp.Compare(a.Length, b.Length))
	})
	g.Links = slices.CompactFunc(g.Links, func(a, b Link) bool { return a.From == b.From && a.To == b.To })
	g.Grain = finder.Grain()
	if g.index(); prune {
		g.prune()
	}
	return g
}

// Takeable counts the candidates that some link leads to.
func (g *Pruned) Takeable() (count int) {
	for _, c := range g.Candidates {
		count += min(len(g.in.of(int32(c.Node))), 1)
	}
	return count
}

// Hopeless gives a plain reason why there is no path, or "".
func (g *Pruned) Hopeless() string {
	switch {
	case !g.out.reached(int32(g.Source))[g.Target]:
		return fmt.Sprintf("no arcs lead from node %d to node %d", g.Source, g.Target)
	case g.Takeable() < g.Riders:
		return fmt.Sprintf("%d riders are wanted, but a path can reach at most %d candidates", g.Riders, g.Takeable())
	}
	return ""
}

// Objective checks a solution and returns its objective, which for nil is infinite.
func (g *Pruned) Objective(s *social.Solution) (float64, error) {
	if s == nil {
		return math.Inf(1), nil
	}
	report := social.Check(g.Instance, s)
	if len(report.Violations) > 0 {
		return 0, fmt.Errorf("the start is not a solution: %v", report.Violations[0])
	}
	return report.Objective, nil
}

// adjacency lists each node's links, out or in.
type adjacency struct {
	first []int32
	steps []step
}

type step struct {
	node int32
	cost float64
}

func (a *adjacency) of(node int32) []step { return a.steps[a.first[node]:a.first[node+1]] }

func (g *Pruned) index() {
	g.out = g.adjacency(func(l Link) (int32, int32) { return l.From, l.To })
	g.in = g.adjacency(func(l Link) (int32, int32) { return l.To, l.From })
}

func (g *Pruned) adjacency(ends func(Link) (at, other int32)) adjacency {
	a := adjacency{first: make([]int32, g.Nodes+1), steps: make([]step, len(g.Links))}
	for _, l := range g.Links {
		at, _ := ends(l)
		a.first[at]++
	}
	for node := range g.Nodes {
		a.first[node+1] += a.first[node]
	}
	for _, l := range slices.Backward(g.Links) {
		at, other := ends(l)
		a.first[at]--
		a.steps[a.first[at]] = step{other, l.Cost}
	}
	return a
}
