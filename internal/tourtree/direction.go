package tourtree

// direction is the problem as seen from the front or from the back. The back is the front with time reversed:
// there, passengers board at their destination and alight at their origin.
type direction struct {
	side  side
	seats int32
	// boarding is indexed by city. alightsAt and budgets are indexed by passenger.
	boarding  [][]int32
	alightsAt []int32
	budgets   []float64
	// The two directions share these tables, which are in the order of driving.
	costs, fullShares, leastFares matrix
}

func newDirections(p Problem, budgets []float64) [2]direction {
	places, seats := p.Cities()+1, p.Seats()
	forward := direction{side: front, seats: int32(seats), budgets: budgets}
	forward.fullShares = newMatrix(places, func(from, to int) float64 { return p.Share(seats, from, to) })
	if seats > 0 {
		forward.costs = newMatrix(places, p.Cost)
		forward.leastFares = newMatrix(places, p.LeastFare)
	}
	backward := forward
	backward.side = back
	for city := range places {
		forward.boarding = append(forward.boarding, p.Departing(city))
		backward.boarding = append(backward.boarding, p.Arriving(city))
	}
	for passenger := range int32(p.Passengers()) {
		origin, destination, _ := p.Ride(passenger)
		forward.alightsAt = append(forward.alightsAt, int32(destination))
		backward.alightsAt = append(backward.alightsAt, int32(origin))
	}
	return [2]direction{forward, backward}
}

// share returns what each person pays for an arc with so many passengers aboard.
func (d *direction) share(aboard int32, from, to int) float64 {
	if d.side == back {
		from, to = to, from
	}
	if aboard == d.seats {
		return d.fullShares.at(from, to)
	}
	return d.costs.at(from, to) / float64(aboard+1)
}

// leastFare is a lower bound on what a passenger at city still has to pay.
func (d *direction) leastFare(passenger int32, city int) float64 {
	if d.side == back {
		return d.leastFares.at(int(d.alightsAt[passenger]), city)
	}
	return d.leastFares.at(city, int(d.alightsAt[passenger]))
}

// extend appends to labels what becomes of l when it drives an arc and passengers alight at its end.
// It appends nothing if a passenger could no longer keep within their budget.
func (d *direction) extend(labels []label, l *label, from, to int) []label {
	share := d.share(l.count, from, to)
	next := label{cost: l.cost + share, completionBound: l.completionBound, alighted: l.alighted}
	for k, passenger := range l.aboard[:l.count] {
		budget := l.budgets[k] - share
		switch {
		case budget < d.leastFare(passenger, to):
			return labels
		case int(d.alightsAt[passenger]) == to:
			next.alighted = &passengerList{passenger, next.alighted}
		default:
			next.aboard[next.count] = passenger
			next.budgets[next.count] = budget
			next.count++
		}
	}
	return append(labels, next)
}

// board appends to labels every choice of who boards at city. sides gives the side of each city.
func (d *direction) board(labels []label, city int, sides []side) []label {
	for _, passenger := range d.boarding[city] {
		if sides[d.alightsAt[passenger]] == d.side {
			continue // The car has already been to where they are bound.
		}
		for n := range labels {
			if labels[n].count == d.seats {
				continue
			}
			labels = append(labels, labels[n])
			l := &labels[len(labels)-1]
			l.aboard[l.count] = passenger
			l.budgets[l.count] = d.budgets[passenger]
			l.count++
		}
	}
	return labels
}
