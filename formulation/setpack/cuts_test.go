package setpack

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
)

// solvedRoot returns a worker that holds the root of a problem, solved without cuts.
func solvedRoot(t testkit.TB, p *Problem, solver lp.Solver) *worker {
	in := testkit.Must(newInstance(p))
	w := &worker{master: master{in: in, solver: solver}, pricers: testkit.Must(newPricerPool(in, 1))}
	w.target, w.cutoff = in.worstValue(), in.worstValue()
	root := newRoot(in, nil, firstArtificialCost(in, nil))
	if err := w.reoptimise(t.Context(), root, nodeEffort{exact: true}); err != nil {
		t.Fatal(err)
	}
	return w
}

// activities returns what a column adds to the left side of each cut.
func activities(in *instance, cuts []*cut, c *Column) []float64 {
	tables := newCutTables(in)
	sums := make([]float64, len(cuts))
	for k, cut := range cuts {
		tables.add(cut, k, 0)
		for _, t := range cut.itemTerms {
			sums[k] += t.coef * float64(occurrences(c.Items, t.index))
		}
	}
	tables.coefficients(c, func(index int32, coef float64) { sums[index] += coef })
	return sums
}

func addScaled(sums, more []float64, factor float64) {
	for k, x := range more {
		sums[k] += factor * x
	}
}

// checkCuts fails unless every cut of a family is kept by every solution, and broken by the LP's.
func checkCuts(t *testing.T, problems *rapid.Generator[*listed], separate func(*listed, *node) []*cut) {
	solver := testkit.HiGHS(t)
	total := 0
	testkit.ForAll(t, 80, problems, func(t *rapid.T, l *listed) {
		w := solvedRoot(t, &l.Problem, solver)
		defer w.close()
		if !w.isOpen() {
			return
		}
		cuts := separate(l, w.node)
		total += len(cuts)
		byKey := map[uint64][]float64{}
		for _, c := range l.columns {
			byKey[BySequence().key(c.Group, c.Items)] = activities(w.in, cuts, &c)
		}
		l.eachSolution(func(columns []Column) {
			sums := make([]float64, len(cuts))
			for _, c := range columns {
				addScaled(sums, byKey[BySequence().key(c.Group, c.Items)], 1)
			}
			for k, c := range cuts {
				if sums[k] > c.upper+1e-9 && l.valueOf(columns) > w.in.worstValue() {
					t.Fatalf("the cut %+v excludes the solution %v", c.form, columns)
				}
			}
		})
		if slices.ContainsFunc(w.node.support, func(c weighted) bool { return c.overcovers }) {
			return // The separators only estimate the coefficient of such a column.
		}
		sums := make([]float64, len(cuts))
		for _, c := range w.node.support {
			addScaled(sums, activities(w.in, cuts, c.Column), c.weight)
		}
		for k, c := range cuts {
			if sums[k] <= c.upper+1e-3 && len(l.Rows) == 0 {
				t.Fatalf("the cut %+v is not violated: %v ≤ %v", c.form, sums[k], c.upper)
			}
		}
	})
	if !t.Failed() && total < 10 {
		t.Errorf("only %d cuts were found", total)
	}
}

func TestRankOneCutsAreValidAndViolated(t *testing.T) {
	for name, search := range map[string]func(*fractionalSupport) []violatedCut{
		"triples": (*fractionalSupport).violatedTriples,
		"greedy":  func(s *fractionalSupport) []violatedCut { return append(s.greedyCuts(1, 2), s.greedyCuts(2, 3)...) },
		"mod-k":   func(s *fractionalSupport) []violatedCut { return append(s.modKCuts(2), s.modKCuts(3)...) },
	} {
		t.Run(name, func(t *testing.T) {
			checkCuts(t, setProblems, func(_ *listed, n *node) (cuts []*cut) {
				for _, v := range search(newFractionalSupport(n, n.in.packingRowsOf)) {
					cuts = append(cuts, &cut{form: v.rankOneForm, upper: v.upper()})
				}
				return cuts
			})
		})
	}
}

func TestSubsetRowCutsAreValidAndViolated(t *testing.T) {
	checkCuts(t, routeProblems(1), func(_ *listed, n *node) []*cut { return SeparateSubsetRows().separate(n) })
}

func TestCapacityCutsAreValidAndViolated(t *testing.T) {
	checkCuts(t, rapid.OneOf(routeProblems(1), routeProblems(3)), func(l *listed, n *node) []*cut {
		return SeparateCapacity(l.demands, l.capacity).separate(n)
	})
}

// The separator finds few of the cuts, so this tries the cut of every set.
func TestEveryCapacityCutIsValid(t *testing.T) {
	testkit.ForAll(t, 12, routeProblems(2), func(t *rapid.T, l *listed) {
		l.Rows = nil
		in := testkit.Must(newInstance(&l.Problem))
		separator := &capacitySeparator{l.demands, l.capacity}
		var cuts []*cut
		for mask := 1; mask < 1<<len(l.Items); mask++ {
			var set []int32
			for i := range int32(len(l.Items)) {
				if mask>>i&1 == 1 {
					set = append(set, i)
				}
			}
			cuts = append(cuts, separator.cutOn(in, set))
		}
		byKey := map[uint64][]float64{}
		for _, c := range l.columns {
			byKey[in.Identity.key(c.Group, c.Items)] = activities(in, cuts, &c)
		}
		l.eachSolution(func(columns []Column) {
			if l.valueOf(columns) < in.worstValue() {
				return
			}
			sums := make([]float64, len(cuts))
			for _, c := range columns {
				addScaled(sums, byKey[in.Identity.key(c.Group, c.Items)], 1)
			}
			for k, c := range cuts {
				if sums[k] > c.upper+1e-9 {
					t.Fatalf("the cut %+v excludes the solution %v", c.form, columns)
				}
			}
		})
	})
}

func TestTheDominancePenaltyCoversEveryContinuation(t *testing.T) {
	const items = 6
	in := testkit.Must(newInstance(&Problem{Items: make([]Item, items), NewPricer: func() Pricer { return nil }}))
	anyItem := rapid.Int32Range(0, items-1)
	paths := rapid.SliceOfN(anyItem, 0, 5)
	testkit.Check(t, 1000, func(t *rapid.T) {
		tables := newCutTables(in)
		// Empty cuts come first, so that the others lie in any word of the state.
		for k := range rapid.SampledFrom([]int{0, 63, 127, maxSubsetRows - 2}).Draw(t, "empty cuts") {
			tables.add(&cut{form: &subsetRowForm{}}, k, 0)
		}
		for k := range 2 {
			triple := rapid.SliceOfNDistinct(anyItem, 3, 3, rapid.ID).Draw(t, "triple")
			tables.add(&cut{form: &subsetRowForm{triple, paths.Draw(t, "memory")}}, k, float64(1+k))
		}
		cuts := tables.subsetRows
		rest := paths.Draw(t, "rest")
		follow := func(path []int32) (state CutState, penaltyOfRest float64) {
			for _, i := range path {
				state, _ = cuts.Extend(state, i)
			}
			return state, cuts.totalPenalty(slices.Concat(path, rest)) - cuts.totalPenalty(path)
		}
		a, paidByA := follow(paths.Draw(t, "a"))
		b, paidByB := follow(paths.Draw(t, "b"))
		if paidByA > paidByB+cuts.DominancePenalty(a, b) {
			t.Fatalf("one path pays %v and the other %v, with %v allowed", paidByA, paidByB, cuts.DominancePenalty(a, b))
		}
	})
}
