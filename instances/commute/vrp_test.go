package commute_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/internal/testkit"
)

const (
	// The two customers are the roots of 2 and of 25 from the depot, and the root of 13 apart.
	vrpFile = `NAME : T-n3-k2
TYPE : OVRP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 1 1
3 3 4
DEMAND_SECTION
1 0
2 6
3 0
DEPOT_SECTION
1
-1
EOF
`
	// The places are those of vrpFile. Customer 2 is open only after customer 1 has closed.
	solomonFile = `T101

VEHICLE
NUMBER     CAPACITY
  2         10

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0      0         0          0          0        100          0
    1      1         1          6          0         10         20
    2      3         4          4         15         25          7
`
)

var closedFile = strings.Replace(vrpFile, "OVRP", "CVRP", 1)

func checkOrder(in *commute.Instance, passengers ...int) commute.Report {
	return commute.Check(in, &commute.Solution{Routes: []commute.Route{{Vehicle: "vehicle", Passengers: passengers}}})
}

func wantLength(t *testing.T, report commute.Report, want float64) {
	t.Helper()
	if len(report.Violations) > 0 || math.Abs(report.Objective-want) > 1e-9 {
		t.Errorf("want a length of %v in %+v", want, report)
	}
}

func TestAnOpenVRPIsJudgedByItsUnroundedLength(t *testing.T) {
	withoutEnd := strings.Replace(vrpFile, "-1\n", "", 1)
	for _, text := range []string{vrpFile, withoutEnd} {
		in := testkit.Must(open(t, text))
		wantLength(t, checkOrder(in, 1, 0), math.Sqrt(13)+math.Sqrt(2))
		if *in.Vehicles[0].Count != 2 {
			t.Errorf("the name gives 2 vehicles, not %d", *in.Vehicles[0].Count)
		}
	}
}

func TestAnOpenVRPsRoutesAreReversed(t *testing.T) {
	in := testkit.Must(open(t, "TYPE: OVRP\nDIMENSION: 2\nCAPACITY: 1\nEDGE_WEIGHT_TYPE: EXPLICIT\n"+
		"EDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 3\n8 0\nDEMAND_SECTION\n1 0\n2 1\n"))
	if in.Distance[1][in.Hub] != 3 || in.Vehicles[0].Count != nil {
		t.Errorf("%+v", in)
	}
}

func TestAClosedVRPHasRoundedDistancesAndAFreeFleet(t *testing.T) {
	in := testkit.Must(open(t, closedFile))
	wantLength(t, checkOrder(in, 0, 1), 1+4+5)
	if in.Vehicles[0].Count != nil {
		t.Errorf("the fleet is %d", *in.Vehicles[0].Count)
	}
}

func TestDistanceLimitsAWholeRouteWithItsStops(t *testing.T) {
	for _, c := range []struct {
		file, limit string
		feasible    bool
	}{
		{vrpFile, "7", false}, {vrpFile, "7.1", true}, {closedFile, "11.9", false}, {closedFile, "12", true},
	} {
		header := "VEHICLES : 1\nDISTANCE : " + c.limit + "\nSERVICE_TIME : 1\nCAPACITY"
		in := testkit.Must(open(t, strings.Replace(c.file, "CAPACITY", header, 1)))
		if report := checkOrder(in, 1, 0); (len(report.Violations) == 0) != c.feasible || *in.Vehicles[0].Count != 1 {
			t.Errorf("with a limit of %s: %v", c.limit, report.Violations)
		}
	}
}

func TestSolomonsWindowsCountTheWayFromTheDepot(t *testing.T) {
	// The route is at customer 1 at 1.4, at customer 2 at 25, and back at 37.
	wantLength(t, checkOrder(testkit.Must(open(t, solomonFile)), 0, 1), 1.4+3.6+5)
	for old, tighter := range map[string]string{"25 ": "24.9 ", "100 ": "36.9 ", "0        100": "0.1 100"} {
		in := testkit.Must(open(t, strings.Replace(solomonFile, old, tighter, 1)))
		if len(checkOrder(in, 0, 1).Violations) == 0 {
			t.Errorf("the route passes with %q", tighter)
		}
	}
}

func TestCVRPLIBSolutionsLeaveFromTheDepot(t *testing.T) {
	for _, c := range []struct {
		file, written string
		want          []int
	}{
		{closedFile, "Route #1: 1 2\nCost 10\n", []int{0, 1}},
		{vrpFile, "Route #1: 1 2\nCost 5.019765\n", []int{1, 0}},
	} {
		in := testkit.Must(open(t, c.file))
		s := testkit.Must(commute.ReadCVRPLIB(strings.NewReader("Route #1:\t1 2 \r\nRoute #2:\nCost: 9\n"), "a.sol", in))
		var text strings.Builder
		if err := s.WriteCVRPLIB(&text, in); err != nil || text.String() != c.written {
			t.Errorf("wrote %q, %v", text.String(), err)
		}
		if len(s.Routes) != 1 || !slices.Equal(s.Routes[0].Passengers, c.want) {
			t.Errorf("read %+v, want %v", s.Routes, c.want)
		}
	}
}

func TestAnLKHTourIsCutAtTheCopiesOfTheDepot(t *testing.T) {
	in := testkit.Must(open(t, vrpFile))
	for nodes, want := range map[string]float64{"2 4 3 1": math.Sqrt(2) + 5, "3 4 1 2": math.Sqrt(2) + math.Sqrt(13)} {
		text := "TYPE : TOUR\nDIMENSION : 4\nTOUR_SECTION\n" + nodes + "\n-1\nEOF\n"
		wantLength(t, commute.Check(in, testkit.Must(commute.ReadLKH(strings.NewReader(text), "a.tour", in))), want)
	}
}

func TestMistakesInCVRPLIBSolutionsAreNamed(t *testing.T) {
	in := testkit.Must(open(t, closedFile))
	for text, want := range map[string]string{
		"Route #1: 1\nRoute #2: 3\n": `a.sol:2:1: "3" is not a customer; they run from 1 to 2`,
		"Route #1: 0 1 2 0\n":        `"0" is not a customer`,
		"Route #1: 1\n2\n":           "expected a line such as",
		"Route one: 1 2\n":           "expected a line such as",
	} {
		_, err := commute.ReadCVRPLIB(strings.NewReader(text), "a.sol", in)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
	if _, err := commute.ReadCVRPLIB(strings.NewReader("Route #1: 1"), "a.sol", testkit.Avenue()); err == nil {
		t.Error("a route was read for a fleet of two types")
	}
}
