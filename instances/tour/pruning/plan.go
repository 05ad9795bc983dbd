package pruning

import (
	"fmt"
	"slices"

	"github.com/carona/carona/instances/tour"
)

// Plan is a solution in working form.
type Plan struct {
	// Path runs from city 0 to its copy.
	Path   []int
	Riders []int32
	Cost   float64
}

// Plan checks a solution and returns its working form. For nil, it returns the cities in order, with nobody aboard.
func (t *Pruned) Plan(s *tour.Solution) (Plan, error) {
	if s == nil {
		s = &tour.Solution{}
		for city := range t.Cities {
			s.Tour = append(s.Tour, city)
		}
	}
	report := tour.Check(t.Instance, s)
	if len(report.Violations) > 0 {
		return Plan{}, fmt.Errorf("the start is not a solution: %v", report.Violations[0])
	}
	p := Plan{Path: append(slices.Clone(s.Tour), t.Cities), Cost: report.Objective}
	for _, rider := range s.Passengers {
		p.Riders = append(p.Riders, int32(rider))
	}
	return p, nil
}

// Clone returns a copy that shares no memory.
func (p Plan) Clone() Plan { return Plan{slices.Clone(p.Path), slices.Clone(p.Riders), p.Cost} }

// Solution returns the plan in the instance's terms.
func (p Plan) Solution() *tour.Solution {
	s := &tour.Solution{Tour: slices.Clone(p.Path[:len(p.Path)-1]), Passengers: []int{}}
	for _, rider := range p.Riders {
		s.Passengers = append(s.Passengers, int(rider))
	}
	slices.Sort(s.Passengers)
	return s
}
