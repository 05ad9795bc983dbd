package setpack

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/internal/testkit"
)

func TestCapsOnDualsAndASecondCountLoseNoOptimum(t *testing.T) {
	n := proveFromRunnerUp(t, rapid.Custom(func(t *rapid.T) *listed {
		l := setProblems.Draw(t, "problem")
		for i := range l.Items {
			l.Items[i].DualCap = rapid.SampledFrom([]float64{0, 0.5, 3, 1000}).Draw(t, "cap")
			l.Items[i].CountedApart = rapid.Bool().Draw(t, "apart")
		}
		return l
	}), func(l *listed) Pricer { return l })
	needEach(t, n, n.branched)
}

// watchedPricer keeps the profits of its first call.
type watchedPricer struct {
	*listed
	first []float64
}

func (p *watchedPricer) Price(ctx context.Context, q *PricingProblem) float64 {
	if p.first == nil {
		p.first = append(p.first, q.ItemProfits...)
	}
	return p.listed.Price(ctx, q)
}

func TestPricingBeginsUnderACapThatIsTooLowAndOutgrowsIt(t *testing.T) {
	l := &listed{columns: []Column{{Items: []int32{0}, Cost: 100}}}
	pricer := &watchedPricer{listed: l}
	l.Problem = Problem{
		Items: []Item{{Prize: 1000, DualCap: 2}}, Fleet: []int{1}, MaxCost: 100,
		NewPricer: func() Pricer { return pricer },
	}
	r := testkit.Must(Solve(t.Context(), &l.Problem, Options{Solver: testkit.HiGHS(t), Threads: 1}))
	if pricer.first[0] != 2 || r.Value != 900 || r.Bound != 900 || r.Nodes != 1 {
		t.Errorf("the first profits were %v, and the result is %+v", pricer.first, r)
	}
}

func TestTheSecondCountClosesAGapThatNoRuleIsThereToClose(t *testing.T) {
	for _, apart := range []bool{false, true} {
		l := &listed{columns: []Column{{Items: []int32{0}}, {Items: []int32{1}}}}
		l.Problem = Problem{
			Items: []Item{{Prize: 10, CountedApart: apart}, {Prize: 10, CountedApart: apart}}, Fleet: []int{2},
			Rows:      []Row{{Items: map[int]float64{0: 2, 1: 2}, Upper: 3}},
			Branching: []BranchingRule{BranchOnCost()}, Integral: true, NewPricer: func() Pricer { return l },
		}
		r := testkit.Must(Solve(t.Context(), &l.Problem, Options{Solver: testkit.HiGHS(t), Threads: 1}))
		if r.Value != 10 || (r.Bound == 10) != apart {
			t.Errorf("counted apart: %v; got %+v", apart, r)
		}
	}
}
