package ruin

import (
	"math/rand/v2"
	"slices"

	"github.com/carona/carona/heuristics/internal/annealing"
)

const maxRuinedCars = 4

// score ranks plans: first by the required requests that they are missing, and then by their value.
type score struct {
	missing int
	// value is the sum of the prizes, less that of the cars' costs.
	value  int64
	served int
}

func (s score) beats(other score) bool {
	return s.missing < other.missing || s.missing == other.missing && s.value > other.value
}

// state is the current plan, with what it takes to undo one step.
type state struct {
	*carpool
	score
	random *rand.Rand
	// servable lists the requests that have a driver who might serve them.
	servable []int32
	cars     []car
	driverOf []int32 // by request, or -1

	// In the seating stage, a request is worth its prize + unservedPenalty - discount.
	// The discount lets a step lose one request to seat another whose penalty is higher.
	unservedPenalty, discount []float64
	// bias is what the penalties and the discounts add to the gain of this step.
	bias float64

	// changed lists the drivers whose cars this step has changed, and saved has, by driver, the car before it.
	changed []int32
	saved   []car
	// removed marks the requests that this step took out. They may go to any car, and not only to a changed one.
	removed []bool
	queued  []bool
	queue   []waiting
}

func newState(c *carpool, plan []itinerary, seed, stream uint64) *state {
	requests := len(c.requests)
	s := &state{
		carpool:         c,
		random:          rand.New(rand.NewPCG(seed, stream)),
		driverOf:        slices.Repeat([]int32{-1}, requests),
		unservedPenalty: make([]float64, requests),
		discount:        make([]float64, requests),
		removed:         make([]bool, requests),
		queued:          make([]bool, requests),
	}
	for r, request := range c.requests {
		if len(request.drivers) > 0 {
			s.servable = append(s.servable, int32(r))
		}
		if request.required {
			s.missing++
		}
	}
	newCar := c.newCarMaker()
	for k := range plan {
		s.cars = append(s.cars, newCar(k))
		s.saved = append(s.saved, newCar(k))
		s.cars[k].load(plan[k])
		s.value -= s.cars[k].cost()
		for _, r := range s.cars[k].requests() {
			s.board(r, int32(k))
		}
	}
	return s
}

// board and alight account for a request that has entered or left a car.
func (s *state) board(r, driver int32) {
	s.driverOf[r] = driver
	s.account(r, 1)
}

func (s *state) alight(r int32) {
	s.driverOf[r] = -1
	s.removed[r] = true
	s.account(r, -1)
}

func (s *state) account(r int32, sign int) {
	request := &s.requests[r]
	s.value += int64(sign) * request.prize
	s.served += sign * request.served
	s.bias += float64(sign) * (s.unservedPenalty[r] - s.discount[r])
	if request.required {
		s.missing -= sign
	}
}

// step ruins and recreates, and then accepts the outcome or undoes it.
func (s *state) step(temperature float64) {
	before := s.score
	s.bias = 0
	s.ruin()
	s.recreate()
	accepted := annealing.Accept(s.random, float64(s.value-before.value)+s.bias, temperature)
	if s.missing > before.missing || s.missing == before.missing && !accepted {
		s.undo()
		s.score = before
	}
	s.changed = s.changed[:0]
}

// ruin walks from request to driver to request, and takes some requests out of each car that it meets.
func (s *state) ruin() {
	near := s.servable[s.random.IntN(len(s.servable))]
	if s.driverOf[near] >= 0 { // a second draw favours the unserved
		near = s.servable[s.random.IntN(len(s.servable))]
	}
	k := s.driverOf[near]
	for _, own := range s.requests[near].ownCars { // someone with a free role can ride only once their car is empty
		s.removeFrom(own, len(s.cars[own].requests()))
	}
	for range 1 + s.random.IntN(maxRuinedCars) {
		if k < 0 {
			k = s.driverNear(near)
		}
		if s.rides(k) { // their car can be used only if they leave the one that they are in
			s.save(k)
			k = s.driverOf[s.ownRequest[k]]
		}
		aboard := s.cars[k].requests()
		if len(aboard) > 0 && s.random.IntN(2) == 0 {
			near = aboard[s.random.IntN(len(aboard))]
		}
		if !slices.Contains(s.changed, k) {
			s.removeFrom(k, 1+s.random.IntN(len(aboard)+1))
		}
		k = -1
	}
}

// rides reports whether a driver has left their car at home.
func (s *state) rides(driver int32) bool {
	own := s.ownRequest[driver]
	return own >= 0 && s.driverOf[own] >= 0
}

// driverNear draws a driver who might serve a request, by a tournament that favours short detours.
func (s *state) driverNear(r int32) int32 {
	drivers := s.requests[r].drivers
	best := drivers[s.random.IntN(len(drivers))]
	for range s.random.IntN(2 + len(drivers)/16) {
		rival := drivers[s.random.IntN(len(drivers))]
		if s.detour(rival, r) < s.detour(best, r) {
			best = rival
		}
	}
	return best
}

// removeFrom takes so many random requests out of a car, and more if the rest no longer fit.
func (s *state) removeFrom(driver int32, count int) {
	s.save(driver)
	c := s.cars[driver]
	s.value += c.cost()
	for removed := 0; ; removed++ {
		aboard := c.requests()
		if (removed >= count || len(aboard) == 0) && c.repair() {
			break
		}
		position := s.random.IntN(len(aboard))
		s.alight(aboard[position])
		c.remove(position)
	}
	s.value -= c.cost()
}

// save must come before each change to a car.
func (s *state) save(driver int32) {
	if !slices.Contains(s.changed, driver) {
		s.changed = append(s.changed, driver)
		s.saved[driver].copyFrom(s.cars[driver])
	}
}

func (s *state) undo() {
	for _, k := range s.changed {
		for _, r := range s.cars[k].requests() {
			s.driverOf[r] = -1
		}
	}
	for _, k := range s.changed {
		s.cars[k], s.saved[k] = s.saved[k], s.cars[k]
		for _, r := range s.cars[k].requests() {
			s.driverOf[r] = k
		}
	}
}
