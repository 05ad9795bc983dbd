package commute

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/carona/carona/instances/internal/tsplib"
	"github.com/carona/carona/internal/input"
)

// vrpFile is what a VRPLIB file says beside its distances.
type vrpFile struct {
	typed            bool
	capacity, depot  int
	vehicles         *int
	longest, service float64
	demands          []int
}

var (
	fleetInName = regexp.MustCompile(`(?i)-k(\d{1,6})\b`)
	// These are looked for first, as they decide how the distances are measured.
	closedType  = regexp.MustCompile(`(?im)^\s*TYPE\s*:?\s*A?CVRP\b`)
	exactMetric = regexp.MustCompile(`(?im)^\s*EDGE_WEIGHT_TYPE\s*:?\s*EXACT_2D\b`)
)

// newVRP returns an instance in which a unit of length is a metre that costs 1 and takes a second.
func newVRP(name string, depot, capacity int, count *int) *Instance {
	return &Instance{
		Name:     name,
		SpeedKMH: 3.6,
		Hub:      depot,
		Goal:     Cost,
		Vehicles: []Vehicle{{Name: "vehicle", Seats: capacity, CostPerKM: 1000, Count: count}},
	}
}

// parseVRPLIB reads an open or a closed vehicle routing problem. The depot is the hub. As is usual for each, an open
// one has unrounded distances and the fleet that its name gives, and a closed one has TSPLIB's and a free fleet.
func parseVRPLIB(file *input.File) (*Instance, error) {
	var v vrpFile
	closed := closedType.Match(file.Text)
	r, err := tsplib.Read(file, tsplib.Dialect{
		Thing:     "a VRP",
		Nodes:     "nodes",
		MaxNodes:  maxPlaces,
		MaxWeight: maxMetres,
		Unrounded: !closed || exactMetric.Match(file.Text),
		Keywords:  v.keywords(),
	})
	switch {
	case err != nil:
		return nil, err
	case !v.typed:
		return nil, &input.Error{File: file.Name, Cause: "the file has no TYPE; Carona solves OVRP and CVRP"}
	case v.capacity == 0:
		return nil, &input.Error{File: file.Name, Cause: "the file has no CAPACITY"}
	case v.demands == nil:
		return nil, &input.Error{File: file.Name, Cause: "the file has no DEMAND_SECTION"}
	}
	k := fleetInName.FindStringSubmatch(cmp.Or(r.Name, input.Stem(file.Name)))
	if k != nil && v.vehicles == nil && !closed {
		count, _ := strconv.Atoi(k[1]) // it is a few digits
		v.vehicles = &count
	}
	in := newVRP(strings.TrimSuffix(r.Name, ".vrp"), v.depot, v.capacity, v.vehicles)
	in.StopSeconds = v.service
	if closed {
		in.Distance = r.Weights
		in.Vehicles[0].Origin = &v.depot
	} else {
		in.Distance = transposed(r.Weights)
	}
	v.addPassengers(in)
	if closed && v.longest > 0 {
		return in, checkNoShortcuts(file, v.depot, in.Distance, v.service)
	}
	return in, nil
}

// addPassengers turns the limit on a route into one on each ride, less the way there from any garage.
func (v *vrpFile) addPassengers(in *Instance) {
	for node := range v.demands {
		if node == v.depot {
			continue
		}
		p := Passenger{Origin: node, Seats: &v.demands[node], Required: true}
		if v.longest > 0 {
			p.MaxSeconds = new(v.longest)
			if in.Vehicles[0].Origin != nil {
				p.MaxSeconds = new(max(v.longest-in.Distance[v.depot][node], 0))
			}
		}
		in.Passengers = append(in.Passengers, p)
	}
}

// checkNoShortcuts makes sure that no customer is reached from the depot sooner by way of another. A limit on the
// start of a route can then be put on every customer, as it binds only the first. Rounded distances can break this
// where a stop takes no time.
func checkNoShortcuts(file *input.File, depot int, seconds [][]float64, stop float64) error {
	for via := range seconds {
		for to, direct := range seconds[depot] {
			if via == depot || to == depot || via == to || seconds[depot][via]+stop+seconds[via][to] >= direct-1e-9 {
				continue
			}
			return &input.Error{File: file.Name, Cause: "Carona can't limit the time of a route where a customer is " +
				"reached from the depot sooner by way of another, as happens with rounded distances and no service time"}
		}
	}
	return nil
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

func (v *vrpFile) keywords() map[string]func(*tsplib.Reader, string) {
	return map[string]func(*tsplib.Reader, string){
		"TYPE": func(r *tsplib.Reader, value string) {
			v.typed = true
			if !slices.Contains([]string{"OVRP", "CVRP", "ACVRP"}, tsplib.Word(value)) {
				r.Failf("TYPE", "Carona solves OVRP and CVRP, not %.40q", value)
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

func (v *vrpFile) readDemands(r *tsplib.Reader, _ string) {
	const key = "DEMAND_SECTION"
	if r.Size == 0 {
		r.Failf(key, "DIMENSION must come before it")
	}
	v.demands = make([]int, r.Size)
	r.ByNode(key, 1, func(node, _ int) { v.demands[node] = r.Count(key, 0, maxSeats) })
}

// readDepot does without the closing -1, which some programs leave out.
func (v *vrpFile) readDepot(r *tsplib.Reader, _ string) {
	const key = "DEPOT_SECTION"
	v.depot = r.Index(key, "node", 1, r.Size)
	if _, err := strconv.ParseFloat(r.Peek(), 64); err == nil && r.Float(key) != -1 {
		r.Failf(key, "expected -1 after the depot; there can be only one")
	}
}
