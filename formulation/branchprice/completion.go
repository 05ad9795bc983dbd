package branchprice

import "math"

// extension is a passenger who might still join a partial route, as its next pickup or a later one.
// A list of extensions is kept in order of profit, the highest first.
type extension struct {
	passenger int32
	// length is that of the route if they are the only one to join. In a rich
	// instance, it and minHome are lower bounds on the detours of the two trips.
	length, minHome int32
	// profit is what their dual leaves of their prize, and is not negative. A party has
	// otherSeats besides its first, and its profit is then that of each of its seats.
	otherSeats int32
	profit     float64
	// cost is a lower bound on the cost of any completion of the route that holds them.
	// penalty is the least that they take off its value in other ways, such as through cuts.
	cost, penalty float64
	// completionBound is the most that a completion which holds them can add to the route's profit, less its cost.
	completionBound float64
	// maxProfit is the most profit of such a completion, at any cost at which it could still be above the threshold.
	maxProfit float64
}

// completionBounder bounds the value of the completions of a partial route.
//
// A completion is a set T of extensions that fits the free seats. It costs at least as much as
// any one of its members does, so for each j in T, and with c the highest cost of a member,
//
//	value(T) <= profit(j) - penalty(j) + the best profits of others who cost at most c, one per other free seat - c.
//
// The completion bound of j is the maximum of this over c >= cost(j). It is much tighter than the best profits alone
// would give, because those belong to far passengers, who can be had only at a high cost.
type completionBounder struct {
	undominated []seatOffer
	lowestCosts []float64
	levels      []costLevel
}

// seatOffer is what an extension brings for one seat.
type seatOffer struct{ profit, cost float64 }

// costLevel has the best profits among the extensions that cost at most so much.
type costLevel struct {
	cost float64
	// bestOthers is the sum of those that fill all free seats but one, and nextBest is the one after them.
	bestOthers, nextBest float64
}

// filter sets completionBound and maxProfit, and drops the extensions whose bound is not above the threshold.
func (b *completionBounder) filter(extensions []extension, freeSeats int, threshold float64) []extension {
	for {
		b.findUndominated(extensions, freeSeats)
		b.findLevels(freeSeats - 1)
		kept := 0
		for n := range extensions {
			b.bound(&extensions[n], threshold)
			if extensions[n].completionBound > threshold {
				extensions[kept] = extensions[n]
				kept++
			}
		}
		// Each one that is dropped lowers the bounds of the others, so go on while a quarter are dropped.
		if kept < 2 || 4*kept > 3*len(extensions) {
			return extensions[:kept]
		}
		extensions = extensions[:kept]
	}
}

// findUndominated leaves out a seat if freeSeats others have at least its
// profit for at most its cost, since it is then among the best at no level.
func (b *completionBounder) findUndominated(extensions []extension, freeSeats int) {
	undominated, lowest := b.undominated[:0], b.lowestCosts[:0]
	for n := range extensions {
		e := &extensions[n]
		for seat := int32(0); seat <= e.otherSeats; seat++ {
			if len(lowest) == freeSeats {
				if e.cost >= lowest[freeSeats-1] {
					break
				}
				lowest = lowest[:freeSeats-1]
			}
			lowest = append(lowest, e.cost)
			for k := len(lowest) - 1; k > 0 && lowest[k-1] > e.cost; k-- {
				lowest[k], lowest[k-1] = lowest[k-1], lowest[k]
			}
			undominated = append(undominated, seatOffer{e.profit, e.cost})
		}
	}
	b.undominated, b.lowestCosts = undominated, lowest
}

// findLevels makes a level at the cost of each undominated seat, and leaves them in order of cost.
func (b *completionBounder) findLevels(otherSeats int) {
	levels := b.levels[:0]
	for _, costliest := range b.undominated {
		level, filled := costLevel{cost: costliest.cost}, 0
		for _, seat := range b.undominated {
			if seat.cost > level.cost {
				continue
			}
			if filled == otherSeats {
				level.nextBest = seat.profit
				break
			}
			level.bestOthers += seat.profit
			filled++
		}
		levels = append(levels, level)
		for k := len(levels) - 1; k > 0 && levels[k-1].cost > level.cost; k-- {
			levels[k], levels[k-1] = levels[k-1], levels[k]
		}
	}
	b.levels = levels
}

// bound goes down the levels as far as the extension's own cost.
func (b *completionBounder) bound(e *extension, threshold float64) {
	e.completionBound = math.Inf(-1)
	for k := len(b.levels) - 1; k >= 0; k-- {
		level := &b.levels[k]
		profit := level.bestOthers + e.profit - e.penalty
		if level.nextBest < e.profit { // e is among the best already, so the last seat goes to the next best
			profit = level.bestOthers + level.nextBest - e.penalty
		}
		if e.completionBound <= threshold {
			e.maxProfit = profit
		}
		// These are plain comparisons because max, which must handle NaN, is slower here.
		cost := level.cost
		if cost < e.cost {
			cost = e.cost
		}
		if profit-cost > e.completionBound {
			e.completionBound = profit - cost
		}
		if level.cost <= e.cost {
			return
		}
	}
}
