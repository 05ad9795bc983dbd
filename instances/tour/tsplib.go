package tour

import (
	"strings"

	"github.com/carona/carona/instances/internal/tsplib"
	"github.com/carona/carona/internal/input"
)

func parseTSPLIB(file *input.File) (*Instance, error) {
	r, err := tsplib.Read(file, tsplib.Dialect{
		Thing: "a tour", Nodes: "cities", MaxNodes: maxCities, MaxWeight: maxAmount,
		Keywords: map[string]func(*tsplib.Reader, string){"TYPE": readType, "VEHICLES": readVehicles},
	})
	return &Instance{Name: strings.TrimSuffix(r.Name, ".tsp"), Capacity: 1, Costs: r.Weights}, err
}

func readType(r *tsplib.Reader, value string) {
	if word := tsplib.Word(value); word != "TSP" && word != "ATSP" {
		r.Failf("TYPE", "only TSP and ATSP files are tours, not %.40q", value)
	}
}

// readVehicles takes the entry that LKH and others add to a plain tour.
func readVehicles(r *tsplib.Reader, value string) {
	if tsplib.Word(value) != "1" {
		r.Failf("VEHICLES", "a tour has one vehicle, not %.40q", value)
	}
}
