package backward

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/hash"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/testkit"
)

// allRoutes lists every feasible route in every vehicle, by trying each order.
func allRoutes(p *pruning.Pruned) (routes []setpack.Column) {
	legs := p.Legs()
	riders := p.Riders()
	vehicles := p.Vehicles()
	var grow func(order []int32, tail pruning.Tail, load int)
	grow = func(order []int32, tail pruning.Tail, load int) {
		fits := false
		for k, v := range vehicles {
			fits = fits || load <= v.Seats
			if account, feasible := p.Evaluate(pruning.Route{Vehicle: k, Riders: order}); feasible {
				routes = append(routes, setpack.Column{Group: k, Items: order, Cost: account.Cost})
			}
		}
		next := append(slices.Clone(order), legs.Hub())[0]
		for i := range legs.Hub() {
			leg := legs.Leg(i, next)
			var longer pruning.Tail
			if fits && !slices.Contains(order, i) && longer.Join(&riders[i].Head, leg.Metres, leg.Seconds, &tail) {
				grow(append([]int32{i}, order...), longer, load+riders[i].Seats)
			}
		}
	}
	grow(nil, pruning.Tail{LatestPickup: pruning.NoLimit, LatestArrival: pruning.NoLimit}, 0)
	return routes
}

// auditor is a pricer in a real search. Before it answers, it holds another pricer to the list of all routes, on
// the search's own cuts and branches, and on random duals, penalties and further branches.
type auditor struct {
	pricer *Pricer
	t      *rapid.T
	random *rand.Rand
	routes []setpack.Column
	*tally
	audits int
}

// tally counts the audits in which each thing had a say.
type tally struct{ withCuts, fixedArcs, enumerated, joined, reused int }

func (a *auditor) Price(ctx context.Context, q *setpack.PricingProblem) float64 {
	return a.pricer.Price(ctx, q)
}

func (a *auditor) PriceAll(ctx context.Context, problems []*setpack.PricingProblem) (float64, bool) {
	const mostWithoutCuts, most = 3, 8
	hasCuts := false
	for i := range problems[0].ItemProfits {
		state, _ := problems[0].SubsetRowCuts.Extend(setpack.CutState{}, int32(i))
		hasCuts = hasCuts || state != setpack.CutState{}
	}
	if a.audits < mostWithoutCuts || hasCuts && a.audits < most {
		a.audits++
		if hasCuts {
			a.withCuts++
		}
		a.audit(ctx, a.disturbed(problems))
	}
	return a.pricer.PriceAll(ctx, problems)
}

// disturbed returns copies of some problems, with random changes that they all share.
func (a *auditor) disturbed(problems []*setpack.PricingProblem) (copies []*setpack.PricingProblem) {
	shared := *problems[0]
	size := len(shared.ItemProfits)
	shared.ItemProfits = slices.Clone(shared.ItemProfits)
	noise := []float64{0.1, 0.5, 2}[a.random.IntN(3)]
	for i := range shared.ItemProfits {
		shared.ItemProfits[i] = min(shared.ItemProfits[i], 6) + noise*(a.random.Float64()-0.25)
	}
	if a.random.IntN(2) == 0 {
		shared.ArcPenalties = make([]float64, size*size)
		for k := range shared.ArcPenalties {
			shared.ArcPenalties[k] = []float64{0, 0, 0, 0, 0.1, 0.5, -0.2, math.Inf(1)}[a.random.IntN(8)]
		}
	}
	order := a.random.Perm(size)
	if size >= 4 && len(shared.ForcedArcs) == 0 && a.random.IntN(3) == 0 {
		shared.ForcedArcs = [][2]int32{{int32(order[0]), int32(order[1])}}
		shared.ForbiddenArcs = [][2]int32{{int32(order[2]), int32(order[3])}}
		shared.ItemProfits[order[size-1]] = setpack.Banned
	}
	effort := []int{0, 0, 1001}[a.random.IntN(3)] // The last is so little that some layers are thinned.
	for _, q := range problems {
		c := *q
		c.Effort = effort
		c.Continues = true
		c.ItemProfits = shared.ItemProfits
		c.ArcPenalties = shared.ArcPenalties
		c.ForcedArcs = shared.ForcedArcs
		c.ForbiddenArcs = shared.ForbiddenArcs
		copies = append(copies, &c)
	}
	return copies
}

// excessRoute is a route above its threshold, and by how much.
type excessRoute struct {
	setpack.Column
	excess float64
}

func (a *auditor) audit(ctx context.Context, problems []*setpack.PricingProblem) {
	var above []excessRoute
	for _, q := range problems {
		for _, c := range a.routes {
			if excess := q.Value(c.Items, c.Cost) - q.Threshold(); c.Group == q.Group && excess > 1e-7 {
				above = append(above, excessRoute{c, excess})
			}
		}
	}
	// Pricing comes first, as it may then use the completion table of the audit before, which had other duals.
	unpriced := make([]*setpack.PricingProblem, len(problems))
	for k, q := range problems {
		unpriced[k] = new(*q)
	}
	a.auditPricing(ctx, problems, above)
	a.auditFixing(ctx, unpriced, above)
	a.auditEnumeration(ctx, unpriced, above)
	a.auditRoughPricing(ctx, unpriced, above)
}

func (a *auditor) auditFixing(ctx context.Context, problems []*setpack.PricingProblem, above []excessRoute) {
	fixed := a.pricer.FixArcs(ctx, problems)
	for _, r := range above {
		for at := 1; at < len(r.Items); at++ {
			if slices.Contains(fixed, [2]int32{r.Items[at-1], r.Items[at]}) {
				a.t.Fatalf("an arc of %+v was fixed", r)
			}
		}
	}
	if len(above) > 0 && len(fixed) > 0 && problems[0].ArcPenalties == nil && problems[0].ForcedArcs == nil {
		a.fixedArcs++
	}
}

func (a *auditor) auditEnumeration(ctx context.Context, problems []*setpack.PricingProblem, above []excessRoute) {
	columns, complete := a.pricer.Enumerate(ctx, problems, math.MaxInt)
	listed := map[uint64]float64{}
	for _, c := range columns {
		listed[hash.Set(c.Group, c.Items)] = c.Cost
		isSame := func(r setpack.Column) bool {
			return r.Group == c.Group && slices.Equal(r.Items, c.Items) && math.Abs(r.Cost-c.Cost) < 1e-9
		}
		if a.random.IntN(len(columns)) < 20 && !slices.ContainsFunc(a.routes, isSame) {
			a.t.Fatalf("%+v is no route", c)
		}
	}
	for _, r := range above {
		cost, isListed := listed[hash.Set(r.Group, r.Items)]
		if complete && isListed && cost <= r.Cost+1e-9 {
			continue
		}
		// A cheaper order may stand in for it, and be under the threshold for the penalties that it pays.
		q := problems[slices.IndexFunc(problems, func(q *setpack.PricingProblem) bool { return q.Group == r.Group })]
		standsIn := func(c setpack.Column) bool {
			value := q.Value(c.Items, c.Cost)
			return c.Cost <= r.Cost+1e-9 && value > math.Inf(-1) && value <= q.Threshold()+1e-7 &&
				hash.Set(c.Group, c.Items) == hash.Set(r.Group, r.Items)
		}
		if !complete || !slices.ContainsFunc(a.routes, standsIn) {
			a.t.Fatalf("%+v was not enumerated", r)
		}
	}
	if len(columns) > 0 {
		a.enumerated++
	}
}

// auditRoughPricing also holds the table to its own routes: each has the excess that the bound counts for it.
func (a *auditor) auditRoughPricing(ctx context.Context, problems []*setpack.PricingProblem, above []excessRoute) {
	columns, bound := a.pricer.PriceRoughly(ctx, problems)
	if most := mostExcess(len(problems[0].ItemProfits), above); bound < most-1e-6 {
		a.t.Fatalf("the joint excess was roughly bounded by %v, but can be %v", bound, most)
	}
	if math.IsInf(bound, 1) || problems[0].ForcedArcs != nil {
		return
	}
	total := 0.0
	for _, c := range columns {
		q := *problems[slices.IndexFunc(problems, func(q *setpack.PricingProblem) bool { return q.Group == c.Group })]
		q.SubsetRowCuts = nil
		total += q.Value(c.Items, c.Cost) - q.Threshold()
	}
	if math.Abs(total-bound) > 1e-2*(1+bound) {
		a.t.Fatalf("the rough bound is %v, but its routes %v have an excess of %v", bound, columns, total)
	}
}

// mostExcess returns the most that routes which share no rider have together.
func mostExcess(riders int, above []excessRoute) float64 {
	bySet := map[int]float64{}
	for _, r := range above {
		set := 0
		for _, i := range r.Items {
			set |= 1 << i
		}
		bySet[set] = max(bySet[set], r.excess)
	}
	together := make([]float64, 1<<riders) // by the set of riders that they carry
	for taken := range together {
		for set, excess := range bySet {
			if taken&set == set {
				together[taken] = max(together[taken], together[taken&^set]+excess)
			}
		}
	}
	return slices.Max(together)
}

func (a *auditor) auditPricing(ctx context.Context, problems []*setpack.PricingProblem, above []excessRoute) {
	best := map[int]float64{}
	for _, q := range problems {
		best[q.Group] = -q.Threshold()
	}
	joint, finished := a.pricer.PriceAll(ctx, problems)
	if !finished && problems[0].Effort > 0 {
		return
	}
	for _, q := range problems {
		best[q.Group] += q.Best()
	}
	for _, r := range above {
		if !finished || best[r.Group] < r.excess-1e-7 {
			a.t.Fatalf("the best excess was given as %v, but there is %+v", best[r.Group], r)
		}
	}
	if most := mostExcess(len(problems[0].ItemProfits), above); joint < most-1e-6 {
		a.t.Fatalf("the joint excess was bounded by %v, but can be %v", joint, most)
	}
	if slices.ContainsFunc(a.pricer.backward.vertices, func(v vertex) bool { return v.joined.excess > 0 }) {
		a.joined++
	}
	if table := a.pricer.backward.table; table != nil && table.slack[0] > 0 {
		a.reused++
	}
}

// searchUnderAudit solves an instance with ng-sets so small that routes have cycles.
func searchUnderAudit(t *rapid.T, in *commute.Instance, counts *tally) {
	p := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
	if len(p.Riders()) == 0 {
		return
	}
	g := testkit.Must(NewGraph(p, Apart(p)))
	ngSetSize := rapid.IntRange(1, 8).Draw(t, "ng-set size")
	for i, set := range g.ngSets {
		g.ngSets[i] = set[:min(len(set), ngSetSize)]
	}
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	a := &auditor{pricer: NewPricer(g, 1), t: t, random: random, routes: allRoutes(p), tally: counts}
	problem := &setpack.Problem{
		MaxCost:   p.MaxRouteCost(),
		Identity:  setpack.BySequence(),
		Cuts:      []setpack.Separator{setpack.SeparateSubsetRows()},
		NewPricer: func() setpack.Pricer { return a },
	}
	for _, r := range p.Riders() {
		problem.Items = append(problem.Items, setpack.Item{Prize: max(r.Fare, 3)})
	}
	for _, v := range p.Vehicles() {
		problem.Fleet = append(problem.Fleet, min(v.Count, len(problem.Items)))
	}
	if _, err := setpack.Solve(t.Context(), problem, setpack.Options{Threads: 1}); err != nil {
		t.Fatal(err)
	}
}

func TestLabellingFromOneEndAgreesWithEnumeration(t *testing.T) {
	testkit.HiGHS(t)
	var counts tally
	testkit.ForAll(t, 250, testkit.TinyCommute(6), func(t *rapid.T, in *commute.Instance) {
		searchUnderAudit(t, in, &counts)
	})
	if min(counts.withCuts, counts.fixedArcs, counts.enumerated, counts.reused) < 20 {
		t.Errorf("too little was put to the test: %+v", counts)
	}
}

// Here the shorter of two orders is often the one that leaves less time.
func TestLabellingFromOneEndWithTightWindowsAgreesWithEnumeration(t *testing.T) {
	testkit.HiGHS(t)
	testkit.ForAll(t, 80, testkit.TinyVRP(7), func(t *rapid.T, in *commute.Instance) {
		in.ExtraSeconds = new(600.0)
		searchUnderAudit(t, in, &tally{})
	})
}

func TestLabellingFromBothEndsAgreesWithEnumeration(t *testing.T) {
	testkit.HiGHS(t)
	var counts tally
	testkit.ForAll(t, 100, testkit.TinyVRP(7), func(t *rapid.T, in *commute.Instance) {
		searchUnderAudit(t, in, &counts)
	})
	if min(counts.withCuts, counts.fixedArcs, counts.enumerated, counts.joined) < 20 {
		t.Errorf("too little was put to the test: %+v", counts)
	}
}

// Here loads are too large to have a class each, and some differ by less than a class.
func TestLabellingWithLargeLoadsAgreesWithEnumeration(t *testing.T) {
	testkit.HiGHS(t)
	testkit.ForAll(t, 60, testkit.TinyVRP(7), func(t *rapid.T, in *commute.Instance) {
		in.Vehicles[0].Seats *= 1000
		for i, p := range in.Passengers {
			in.Passengers[i].Seats = new(1000*(*p.Seats) + rapid.IntRange(-3, 3).Draw(t, "more seats"))
		}
		searchUnderAudit(t, in, &tally{})
	})
}

func TestTightenRulesOutACycle(t *testing.T) {
	p := testkit.Must(pruning.Prune(t.Context(), testkit.Crescent(), pruning.Options{}))
	g := testkit.Must(NewGraph(p, Apart(p)))
	clear(g.ngSets)
	cycle := &setpack.Column{Items: []int32{0, 1, 2, 0}}
	other := &setpack.Column{Items: []int32{0, 3, 0}}
	pricer := NewPricer(g, 1)
	allows := pricer.Tighten([]*setpack.Column{cycle})
	if allows(cycle) || !allows(other) || pricer.Tighten([]*setpack.Column{cycle}) != nil {
		t.Errorf("the ng-sets are %v", g.ngSets)
	}
}

func TestLabellingGivesUpBeforeMemoryRunsOut(t *testing.T) {
	p := testkit.Must(pruning.Prune(t.Context(), testkit.TownShuttles(500), pruning.Options{}))
	pricer := NewPricer(testkit.Must(NewGraph(p, Apart(p))), 1)
	q := &setpack.PricingProblem{Group: len(p.Vehicles()) - 1, SubsetRowCuts: &setpack.SubsetRowCuts{}}
	for _, r := range p.Riders() {
		q.ItemProfits = append(q.ItemProfits, r.Fare)
	}
	defer memory.Restrict(10e6)()
	if bound := pricer.Price(t.Context(), q); !math.IsInf(bound, 1) || !q.GaveUp {
		t.Errorf("the bound is %v, after %d labels", bound, pricer.backward.labels)
	}
	defer memory.Restrict(1e6)()
	if _, err := NewGraph(p, Apart(p)); !errors.Is(err, memory.ErrInsufficient) {
		t.Errorf("the graph gave the error %v", err)
	}
}
