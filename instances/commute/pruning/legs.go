package pruning

import "github.com/carona/carona/instances/roads"

// Legs is a read-only table of the drives between riders, from them to the hub, and to them from the garages.
// A rider or a garage that is out of range is a mistake of the caller's, as for the index of a slice.
type Legs struct {
	riders int
	// table is by rider, and then by rider or hub.
	table []roads.Leg
	// approaches is by garage, and then by rider. The row of NoGarage has zeros.
	approaches []float64
}

// Hub returns the number of the hub, which is also the number of riders.
func (l *Legs) Hub() int32 { return int32(l.riders) }

// Leg returns the drive from a rider to another or to the hub. Its seconds include the stop at its start.
// It is infinite if no route can drive it.
func (l *Legs) Leg(from, to int32) roads.Leg { return l.table[int(from)*(l.riders+1)+int(to)] }

// Approach returns the metres from a garage to a rider, or +Inf if there is no road. They are 0 from NoGarage.
func (l *Legs) Approach(garage int, rider int32) float64 {
	return l.approaches[garage*l.riders+int(rider)]
}

// Subset returns the table of some riders, who are numbered in the order given.
func (l *Legs) Subset(riders []int32) Legs {
	return l.subsetIn(make([]roads.Leg, 0, len(riders)*(len(riders)+1)), riders)
}

// subsetIn appends the legs to a table, which may be the start of l's own if the riders are in order.
func (l *Legs) subsetIn(table []roads.Leg, riders []int32) Legs {
	for _, i := range riders {
		row := l.row(i)
		for _, j := range riders {
			table = append(table, row[j])
		}
		table = append(table, row[l.riders])
	}
	var approaches []float64
	for garage := range l.garages() {
		for _, i := range riders {
			approaches = append(approaches, l.Approach(garage, i))
		}
	}
	return Legs{riders: len(riders), table: table, approaches: approaches}
}

// garages counts NoGarage too.
func (l *Legs) garages() int { return len(l.approaches) / max(l.riders, 1) }

// row returns the legs from a rider to each rider and then to the hub.
func (l *Legs) row(rider int32) []roads.Leg { return l.table[int(rider)*(l.riders+1):][:l.riders+1] }

// longestFrom returns the metres of the longest leg that a route can drive from a rider.
func (l *Legs) longestFrom(rider int32) (metres float64) {
	for _, leg := range l.row(rider) {
		if leg.Metres < NoLimit {
			metres = max(metres, leg.Metres)
		}
	}
	return metres
}

// longestApproach returns the most metres that a route can drive to a first rider.
func (l *Legs) longestApproach(rider int32) (metres float64) {
	for garage := range l.garages() {
		if approach := l.Approach(garage, rider); approach < NoLimit {
			metres = max(metres, approach)
		}
	}
	return metres
}
