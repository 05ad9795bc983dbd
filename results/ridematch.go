package results

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/internal/words"
)

// Ridematch returns the solution if it is one of that problem, or else nil.
func (r *Record) Ridematch() *ridematch.Solution {
	s, _ := r.Solution.(*ridematch.Solution)
	return s
}

// checkRidematch draws the paths of a solution that lists only its stops.
func (r *Record) checkRidematch(in *ridematch.Instance) {
	r.Instance = in.Name
	if r.Ridematch() == nil {
		r.Violations = noSolution(in.Kind())
		return
	}
	r.Solution = in.DrawPaths(r.Ridematch())
	report := ridematch.Check(in, r.Ridematch())
	r.Violations = report.Violations
	r.Objective = &report.Objective
	r.Served = &report.Served
	r.Length = &report.Length

	alone := &ridematch.Solution{}
	for _, route := range r.Ridematch().Routes {
		alone.Routes = append(alone.Routes, ridematch.Route{Driver: route.Driver})
	}
	r.Detour = new(number.ToMillimetre(report.Length - ridematch.Check(in, in.DrawPaths(alone)).Length))
}

// carpoolServed says how many ride. Served counts the seats that earn a prize, so with parties or free roles it is
// not the number of passengers.
func (r *Record) carpoolServed(s *ridematch.Solution) string {
	riding := 0
	for _, route := range s.Routes {
		riding += len(route.Pickups)
	}
	passengers := fmt.Sprintf("%d of %d passengers", riding, riding+len(s.Unserved))
	if riding == *r.Served {
		return passengers + r.servedVerdict()
	}
	return fmt.Sprintf("%d seats that earn a prize%s; %s ride", *r.Served, r.servedVerdict(), passengers)
}

func writeRides(w io.Writer, s *ridematch.Solution) {
	isTimed := slices.ContainsFunc(s.Routes, func(route ridematch.Route) bool { return route.Arrival != nil })
	if isTimed {
		fmt.Fprintln(w, "\ndriver\tarrives\troute\tdetour\tpassengers, in pickup order")
	} else if len(s.Routes) > 0 {
		fmt.Fprintln(w, "\ndriver\troute\tdetour\tpassengers, in pickup order")
	}
	for _, route := range s.Routes {
		fmt.Fprintf(w, "%d\t", route.Driver)
		if isTimed {
			fmt.Fprintf(w, "%s\t", clockOrAny(route.Arrival))
		}
		fmt.Fprintf(w, "%s m\t%s m\t%s\n", plain(route.Length), plain(route.Detour), listStops(route.Pickups))
	}
	writeTripsHome(w, s.Routes)
	writeUnserved(w, len(s.Unserved), func(n int) (int, string) { return s.Unserved[n].Passenger, s.Unserved[n].Reason })
}

func writeTripsHome(w io.Writer, routes []ridematch.Route) {
	if !slices.ContainsFunc(routes, func(route ridematch.Route) bool { return route.Home != nil }) {
		return
	}
	fmt.Fprintln(w, "\ndriver\tleaves\ttrip home\tdetour\tpassengers, in drop-off order")
	for _, route := range routes {
		if home := route.Home; home != nil {
			fmt.Fprintf(w, "%d\t%s\t%s m\t%s m\t%s\n",
				route.Driver, clockOrAny(home.Departure), plain(home.Length), plain(home.Detour), listStops(home.Dropoffs))
		}
	}
}

func clockOrAny(seconds *float64) string {
	if seconds == nil {
		return "any time"
	}
	return words.Clock(*seconds)
}

func listStops(stops []ridematch.Pickup) string {
	if len(stops) == 0 {
		return "nobody"
	}
	var parts []string
	for _, stop := range stops {
		parts = append(parts, fmt.Sprintf("%d (node %d)", stop.Passenger, stop.Point))
	}
	return strings.Join(parts, ", ")
}
