package testkit

import (
	"fmt"
	"math"
	"math/rand/v2"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/roads"
)

// AvenueOptimum is the best profit of Avenue: passengers 0, 1 and 2 pay 6 + 4 + 2 for a van that drives 6 km at 1.5.
const AvenueOptimum = 3

// Avenue returns a shuttle problem small enough to check on paper. Nodes 1, 2 and 3 lie 2 km apart on a road
// from the hub, which is driven at 1 km a minute, and node 4 is 3 km the other way. Passenger 1 is gone by 07:00, but
// passenger 2 is not ready until 07:03, so those aboard wait a minute. Passenger 3 would need a vehicle alone.
func Avenue() *commute.Instance {
	const seven = 7 * 3600
	in := &commute.Instance{
		Name: "avenue", SpeedKMH: 60, FarePerKM: 1,
		Limits: commute.Limits{DistanceTolerance: new(1.5), TimeTolerance: new(1.5), RouteMargin: new(0.05)},
		Vehicles: []commute.Vehicle{
			{Name: "car", Seats: 2, CostPerKM: 1.25},
			{Name: "van", Seats: 8, CostPerKM: 1.5, Count: new(1)},
		},
		Passengers: []commute.Passenger{
			{Origin: 3},
			{Origin: 2, Pickup: &commute.Window{From: seven - 600, To: seven}},
			{
				Origin:  1,
				Pickup:  &commute.Window{From: seven + 180, To: seven + 600},
				Arrival: &commute.Window{From: seven, To: seven + 900},
			},
			{Origin: 4},
		},
	}
	places := []float64{0, 2000, 4000, 6000, -3000}
	in.Distance = table(len(places), func(i, j int) float64 { return math.Abs(places[i] - places[j]) })
	return in
}

// The profits of Crescent.
const (
	CrescentGreedy  = 14
	CrescentOptimum = 16
)

// Crescent returns a shuttle problem that misleads a greedy method. Passengers 2, 0, 1 and 3 live in that order along a
// street, 1.5, 1 and 1.5 km apart. Passenger 0 is 10 km from the hub and the others 9, so they pay 37 in all. A car
// has two seats and costs 1 a kilometre. Pairing 0 with their nearest, 1, leaves 2 and 3 to drive the whole street, for
// a cost of 10 + 13. The routes 0, 2 and 1, 3 cost 10.5 each.
func Crescent() *commute.Instance {
	return &commute.Instance{
		Name:       "crescent",
		Hub:        4,
		FarePerKM:  1,
		Vehicles:   []commute.Vehicle{{Name: "car", Seats: 2, CostPerKM: 1}},
		Passengers: []commute.Passenger{{Origin: 0}, {Origin: 1}, {Origin: 2}, {Origin: 3}},
		Distance: [][]float64{
			{0, 1000, 1500, 2500, 10000},
			{1000, 0, 2500, 1500, 9000},
			{1500, 2500, 0, 4000, 9000},
			{2500, 1500, 4000, 0, 9000},
			{10000, 9000, 9000, 9000, 0},
		},
	}
}

// TownShuttles returns an instance of the generator's usual recipe, in a small town.
func TownShuttles(passengers int) *commute.Instance {
	return Must(commute.Generate(Must(roads.Town(4000, 1)), commute.PaperRecipe(passengers)))
}

func table(size int, entry func(i, j int) float64) [][]float64 {
	rows := make([][]float64, size)
	for i := range rows {
		for j := range size {
			rows[i] = append(rows[i], entry(i, j))
		}
	}
	return rows
}

// TinyCommute makes instances in which every kind of limit often binds.
// Their amounts are round, so limits are also met exactly.
func TinyCommute(mostPassengers int) *rapid.Generator[*commute.Instance] {
	return Seeded(func(random *rand.Rand) *commute.Instance {
		d := dice{random}
		in := &commute.Instance{Name: "tiny", SpeedKMH: 36, FarePerKM: d.of(1, 1, 2), StopSeconds: d.of(0, 0, 20)}
		places := d.layOut(in, 3+d.IntN(mostPassengers))
		in.Goal = []commute.Goal{"", commute.Profit, commute.Served, commute.Served, commute.Cost}[d.IntN(5)]
		in.Limits = commute.Limits{
			DistanceTolerance: d.maybe(0.6, 1, 1.1, 1.25, 1.5),
			TimeTolerance:     d.maybe(0.5, 1.25, 1.5, 2, 3),
			ExtraMetres:       d.maybe(0.1, 0, 500, 2000),
			ExtraSeconds:      d.maybe(0.1, 100, 300),
			RouteMargin:       d.maybe(0.5, -0.5, 0, 0.25, 0.4, 0.5, 0.6),
			TotalMargin:       d.maybe(0.5, -0.25, 0.3, 0.5, 0.6, 0.7),
		}
		for k := range 1 + d.IntN(3) {
			v := commute.Vehicle{Name: fmt.Sprint("v", k), Seats: 2 + k + d.IntN(3)}
			v.CostPerKM = d.of(0.5, 1, 1.25, 1.5) + 0.25*float64(k)
			if d.chance(0.5) {
				v.Count = new(int(d.of(0, 1, 1, 1, 2, 2)))
			}
			in.Vehicles = append(in.Vehicles, v)
		}
		timed, required := d.of(0, 0.5, 1), d.of(0, 0, 0, 0, 0.2, 0.2, 1)
		for range 2 + max(d.IntN(mostPassengers-1), d.IntN(mostPassengers-1)) {
			p := commute.Passenger{
				Origin:     1 + d.IntN(places-1),
				Pickup:     d.window(timed, 0),
				Arrival:    d.window(timed, 400),
				Required:   d.chance(required),
				MaxSeconds: d.maybe(0.05, 300, 900),
			}
			if d.chance(0.2) {
				p.Seats = new(2)
			} else if in.Goal == commute.Cost && d.chance(0.2) {
				p.Seats = new(0)
			}
			in.Passengers = append(in.Passengers, p)
		}
		d.addGarages(in, places)
		in.SharedStops = d.chance(0.3)
		return in
	})
}

type dice struct{ *rand.Rand }

func (d dice) chance(p float64) bool { return d.Float64() < p }

func (d dice) of(values ...float64) float64 { return values[d.IntN(len(values))] }

func (d dice) maybe(p float64, values ...float64) *float64 {
	if !d.chance(p) {
		return nil
	}
	return new(d.of(values...))
}

// addGarages gives some instances one garage for all their vehicles, and others a mix of garages and none.
func (d dice) addGarages(in *commute.Instance, places int) {
	share := d.of(0, 0, 0, 0.5, 1)
	garage := d.IntN(places)
	oneForAll := d.chance(0.5)
	for k := range in.Vehicles {
		if !oneForAll {
			garage = d.IntN(places)
		}
		if d.chance(share) {
			in.Vehicles[k].Origin = new(garage)
		}
	}
}

func (d dice) window(p, after float64) *commute.Window {
	if !d.chance(p) {
		return nil
	}
	from := after + 50*float64(d.IntN(8))
	w := &commute.Window{From: from, To: from + d.of(0, 100, 300, 600, 600, math.Inf(1))}
	if d.chance(0.1) {
		w.From = math.Inf(-1)
	}
	return w
}

// layOut gives an instance a grid of streets, a matrix that breaks the triangle inequality,
// or roads with times of their own.
func (d dice) layOut(in *commute.Instance, places int) int {
	switch d.IntN(3) {
	case 0:
		x, y := make([]float64, places), make([]float64, places)
		for i := 1; i < places; i++ {
			x[i], y[i] = 500*float64(1+d.IntN(6)), 500*float64(d.IntN(4)-1)
		}
		in.Distance = table(places, func(i, j int) float64 { return math.Abs(x[i]-x[j]) + math.Abs(y[i]-y[j]) })
	case 1:
		in.Distance = table(places, func(_, j int) float64 {
			if j == 0 {
				return d.of(1000, 2000, 2500, 3000, 4000, 4000, 5000, 5000, 5000, math.Inf(1))
			}
			return d.of(0, 250, 250, 500, 1000, 1500, 4000, math.Inf(1))
		})
		if d.chance(0.7) {
			in.Time = table(places, func(i, j int) float64 { return min(in.Distance[i][j], 9000) * d.of(0.05, 0.1, 0.2) })
		}
	default:
		var arcs []roads.Arc
		for n := range 4 * places {
			a := roads.Arc{From: d.IntN(places), To: 1 + d.IntN(places-1), Metres: d.of(0, 250, 500, 500, 1000)}
			a.HasSeconds = d.chance(0.5)
			if a.HasSeconds {
				a.Seconds = d.of(20, 50, 100)
			}
			if n < 2 {
				a.To, a.Metres = 0, 2000
			}
			arcs = append(arcs, a)
		}
		in.Roads = Must(roads.New("", make([]roads.Node, places), arcs))
	}
	return places
}
