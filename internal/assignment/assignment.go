// Package assignment solves the assignment relaxation of a travelling salesman problem: each city gets one
// successor other than itself, and no two get the same. Every tour is such an assignment.
package assignment

import (
	"context"
	"math"
	"slices"

	"github.com/carona/carona/internal/tolerance"
)

// Solution is a cheapest assignment, with its duals.
type Solution struct {
	Successor []int
	// Out and In are the duals of leaving and of entering each city. No cost(i, j) - Out[i] - In[j] is negative,
	// but for rounding.
	Out, In []float64
	// Bound is a lower bound on the cost of every assignment. It allows for rounding.
	Bound float64
}

// Solve takes two cities or more. It is the Hungarian method with shortest augmenting paths, and takes O(n³) time.
// The only error is that of ctx.
func Solve(ctx context.Context, cities int, cost func(from, to int) float64) (*Solution, error) {
	s := &solver{
		Solution: Solution{
			Successor: slices.Repeat([]int{-1}, cities),
			Out:       make([]float64, cities),
			In:        make([]float64, cities),
		},
		cost:        cost,
		predecessor: slices.Repeat([]int{-1}, cities),
		distance:    make([]float64, cities),
		reachedFrom: make([]int, cities),
	}
	for city := range cities {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		s.augment(city)
	}
	s.Bound = s.dualBound()
	return &s.Solution, nil
}

type solver struct {
	Solution
	cost        func(from, to int) float64
	predecessor []int
	// These describe a search of Dijkstra's, whose nodes are the cities as heads of arcs.
	distance         []float64
	reachedFrom      []int
	pending, settled []int
}

// augment gives a successor to one more city, along the alternating path of least reduced cost.
func (s *solver) augment(source int) {
	end := s.shortestPath(source)
	length := s.distance[end]
	s.Out[source] += length
	for _, city := range s.settled {
		s.Out[s.predecessor[city]] += length - s.distance[city]
		s.In[city] -= length - s.distance[city]
	}
	for to := end; to >= 0; {
		from := s.reachedFrom[to]
		s.predecessor[to] = from
		to, s.Successor[from] = s.Successor[from], to
	}
}

// shortestPath returns the nearest city that has no predecessor yet.
func (s *solver) shortestPath(source int) (end int) {
	s.pending, s.settled = s.pending[:0], s.settled[:0]
	for city := range s.distance {
		s.distance[city] = math.Inf(1)
		s.pending = append(s.pending, city)
	}
	for from, length := source, 0.0; ; {
		nearest := s.relax(from, length)
		to := s.pending[nearest]
		if s.predecessor[to] < 0 {
			return to
		}
		s.pending[nearest] = s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		s.settled = append(s.settled, to)
		from, length = s.predecessor[to], s.distance[to]
	}
}

// relax scans the arcs out of a city, and returns the index of the nearest pending one.
// A tie goes to a city with no predecessor, because that ends the search.
func (s *solver) relax(from int, length float64) (nearest int) {
	least := math.Inf(1)
	for k, to := range s.pending {
		if distance := length + s.cost(from, to) - s.Out[from] - s.In[to]; to != from && distance < s.distance[to] {
			s.distance[to] = distance
			s.reachedFrom[to] = from
		}
		if s.distance[to] < least || s.distance[to] == least && s.predecessor[to] < 0 {
			nearest, least = k, s.distance[to]
		}
	}
	return nearest
}

// dualBound is valid for any duals v: Σⱼ vⱼ + Σᵢ min over j ≠ i of (cost(i, j) - vⱼ).
func (s *solver) dualBound() float64 {
	var sum tolerance.Sum
	for from := range s.In {
		least := math.Inf(1)
		for to, dual := range s.In {
			if to != from {
				least = min(least, s.cost(from, to)-dual)
			}
		}
		sum.Add(least)
		sum.Add(s.In[from])
	}
	return sum.Lower()
}
