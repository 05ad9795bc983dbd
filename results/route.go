package results

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/tour"
)

// Route is what the check of a social or tour solution works out.
type Route struct {
	// Length is the sum of the arcs, before any weight, discount or sharing.
	Length float64 `json:"length"`
	// Riders has those who are taken: for social their nodes, and for tour their indexes.
	Riders []int `json:"riders"`
	// Dislike, for social, is the sum of theirs.
	Dislike *float64 `json:"dislike,omitempty"`
	// Fares, for tour, has what each of them pays.
	Fares []float64 `json:"fares,omitempty"`
}

// Social returns the solution if it is one of that problem, or else nil.
func (r *Record) Social() *social.Solution {
	s, _ := r.Solution.(*social.Solution)
	return s
}

// Tour returns the solution if it is one of that problem, or else nil.
func (r *Record) Tour() *tour.Solution {
	s, _ := r.Solution.(*tour.Solution)
	return s
}

// checkSocial weighs the solution by the alpha that the record was made with, if it names one.
func (r *Record) checkSocial(in social.Instance, alpha *float64) error {
	if alpha != nil && *alpha != in.Alpha {
		r.warn("the result is judged with its own alpha, %v, and not the instance's, %v", *alpha, in.Alpha)
		in.Alpha = *alpha
		if err := in.Validate(); err != nil {
			return err
		}
	}
	r.Instance = in.Name
	r.Alpha = &in.Alpha
	if r.Social() == nil {
		r.Violations = noSolution(in.Kind())
		return nil
	}
	report := social.Check(&in, r.Social())
	r.Objective = &report.Objective
	r.Violations = report.Violations
	r.Route = &Route{Length: report.Length, Riders: report.Riders, Dislike: &report.Dislike}
	return nil
}

func (r *Record) checkTour(in *tour.Instance) {
	r.Instance = in.Name
	if r.Tour() == nil {
		r.Violations = noSolution(in.Kind())
		return
	}
	report := tour.Check(in, r.Tour())
	r.Objective = &report.Objective
	r.Violations = report.Violations
	r.Route = &Route{Length: report.Length, Riders: append([]int{}, r.Tour().Passengers...), Fares: report.Fares}
}

func (r *Record) writeRoute(w io.Writer) {
	route := r.Route
	if s := r.Social(); s != nil {
		fmt.Fprintf(w, "\npath\t%s\n", joined(s.Path, " > "))
		if route != nil {
			fmt.Fprintf(w, "riders\t%s\n", joined(route.Riders, ", "))
		}
	}
	if s := r.Tour(); s != nil {
		fmt.Fprintf(w, "\ntour  %s > 0\n", joined(s.Tour, " > "))
	}
	if route != nil && len(route.Fares) > 0 && len(route.Fares) == len(route.Riders) {
		fmt.Fprintln(w, "\npassenger\tpays")
		for n, fare := range route.Fares {
			fmt.Fprintf(w, "%d\t%.2f\n", route.Riders[n], fare)
		}
	}
}

func joined(numbers []int, between string) string {
	if len(numbers) == 0 {
		return "nobody"
	}
	var parts []string
	for _, x := range numbers {
		parts = append(parts, strconv.Itoa(x))
	}
	return strings.Join(parts, between)
}
