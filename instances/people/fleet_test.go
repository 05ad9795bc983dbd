package people_test

import (
	"strings"
	"testing"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/testkit"
)

func TestAFleetNeedsNoCostsAndMayHaveGarages(t *testing.T) {
	path := testkit.Folder(t, "fleet.csv", "name,seats,lat,lon\nBus,16,-15,-30\nVan,8,,\n")
	fleet := testkit.Must(people.OpenFleetTable(path))
	if !fleet.Unpriced || len(fleet.Vehicles) != 2 || fleet.Vehicles[1].CostPerKM != 1 {
		t.Errorf("%+v", fleet)
	}
	if len(fleet.Garages) != 1 || fleet.Garages["Bus"] != (roads.Node{Lat: -15, Lon: -30}) {
		t.Errorf("%+v", fleet.Garages)
	}
	if _, _, err := people.OpenFleet(path); err == nil {
		t.Error("OpenFleet takes a table with no costs")
	}
}

func TestMistakesInAFleetAreNamed(t *testing.T) {
	for rows, want := range map[string]string{
		"Bus,16,4\nVan,8,":  `row 3 ("Van"): cost_per_km is blank`,
		"Bus,16,4,-15":      `row 2 ("Bus"): a garage needs both`,
		"Bus,16,4,-122,47":  "swapped",
		"Bus,16,4\nbus,8,2": "row 2 has the same name",
	} {
		_, err := people.OpenFleetTable(testkit.Folder(t, "fleet.csv", "name,seats,cost_per_km,lat,lon\n"+rows))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v; want %s", rows, err, want)
		}
	}
}
