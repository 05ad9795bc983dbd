// Package loading chooses who rides on a given tour, as Bastos, Goldbarg and Goldbarg do.
package loading

import (
	"math"
	"slices"

	"github.com/carona/carona/instances/tour/pruning"
)

// Loader holds scratch memory. Each goroutine needs its own.
type Loader struct {
	pruned *pruning.Pruned
	done   <-chan struct{}

	// position is the inverse of the path at hand.
	position []int
	// shares holds what each person pays for each arc.
	shares []float64
	// leastPaid and paid are running totals of the shares: in a full car, and with the passengers at hand.
	leastPaid, paid []float64
	// netBoardings holds how many more board than alight at each position.
	netBoardings []int
	// eligible lists, in boarding order, those who could meet their budget in a full car.
	eligible []ride
	boarded  []ride
}

// ride is a passenger's arcs on the path at hand, from first to before end.
type ride struct {
	passenger  int32
	first, end int32
	budget     float64
}

// New returns a loader that takes nobody, rather than spend more time, once done is closed.
func New(p *pruning.Pruned, done <-chan struct{}) *Loader {
	places := p.Cities() + 1
	return &Loader{
		pruned:       p,
		done:         done,
		position:     make([]int, places),
		shares:       make([]float64, places),
		leastPaid:    make([]float64, places),
		paid:         make([]float64, places),
		netBoardings: make([]int, places),
	}
}

// Load sets the passengers and the cost of a plan by the paper's Algorithm 2. It boards everyone who has a seat
// and could meet their budget, bans the one who is most over it, and starts again until none is.
func (l *Loader) Load(plan *pruning.Plan) {
	l.findEligible(plan.Path)
	for bans := 1; ; bans++ {
		l.boardInOrder()
		cost, banned := l.evaluate(plan.Path, l.boarded)
		if banned < 0 {
			setLoading(plan, l.boarded, cost)
			return
		}
		at := slices.IndexFunc(l.eligible, func(r ride) bool { return r.passenger == banned })
		l.eligible = slices.Delete(l.eligible, at, at+1)
		if bans%64 == 0 && l.isDone() {
			l.eligible = nil
		}
	}
}

func setLoading(plan *pruning.Plan, rides []ride, cost float64) {
	plan.Cost = cost
	plan.Passengers = plan.Passengers[:0]
	for _, r := range rides {
		plan.Passengers = append(plan.Passengers, r.passenger)
	}
}

func (l *Loader) isDone() bool {
	select {
	case <-l.done:
		return true
	default:
		return false
	}
}

func (l *Loader) findEligible(path []int) {
	for at, city := range path[1:] {
		l.position[city] = at + 1
		l.leastPaid[at+1] = l.leastPaid[at] + l.pruned.LeastShare(path[at], city)
	}
	l.eligible = l.eligible[:0]
	for _, city := range path {
		for _, passenger := range l.pruned.Departing(city) {
			if r := l.rideOf(passenger); r.first < r.end && l.leastPaid[r.end]-l.leastPaid[r.first] <= r.budget {
				l.eligible = append(l.eligible, r)
			}
		}
	}
}

func (l *Loader) rideOf(passenger int32) ride {
	origin, destination, budget := l.pruned.Ride(passenger)
	return ride{passenger, int32(l.position[origin]), int32(l.position[destination]), budget}
}

// boardInOrder takes each eligible passenger for whom a seat is free.
func (l *Loader) boardInOrder() {
	clear(l.netBoardings)
	l.boarded = l.boarded[:0]
	aboard, at := 0, int32(0)
	for _, r := range l.eligible {
		for ; at < r.first; at++ {
			aboard += l.netBoardings[at+1]
		}
		if aboard < l.pruned.Seats() {
			aboard++
			l.boarded = append(l.boarded, r)
			l.netBoardings[r.end]--
		}
	}
}

// evaluate returns the cost with some passengers, which is infinite if they don't fit.
// It also returns the one who is most over budget, or -1.
func (l *Loader) evaluate(path []int, rides []ride) (cost float64, overBudget int32) {
	clear(l.netBoardings)
	for _, r := range rides {
		l.netBoardings[r.first]++
		l.netBoardings[r.end]--
	}
	aboard := 0
	for at, city := range path[1:] {
		aboard += l.netBoardings[at]
		if aboard > l.pruned.Seats() {
			return math.Inf(1), -1
		}
		l.shares[at] = l.pruned.Share(aboard, path[at], city)
		cost += l.shares[at]
		l.paid[at+1] = cost
	}
	overBudget = -1
	largestExcess := 0.0
	for _, r := range rides {
		if excess := l.fare(r) - r.budget; excess > largestExcess {
			overBudget, largestExcess = r.passenger, excess
		}
	}
	return cost, overBudget
}

// fare is a difference of running totals, which is quick. Where their rounding could decide whether the budget
// is kept, as after a huge arc, it adds up the shares instead.
func (l *Loader) fare(r ride) float64 {
	const doubt = 1e-12 // This is over the relative error of a sum of 4,000 shares.
	if fare := l.paid[r.end] - l.paid[r.first]; math.Abs(fare-r.budget) > doubt*l.paid[r.end] {
		return fare
	}
	return sum(l.shares[r.first:r.end])
}

func sum(terms []float64) (total float64) {
	for _, term := range terms {
		total += term
	}
	return total
}
