package tourtree

// label is one way to have carried passengers along the front or the back of a tour.
type label struct {
	// cost is the driver's share so far.
	cost float64
	// completionBound is a lower bound on the rest of a solution, without the interior bound
	// and without the arc that joins this side to the open cities.
	completionBound float64
	// throughHash identifies the passengers aboard who alight on the other side.
	throughHash uint32
	count       int32
	// seatReach, at the front, holds the open cities at which a seat that is now taken can change hands.
	seatReach citySet
	// aboard lists the passengers on the next arc, in the order in which they boarded.
	aboard [MaxSeats]int32
	// budgets holds what each of them has left to spend.
	budgets  [MaxSeats]float64
	alighted *passengerList
}

// passengerList is a linked list, so that a label shares it with those that extend it.
type passengerList struct {
	passenger int32
	next      *passengerList
}

func (l *label) appendPassengers(passengers []int32) []int32 {
	passengers = append(passengers, l.aboard[:l.count]...)
	for item := l.alighted; item != nil; item = item.next {
		passengers = append(passengers, item.passenger)
	}
	return passengers
}

// dominates compares two labels of the same path. l dominates if it has the same passengers aboard,
// cost(l) ≤ cost(other), and budget(l, p) ≥ budget(other, p) for each of them. Every completion of other
// then costs l the same, and keeps its budgets too.
func (l *label) dominates(other *label) bool {
	if l.count != other.count || l.cost > other.cost {
		return false
	}
	for k := range l.count {
		if l.aboard[k] != other.aboard[k] || l.budgets[k] < other.budgets[k] {
			return false
		}
	}
	return true
}

// dropDominated filters labels in place.
func dropDominated(labels []label) []label {
	kept := labels[:0]
candidates:
	for n := range labels {
		l := &labels[n]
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
