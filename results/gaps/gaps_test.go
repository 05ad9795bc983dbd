package gaps_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/results/gaps"
)

// run is an entry with no figures, an objective, or an objective and a bound. An instance called "max" is maximised.
func run(instance, method string, figures ...float64) *campaign.Entry {
	e := &campaign.Entry{}
	e.Bench.Label = method
	e.Bench.Instance = campaign.Instance{Name: instance, Maximize: instance == "max"}
	e.Status = lp.NoSolution
	if len(figures) > 0 {
		e.Status, e.Objective = lp.Feasible, &figures[0]
	}
	if len(figures) > 1 {
		e.Bound = &figures[1]
		if figures[0] == figures[1] {
			e.Status = lp.Optimal
		}
	}
	return e
}

func Example() {
	// campaign.Open("study") gives the entries of a real campaign.
	entries := []*campaign.Entry{run("a", "exact", 200, 200), run("a", "mine", 210), run("a", "mine", 230)}
	in := gaps.Compare(entries, 0.95).Instances[0]
	mine := in.Results["mine"].Objective
	fmt.Printf("%.0f ± %.0f, %.0f%% from the %s\n", mine.Mean, mine.Margin, 100*in.Gap(mine.Mean), in.Basis)
	// Output: 220 ± 127, 10% from the optimum
}

func TestReference(t *testing.T) {
	infeasible := run("min", "a")
	infeasible.Status = lp.Infeasible
	for n, c := range []struct {
		entries        []*campaign.Entry
		want           string
		contradictions int
	}{
		{[]*campaign.Entry{run("min", "a", 12, 8), run("min", "b", 11, 9)}, "bound 9", 0},
		{[]*campaign.Entry{run("max", "a", 8, 12), run("max", "b", 9, 11)}, "bound 11", 0},
		{[]*campaign.Entry{run("max", "a", 8, 12), run("max", "outside", 12)}, "optimum 12", 0},
		{[]*campaign.Entry{run("min", "a", 8), run("min", "b", 7)}, "best found 7", 0},
		{[]*campaign.Entry{run("min", "a", 8, 8), run("min", "b", 7, 5)}, "bound 5", 1},
		{[]*campaign.Entry{infeasible, run("min", "b")}, "infeasible NaN", 0},
		{[]*campaign.Entry{infeasible, run("min", "b", 7)}, "best found 7", 1},
		{[]*campaign.Entry{run("min", "a")}, "none NaN", 0},
	} {
		compared := gaps.Compare(c.entries, 0.95)
		in := compared.Instances[0]
		if fmt.Sprint(in.Basis, " ", in.Reference) != c.want || len(compared.Contradictions) != c.contradictions {
			t.Errorf("case %d: got %v %v and %q, want %s", n, in.Basis, in.Reference, compared.Contradictions, c.want)
		}
	}
}

func TestGapsFromZeroAndBelow(t *testing.T) {
	zero := gaps.Instance{Reference: 0}
	negative := gaps.Instance{Reference: -50}
	if zero.Gap(0) != 0 || !math.IsNaN(zero.Gap(1)) || negative.Gap(-45) != 0.1 {
		t.Errorf("got %v, %v and %v", zero.Gap(0), zero.Gap(1), negative.Gap(-45))
	}
}

func TestWinsAndPairs(t *testing.T) {
	c := gaps.Compare([]*campaign.Entry{
		run("max", "a", 100, 100), run("max", "b", 90), run("max", "b", 70), // a wins by 20%
		run("tie", "a", 50, 50), run("tie", "b", 50),
		run("min", "a", 11, 10), run("min", "b", 10), run("min", "b"), // b is better by 10%, but fails once
		run("alone", "a", 5, 5),
	}, 0.95)
	a, b := c.Summary("a"), c.Summary("b")
	pair := c.Pairs()[0]
	got := fmt.Sprintf("%d %d %d %d %.3f; %d %d %d %d %d %d %.2f; %d %d %d %.4f",
		a.AtOptimum, a.Proven, a.Wins, a.Ties, a.Gap.Mean,
		b.Runs, b.Solved, b.AtOptimum, b.Proven, b.Wins, b.Ties, b.WorstGap,
		pair.Wins, pair.Ties, pair.Losses, pair.Difference.Mean)
	if want := "3 3 2 1 0.025; 5 4 2 0 0 1 0.30; 2 1 0 -0.0333"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
