package pruning

import (
	"slices"

	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/internal/grain"
)

// tables is an instance in working form. It does not change once made.
type tables struct {
	*tour.Instance
	Cities int
	// Seats is the most passengers that can be aboard.
	Seats int
	// Riders has every passenger, by the instance's index.
	Riders []Rider
	// Waiting and Arriving list by city the passengers who may be able to ride.
	Waiting, Arriving [][]int32
	// Dearest is at least the cost of any tour.
	Dearest float64
	// Symmetric reports whether every arc costs the same as its reverse.
	Symmetric bool
	// Reduced reports whether what can't be part of a best solution should be left out.
	Reduced bool
	grain.Grain

	stride int
	// cost and least have the cost of each arc, and a person's share with all Seats taken.
	cost, least []float64
	// nearest has the least share on any path, or is nil if that would be slow to find.
	nearest []float64
}

// Rider is a passenger. Their Budget has some room for rounding, though less than Check allows.
type Rider struct {
	Origin, Destination int32
	Budget              float64
}

// The most cities for which all shortest paths are found, and the grain.
const (
	floydCities = 200
	grainCities = 1000
)

// New prepares a valid instance. If prune is set, it sets aside the passengers
// who could not afford even the cheapest path in a full car.
func New(in *tour.Instance, prune bool) *Pruned {
	cities := len(in.Costs)
	t := &Pruned{&tables{
		Cities: cities, Seats: min(in.Capacity-1, len(in.Passengers)), Instance: in, Reduced: prune, stride: cities + 1,
		Waiting: make([][]int32, cities+1), Arriving: make([][]int32, cities+1),
	}}
	t.price(in)
	if cities <= floydCities && t.Seats > 0 && prune {
		t.findNearest()
	}
	for p, passenger := range in.Passengers {
		r := Rider{int32(passenger.Origin), int32(passenger.Destination), passenger.Budget*(1+1e-12) + 1e-7}
		if r.Destination == 0 {
			r.Destination = int32(cities)
		}
		if t.Riders = append(t.Riders, r); t.Seats > 0 && t.Nearest(int(r.Origin), int(r.Destination)) <= r.Budget {
			t.Waiting[r.Origin] = append(t.Waiting[r.Origin], int32(p))
			t.Arriving[r.Destination] = append(t.Arriving[r.Destination], int32(p))
		}
	}
	if cities <= grainCities {
		t.Grain = t.findGrain()
	}
	return t
}

func (t *Pruned) price(in *tour.Instance) {
	t.cost, t.Symmetric = make([]float64, t.stride*t.stride), true
	for i := range t.stride {
		for j := range t.stride {
			if from, to := i%t.Cities, j%t.Cities; from != to {
				t.cost[i*t.stride+j] = in.Costs[from][to]
				t.Symmetric = t.Symmetric && in.Costs[from][to] == in.Costs[to][from]
			}
		}
		t.Dearest += slices.Max(t.cost[i*t.stride:][:t.stride])
	}
	if t.least = t.cost; t.Seats == 0 && len(in.Lanes) == 0 {
		return
	}
	t.least = make([]float64, len(t.cost))
	for a, cost := range t.cost {
		t.least[a] = cost / float64(t.Seats+1)
	}
	if t.Seats+1 < in.Capacity { // the car is never full
		return
	}
	for _, lane := range in.Lanes {
		low, high := min(lane.From, lane.To), max(lane.From, lane.To)
		for i := low; i < t.stride; i += t.Cities {
			for _, a := range []int{i*t.stride + high, high*t.stride + i} {
				t.least[a] = t.cost[a] * (1 - lane.Discount) / float64(in.Capacity)
			}
		}
	}
}

// findNearest leaves out paths through city 0, which no tour has.
func (t *Pruned) findNearest() {
	t.nearest = slices.Clone(t.least)
	for via := 1; via < t.Cities; via++ {
		onward := t.nearest[via*t.stride:][:t.stride]
		for i := range t.Cities {
			row := t.nearest[i*t.stride:][:t.stride]
			for j, rest := range onward {
				row[j] = min(row[j], row[via]+rest)
			}
		}
	}
}

// Share is what each person pays for an arc with so many passengers aboard.
func (t *Pruned) Share(aboard, from, to int) float64 {
	if aboard == t.Seats {
		return t.least[from*t.stride+to]
	}
	return t.cost[from*t.stride+to] / float64(aboard+1)
}

// Least is the least share of an arc.
func (t *Pruned) Least(from, to int) float64 { return t.least[from*t.stride+to] }

// Cost is the whole cost of an arc.
func (t *Pruned) Cost(from, to int) float64 { return t.cost[from*t.stride+to] }

// Nearest is at most what a person pays to ride between two cities.
func (t *Pruned) Nearest(from, to int) float64 {
	if t.nearest == nil {
		return 0
	}
	return t.nearest[from*t.stride+to]
}

// Takeable counts the passengers who may be able to ride.
func (t *Pruned) Takeable() (count int) {
	for _, waiting := range t.Waiting {
		count += len(waiting)
	}
	return count
}

func (t *Pruned) findGrain() grain.Grain {
	var finder grain.Finder
	for a, cost := range t.cost {
		for people := 1; people <= t.Seats; people++ {
			finder.Admit(cost / float64(people))
		}
		if !finder.Admit(t.least[a]) {
			break
		}
	}
	return finder.Grain()
}
