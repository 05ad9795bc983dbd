package testkit

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/ridematch"
)

func TestTheTwoExhaustiveSearchesAgreeOnBasicCarpools(t *testing.T) {
	ForAll(t, 100, Tiny(), func(t *rapid.T, in *ridematch.Instance) {
		in.Passengers = in.Passengers[:min(len(in.Passengers), 5)]
		if rich, basic := ExhaustiveRich(in), Exhaustive(in); rich != basic {
			t.Errorf("one gives %v, and the other %v", rich, basic)
		}
	})
}

// Taking each field away in turn must often change the optimum, or the instances would not test that field.
func TestEveryFieldOfTinyRichMatters(t *testing.T) {
	type driver = ridematch.Driver
	type passenger = ridematch.Passenger
	type instance = ridematch.Instance
	removals := map[string]func(*instance, *driver, *passenger){
		"legs":                  func(in *instance, _ *driver, _ *passenger) { in.Legs = ridematch.Shortest },
		"round_trip":            func(in *instance, _ *driver, _ *passenger) { in.RoundTrip = false },
		"stop_seconds":          func(in *instance, _ *driver, _ *passenger) { in.StopSeconds = 0 },
		"together":              func(in *instance, _ *driver, _ *passenger) { in.Together = nil },
		"apart":                 func(in *instance, _ *driver, _ *passenger) { in.Apart = nil },
		"driver arrival":        func(_ *instance, d *driver, _ *passenger) { d.Arrival = nil },
		"driver earliest":       func(_ *instance, d *driver, _ *passenger) { d.Earliest = nil },
		"driver max_seconds":    func(_ *instance, d *driver, _ *passenger) { d.MaxSeconds = nil },
		"max_length_home":       func(_ *instance, d *driver, _ *passenger) { d.MaxLengthHome = nil },
		"max_seconds_home":      func(_ *instance, d *driver, _ *passenger) { d.MaxSecondsHome = nil },
		"passenger earliest":    func(_ *instance, _ *driver, p *passenger) { p.Earliest = nil },
		"passenger max_seconds": func(_ *instance, _ *driver, p *passenger) { p.MaxSeconds = nil },
		"leaving":               func(_ *instance, _ *driver, p *passenger) { p.Leaving = nil },
		"seats":                 func(_ *instance, _ *driver, p *passenger) { p.Seats = 0 },
		"drivers":               func(_ *instance, _ *driver, p *passenger) { p.Drivers = nil },
		"driver":                func(_ *instance, _ *driver, p *passenger) { p.Driver = nil },
		"required":              func(_ *instance, _ *driver, p *passenger) { p.Required = false },
	}
	const count = 300
	matters := map[string]int{}
	solvable := 0
	for seed := range count {
		whole := TinyRich().Example(seed)
		if err := whole.Validate(); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		optimum := ExhaustiveRich(whole)
		if !math.IsInf(optimum, -1) {
			solvable++
		}
		for name, remove := range removals {
			in := TinyRich().Example(seed)
			for i := range in.Passengers { // there are never more drivers than passengers
				remove(in, &in.Drivers[i%len(in.Drivers)], &in.Passengers[i])
			}
			if ExhaustiveRich(in) != optimum {
				matters[name]++
			}
		}
	}
	t.Log(solvable, "have a solution;", matters)
	for name := range removals {
		if matters[name] < 3 {
			t.Errorf("%s matters in only %d of %d instances", name, matters[name], count)
		}
	}
}
