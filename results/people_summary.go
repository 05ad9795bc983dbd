package results

import (
	"fmt"
	"io"
	"strings"

	"github.com/carona/carona/internal/words"
)

// writePeople is the summary of a plan that was made from a list.
func (r *Record) writePeople(w io.Writer) error {
	var text strings.Builder
	line := func(format string, args ...any) {
		for n, arg := range args {
			if text, ok := arg.(string); ok {
				args[n] = words.Printable(text)
			}
		}
		fmt.Fprintf(&text, format+"\n", args...)
	}
	cars, riding, left := r.Cars(), len(r.Who(Rides)), r.Who(LeftOut)
	line("%s: %s", r.Instance, r.headline())
	if t := r.Takings; t != nil && r.Length != nil {
		line("  %d of %d passengers ride, on %d route(s) of %s in all", riding, riding+len(left), len(cars), words.Distance(*r.Length))
		line("  %.2f in fares, less %.2f in costs, leaves %.2f: a margin of %s", t.Revenue, t.Cost, t.Revenue-t.Cost, words.Percent(t.Margin))
	} else {
		line("  %d of %d passengers ride, in %d car(s)", riding, riding+len(left), len(cars))
	}
	if r.Length != nil && r.Detour != nil {
		line("  %s driven, of which %s is detour", words.Distance(*r.Length), words.Distance(*r.Detour))
	}
	line("  %s", r.Verdict())
	for _, car := range cars {
		if s := car.Shuttle; s != nil {
			line("\n%s: %s, %s, with %d of %d seats taken; %s", s.Name, s.Vehicle, words.Distance(car.Trip.Metres), s.Taken, car.Trip.Seats, s.Takings())
		} else {
			line("\n%s drives %s (%s), with %d of %d seats taken", car.Name, words.Distance(car.Trip.Metres), car.Trip.Detour(), len(car.Riders), car.Trip.Seats)
			line("  %s  leaves %s", car.Trip.Leaves, car.Trip.Start.String())
		}
		for _, p := range car.Riders {
			fare := ""
			if p.Pickup.Fare != nil {
				fare = fmt.Sprintf(", a fare of %.2f", *p.Pickup.Fare)
			}
			line("  %s  picks up %s at %s (a walk of %s, a ride of %d min%s)", p.Pickup.Time, p.Name, p.Pickup.String(), words.Distance(*p.WalkMetres), p.Pickup.RideMinutes, fare)
		}
		line("  %s  arrives", car.Trip.Arrives)
	}
	section := func(title string, people []Person) {
		if len(people) > 0 {
			line("\n%s", title)
		}
		for _, p := range people {
			line("  %s: %s", p.Name, p.Note)
		}
	}
	section("Walking", r.Who(Walks))
	section("Left out", left)
	if c := r.Changes; c != nil {
		line("\nChanges: %d of %d earlier pairings still stand", c.Kept, c.Pairings)
		for _, change := range c.List {
			line("  %s: %s", change.Name, change.Text)
		}
	}
	_, err := io.WriteString(w, text.String())
	return err
}
