package pruning

// MostSeats is the most passengers that a load can hold.
const MostSeats = 7

// A tour is built from both ends. The back is the front with time reversed:
// passengers "board" at their destination and "leave" at their origin.
const (
	front = iota
	back
	open // neither
)

// load is one way to have carried passengers along one end of a tour.
type load struct {
	// cost is the driver's share so far.
	cost float64
	// floor is at most what the rest of a solution costs, but for the open stretch and this end's join to it.
	floor float64
	// through is a hash of the riders who leave on the other end.
	through uint32
	count   int32
	// reach, at the front, is where relays can take the seats of the other riders.
	reach citySet
	// riders are aboard on the next arc, in the order that they boarded, with so much left to spend.
	riders [MostSeats]int32
	left   [MostSeats]float64
	served *served
}

// served is a list of those who have left the car.
type served struct {
	rider  int32
	before *served
}

func (l *load) appendRiders(riders []int32) []int32 {
	riders = append(riders, l.riders[:l.count]...)
	for s := l.served; s != nil; s = s.before {
		riders = append(riders, s.rider)
	}
	return riders
}

// dominates compares two loads of the same path.
func (l *load) dominates(other *load) bool {
	if l.count != other.count || l.cost > other.cost {
		return false
	}
	for k := range l.count {
		if l.riders[k] != other.riders[k] || l.left[k] < other.left[k] {
			return false
		}
	}
	return true
}

// end is a trip as seen from one end.
type end struct {
	*Pruned
	side     uint8
	boarding [][]int32 // by city
	leaves   []int32   // by rider
}

func (t *Pruned) ends() [2]end {
	ends := [2]end{{t, front, t.Waiting, nil}, {t, back, t.Arriving, nil}}
	for _, r := range t.Riders {
		ends[front].leaves = append(ends[front].leaves, r.Destination)
		ends[back].leaves = append(ends[back].leaves, r.Origin)
	}
	return ends
}

func (e *end) share(aboard, from, to int) float64 {
	if e.side == back {
		from, to = to, from
	}
	return e.Share(aboard, from, to)
}

// fareToLeave is at most what a rider at city still has to pay.
func (e *end) fareToLeave(rider int32, city int) float64 {
	if e.side == back {
		return e.Nearest(int(e.leaves[rider]), city)
	}
	return e.Nearest(city, int(e.leaves[rider]))
}

// drive adds to loads what becomes of l on an arc and when riders leave at its
// end, unless that breaks a budget.
func (e *end) drive(loads []load, l *load, from, to int) []load {
	share := e.share(int(l.count), from, to)
	next := load{cost: l.cost + share, floor: l.floor, served: l.served}
	for k, rider := range l.riders[:l.count] {
		switch left := l.left[k] - share; {
		case left < e.fareToLeave(rider, to):
			return loads
		case int(e.leaves[rider]) == to:
			next.served = &served{rider, next.served}
		default:
			next.riders[next.count], next.left[next.count] = rider, left
			next.count++
		}
	}
	return append(loads, next)
}

// undominated drops the loads that another makes needless.
func undominated(loads []load) []load {
	kept := loads[:0]
candidates:
	for n := range loads {
		l := &loads[n]
		for k := range kept {
			if kept[k].dominates(l) {
				continue candidates
			}
			if l.dominates(&kept[k]) {
				kept[k] = *l
				continue candidates
			}
		}
		kept = append(kept, *l)
	}
	return kept
}

// board adds to loads every choice of who boards at city. sides tells which end has each city.
func (e *end) board(loads []load, city int, sides []uint8) []load {
	for _, rider := range e.boarding[city] {
		if sides[e.leaves[rider]] == e.side {
			continue
		}
		for n := range loads {
			if int(loads[n].count) < e.Seats {
				loads = append(loads, loads[n])
				l := &loads[len(loads)-1]
				l.riders[l.count], l.left[l.count] = rider, e.Riders[rider].Budget
				l.count++
			}
		}
	}
	return loads
}
