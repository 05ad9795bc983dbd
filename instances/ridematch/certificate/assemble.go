package certificate

import (
	"math/big"
	"slices"

	"github.com/carona/carona/instances/ridematch"
)

// Assemble returns the certificate that has some parts, and claims the bound that they add up to. It verifies
// nothing. The drivers and passengers who are in none of them get one more part, which only counts their seats.
func Assemble(in *ridematch.Instance, parts ...Part) (*Certificate, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	p, err := newProblem(in)
	if err != nil {
		return nil, err
	}
	var drivers, passengers []int
	for _, part := range parts {
		drivers = append(drivers, part.Drivers...)
		passengers = append(passengers, part.Passengers...)
	}
	if rest := others(drivers, len(p.drivers)); len(rest) > 0 {
		parts = append(slices.Clip(parts), p.unsolvedPart(rest, others(passengers, len(p.passengers))))
	}
	return &Certificate{Bound: p.bound(parts), Parts: parts}, nil
}

// others returns the indexes under count that are not taken.
func others(taken []int, count int) (rest []int) {
	slices.Sort(taken)
	for index := range count {
		if _, isTaken := slices.BinarySearch(taken, index); !isTaken {
			rest = append(rest, index)
		}
	}
	return rest
}

// unsolvedPart bounds the gain by the profits of all the passengers or, if that is less, by a prize for every seat.
func (p *problem) unsolvedPart(drivers, passengers []int) Part {
	var offered, wanted, prize int64
	for _, i := range passengers {
		if rider := &p.passengers[i]; rider.served > 0 {
			wanted += rider.served
			prize = rider.profit / rider.served
		}
	}
	seats := func(k int) int64 { return min(int64(p.drivers[k].Seats), wanted) }
	for _, k := range drivers {
		offered += seats(k)
	}
	m := &Multipliers{Scale: 1}
	for _, i := range passengers {
		if rider := &p.passengers[i]; wanted <= offered || rider.served == 0 {
			m.Passengers = append(m.Passengers, Term{int64(i), rider.profit})
		}
	}
	for _, k := range drivers {
		if wanted > offered {
			m.Drivers = append(m.Drivers, Term{int64(k), seats(k) * prize})
		}
	}
	part := Part{Drivers: drivers, Passengers: passengers, Steps: []Step{{Kind: Leaf, Multipliers: m}}}
	for _, t := range slices.Concat(m.Passengers, m.Drivers) {
		part.Gain += t[1]
	}
	return part
}

// bound returns the objective of a plan whose parts have their gains: their sum, less everyone's driving alone.
func (p *problem) bound(parts []Part) float64 {
	total := new(big.Int)
	for _, d := range p.drivers {
		addProduct(total, d.alone, -1)
	}
	for _, part := range parts {
		addProduct(total, part.Gain, 1)
	}
	bound, _ := new(big.Rat).SetFrac(total, big.NewInt(1000)).Float64()
	return bound
}
