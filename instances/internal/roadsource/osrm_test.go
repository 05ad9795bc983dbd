package roadsource_test

import (
	"os"
	"strings"
	"testing"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/testkit"
)

const (
	shuttle = `{"problem": "commute", "hub": 0, "fare_per_km": 1, "passengers": [{"origin": 1}],
		"vehicles": [{"name": "van", "seats": 4, "cost_per_km": 1}], `
	carpool = `{"problem": "ridematch", "destination": 0, "prize": 1, "passengers": [],
		"drivers": [{"origin": 1, "seats": 1, "max_length": 9000}], `
)

func TestOSRMsTableIsReadAsItComes(t *testing.T) {
	reply := string(testkit.Must(os.ReadFile("testdata/osrm-table.json")))
	for name, roads := range map[string]string{
		"in a file":    `"roads": "table.json"}`,
		"as the roads": `"roads": ` + reply + "}",
		"pasted in":    reply[1:],
	} {
		in, err := commute.Open(testkit.Folder(t, "shuttle.json", shuttle+roads, "table.json", reply))
		if err != nil || in.Distance[0][1] != 3200.1 || in.Distance[1][2] != 0 || in.Time[1][0] != 359.8 {
			t.Errorf("%s: %+v, %v", name, in, err)
		}
		pool, err := ridematch.Open(testkit.Folder(t, "carpool.json", carpool+roads, "table.json", reply))
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if arc, _ := pool.Roads.Between(1, 0); arc.Metres != 2645.8 || arc.Seconds != 359.8 {
			t.Errorf("%s: %+v", name, arc)
		}
	}
}

func TestTablesThatCannotServeAreRefused(t *testing.T) {
	const square = `"distances": [[0, 1], [1, 0]]`
	for roads, want := range map[string]string{
		`"roads": {"code": "TooBig", "message": "Too many table coordinates"}`: "Too many table coordinates",
		`"code": "Ok", "durations": [[0, 1], [1, 0]]`:                          "annotations=distance,duration",
		`"distances": [[0, -1], [1, 0]]`:                                       "-1",
		square + `, "distance": [[0, 1], [1, 0]]`:                              "give either",

		square + `, "sources": [{"location": [1, 1]}], "destinations": [{"location": [2, 2]}]`: "the same places",
	} {
		_, err := commute.Read(strings.NewReader(shuttle+roads+"}"), "shuttle.json")
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", roads, err, want)
		}
	}
}
