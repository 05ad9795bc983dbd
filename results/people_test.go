package results_test

import (
	"strings"
	"testing"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

func TestAVerdictClaimsOnlyWhatIsProven(t *testing.T) {
	served := &results.Takings{Goal: commute.Served}
	for want, record := range map[string]results.Record{
		"Proven best: no plan carries more people, or as many with less driving.": {Status: lp.Optimal},
		"Proven optimal.": {Status: lp.Optimal, Overview: &results.Overview{SmallPrize: true}},
		"Not proven best: another plan might carry up to 2 more.": {Served: new(3), ServedBound: new(5)},
		"No plan that keeps the earlier pairings carries more people. One might save up to 40 m (0.1%) of driving.": {
			Kept: 1, Overview: &results.Overview{Gap: new(40.0), GapShare: new(0.00001)},
		},
		"No plan carries more people. One might save up to 2 min (5.0%) of time at the wheel.": {
			Overview: &results.Overview{Quickest: true, Gap: new(61.0), GapShare: new(0.05)},
		},
		"No plan carries more people. One might cost up to 1.00 (10.0%) less. There may be better routes home.": {
			Takings: served, Objective: new(-10.0), Bound: new(-9.0), Gap: new(0.1),
			Overview: &results.Overview{NoFares: true, HomeStatus: lp.Feasible},
		},
		"Not proven best. That holds for these 3 stop(s); fewer might do.": {
			Takings: served, Overview: &results.Overview{Stops: &results.SharedStops{Count: 3}},
		},
	} {
		if got := record.Verdict(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAChangeIsToldInEitherLanguage(t *testing.T) {
	now := results.Person{
		Outcome: results.Rides, Driver: new("Bia"),
		Pickup: &results.Pickup{Place: results.Place{Near: "Rua A"}, Time: "07:40"},
	}
	change := results.Change{Kind: results.ChangeDriver, Was: "Ana"}
	for language, want := range map[results.Language]string{
		results.English:    "now rides with Bia, from a road near Rua A at 07:40 (was with Ana)",
		results.Portuguese: "agora vai com Bia, embarcando em uma via perto de Rua A às 07:40 (ia com Ana)",
	} {
		if got := change.In(language, now); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAPlansSummaryCannotSteerATerminal(t *testing.T) {
	const hostile = "%s\x1b[2J"
	record := results.Record{People: []results.Person{
		{Name: hostile, Outcome: results.LeftOut, Note: hostile},
		{Name: hostile, Outcome: results.Rides, CarAtHome: true, Driver: new(hostile)},
	}}
	var text strings.Builder
	if err := record.WriteSummary(&text); err != nil {
		t.Fatal(err)
	}
	if strings.Contains(text.String(), "\x1b") || strings.Count(text.String(), `%s\x1b[2J`) != 4 {
		t.Errorf("%q", text.String())
	}
}
