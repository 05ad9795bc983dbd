package commute

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/carona/carona/instances/internal/tsplib"
	"github.com/carona/carona/internal/input"
)

// openVRP is what a VRPLIB file says beside its distances.
type openVRP struct {
	typed            bool
	capacity, depot  int
	vehicles         *int
	longest, service float64
	demands          []int
}

var fleetInName = regexp.MustCompile(`(?i)-k(\d{1,6})\b`)

// parseOpenVRP takes a unit of length for a metre that costs 1 and takes a second, and the depot for the hub.
func parseOpenVRP(file *input.File) (*Instance, error) {
	var v openVRP
	r, err := tsplib.Read(file, tsplib.Dialect{
		Thing: "an open VRP", Nodes: "nodes", MaxNodes: maxPlaces, MaxWeight: maxMetres, Unrounded: true, Keywords: v.keywords(),
	})
	switch {
	case err != nil:
		return nil, err
	case !v.typed:
		return nil, &input.Error{File: file.Name, Cause: "the file has no TYPE; Carona solves routes that do not return, TYPE : OVRP"}
	case v.capacity == 0:
		return nil, &input.Error{File: file.Name, Cause: "the file has no CAPACITY"}
	case v.demands == nil:
		return nil, &input.Error{File: file.Name, Cause: "the file has no DEMAND_SECTION"}
	}
	if k := fleetInName.FindStringSubmatch(cmp.Or(r.Name, input.Stem(file.Name))); k != nil && v.vehicles == nil {
		count, _ := strconv.Atoi(k[1]) // it is a few digits
		v.vehicles = &count
	}
	in := &Instance{
		Name: strings.TrimSuffix(r.Name, ".vrp"), Distance: transposed(r.Weights), SpeedKMH: 3.6, Hub: v.depot, Goal: Cost, StopSeconds: v.service,
		Vehicles: []Vehicle{{Name: "vehicle", Seats: v.capacity, CostPerKM: 1000, Count: v.vehicles}},
	}
	for node := range v.demands {
		p := Passenger{Origin: node, Seats: &v.demands[node], Required: true}
		if v.longest > 0 {
			p.MaxSeconds = &v.longest
		}
		if node != v.depot {
			in.Passengers = append(in.Passengers, p)
		}
	}
	return in, nil
}

// transposed turns the file's routes, which leave the depot, into routes to the hub.
func transposed(matrix [][]float64) [][]float64 {
	for i := range matrix {
		for j := range i {
			matrix[i][j], matrix[j][i] = matrix[j][i], matrix[i][j]
		}
	}
	return matrix
}

func (v *openVRP) keywords() map[string]func(*tsplib.Reader, string) {
	return map[string]func(*tsplib.Reader, string){
		"TYPE": func(r *tsplib.Reader, value string) {
			if v.typed = true; tsplib.Word(value) != "OVRP" {
				r.Failf("TYPE", "Carona solves routes that do not return, TYPE : OVRP, not %.40q", value)
			}
		},
		"CAPACITY":       func(r *tsplib.Reader, value string) { v.capacity = wholeEntry(r, "CAPACITY", value) },
		"VEHICLES":       func(r *tsplib.Reader, value string) { v.vehicles = new(wholeEntry(r, "VEHICLES", value)) },
		"DISTANCE":       func(r *tsplib.Reader, value string) { v.longest = entry(r, "DISTANCE", value) },
		"SERVICE_TIME":   func(r *tsplib.Reader, value string) { v.service = entry(r, "SERVICE_TIME", value) },
		"DEMAND_SECTION": v.readDemands,
		"DEPOT_SECTION":  v.readDepot,
	}
}

func entry(r *tsplib.Reader, key, value string) float64 {
	w := (&input.File{Text: []byte(value)}).Words()
	x := w.Between(key, 0, maxSeconds)
	if w.Finish(key) != nil {
		r.Failf(key, "expected a number from 0 to %v, found %.40q", maxSeconds, value)
	}
	return x
}

func wholeEntry(r *tsplib.Reader, key, value string) int {
	x := entry(r, key, value)
	if x < 1 || x > maxSeats || x != math.Trunc(x) {
		r.Failf(key, "expected a whole number from 1 to %d, found %.40q", maxSeats, value)
	}
	return int(x)
}

func (v *openVRP) readDemands(r *tsplib.Reader, _ string) {
	const key = "DEMAND_SECTION"
	if r.Size == 0 {
		r.Failf(key, "DIMENSION must come before it")
	}
	v.demands = make([]int, r.Size)
	r.ByNode(key, 1, func(node, _ int) { v.demands[node] = r.Count(key, 0, maxSeats) })
}

func (v *openVRP) readDepot(r *tsplib.Reader, _ string) {
	const key = "DEPOT_SECTION"
	if v.depot = r.Index(key, "node", 1, r.Size); r.Float(key) != -1 {
		r.Failf(key, "expected -1 after the depot; there can be only one")
	}
}
