// Package tour is the travelling salesman who shares costs with passengers and
// gains from high-occupancy lanes (Bastos, Goldbarg and Goldbarg, "O Problema do
// Caixeiro Viajante com Passageiros e Lotação").
//
// A driver tours all cities from city 0. The cost of each arc is split equally
// among everyone in the car, and the driver's share is to be least.
package tour

import (
	"fmt"

	"github.com/carona/carona/internal/input"
)

// Kind is the name of the problem in files and results.
const Kind = "tour"

// The limits on an instance.
const (
	maxCities     = 4_000
	maxPassengers = 100_000
	maxLanes      = maxCities * maxCities / 2
	maxCapacity   = 1_000
	// maxAmount keeps sums of whole costs exact, and below what solvers take for infinite.
	maxAmount = 1e12
)

// Instance is a tour to be planned.
type Instance struct {
	Name string
	// Costs[i][j] is the cost of the arc from city i to city j. The diagonal is ignored.
	Costs [][]float64
	// Capacity is how many people the car holds, the driver among them.
	Capacity   int
	Lanes      []Lane
	Passengers []Passenger
}

// Lane is an edge that is cheaper, in both directions, for a full car.
type Lane struct {
	From int `json:"from"`
	To   int `json:"to"`
	// Discount is the fraction of the cost that is waived.
	Discount float64 `json:"discount"`
}

// Passenger may be taken if the tour visits Origin before Destination. City 0 is
// the first city as an origin, and the last as a destination.
type Passenger struct {
	Origin      int `json:"origin"`
	Destination int `json:"destination"`
	// Budget is the most that their shares of the discounted costs may add up to.
	Budget float64 `json:"budget"`
}

// Kind returns [Kind].
func (*Instance) Kind() string { return Kind }

// Validate returns the first mistake in the instance, with its place.
func (in *Instance) Validate() error {
	if in == nil {
		return input.At("costs", "there is no instance")
	}
	switch cities := len(in.Costs); {
	case cities < 1 || cities > maxCities:
		return input.At("costs", "there must be from 1 to %d cities, not %d", maxCities, cities)
	case in.Capacity < 1 || in.Capacity > maxCapacity:
		return input.At("capacity", "it counts the driver, and must be from 1 to %d, not %d", maxCapacity, in.Capacity)
	case len(in.Passengers) > maxPassengers:
		return input.At("passengers", "%d is over the limit of %d", len(in.Passengers), maxPassengers)
	}
	for i, row := range in.Costs {
		if len(row) != len(in.Costs) {
			place := fmt.Sprintf("costs[%d]", i)
			return input.At(place, "the row has %d costs, but the matrix has %d rows", len(row), len(in.Costs))
		}
		for j, cost := range row {
			if i != j && !(cost >= 0 && cost <= maxAmount) {
				return input.At(fmt.Sprintf("costs[%d][%d]", i, j), "%v is not between 0 and %v", cost, maxAmount)
			}
		}
	}
	discounts := edgeDiscounts{}
	for l, lane := range in.Lanes {
		if field, cause := discounts.add(lane, len(in.Costs)); cause != "" {
			return input.At(fmt.Sprintf("lanes[%d].%s", l, field), "%s", cause)
		}
	}
	for p, passenger := range in.Passengers {
		if field, cause := passenger.mistake(len(in.Costs)); cause != "" {
			return input.At(fmt.Sprintf("passengers[%d].%s", p, field), "%s", cause)
		}
	}
	return nil
}

func noCity(city, cities int) string {
	return fmt.Sprintf("there is no city %d; they run from 0 to %d", city, cities-1)
}

// edgeDiscounts is keyed by the two ends of an edge, the lower first.
type edgeDiscounts map[[2]int]float64

// add admits a lane, or says what is wrong with it. An edge may be listed again with the same discount.
func (e edgeDiscounts) add(l Lane, cities int) (field, cause string) {
	edge := [2]int{min(l.From, l.To), max(l.From, l.To)}
	switch earlier, listed := e[edge]; {
	case l.From < 0 || l.From >= cities:
		return "from", noCity(l.From, cities)
	case l.To < 0 || l.To >= cities:
		return "to", noCity(l.To, cities)
	case l.From == l.To:
		return "to", fmt.Sprintf("both ends are city %d", l.To)
	case !(l.Discount >= 0 && l.Discount <= 1):
		return "discount", fmt.Sprintf("a discount is a fraction from 0 to 1, not %v", l.Discount)
	case listed && earlier != l.Discount:
		return "discount", fmt.Sprintf("the edge from %d to %d already has the discount %v", l.From, l.To, earlier)
	}
	e[edge] = l.Discount
	return "", ""
}

func (p Passenger) mistake(cities int) (field, cause string) {
	switch {
	case p.Origin < 0 || p.Origin >= cities:
		return "origin", noCity(p.Origin, cities)
	case p.Destination < 0 || p.Destination >= cities:
		return "destination", noCity(p.Destination, cities)
	case p.Origin == p.Destination:
		return "destination", fmt.Sprintf("city %d is also the origin", p.Origin)
	case !(p.Budget >= 0):
		return "budget", fmt.Sprintf("it must be 0 or more, not %v", p.Budget)
	}
	return "", ""
}
