package results

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/internal/words"
)

// Takings is what the check of a commute solution works out.
type Takings struct {
	// Goal says what the objective is. For "served" it is the profit, and the
	// bound is on the plans that serve as many; there is none until that number is proven.
	Goal    commute.Goal `json:"goal"`
	Revenue float64      `json:"revenue"`
	Cost    float64      `json:"cost"`
	// Margin is 1 - Cost / Revenue, or nil if there is no revenue.
	Margin *float64 `json:"margin"`
}

// Commute returns the solution if it is one of that problem, or else nil.
func (r *Record) Commute() *commute.Solution {
	s, _ := r.Solution.(*commute.Solution)
	return s
}

// shuttles is like Commute, but also takes a solution with no routes, which reads as a carpool's.
func (r *Record) shuttles() *commute.Solution {
	cars := r.Ridematch()
	if cars == nil || len(cars.Routes) > 0 {
		return r.Commute()
	}
	s := &commute.Solution{Routes: []commute.Route{}, Unserved: []commute.Unserved{}}
	for _, u := range cars.Unserved {
		s.Unserved = append(s.Unserved, commute.Unserved{Passenger: u.Passenger, Reason: u.Reason, Reachable: u.Reachable})
	}
	return s
}

// checkCommute gives the record a solution whose timetable is worked out afresh.
func (r *Record) checkCommute(in *commute.Instance) {
	r.Instance = in.Name
	s := r.shuttles()
	if s == nil {
		r.Violations = noSolution(in.Kind())
		return
	}
	report := commute.Check(in, s)
	r.Objective = &report.Objective
	r.Violations = report.Violations
	r.Served = &report.Served
	r.Length = &report.Metres
	r.Takings = &Takings{
		Goal:    cmp.Or(in.Goal, commute.Profit),
		Revenue: report.Revenue,
		Cost:    report.Cost,
		Margin:  report.Margin,
	}
	r.Solution = &commute.Solution{Routes: report.Routes, Unserved: everyoneUnserved(in, s)}
}

// everyoneUnserved returns the solution's list of those left out, with those added whom it does not mention at all.
func everyoneUnserved(in *commute.Instance, s *commute.Solution) []commute.Unserved {
	unserved := []commute.Unserved{}
	mentioned := map[int]bool{}
	for _, u := range s.Unserved {
		if !mentioned[u.Passenger] {
			unserved = append(unserved, u)
			mentioned[u.Passenger] = true
		}
	}
	for _, route := range s.Routes {
		for _, i := range route.Passengers {
			mentioned[i] = true
		}
	}
	for i := range in.Passengers {
		if !mentioned[i] {
			unserved = append(unserved, commute.Unserved{Passenger: i, Reason: "in no route", Reachable: true})
		}
	}
	slices.SortFunc(unserved, func(a, b commute.Unserved) int { return a.Passenger - b.Passenger })
	return unserved
}

func (r *Record) shuttleFigures() (lines []string) {
	s, t := r.Commute(), r.Takings
	if s == nil || t == nil || r.Served == nil {
		return nil
	}
	lines = append(lines, fmt.Sprintf("served\t%d of %d passengers%s, in %d route(s)",
		*r.Served, *r.Served+len(s.Unserved), r.servedVerdict(), len(s.Routes)))
	if t.Margin != nil {
		lines = append(lines, fmt.Sprintf("takings\t%.2f in fares, less %.2f in costs: a margin of %s",
			t.Revenue, t.Cost, words.Percent(t.Margin)))
	}
	return lines
}

func (r *Record) writeShuttles(w io.Writer) {
	s := r.Commute()
	if s == nil {
		return
	}
	if len(s.Routes) > 0 && r.Takings != nil && r.Takings.Revenue == 0 {
		fmt.Fprintln(w, "\nvehicle\tcost\tpassengers, in pickup order")
		for _, route := range s.Routes {
			fmt.Fprintf(w, "%s\t%.2f\t%s\n", words.Printable(route.Vehicle), route.Cost, joined(route.Passengers, ", "))
		}
	} else if len(s.Routes) > 0 {
		fmt.Fprintln(w, "\nvehicle\tarrives\tlength\tfares\tcost\tmargin\tpassengers, in pickup order")
		for _, route := range s.Routes {
			fmt.Fprintf(w, "%s\t%s\t%s\t%.2f\t%.2f\t%s\t%s\n",
				words.Printable(route.Vehicle), words.Clock(route.Arrival), words.Distance(route.Metres),
				route.Revenue, route.Cost, words.Percent(route.Margin), joined(route.Passengers, ", "))
		}
	}
	writeUnserved(w, len(s.Unserved), func(n int) (int, string) { return s.Unserved[n].Passenger, s.Unserved[n].Reason })
}
