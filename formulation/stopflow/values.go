package stopflow

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/instances/ridematch"
)

// Encode returns the value of each variable in a solution that passes its check. Where the instance lets a car take
// any path, the values are those of the same stops joined by shortest paths, which is no worse.
func (m *Model) Encode(s *ridematch.Solution) ([]float64, error) {
	if m.lp == nil {
		return nil, milp.ErrNotBuilt
	}
	if s == nil {
		return nil, milp.ErrNoSolution
	}
	s = m.in.DrawPaths(s)
	if violations := ridematch.Check(m.in, s).Violations; len(violations) > 0 {
		return nil, fmt.Errorf("the start is not a solution of this instance: %v", violations[0])
	}
	point := make([]float64, m.lp.NumVars())
	for _, t := range m.trips {
		for _, label := range t.order {
			point[label] = 1
		}
	}
	for _, route := range s.Routes {
		point[m.cars[route.Driver].runs] = 1
		for _, t := range m.trips {
			if err := m.encodeTrip(point, t, route.Driver, m.stopsOf(route, t.home)); err != nil {
				return nil, err
			}
		}
	}
	return point, nil
}

// stopsOf lists the stops of a trip from the origin to the destination, with those two.
func (m *Model) stopsOf(route ridematch.Route, home bool) []stop {
	path, listed := route.Path, route.Pickups
	if home {
		path, listed = route.Home.Path, route.Home.Dropoffs
	}
	var stops []stop
	for _, pickup := range listed {
		stops = append(stops, stop{pickup.Passenger, pickup.Point})
	}
	if !m.in.Timed() && m.in.Legs != ridematch.Quickest { // the check then takes the stops in any order
		slices.SortStableFunc(stops, func(a, b stop) int {
			return cmp.Compare(slices.Index(path, a.point), slices.Index(path, b.point))
		})
	}
	if home {
		slices.Reverse(stops)
	}
	return slices.Concat([]stop{origin}, stops, []stop{destination})
}

// encodeTrip goes backwards from the destination, as the labels of time do.
func (m *Model) encodeTrip(point []float64, t *trip, k int, stops []stop) error {
	seconds := 0.0
	for position := len(stops) - 2; position >= 0; position-- {
		from, to := stops[position], stops[position+1]
		n := slices.IndexFunc(t.legs[k], func(l leg) bool { return l.from == from && l.to == to })
		if n < 0 {
			return fmt.Errorf("the model has no leg %s_%d_%v_%v, which the start needs", t.name(), k, from, to)
		}
		l := &t.legs[k][n]
		point[l.driven] = 1
		seconds += m.elapsed(l)
		if from == origin {
			break
		}
		point[m.cars[k].takes[from.passenger]] = 1
		if label, exists := t.order[from.passenger]; exists {
			point[label] = float64(position)
		}
		if label, exists := t.ride[from.passenger]; exists {
			point[label] = seconds
		}
	}
	if label, exists := t.duration[k]; exists {
		point[label] = seconds
	}
	return nil
}

// Decode returns the solution that a feasible point of the program stands for.
func (m *Model) Decode(point []float64) (*ridematch.Solution, error) {
	if err := milp.CheckPoint(m.lp, point); err != nil {
		return nil, err
	}
	s := &ridematch.Solution{}
	for k, c := range m.cars {
		if point[c.runs] < 0.5 {
			continue
		}
		route := ridematch.Route{Driver: k}
		for _, t := range m.trips {
			stops, err := t.follow(point, k)
			if err != nil {
				return nil, err
			}
			if t.home {
				slices.Reverse(stops)
				route.Home = &ridematch.HomeTrip{Dropoffs: stops}
			} else {
				route.Pickups = stops
			}
		}
		s.Routes = append(s.Routes, route)
	}
	s = m.in.DrawPaths(s)
	if violations := ridematch.Check(m.in, s).Violations; len(violations) > 0 {
		return nil, fmt.Errorf("the values keep the rows only within the solver's tolerance: %v", violations[0])
	}
	return m.pruned.Describe(s), nil
}

// follow returns the stops that a driver's legs lead through, from the origin on.
func (t *trip) follow(point []float64, k int) ([]ridematch.Pickup, error) {
	next := map[stop]stop{}
	for _, l := range t.legs[k] {
		if point[l.driven] > 0.5 {
			next[l.from] = l.to
		}
	}
	stops := []ridematch.Pickup{}
	for at := origin; ; {
		to, goesOn := next[at]
		if !goesOn {
			return nil, fmt.Errorf("the legs of driver %d do not lead to the destination", k)
		}
		delete(next, at) // so that a cycle ends the loop
		if to == destination {
			return stops, nil
		}
		stops = append(stops, ridematch.Pickup{Passenger: to.passenger, Point: to.point})
		at = to
	}
}
