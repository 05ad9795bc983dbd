package ruin

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/carona/carona/instances/ridematch/pruning"
)

const mostRuinedCars = 4

// state is the current plan, with what it takes to undo one step.
type state struct {
	network  *pruning.Pruned
	random   *rand.Rand
	scale    float64 // the mean direct route
	seeds    []int32 // the passengers whom someone can carry
	cars     []car
	driverOf []int32
	value    int64
	// urge is, by passenger, how much more than the prize it is now worth to carry them.
	urge []float64
	// discount is taken off every prize, so that a step may lose a passenger to seat a more urgent one.
	discount float64
	// bias is what the urges and the discount add to the gain of this step.
	bias float64

	touched []int32 // drivers changed by this step
	saved   []car   // by driver, the car before it
	removed []bool  // by passenger: they may go to any car, not only the touched
	queued  []bool
	queue   []waiting
}

// waiting is a passenger to be inserted; the lowest key goes first.
type waiting struct {
	passenger int32
	key       float64
	added     int64
}

func newState(n *pruning.Pruned, plan pruning.Plan, seed, stream uint64) *state {
	town := n.Town()
	s := &state{
		network: n, random: rand.New(rand.NewPCG(seed, stream)), cars: make([]car, len(plan)), driverOf: n.Drivers(plan),
		urge: make([]float64, town.Passengers()), saved: make([]car, len(plan)), removed: make([]bool, town.Passengers()), queued: make([]bool, town.Passengers()),
	}
	for k, route := range plan {
		s.cars[k].driver, s.cars[k].order = k, route.Order()
		s.cars[k].measure(n, 0)
		s.value += s.worth(&s.cars[k])
		s.scale += float64(town.Direct(k)) / float64(len(plan))
	}
	for i := range int32(town.Passengers()) {
		if len(n.Carriers(i)) > 0 {
			s.seeds = append(s.seeds, i)
		}
	}
	return s
}

func (s *state) worth(c *car) int64 { return s.network.Town().Prize()*int64(len(c.order)) - c.length }

func (s *state) step(temperature float64) {
	before := s.value
	s.bias = 0
	s.ruin()
	s.recreate()
	if float64(before-s.value)-s.bias > temperature*s.random.ExpFloat64() {
		s.undo()
		s.value = before
	}
	s.touched = s.touched[:0]
}

// ruin walks from passenger to driver to passenger, thinning each car it meets.
func (s *state) ruin() {
	near := s.seeds[s.random.IntN(len(s.seeds))]
	if s.driverOf[near] >= 0 { // a second draw favours the unserved
		near = s.seeds[s.random.IntN(len(s.seeds))]
	}
	k := s.driverOf[near]
	for range 1 + s.random.IntN(mostRuinedCars) {
		if k < 0 {
			k = s.carrierNear(near)
		}
		c := &s.cars[k]
		if len(c.order) > 0 && s.random.IntN(2) == 0 {
			near = c.order[s.random.IntN(len(c.order))]
		}
		if !slices.Contains(s.touched, k) {
			s.thin(c)
		}
		k = -1
	}
}

// carrierNear draws a driver who can fetch the passenger, favouring short detours.
func (s *state) carrierNear(passenger int32) int32 {
	n, carriers := s.network, s.network.Carriers(passenger)
	detour := func(k int32) int64 { return int64(n.Via(n.Origin(int(k)))[passenger]) - n.Town().Direct(int(k)) }
	best := carriers[s.random.IntN(len(carriers))]
	for range s.random.IntN(2 + len(carriers)/16) {
		if k := carriers[s.random.IntN(len(carriers))]; detour(k) < detour(best) {
			best = k
		}
	}
	return best
}

func (s *state) thin(c *car) {
	s.touch(c)
	s.value -= s.worth(c)
	intact := len(c.order)
	for range 1 + s.random.IntN(len(c.order)+1) {
		if len(c.order) == 0 {
			break
		}
		if position := s.random.IntN(len(c.order)); !s.network.Kept(c.order[position]) {
			s.bias -= s.urge[c.order[position]] - s.discount
			s.driverOf[c.order[position]], s.removed[c.order[position]] = -1, true
			c.order, intact = slices.Delete(c.order, position, position+1), min(intact, position)
		}
	}
	c.measure(s.network, intact)
	s.value += s.worth(c)
}

func (s *state) touch(c *car) {
	if !slices.Contains(s.touched, int32(c.driver)) {
		s.touched = append(s.touched, int32(c.driver))
		s.saved[c.driver].copyFrom(c)
	}
}

// recreate offers seats to everyone unserved whom a ruined car could fetch.
func (s *state) recreate() {
	// Cheapest-first shortens routes. The other orders seat those whom it would crowd out.
	byCost, byChoice, noise := 0.0, 0.0, s.scale*0.1*s.random.Float64()
	switch s.random.IntN(4) {
	case 0, 1:
		byCost = 1
	case 2:
		byChoice = s.scale * 0.3 / float64(len(s.cars))
	}
	s.queue = s.queue[:0]
	for _, k := range s.touched {
		for _, i := range s.network.CandidatesOf(int(k)) {
			if s.driverOf[i] < 0 && !s.queued[i] {
				s.queued[i] = true
				s.queue = append(s.queue, waiting{passenger: i})
			}
		}
	}
	fitting := s.queue[:0]
	for _, w := range s.queue {
		s.queued[w.passenger] = false
		if c, _, added := s.bestCar(w.passenger); c != nil {
			w.added = added
			w.key = byCost*float64(added) + byChoice*float64(len(s.network.Carriers(w.passenger))) + noise*s.random.Float64() - s.urge[w.passenger]
			fitting = append(fitting, w)
		}
	}
	s.seat(fitting, byCost)
	for _, k := range s.touched {
		for _, i := range s.saved[k].order {
			s.removed[i] = false
		}
	}
}

func (s *state) seat(queue []waiting, byCost float64) {
	firstLast := func(a, b waiting) int { return cmp.Compare(b.key, a.key) }
	slices.SortFunc(queue, firstLast)
	for len(queue) > 0 {
		w := queue[len(queue)-1]
		queue = queue[:len(queue)-1]
		c, position, added := s.bestCar(w.passenger)
		if c == nil {
			continue
		}
		// An insertion that has become dearer waits its new turn.
		w.key, w.added = w.key+byCost*float64(added-w.added), added
		if len(queue) > 0 && w.key > queue[len(queue)-1].key {
			at, _ := slices.BinarySearchFunc(queue, w, firstLast)
			queue = slices.Insert(queue, at, w)
			continue
		}
		s.touch(c)
		s.value -= s.worth(c)
		c.insert(s.network, position, w.passenger)
		s.value += s.worth(c)
		s.driverOf[w.passenger] = int32(c.driver)
		s.bias += s.urge[w.passenger] - s.discount
	}
}

// bestCar returns nil if no insertion fits and is worth the prize.
func (s *state) bestCar(passenger int32) (best *car, position int, added int64) {
	drivers := s.touched
	if s.removed[passenger] {
		drivers = s.network.Carriers(passenger)
	}
	added = s.network.Town().Prize() + 1
	for _, k := range drivers {
		c := &s.cars[k]
		if len(c.order) >= s.network.Town().Seats(c.driver) {
			continue
		}
		if at, extra, ok := c.cheapest(s.network, passenger, added-1); ok {
			best, position, added = c, at, extra
		}
	}
	return best, position, added
}

func (s *state) undo() {
	for _, k := range s.touched {
		for _, i := range s.cars[k].order {
			s.driverOf[i] = -1
		}
	}
	for _, k := range s.touched {
		s.cars[k], s.saved[k] = s.saved[k], s.cars[k]
		for _, i := range s.cars[k].order {
			s.driverOf[i] = k
		}
	}
}
