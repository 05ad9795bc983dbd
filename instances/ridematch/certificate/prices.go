package certificate

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// decision is one side of a branching.
type decision struct {
	Step
	isUp bool
}

// restrictions is what the decisions on the way to a node require of a plan.
type restrictions struct {
	minServed, maxServed int64
	// These are by passenger. bannedDrivers lists those who may not take them.
	mustRide, mustNotRide []bool
	onlyDrivers           [][]int
	bannedDrivers         [][]int
	// These are by driver.
	minDetour, maxDetour []int64
}

func (v *partVerifier) restrictions() restrictions {
	r := restrictions{
		mustRide:      make([]bool, len(v.passengers)),
		mustNotRide:   make([]bool, len(v.passengers)),
		onlyDrivers:   make([][]int, len(v.passengers)),
		bannedDrivers: make([][]int, len(v.passengers)),
		minDetour:     make([]int64, len(v.drivers)),
		maxDetour:     slices.Repeat([]int64{v.maxCost}, len(v.drivers)),
	}
	for _, i := range v.part.Passengers {
		r.maxServed += v.passengers[i].served
		r.mustRide[i] = v.passengers[i].Required
	}
	for _, d := range v.decisions {
		r.apply(d)
	}
	return r
}

func (r *restrictions) apply(d decision) {
	i, k := d.Passenger, d.Driver
	switch {
	case d.Kind == Served && d.isUp:
		r.minServed = max(r.minServed, d.AtLeast)
	case d.Kind == Served:
		r.maxServed = min(r.maxServed, d.AtLeast-1)
	case d.Kind == Rides && d.isUp:
		r.mustRide[i] = true
	case d.Kind == Rides:
		r.mustNotRide[i] = true
	case d.Kind == RidesWith && d.isUp:
		r.mustRide[i] = true
		r.onlyDrivers[i] = append(r.onlyDrivers[i], k)
	case d.Kind == RidesWith:
		r.bannedDrivers[i] = append(r.bannedDrivers[i], k)
	case d.Kind == Detour && d.isUp:
		r.minDetour[k] = max(r.minDetour[k], d.AtLeast)
	case d.Kind == Detour:
		r.maxDetour[k] = min(r.maxDetour[k], d.AtLeast-1)
	}
}

func (r *restrictions) allows(k, i int) bool {
	isOther := func(only int) bool { return only != k }
	return !r.mustNotRide[i] && !slices.Contains(r.bannedDrivers[i], k) && !slices.ContainsFunc(r.onlyDrivers[i], isOther)
}

// prices is the Lagrangian relaxation that some multipliers give at a node. All is in thousandths times scale.
// For each plan that the restrictions allow,
//
//	scale × gain ≤ bound + Σ (the value of a route - the dual of its driver), over the routes with passengers.
type prices struct {
	restrictions
	scale int64
	bound *big.Int
	// profits is by passenger, less their duals. duals is by driver, with that of their role.
	profits, duals []int64
	// cuts has those whose multipliers are positive. The weights refer to it, by passenger and by driver.
	cuts                            []pricedCut
	passengerWeights, driverWeights [][]weight
	// totals is scratch space by cut, and is all zero between calls.
	totals []int64
}

type pricedCut struct{ divisor, multiplier int64 }

type weight struct {
	cut   int
	value int64
}

func (v *partVerifier) newPrices(m *Multipliers) (*prices, error) {
	if err := v.checkMultipliers(m); err != nil {
		return nil, err
	}
	p := &prices{
		restrictions:     v.restrictions(),
		scale:            m.Scale,
		bound:            new(big.Int),
		profits:          make([]int64, len(v.passengers)),
		duals:            make([]int64, len(v.drivers)),
		passengerWeights: make([][]weight, len(v.passengers)),
		driverWeights:    make([][]weight, len(v.drivers)),
	}
	for _, i := range v.part.Passengers {
		p.profits[i] = m.Scale*v.passengers[i].profit - m.Served*v.passengers[i].served
	}
	if m.Served > 0 {
		addProduct(p.bound, m.Served, p.maxServed)
	} else {
		addProduct(p.bound, m.Served, p.minServed)
	}
	for _, t := range m.Passengers {
		if t[1] < 0 && !p.mustRide[t[0]] {
			return nil, fmt.Errorf("passenger %d has a negative dual, but need not ride", t[0])
		}
		p.profits[t[0]] -= t[1]
		addProduct(p.bound, t[1], 1)
	}
	for _, t := range slices.Concat(m.Drivers, m.Roles) {
		p.duals[t[0]] += t[1]
		addProduct(p.bound, t[1], 1)
	}
	for _, t := range m.Roles {
		if i := v.drivers[t[0]].passenger; i >= 0 {
			p.profits[i] -= t[1]
		}
	}
	for _, t := range m.Cuts {
		p.addCut(&v.part.Cuts[t[0]], t[1])
	}
	for _, k := range v.part.Drivers {
		addProduct(p.bound, -m.Scale, p.minDetour[k])
	}
	p.totals = make([]int64, len(p.cuts))
	return p, nil
}

func (p *prices) addCut(c *Cut, multiplier int64) {
	for _, t := range c.Passengers {
		p.passengerWeights[t[0]] = append(p.passengerWeights[t[0]], weight{len(p.cuts), t[1]})
	}
	for _, t := range c.Drivers {
		p.driverWeights[t[0]] = append(p.driverWeights[t[0]], weight{len(p.cuts), t[1]})
	}
	p.cuts = append(p.cuts, pricedCut{c.Divisor, multiplier})
	addProduct(p.bound, multiplier, c.Limit)
}

// checkMultipliers tests indexes and signs. It also adds up the size of every term that the value of a route can
// have, so that no later sum of them can overflow.
func (v *partVerifier) checkMultipliers(m *Multipliers) error {
	if m == nil || m.Scale < 1 {
		return errors.New("it needs multipliers, with a scale of 1 or more")
	}
	size := new(big.Int)
	addSize := func(a, b int64) { size.Add(size, new(big.Int).Abs(product(a, b))) }
	addSize(m.Scale, v.maxCost)
	for _, i := range v.part.Passengers {
		addSize(m.Scale, v.passengers[i].profit)
		addSize(m.Served, v.passengers[i].served)
	}
	for _, t := range m.Passengers {
		if err := v.checkPassenger(t[0]); err != nil {
			return err
		}
		addSize(t[1], 1)
	}
	for _, t := range slices.Concat(m.Drivers, m.Roles) {
		if err := v.checkDriver(t[0]); err != nil {
			return err
		}
		if t[1] < 0 {
			return fmt.Errorf("driver %d has a negative dual", t[0])
		}
		addSize(t[1], 2)
	}
	for _, t := range m.Cuts {
		if t[0] < 0 || t[0] >= int64(len(v.part.Cuts)) || t[1] < 0 {
			return fmt.Errorf("there is no cut %d, or its multiplier is negative", t[0])
		}
		addSize(t[1], v.part.Cuts[t[0]].Limit) // One route is a plan, so its coefficient is within the limit.
	}
	if size.Cmp(big.NewInt(unlimited/2)) > 0 {
		return errors.New("its multipliers are too large for 64-bit integers")
	}
	return nil
}

func product(a, b int64) *big.Int { return new(big.Int).Mul(big.NewInt(a), big.NewInt(b)) }

func addProduct(total *big.Int, a, b int64) { total.Add(total, product(a, b)) }

func (p *prices) profit(passengers []int) (total int64) {
	for _, i := range passengers {
		total += p.profits[i]
	}
	return total
}

// charge is for the part of a detour that the bound has not already counted.
func (p *prices) charge(k int, detour int64) int64 {
	return p.scale * max(min(detour, p.maxDetour[k])-p.minDetour[k], 0)
}

// penalty is Σ (the multiplier of a cut) × (the route's coefficient in it).
func (p *prices) penalty(k int, passengers []int) (total int64) {
	for _, w := range p.driverWeights[k] {
		p.totals[w.cut] = w.value
	}
	for _, i := range passengers {
		for _, w := range p.passengerWeights[i] {
			// Each weight is under the divisor, so the coefficient grows by one at most.
			p.totals[w.cut] += w.value
			if c := p.cuts[w.cut]; p.totals[w.cut] >= c.divisor {
				p.totals[w.cut] -= c.divisor
				total += c.multiplier
			}
		}
	}
	for _, i := range passengers {
		for _, w := range p.passengerWeights[i] {
			p.totals[w.cut] = 0
		}
	}
	for _, w := range p.driverWeights[k] {
		p.totals[w.cut] = 0
	}
	return total
}

// exceeds reports whether the restrictions allow a route, and its value is above a threshold.
func (p *prices) exceeds(r route, threshold int64) bool {
	value := p.profit(r.passengers) - p.charge(r.driver, r.detour)
	if value <= threshold || r.detour > p.maxDetour[r.driver] {
		return false
	}
	for _, i := range r.passengers {
		if !p.allows(r.driver, i) {
			return false
		}
	}
	return value-p.penalty(r.driver, r.passengers) > threshold
}
