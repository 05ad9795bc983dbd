package branchprice

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/instances/ridematch/pruning/rich"
	"github.com/carona/carona/internal/testkit"
)

// everyRichRoute tries every order of every set that fits, whether or not its subsets are feasible.
func everyRichRoute(p *rich.Pruned, driver int, order []int32, freeSeats int) (routes []setpack.Column) {
	var evaluator rich.Evaluator
	for _, i := range p.CandidatePassengers(driver) {
		seats := p.Instance().Passengers[i].Party()
		if seats > freeSeats || slices.Contains(order, i) {
			continue
		}
		longer := append(slices.Clip(order), i)
		routes = append(routes, everyRichRoute(p, driver, longer, freeSeats-seats)...)
		detour := evaluator.Detour(p.Out(), driver, longer, rich.Unreachable)
		if detour < rich.Unreachable && p.Home() != nil {
			_, home, _ := evaluator.BestOrder(p.Home(), driver, longer, rich.Unreachable)
			detour += home
		}
		if detour < rich.Unreachable && hasWholeGroups(p, longer) {
			routes = append(routes, setpack.Column{Items: longer, Cost: float64(detour)})
		}
	}
	return routes
}

func hasWholeGroups(p *rich.Pruned, passengers []int32) bool {
	for _, i := range passengers {
		for _, member := range p.Groups()[p.GroupOf(i)] {
			if !slices.Contains(passengers, member) {
				return false
			}
		}
	}
	return true
}

// thinner makes every other call so cheap that labels are dropped, to test the bound on what that misses.
type thinner struct {
	setpack.Pricer
	calls int
}

func (t *thinner) Price(ctx context.Context, q *setpack.PricingProblem) float64 {
	t.calls++
	if t.calls%2 == 0 && q.Effort > effortPerLabel && q.Effort <= 1000 {
		q.Effort = effortPerLabel
	}
	return t.Pricer.Price(ctx, q)
}

func TestRichPricerMissesNoColumn(t *testing.T) {
	solver := testkit.HiGHS(t)
	var cuts int
	testkit.ForAll(t, 15, testkit.RichTowns(7, 18), func(t *rapid.T, in *ridematch.Instance) {
		p := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{Threads: 1})).Rich()
		a := &audited{pricer: &thinner{Pricer: newRichPricer(p, wholeOf(in), newRichMemos(len(in.Drivers)))}, t: t}
		for k := range in.Drivers {
			a.routes = append(a.routes, everyRichRoute(p, k, nil, p.Seats(k)))
		}
		problem := &richMaster(p, wholeOf(in)).Problem
		problem.NewPricer = func() setpack.Pricer { return a }
		r := testkit.Must(setpack.Solve(t.Context(), problem, setpack.Options{Solver: solver, Threads: 1}))
		if r.Bound != r.Value {
			t.Errorf("value %v, bound %v", r.Value, r.Bound)
		}
		cuts += r.Cuts
	})
	if cuts == 0 {
		t.Error("too easy to show much: no cuts")
	}
}

// Small profits leave the labels of a suffix little room, so what is remembered of them must not serve large ones.
func TestRichPricerMissesNoColumnAsProfitsRise(t *testing.T) {
	testkit.ForAll(t, 15, testkit.RichTowns(5, 14), func(t *rapid.T, in *ridematch.Instance) {
		p := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{Threads: 1})).Rich()
		pricer := newRichPricer(p, wholeOf(in), newRichMemos(len(in.Drivers)))
		random := rand.New(rand.NewPCG(1, 1))
		for k := range in.Drivers {
			routes := everyRichRoute(p, k, nil, p.Seats(k))
			for profit := 10.0; profit < 1e4; profit *= 1.3 {
				profits := make([]float64, len(in.Passengers))
				for i := range profits {
					profits[i] = profit * random.Float64()
				}
				q := &setpack.PricingProblem{Group: k, ItemProfits: profits, MaxCost: math.Inf(1)}
				want := 0.0
				for _, c := range routes {
					want = max(want, q.Value(c.Items, c.Cost))
				}
				fresh, same := newRichPricer(p, wholeOf(in), newRichMemos(len(in.Drivers))), *q
				fresh.Price(t.Context(), &same)
				pricer.Price(t.Context(), q)
				if pricer.nodes != fresh.nodes {
					t.Fatalf("driver %d: %d nodes with the memos, and %d without", k, pricer.nodes, fresh.nodes)
				}
				if math.Abs(q.Best()-want) > 1e-6 {
					t.Fatalf("driver %d, at a profit of %v: found %v, but the best is %v", k, profit, q.Best(), want)
				}
			}
		}
	})
}
