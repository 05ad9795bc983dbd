package results

import (
	"fmt"
	"io"
	"strings"

	"github.com/carona/carona/internal/words"
)

// peopleSummary is the text that tells a plan in a terminal.
type peopleSummary struct {
	*Record
	text strings.Builder
}

// writePeople writes the summary of a plan that was made from a list.
func (r *Record) writePeople(w io.Writer) error {
	s := &peopleSummary{Record: r}
	s.line("%s: %s", r.Instance, r.headline())
	s.totals()
	s.line("  %s", r.Verdict())
	for _, trips := range r.Vehicles() {
		for _, car := range trips {
			s.trip(car)
		}
	}
	s.carsAtHome()
	s.notes("Walking", r.Who(Walks))
	s.notes("Left out", r.Who(LeftOut))
	s.notes("No ride home", r.Who(Rides))
	if c := r.Changes; c != nil {
		s.line("\nChanges: %d of %d earlier pairings still stand", c.Kept, c.Pairings)
		for _, change := range c.List {
			s.line("  %s: %s", change.Name, change.Text)
		}
	}
	_, err := io.WriteString(w, s.text.String())
	return err
}

// line adds a line. The texts in it may be the user's, so they are made safe for a terminal.
func (s *peopleSummary) line(format string, args ...any) {
	for n, arg := range args {
		if text, ok := arg.(string); ok {
			args[n] = words.Printable(text)
		}
	}
	fmt.Fprintf(&s.text, format+"\n", args...)
}

func (s *peopleSummary) totals() {
	if s.Takings != nil && s.Length != nil {
		s.shuttleTotals()
	} else {
		s.carpoolTotals()
	}
	switch overview := s.Overview; {
	case overview == nil:
	case overview.SavedMetres >= 0:
		s.line("  %s saved against everyone driving alone", words.Distance(overview.SavedMetres))
	default:
		s.line("  %s more than if everyone drove alone", words.Distance(-overview.SavedMetres))
	}
}

func (s *peopleSummary) carpoolTotals() {
	riding, needing, carsAtHome := s.Headcount()
	atHome, bothWays := "", ""
	if carsAtHome > 0 {
		atHome = fmt.Sprintf("; %d more leave their car at home", carsAtHome)
	}
	if s.overview().RoundTrip {
		bothWays = " there and back"
	}
	s.line("  %d of %d passengers ride, in %d car(s)%s", riding, needing, len(s.Cars()), atHome)
	if s.Length != nil && s.Detour != nil {
		s.line("  %s driven%s, of which %s is detour",
			words.Distance(*s.Length), bothWays, words.Distance(max(*s.Detour, 0)))
	}
}

func (s *peopleSummary) shuttleTotals() {
	riding, needing, _ := s.Headcount()
	s.line("  %d of %d passengers ride, on %d route(s) of %s in all",
		riding, needing, len(s.Shuttles), words.Distance(*s.Length))
	t, overview := s.Takings, s.overview()
	switch {
	case overview.Unpriced:
	case overview.NoFares:
		s.line("  %.2f in costs", t.Cost)
	default:
		s.line("  %.2f in fares, less %.2f in costs, leaves %.2f: a margin of %s",
			t.Revenue, t.Cost, t.Revenue-t.Cost, words.Percent(t.Margin))
	}
	if overview.RoundTrip {
		home := Shuttle{}
		for _, route := range overview.ShuttlesHome {
			home.Cost += route.Cost
			home.Revenue += route.Revenue
		}
		if home.Revenue > 0 {
			home.Margin = new(1 - home.Cost/home.Revenue)
		}
		s.line("  %d route(s) home, of %s in all%s",
			len(overview.ShuttlesHome), words.Distance(overview.DrivenMetres-*s.Length), s.moneyClause(&home))
	}
	if stops := overview.Stops; stops != nil {
		s.line("  %d stop(s), with %s of walking in all", stops.Count, words.Distance(stops.WalkMetres))
	}
}

func (s *peopleSummary) moneyClause(shuttle *Shuttle) string {
	if money := s.Money(shuttle, English); money != "" {
		return "; " + money
	}
	return ""
}

func (s *peopleSummary) trip(car Car) {
	trip, metres := car.Trip, words.Distance(car.Trip.Metres)
	switch {
	case car.Shuttle != nil:
		s.line("\n%s: %s, %s, with %d of %d seats taken%s",
			car.Name, car.Shuttle.Vehicle, metres, car.Taken(), trip.Seats, s.moneyClause(car.Shuttle))
	case car.Homeward:
		s.line("  and home, %s (%s)", metres, trip.Detour())
	default:
		s.line("\n%s drives %s (%s), with %d of %d seats taken", car.Name, metres, trip.Detour(), car.Taken(), trip.Seats)
	}
	if car.Shuttle == nil || car.Shuttle.Garage || car.Homeward {
		s.line("  %s  leaves %s", trip.Leaves, trip.Start.String())
	}
	for _, stop := range car.Stops() {
		s.stop(stop, car.Homeward)
	}
	switch {
	case !car.Homeward:
		s.line("  %s  arrives", trip.Arrives)
	case car.Shuttle == nil:
		s.line("  %s  is home", trip.Arrives)
	case car.Shuttle.Garage:
		s.line("  %s  is at the garage", trip.Arrives)
	}
}

func (s *peopleSummary) stop(stop Stop, homeward bool) {
	verb := "picks up"
	who := stop.Rider.Name
	fare := ""
	if homeward {
		verb = "drops off"
	}
	if stop.Rider.Party > 1 {
		who += fmt.Sprintf(", a party of %d,", stop.Rider.Party)
	}
	if stop.Fare != nil {
		fare = fmt.Sprintf(", a fare of %.2f", *stop.Fare)
	}
	s.line("  %s  %s %s at %s (a walk of %s, a ride of %d min%s)",
		stop.Time, verb, who, stop.String(), words.Distance(stop.WalkMetres), stop.RideMinutes, fare)
}

func (s *peopleSummary) carsAtHome() {
	title := "\nCars left at home\n"
	for _, p := range s.People {
		if p.CarAtHome && p.Driver != nil {
			s.line(title+"  %s: rides with %s", p.Name, *p.Driver)
			title = ""
		}
	}
}

// notes lists, under a title, those of some people who have a note.
func (s *peopleSummary) notes(title string, people []Person) {
	title = "\n" + title + "\n"
	for _, p := range people {
		if p.Outcome != Rides || p.Reason != nil {
			s.line(title+"  %s: %s", p.Name, p.Note)
			title = ""
		}
	}
}
