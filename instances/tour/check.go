package tour

import (
	"fmt"
	"slices"

	"github.com/carona/carona/instances/violation"
)

// Report is the verdict on a solution. Its figures mean something only if there is no violation.
type Report struct {
	// Objective is the driver's share.
	Objective float64
	// Length is what the whole tour costs, before discounts and sharing.
	Length float64
	// Fares has what each of the solution's passengers pays, in the same order.
	Fares      []float64
	Violations []violation.Violation
}

// Check judges a solution of a valid instance. It shares no code with the solvers.
// A fare may pass its budget by rounding: 1e-6, plus a billionth.
func Check(in *Instance, s *Solution) Report {
	var r Report
	if in == nil || s == nil {
		r.add("unvisited", "tour", "the instance or the solution is missing")
		return r
	}
	position := r.checkVisits(in, s.Tour)
	if len(r.Violations) > 0 {
		return r
	}
	rides := r.checkOrder(in, s.Passengers, position)
	shares := r.shareArcs(in, s.Tour, rides)
	r.Fares = make([]float64, len(rides))
	for n, ride := range rides {
		for _, share := range shares[ride.first:ride.end] {
			r.Fares[n] += share
		}
		if ride.end == 0 {
			continue
		}
		p := s.Passengers[n]
		if budget := in.Passengers[p].Budget; r.Fares[n] > budget*(1+1e-9)+1e-6 {
			place := fmt.Sprintf("passengers[%d]", n)
			r.add("budget", place, "passenger %d pays %.10g, over their budget of %v", p, r.Fares[n], budget)
		}
	}
	return r
}

// ride is the arcs from first to before end, by their place in the tour. It is empty if it is not allowed.
type ride struct{ first, end int }

func (r *Report) add(rule, place, format string, args ...any) {
	r.Violations = append(r.Violations, violation.New(rule, place, format, args...))
}

// checkVisits returns where each city is in the tour.
func (r *Report) checkVisits(in *Instance, tour []int) []int {
	position := slices.Repeat([]int{-1}, len(in.Costs))
	if len(tour) > 0 && tour[0] != 0 {
		r.add("start", "tour[0]", "the tour starts at city %d, not 0", tour[0])
	}
	for n, city := range tour {
		switch place := fmt.Sprintf("tour[%d]", n); {
		case city < 0 || city >= len(position):
			r.add("city", place, "there is no city %d", city)
		case city == 0 && n > 0 && n == len(tour)-1 && position[0] == 0:
			r.add("repeat", place, "city 0 is visited twice; leave out the return to it")
		case position[city] >= 0:
			r.add("repeat", place, "city %d is visited twice", city)
		default:
			position[city] = n
		}
	}
	for city, at := range position {
		if at < 0 {
			r.add("unvisited", "tour", "city %d is not visited", city)
		}
	}
	return position
}

func (r *Report) checkOrder(in *Instance, taken, position []int) []ride {
	rides, seen := make([]ride, len(taken)), map[int]bool{}
	for n, p := range taken {
		place := fmt.Sprintf("passengers[%d]", n)
		if p < 0 || p >= len(in.Passengers) {
			r.add("passenger", place, "there is no passenger %d", p)
			continue
		}
		origin := in.Passengers[p].Origin
		destination := in.Passengers[p].Destination
		arcs := ride{position[origin], position[destination]}
		if destination == 0 {
			arcs.end = len(position)
		}
		switch {
		case seen[p]:
			r.add("twice", place, "passenger %d is taken twice", p)
		case arcs.first >= arcs.end:
			r.add("order", place,
				"the tour reaches passenger %d's destination, city %d, before their origin, city %d",
				p, destination, origin)
		default:
			rides[n] = arcs
		}
		seen[p] = true
	}
	return rides
}

// shareArcs returns what each person in the car pays for each arc of the tour.
func (r *Report) shareArcs(in *Instance, tour []int, rides []ride) []float64 {
	if len(tour) == 1 {
		return nil
	}
	boarding := make([]int, len(tour)+1)
	for _, ride := range rides {
		boarding[ride.first]++
		boarding[ride.end]--
	}
	next, discount := make([]int, len(tour)), make([]float64, len(tour))
	for n, city := range tour {
		next[city] = tour[(n+1)%len(tour)]
	}
	for _, lane := range in.Lanes {
		if next[lane.From] == lane.To {
			discount[lane.From] = lane.Discount
		}
		if next[lane.To] == lane.From {
			discount[lane.To] = lane.Discount
		}
	}
	shares, people := make([]float64, len(tour)), 1
	for n, city := range tour {
		cost := in.Costs[city][next[city]]
		r.Length += cost
		people += boarding[n]
		if people > in.Capacity {
			r.add("capacity", fmt.Sprintf("tour[%d]", n),
				"%d people leave city %d in a car that holds %d, driver included", people, city, in.Capacity)
		}
		if people >= in.Capacity {
			cost *= 1 - discount[city]
		}
		shares[n] = cost / float64(people)
		r.Objective += shares[n]
	}
	return shares
}
