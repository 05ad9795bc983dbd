package people_test

import (
	"io"
	"strings"
	"testing"
	"time"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/testkit"
)

func TestAGeneratedListFollowsItsRecipe(t *testing.T) {
	town := testkit.Must(roads.Town(100, 1))
	recipe := people.Recipe{
		People: 200, DriverShare: 0.3, Shifts: []time.Duration{6 * time.Hour, 14 * time.Hour},
		EarliestShare: 0.5, Destination: town.Node(0),
	}
	var text strings.Builder
	if err := people.Generate(&text, town, recipe); err != nil {
		t.Fatal(err)
	}
	drivers, late, limited := 0, 0, 0
	for _, p := range testkit.Must(people.Open(testkit.Folder(t, "list.csv", text.String()))).People {
		if p.Role == people.Driver {
			drivers++
		}
		if *p.ArriveBy == 14*time.Hour {
			late++
		}
		if p.EarliestPickup != nil {
			limited++
		}
		if *p.LeaveAt != *p.ArriveBy+8*time.Hour || p.EarliestPickup != nil && *p.EarliestPickup >= *p.ArriveBy {
			t.Errorf("%+v", p)
		}
	}
	if drivers != 60 || late < 70 || late > 130 || limited < 70 || limited > 130 {
		t.Errorf("%d drivers, %d on the late shift, %d with an earliest pickup", drivers, late, limited)
	}
}

func TestGenerateRefusesZeroValues(t *testing.T) {
	if people.Generate(io.Discard, testkit.Must(roads.Town(100, 1)), people.Recipe{}) == nil {
		t.Error("an empty recipe is taken")
	}
	for _, g := range []*roads.Graph{nil, {}} {
		if people.Generate(io.Discard, g, people.Recipe{People: 1}) == nil {
			t.Error("an empty map is taken")
		}
	}
}
