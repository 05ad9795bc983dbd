package testkit

import (
	"math"
	"math/rand/v2"
	"slices"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/social"
)

// DetourOptimum is the best objective of Detour: the path 0 4 5 is 8 long and has the dislike 2.
const DetourOptimum = 5

// Detour returns a social path small enough to check on paper. One rider is wanted.
//
//	0 --1--> 1 --1--> 5      1 --1--> 2 --1--> 3 --1--> 1      0 --4--> 4 --4--> 5
//
// The candidate at 2 has no dislike, but to fetch them would repeat node 1. The one at the source does not count.
func Detour() *social.Instance {
	in := &social.Instance{
		Name: "detour", Nodes: 6, Target: 5, Riders: 1, Alpha: 0.5,
		Candidates: []social.Candidate{{Node: 0}, {Node: 2}, {Node: 4, Dislike: 2}},
	}
	for _, arc := range [][3]int{{0, 1, 1}, {1, 5, 1}, {1, 2, 1}, {2, 3, 1}, {3, 1, 1}, {0, 4, 4}, {4, 5, 4}} {
		in.Arcs = append(in.Arcs, social.Arc{From: arc[0], To: arc[1], Length: float64(arc[2])})
	}
	return in
}

// Socials makes instances of so many nodes, with loops, parallel and free arcs, dead ends,
// negative dislikes, candidates at either end, and often no solution.
func Socials(fewest, most int) *rapid.Generator[*social.Instance] {
	return Seeded(func(r *rand.Rand) *social.Instance {
		nodes := fewest + r.IntN(most-fewest+1)
		twoWay := r.IntN(2) == 0
		in := &social.Instance{Name: "random", Nodes: nodes, Source: r.IntN(nodes)}
		in.Alpha = []float64{0, 0.25, 0.5, 1, r.Float64()}[r.IntN(5)]
		in.Target = (in.Source + 1 + r.IntN(nodes-1)) % nodes
		for arcs := 2*nodes + r.IntN(3*nodes); len(in.Arcs) < arcs; {
			arc := social.Arc{From: r.IntN(nodes), To: r.IntN(nodes), Length: float64(r.IntN(7))}
			in.Arcs = append(in.Arcs, arc)
			if twoWay {
				in.Arcs = append(in.Arcs, social.Arc{From: arc.To, To: arc.From, Length: arc.Length})
			}
		}
		for _, node := range r.Perm(nodes)[:max(r.IntN(nodes+1), r.IntN(nodes+1))] {
			in.Candidates = append(in.Candidates, social.Candidate{Node: node, Dislike: float64(r.IntN(12) - 1)})
		}
		in.Riders = r.IntN(len(in.Candidates) + 1)
		return in
	})
}

// ExhaustiveSocial tries every path, and lets Check judge each. It is infinite if none passes.
func ExhaustiveSocial(in *social.Instance) float64 {
	next := make([][]int, in.Nodes)
	for _, arc := range in.Arcs {
		if !slices.Contains(next[arc.From], arc.To) {
			next[arc.From] = append(next[arc.From], arc.To)
		}
	}
	best := math.Inf(1)
	var extend func(path []int)
	extend = func(path []int) {
		last := path[len(path)-1]
		if last == in.Target {
			if report := social.Check(in, &social.Solution{Path: path}); len(report.Violations) == 0 {
				best = min(best, report.Objective)
			}
			return
		}
		for _, node := range next[last] {
			if !slices.Contains(path, node) {
				extend(append(path, node))
			}
		}
	}
	extend([]int{in.Source})
	return best
}
