package setpack

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/lp"
)

// checkValid fails unless the columns have the value given, and the optimum lies between that and the bound.
func checkValid(t testkit.TB, l *listed, r Result, optimum float64) {
	t.Helper()
	var columns []Column
	for _, c := range r.Columns {
		columns = append(columns, *c)
	}
	if value := l.valueOf(columns); !math.IsInf(r.Value, -1) && !tolerance.Equal(r.Value, value) {
		t.Fatalf("the columns are worth %v, not %v", value, r.Value)
	}
	if r.Bound < optimum && !tolerance.Equal(r.Bound, optimum) {
		t.Fatalf("the bound is %v, but the optimum is %v", r.Bound, optimum)
	}
}

// tally counts the problems of a test on which each part of the search had something to do.
type tally struct{ branched, cut, infeasible, fixed, enumerated, tightened int }

// prove fails unless the search proves the optimum that exhaustive search finds.
func (n *tally) prove(t *rapid.T, l *listed, opts Options) {
	n.proveBy(t, l, testkit.Must(prepareTree(&l.Problem, opts)))
}

func (n *tally) proveBy(t *rapid.T, l *listed, tree *tree) {
	if err := tree.run(t.Context()); err != nil {
		t.Fatal(err)
	}
	r := tree.result()
	optimum := l.optimum()
	checkValid(t, l, r, optimum)
	if r.Bound != r.Value {
		t.Fatalf("the value is %v and the bound %v; the optimum is %v", r.Value, r.Bound, optimum)
	}
	n.branched += min(r.Nodes-1, 1)
	n.cut += min(r.Cuts, 1)
	n.fixed += min(tree.statistics().fixedArcs, 1)
	n.enumerated += min(tree.statistics().enumerations, 1)
	if math.IsInf(optimum, -1) {
		n.infeasible++
	}
	if l.isElementary.Load() {
		n.tightened++
	}
}

func needEach(t *testing.T, n tally, counts ...int) {
	t.Helper()
	if !t.Failed() && slices.Min(counts) < 3 {
		t.Errorf("the problems are too easy to show much: %+v", n)
	}
}

func TestSetsAgreeWithExhaustiveSearch(t *testing.T) {
	testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
		var n tally
		testkit.ForAll(t, 80, setProblems, func(t *rapid.T, l *listed) {
			n.prove(t, l, Options{Solver: solver, Threads: 1})
		})
		needEach(t, n, n.branched, n.cut, n.infeasible)
	})
}

func TestSequencesAgreeWithExhaustiveSearch(t *testing.T) {
	testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
		var n tally
		testkit.ForAll(t, 60, routeProblems(1), func(t *rapid.T, l *listed) {
			n.prove(t, l, Options{Solver: solver, Threads: 1})
		})
		needEach(t, n, n.branched, n.cut, n.infeasible)
	})
}

// Without cuts, and from the second-best solution, a wrong branch or a wrong elimination loses the optimum.
func proveFromRunnerUp(t *testing.T, problems *rapid.Generator[*listed], pricer func(*listed) Pricer) tally {
	solver := testkit.HiGHS(t)
	var n tally
	testkit.ForAll(t, 60, problems, func(t *rapid.T, l *listed) {
		l.NewPricer = func() Pricer { return pricer(l) }
		if rapid.Bool().Draw(t, "without cuts") {
			l.Cuts = nil
		}
		n.prove(t, l, Options{Solver: solver, Threads: 1, Start: runnerUp(l)})
	})
	return n
}

func runnerUp(l *listed) []Column {
	optimum := l.optimum()
	var best []Column
	bestValue := math.Inf(-1)
	l.eachSolution(func(columns []Column) {
		if value := l.valueOf(columns); value > bestValue && value < optimum-1e-3 {
			best, bestValue = slices.Clone(columns), value
		}
	})
	return best
}

func TestBranchingLosesNoOptimum(t *testing.T) {
	n := proveFromRunnerUp(t, setProblems, func(l *listed) Pricer { return l })
	needEach(t, n, n.branched)
}

func TestArcFixingLosesNoOptimum(t *testing.T) {
	n := proveFromRunnerUp(t, routeProblems(1), func(l *listed) Pricer { return fixingPricer{l} })
	needEach(t, n, n.fixed)
}

func TestEnumerationLosesNoOptimum(t *testing.T) {
	problems := rapid.OneOf(setProblems, routeProblems(1))
	n := proveFromRunnerUp(t, problems, func(l *listed) Pricer { return enumeratingPricer{l} })
	needEach(t, n, n.enumerated)
}

func TestEnumerationUnderABranchOnAnEdgeLosesNoOptimum(t *testing.T) {
	solver := testkit.HiGHS(t)
	var n tally
	testkit.ForAll(t, 60, edgeProblems, func(t *rapid.T, l *listed) {
		l.NewPricer = func() Pricer { return oneOrderPricer{l} }
		tree := testkit.Must(prepareTree(&l.Problem, Options{Solver: solver, Threads: 1, Start: runnerUp(l)}))
		tree.open[0].hadRootCuts = true // so that it branches before it enumerates
		n.proveBy(t, l, tree)
	})
	needEach(t, n, n.branched, n.enumerated)
}

func TestTighteningLosesNoOptimum(t *testing.T) {
	n := proveFromRunnerUp(t, routeProblems(1), func(l *listed) Pricer { return tighteningPricer{l} })
	needEach(t, n, n.tightened)
}

func TestAJointPricerLosesNoOptimum(t *testing.T) {
	n := proveFromRunnerUp(t, routeProblems(1), func(l *listed) Pricer { return jointPricer{l} })
	needEach(t, n, n.branched)
}

func TestCopiesAgreeWithExhaustiveSearch(t *testing.T) {
	solver := testkit.HiGHS(t)
	var total, proven, branched int
	testkit.ForAll(t, 60, routeProblems(3), func(t *rapid.T, l *listed) {
		pricer := rapid.SampledFrom([]Pricer{l, fixingPricer{l}, enumeratingPricer{l}}).Draw(t, "pricer")
		l.NewPricer = func() Pricer { return pricer }
		r := testkit.Must(Solve(t.Context(), &l.Problem, Options{Solver: solver, Threads: 1}))
		checkValid(t, l, r, l.optimum())
		total++
		branched += min(r.Nodes-1, 1)
		switch {
		case r.Bound == r.Value:
			proven++
		case r.Limit != lp.PrecisionLimit:
			t.Fatalf("the gap is open, and the limit is %q", r.Limit)
		}
	})
	if 10*proven < 9*total || branched < 3 {
		t.Errorf("%d of %d were proven, and %d branched", proven, total, branched)
	}
}

func TestAGapLeavesAValidBound(t *testing.T) {
	solver := testkit.HiGHS(t)
	stopped := 0
	testkit.ForAll(t, 60, setProblems, func(t *rapid.T, l *listed) {
		const gap = 0.2
		r := testkit.Must(Solve(t.Context(), &l.Problem, Options{Solver: solver, Gap: gap}))
		checkValid(t, l, r, l.optimum())
		if r.Bound-r.Value > gap*math.Abs(r.Value)+1e-5 || (r.Bound > r.Value) != (r.Limit == lp.GapLimit) {
			t.Fatalf("the value is %v, the bound %v and the limit %q", r.Value, r.Bound, r.Limit)
		}
		if r.Limit != "" {
			stopped++
		}
	})
	if stopped == 0 {
		t.Error("the gap stopped no search")
	}
}

func TestNumbersOfAnyMagnitudeLeaveAValidBound(t *testing.T) {
	testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
		var total, proven int
		magnitudes := rapid.SampledFrom([]float64{1e-6, 1e-3, 1, 1, 1e4, 1e9, 1e12})
		testkit.ForAll(t, 50, rapid.OneOf(setProblems, routeProblems(1)), func(t *rapid.T, l *listed) {
			l.Integral = false
			l.GroupClasses = nil
			l.MaxCost = 0
			prizeScale := magnitudes.Draw(t, "prizes")
			for i := range l.Items {
				l.Items[i].Prize *= prizeScale
			}
			costScales := rapid.SliceOfN(magnitudes, len(l.Fleet), len(l.Fleet)).Draw(t, "costs")
			for k := range l.columns {
				c := &l.columns[k]
				c.Cost *= costScales[c.Group]
				l.MaxCost = max(l.MaxCost, c.Cost)
			}
			r, err := Solve(t.Context(), &l.Problem, Options{Solver: solver, Threads: 1})
			if err != nil && !errors.Is(err, lp.ErrFailed) {
				t.Fatal(err)
			}
			checkValid(t, l, r, l.optimum())
			total++
			switch {
			case r.Bound == r.Value:
				proven++
			case err == nil && r.Limit != lp.PrecisionLimit:
				t.Fatalf("the gap is open, and the limit is %q", r.Limit)
			}
		})
		t.Logf("%d of %d were proven", proven, total)
		if 10*proven < 8*total {
			t.Fail()
		}
	})
}

// interruptingPricer ends the search at one of its calls, having seen only half of the columns.
type interruptingPricer struct {
	*listed
	callsLeft int
	interrupt func(q *PricingProblem)
}

func (p *interruptingPricer) Price(ctx context.Context, q *PricingProblem) float64 {
	p.callsLeft--
	if p.callsLeft >= 0 {
		return p.listed.Price(ctx, q)
	}
	p.interrupt(q)
	remainingBound := math.Inf(-1)
	for _, c := range p.offered(q.Group) {
		remainingBound = max(remainingBound, q.Value(c.Items, c.Cost))
	}
	return remainingBound
}

func TestASearchThatIsCutShortKeepsItsIncumbentAndAValidBound(t *testing.T) {
	solver := testkit.HiGHS(t)
	limits := map[lp.Limit]int{}
	testkit.ForAll(t, 60, setProblems, func(t *rapid.T, l *listed) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		ways := map[lp.Limit]func(*PricingProblem){
			lp.Interrupted:    func(*PricingProblem) { cancel() },
			lp.IterationLimit: func(q *PricingProblem) { q.GaveUp = true },
			"":                func(q *PricingProblem) { q.AddColumn([]int32{-1}, 0, math.MaxFloat64) },
		}
		limit := rapid.SampledFrom([]lp.Limit{lp.Interrupted, lp.IterationLimit, ""}).Draw(t, "limit")
		pricer := &interruptingPricer{l, rapid.IntRange(0, 20).Draw(t, "calls"), ways[limit]}
		l.NewPricer = func() Pricer { return pricer }
		start := runnerUp(l)
		r, err := Solve(ctx, &l.Problem, Options{Solver: solver, Threads: 1, Start: start})
		checkValid(t, l, r, l.optimum())
		if r.Value < l.valueOf(start)-1e-6 {
			t.Fatalf("the value is %v, but the start had %v", r.Value, l.valueOf(start))
		}
		if r.Bound > r.Value {
			limits[r.Limit]++
			if r.Limit != limit || (err != nil) != (limit == "") {
				t.Fatalf("the limit is %q and the error %v; want %q", r.Limit, err, limit)
			}
		}
	})
	if len(limits) != 3 {
		t.Errorf("the searches ended by %v", limits)
	}
}

func TestTheResultDoesNotDependOnTheThreads(t *testing.T) {
	solver := testkit.HiGHS(t)
	testkit.ForAll(t, 25, setProblems, func(t *rapid.T, l *listed) {
		one := testkit.Must(Solve(t.Context(), &l.Problem, Options{Solver: solver, Threads: 1}))
		four := testkit.Must(Solve(t.Context(), &l.Problem, Options{Solver: solver, Threads: 4}))
		same := func(a, b *Column) bool { return a.key == b.key }
		if one.Nodes != four.Nodes || !slices.EqualFunc(one.Columns, four.Columns, same) {
			t.Fatalf("one thread gave %+v, and four %+v", one, four)
		}
	})
}

// triangle has three items, and a column for each two. Its LP takes half of each, and is worth 27; its optimum is 18.
func triangle() *listed {
	l := &listed{
		Problem: Problem{Items: []Item{{Prize: 10}, {Prize: 10}, {Prize: 10}}, Fleet: []int{3}, MaxCost: 2},
		columns: []Column{
			{Items: []int32{0, 1}, Cost: 2}, {Items: []int32{1, 2}, Cost: 2}, {Items: []int32{2, 0}, Cost: 2},
		},
	}
	l.NewPricer = func() Pricer { return l }
	return l
}

func TestZeroOptionsAndStrategiesGiveTheDefaults(t *testing.T) {
	testkit.HiGHS(t)
	r, err := Solve(t.Context(), &triangle().Problem, Options{})
	if err != nil || r.Value != 18 || r.Bound != 18 || !tolerance.Equal(r.RootBound, 27) {
		t.Errorf("got %+v and the error %v", r, err)
	}
	empty := &Problem{Constant: 3, NewPricer: func() Pricer { return &listed{} }}
	r, err = Solve(t.Context(), empty, Options{})
	if err != nil || r.Value != 3 || r.Bound != 3 {
		t.Errorf("with no items, got %+v and the error %v", r, err)
	}
}

func TestAZeroPricingProblemCollectsColumns(t *testing.T) {
	q := PricingProblem{ItemProfits: []float64{2, 3}}
	items := []int32{0, 1}
	q.AddColumn(items, 0, q.Value(items, 0)-q.RankOneCuts.Penalty(0))
	if q.Best() != 5 {
		t.Errorf("the best value is %v", q.Best())
	}
}

func TestTooFewBranchingRulesLeaveTheGapOpen(t *testing.T) {
	l := triangle()
	l.Branching = []BranchingRule{BranchOnItems()}
	r := testkit.Must(Solve(t.Context(), &l.Problem, Options{Solver: testkit.HiGHS(t)}))
	if r.Value != 18 || !tolerance.Equal(r.Bound, 27) || r.Limit != lp.PrecisionLimit {
		t.Errorf("got %+v", r)
	}
}

// carelessPricer ignores the branching decisions and the cuts.
type carelessPricer struct{ *listed }

func (p carelessPricer) Price(_ context.Context, q *PricingProblem) float64 {
	for _, c := range p.columns {
		q.AddColumn(c.Items, c.Cost, q.ItemProfits[c.Items[0]]+q.ItemProfits[c.Items[1]]-c.Cost)
	}
	return math.Inf(-1)
}

func TestMistakesAreNamed(t *testing.T) {
	solver := testkit.HiGHS(t)
	if _, err := Solve(t.Context(), nil, Options{}); err == nil {
		t.Error("a nil problem was solved")
	}
	careless := func(l *listed) { l.NewPricer = func() Pricer { return carelessPricer{l} } }
	for want, spoil := range map[string]func(*listed, *Options){
		"no pricer":                  func(l *listed, _ *Options) { l.Problem = Problem{} },
		"returned nil":               func(l *listed, _ *Options) { l.NewPricer = func() Pricer { return nil } },
		"item 1 can't have a prize":  func(l *listed, _ *Options) { l.Items[1].Prize = math.NaN() },
		"row 0: there is no item 7":  func(l *listed, _ *Options) { l.Rows = []Row{{Items: map[int]float64{7: 1}}} },
		"sequences":                  func(l *listed, _ *Options) { l.Cuts = []Separator{SeparateSubsetRows()} },
		"over the problem's MaxCost": func(l *listed, _ *Options) { l.MaxCost = 0 },
		"its cost can't be 1.5": func(l *listed, _ *Options) {
			l.Integral = true
			l.columns[0].Cost = 1.5
		},
		"start: there is no group 4": func(_ *listed, o *Options) { o.Start = []Column{{Group: 4}} },
		"the gap can't be -1":        func(_ *listed, o *Options) { o.Gap = -1 },
		"does not allow it":          func(l *listed, _ *Options) { careless(l) },
		"its value is": func(l *listed, _ *Options) {
			careless(l)
			l.Cuts = []Separator{SeparateRankOne()}
		},
	} {
		l := triangle()
		opts := Options{Solver: solver}
		spoil(l, &opts)
		if _, err := Solve(t.Context(), &l.Problem, opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v; want one with %q", err, want)
		}
	}
}

func TestTheLogHasTheSearchAndWhereItsTimeWent(t *testing.T) {
	l := triangle()
	l.Cuts = []Separator{SeparateRankOne()}
	var log strings.Builder
	testkit.Must(Solve(t.Context(), &l.Problem, Options{Solver: testkit.HiGHS(t), Log: &log}))
	for _, want := range []string{"3 items", "nodes", "root", "master, in", "added 3 columns", "separation"} {
		if !strings.Contains(log.String(), want) {
			t.Errorf("the log lacks %q:\n%s", want, &log)
		}
	}
}
