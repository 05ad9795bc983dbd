package branchprice_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/branchprice"
	"github.com/carona/carona/formulation/hubflow"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/testkit"
)

func TestBoundsForServingTheMostAreOnTheProfit(t *testing.T) {
	in := testkit.Avenue()
	in.Goal = commute.Served
	pruned := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
	opts := formulation.Options{Solver: testkit.HiGHS(t), Progress: func(profit, bound float64) {
		if profit > testkit.AvenueOptimum+1e-6 || bound > 15 && !math.IsInf(bound, 1) { // all the fares are 15
			t.Errorf("the progress is %v and %v", profit, bound)
		}
	}}
	check := func(s *commute.Solution, outcome formulation.Outcome, err error) {
		t.Helper()
		profit := commute.Check(in, s).Objective
		if err != nil || math.Abs(outcome.Bound-profit) > 1e-6 || *outcome.MostServed != 3 {
			t.Errorf("the profit is %v, and the outcome %+v, %v", profit, outcome, err)
		}
	}
	check(branchprice.Commute(t.Context(), pruned, nil, opts))
	check(testkit.Must(hubflow.Build(t.Context(), pruned)).Solve(t.Context(), nil, opts))
}

func wantExhaustiveOptimum(t *rapid.T, in *commute.Instance) {
	want := testkit.ExhaustiveCommute(in)
	pruned := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
	s, outcome, err := branchprice.Commute(t.Context(), pruned, nil, formulation.Options{Threads: 1})
	if err != nil || (s != nil) != want.Feasible {
		t.Fatalf("got %v, %+v, %v; want %+v", s, outcome, err, want)
	}
	if s == nil {
		return
	}
	report := commute.Check(in, s)
	servesEnough := in.Goal != commute.Served || report.Served == want.Served
	isOptimal := servesEnough && math.Abs(report.Objective-want.Objective) < 1e-5
	if len(report.Violations) > 0 || !isOptimal || math.Abs(outcome.Bound-want.Objective) > 1e-5 {
		t.Fatalf("got %+v and %+v; want %+v", report, outcome, want)
	}
}

func TestSmallVRPsAgreeWithExhaustiveSearch(t *testing.T) {
	testkit.HiGHS(t)
	testkit.ForAll(t, 100, testkit.TinyVRP(7), wantExhaustiveOptimum)
}

func TestAlikePassengersAgreeWithExhaustiveSearch(t *testing.T) {
	testkit.HiGHS(t)
	testkit.ForAll(t, 300, testkit.AlikeCommute(7), wantExhaustiveOptimum)
}

// Ten passengers are 10 km from the hub and nine are 9 km, and their stops are 3 km apart. Four full cars make
// 2 × 18.5 + 2 × 16.65, and one more takes the other three past both stops for 29 - 25.8.
func TestPassengersAtTwoStopsAreProvenAtOnce(t *testing.T) {
	in := &commute.Instance{
		FarePerKM:  1,
		Distance:   [][]float64{{0, 10000, 9000}, {10000, 0, 3000}, {9000, 3000, 0}},
		Vehicles:   []commute.Vehicle{{Name: "car", Seats: 4, CostPerKM: 2.15}},
		Passengers: slices.Repeat([]commute.Passenger{{Origin: 1}, {Origin: 2}}, 10)[:19],
	}
	pruned := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
	s, outcome, err := branchprice.Commute(t.Context(), pruned, nil, formulation.Options{Solver: testkit.HiGHS(t)})
	profit := commute.Check(in, s).Objective
	if err != nil || math.Abs(profit-73.5) > 1e-6 || outcome.Bound > 73.5+1e-6 || outcome.Nodes > 30 {
		t.Errorf("the profit is %v, and the outcome %+v, %v", profit, outcome, err)
	}
}

// The only short way is from node 1 to 2, to 3, to 2 again and to the hub, so the two alike passengers at node 2 must
// board at different visits.
func TestAlikePassengersMayBoardAtDifferentVisits(t *testing.T) {
	testkit.HiGHS(t)
	const far = 50_000
	in := &commute.Instance{
		Goal:     commute.Cost,
		Distance: [][]float64{{0, far, far, far}, {far, 0, 1000, far}, {1000, far, 0, 1000}, {far, far, 1000, 0}},
		Vehicles: []commute.Vehicle{{Name: "van", Seats: 4, CostPerKM: 1, Count: new(1)}},
	}
	for _, node := range []int{1, 2, 2, 3} {
		in.Passengers = append(in.Passengers, commute.Passenger{Origin: node, Required: true})
	}
	pruned := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
	s, outcome, err := branchprice.Commute(t.Context(), pruned, nil, formulation.Options{})
	if cost := commute.Check(in, s).Objective; err != nil || math.Abs(cost-4) > 1e-6 || outcome.Bound > 4+1e-6 {
		t.Errorf("the cost is %v, and the outcome %+v, %v", cost, outcome, err)
	}
}
