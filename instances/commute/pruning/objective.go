package pruning

import (
	"math"

	"github.com/carona/carona/instances/commute"
)

// Objective judges plans by their accounts. Whatever the instance's goal, every method maximises a plan's value:
//
//	value = Bonus × riders served + fares - cost
type Objective struct {
	// Bonus is 0 unless the goal is to serve the most. It then outweighs any difference in profit.
	Bonus float64
	// Sign is -1 for the goal of the least cost, and otherwise 1. The objective of the instance's
	// integer program is Sign × value.
	Sign float64
	// RouteShare is the most that a route may cost for each unit of its fares, and TotalShare
	// the same for a whole plan. Each is +Inf if the instance has no such margin.
	RouteShare, TotalShare float64
	// ProfitRange is more than the profits of any two plans differ by.
	ProfitRange float64
	// Required is how many passengers must ride.
	Required int

	// riders and fares are the most that any plan has.
	riders int
	fares  float64
}

// Account is the sums of a route or a plan.
type Account struct {
	// Served counts the riders, Required those of them who must ride, and Load their seats.
	Served, Required, Load int
	Fares, Cost            float64
}

// Add adds another account to this one.
func (a *Account) Add(other Account) {
	a.Served += other.Served
	a.Required += other.Required
	a.Load += other.Load
	a.Fares += other.Fares
	a.Cost += other.Cost
}

// Board adds a rider, but not their cost.
func (a *Account) Board(r *Rider) {
	a.Served++
	a.Load += r.Seats
	a.Fares += r.Fare
	if r.Required {
		a.Required++
	}
}

func newObjective(in *commute.Instance) Objective {
	o := Objective{Sign: 1, RouteShare: share(in.RouteMargin), TotalShare: share(in.TotalMargin)}
	if in.Goal == commute.Cost {
		o.Sign = -1
	}
	for _, p := range in.Passengers {
		if p.Required {
			o.Required++
		}
	}
	return o
}

// share stays just inside the tolerance, so that Check agrees whatever its order of summing.
func share(margin *float64) float64 {
	if margin == nil {
		return math.Inf(1)
	}
	return 1 - *margin + 0.9999*commute.Tolerance
}

// completeObjective fills in what depends on the riders who are left. A profit is at most all the fares, F.
// It is at least F × (1 - share) under a margin, and always at least minus the cost of the longest plan.
func (t *tables) completeObjective() {
	o := &t.objective
	o.riders = len(t.riders)
	for _, r := range t.riders {
		o.fares += r.Fare
	}
	if share := min(o.RouteShare, o.TotalShare); share < 2 {
		o.ProfitRange = 1 + o.fares*max(share, 1)
	} else {
		o.ProfitRange = 1 + o.fares + t.topRate()*t.longestPlan()
	}
	if t.instance.Goal == commute.Served {
		o.Bonus = math.Ceil(o.ProfitRange)
	}
}

// Value returns what the methods maximise.
func (o *Objective) Value(a Account) float64 { return o.Bonus*float64(a.Served) + a.Fares - a.Cost }

// Pays reports whether a route meets its margin. With no margin and no fares, the product is NaN, and the route does.
func (o *Objective) Pays(fares, cost float64) bool { return !(cost > o.RouteShare*fares) }

// Surplus returns how much more a plan could spend within the total margin.
func (o *Objective) Surplus(a Account) float64 {
	if o.TotalShare > NoLimit {
		return NoLimit
	}
	return o.TotalShare*a.Fares - a.Cost
}

// Better ranks plans that meet the total margin: first by their required riders, and then by value.
func (o *Objective) Better(a, b Account) bool {
	return a.Required > b.Required || a.Required == b.Required && o.Value(a) > o.Value(b)+1e-9
}

// Complete reports whether a plan has all the required passengers.
func (o *Objective) Complete(a Account) bool { return a.Required == o.Required }

// Split takes the bonuses out of the value of a plan, and returns its riders and its profit. Given a bound on the
// value, it returns the most riders that a plan can serve, and the most profit of a plan that serves so many.
// It is exact because all profits lie in a range that is narrower than the Bonus. With no Bonus, served is 0.
func (o *Objective) Split(value float64) (served int, profit float64) {
	if o.Bonus == 0 {
		return 0, value
	}
	bonuses := math.Ceil((value - o.fares - 0.5) / o.Bonus)
	served = int(max(min(bonuses, float64(o.riders)), 0))
	return served, value - o.Bonus*float64(served)
}

// Join is the reverse of [Objective.Split] for a bound. The profit may be +Inf.
func (o *Objective) Join(served int, profit float64) (value float64) {
	return o.Bonus*float64(served) + min(profit, o.fares)
}

// Profits takes the bonuses out of the value of a plan, which is NaN if there is none, and out of a bound.
// The bound on the profit is +Inf for as long as another plan might serve more.
func (o *Objective) Profits(value, bound float64) (profit, profitBound float64) {
	if math.IsNaN(value) || math.IsInf(value, -1) {
		return math.NaN(), math.Inf(1)
	}
	served, profit := o.Split(value)
	most, profitBound := o.Split(bound)
	if most > served {
		return profit, math.Inf(1)
	}
	return profit, profitBound
}
