package pruning

import (
	"fmt"
	"slices"

	"github.com/carona/carona/instances/tour"
)

// Plan is a solution as a path, with its cost.
type Plan struct {
	// Path runs from city 0 to its copy.
	Path []int
	// Passengers lists those who are taken, in any order.
	Passengers []int32
	// Cost is the driver's share.
	Cost float64
}

// Plan checks a solution and returns it as a plan. For nil, it returns the cities in order, with nobody aboard.
func (p *Pruned) Plan(s *tour.Solution) (Plan, error) {
	if err := p.Validate(); err != nil {
		return Plan{}, err
	}
	if s == nil {
		s = &tour.Solution{}
		for city := range p.cities {
			s.Tour = append(s.Tour, city)
		}
	}
	report := tour.Check(p.instance, s)
	if len(report.Violations) > 0 {
		return Plan{}, fmt.Errorf("the start is not a solution: %v", report.Violations[0])
	}
	plan := Plan{Path: append(slices.Clone(s.Tour), p.cities), Cost: report.Objective}
	for _, passenger := range s.Passengers {
		plan.Passengers = append(plan.Passengers, int32(passenger))
	}
	return plan, nil
}

// Clone returns a copy that shares no memory.
func (p Plan) Clone() Plan { return Plan{slices.Clone(p.Path), slices.Clone(p.Passengers), p.Cost} }

// Solution returns the plan in the instance's terms.
func (p Plan) Solution() *tour.Solution {
	s := &tour.Solution{Tour: slices.Clone(p.Path[:max(len(p.Path)-1, 0)]), Passengers: []int{}}
	for _, passenger := range p.Passengers {
		s.Passengers = append(s.Passengers, int(passenger))
	}
	slices.Sort(s.Passengers)
	return s
}
