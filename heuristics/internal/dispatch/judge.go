package dispatch

import (
	"slices"

	"github.com/carona/carona/instances/commute/pruning"
)

// Judge keeps the best plan that a search has met, and steers the search towards the total margin.
type Judge struct {
	Best    pruning.Plan
	Account pruning.Account
	// Thrift is the Lagrangian price of the total margin.
	Thrift float64

	state  *State
	worths []float64
}

// NewJudge starts from a state that meets the total margin.
func NewJudge(s *State) *Judge {
	j := &Judge{state: s, Best: s.Snapshot(), worths: slices.Clone(s.Worth)}
	j.Account, _ = s.Sums()
	return j
}

// Consider reports whether the state is a plan, but for any required riders, and whether it is the best so far.
func (j *Judge) Consider() (total pruning.Account, feasible, best bool) {
	total, overload := j.state.Sums()
	feasible = overload == 0 && j.state.Surplus(total) >= 0
	if best = feasible && j.state.Better(total, j.Account); best {
		j.Best, j.Account = j.state.Snapshot(), total
	}
	return total, feasible, best
}

// Steer raises the price of the total margin if the state misses it, and otherwise lowers it. The
// state's worths follow, with the bonus for serving a rider replaced by the given one.
func (j *Judge) Steer(bonus float64) {
	const step, least, most = 1.15, 0.01, 1e12
	s := j.state
	if total, _ := s.Sums(); s.Surplus(total) < 0 {
		j.Thrift = min(max(j.Thrift*step, least), most)
	} else if j.Thrift /= step; j.Thrift < least {
		j.Thrift = 0
	}
	for i, worth := range j.worths {
		if s.Worth[i] = worth - s.Bonus + bonus; j.Thrift == 0 {
			continue
		}
		// A required rider's worth is no price, and must not be traded for the margin.
		if allowance := j.Thrift * s.TotalShare * s.Riders[i].Fare; !s.Riders[i].Required {
			s.Worth[i] = (s.Worth[i] + allowance) / (1 + j.Thrift)
		}
	}
}
