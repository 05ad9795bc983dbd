package planner_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart/planner"
)

func TestPeopleOffTheMapAreNamed(t *testing.T) {
	swapped := at(-400, 0)
	swapped.Lat, swapped.Lon = swapped.Lon, swapped.Lat
	list := listOf(driver("fine", at(-400, 0)), passenger("far", at(3000, 5000)), driver("swapped", swapped))
	_, _, err := planner.Plan(t.Context(), valley(), list, planner.Defaults(at(9000, 0)))
	lines := strings.Split(fmt.Sprint(err), "\n")
	wanted := [][2]string{
		{"the destination", "off the map"},
		{`list.csv: row 3 ("far")`, "within 500 m"},
		{`list.csv: row 4 ("swapped")`, "seem to be swapped"},
	}
	for n, want := range wanted {
		if len(lines) != 3 || !strings.HasPrefix(lines[n], want[0]) || !strings.Contains(lines[n], want[1]) {
			t.Fatal(err)
		}
	}
}

func TestAFarHomeIsPlacedOnItsNearestRoad(t *testing.T) {
	// The country road is 2.5 km to the south.
	list := listOf(driver("far", at(3000, 3500)))
	opts := planner.Defaults(at(6500, 0))
	opts.OffMapMetres = 2600
	if car := plan(t, valley(), list, opts).Who(results.Drives)[0]; car.Trip.Metres != 4500 {
		t.Errorf("%+v", car.Trip)
	}
	opts.OffMapMetres = 2400
	if _, _, err := planner.Plan(t.Context(), valley(), list, opts); err == nil {
		t.Error("a home beyond the limit is placed")
	}
}

func TestZeroValuesAreRefused(t *testing.T) {
	list := listOf(driver("car", at(-500, 0)))
	opts := planner.Defaults(at(6500, 0))
	errs := map[string]error{}
	_, _, errs["no map"] = planner.Plan(t.Context(), nil, list, opts)
	_, _, errs["no list"] = planner.Plan(t.Context(), valley(), nil, opts)
	_, _, errs["an empty list"] = planner.Plan(t.Context(), valley(), &people.List{}, opts)
	_, _, errs["no options"] = planner.Plan(t.Context(), valley(), list, planner.Options{})
	_, _, errs["no service"] = planner.PlanShuttles(t.Context(), valley(), list, opts, planner.Service{})
	_, errs["no carpool"] = planner.Describe(nil, &results.Record{})
	_, _, errs["no shuttles"] = planner.DescribeShuttles(nil, nil)
	for what, err := range errs {
		if err == nil {
			t.Errorf("%s: no error", what)
		}
	}
}
