package dispatch

import (
	"slices"

	"github.com/carona/carona/instances/commute/pruning"
)

// Incumbent keeps the best plan that a state has passed through.
type Incumbent struct {
	Plan    pruning.Plan
	Account pruning.Account
}

// NewIncumbent starts from a state that meets the total margin.
func NewIncumbent(s *State) *Incumbent {
	total, _ := s.Total()
	return &Incumbent{Plan: s.Snapshot(), Account: total}
}

// Update takes the state's plan if that is feasible and better. A plan that only lacks required riders
// counts as feasible here.
func (best *Incumbent) Update(s *State) (total pruning.Account, feasible, improved bool) {
	total, overload := s.Total()
	feasible = overload == 0 && s.Surplus(total) >= 0
	improved = feasible && s.Better(total, best.Account)
	if improved {
		best.Plan = s.Snapshot()
		best.Account = total
	}
	return total, feasible, improved
}

// MarginRelaxation steers a search towards the total margin, which no single move can keep. With a Lagrange
// multiplier λ on that constraint, the search maximises
//
//	prizes - cost + λ × (TotalShare × fares - cost)
//
// Divided by 1 + λ, that is a plan's value with each prize replaced by (prize + λ × TotalShare × fare) / (1 + λ).
type MarginRelaxation struct {
	// Multiplier is λ.
	Multiplier float64
	prizes     []float64
}

// NewMarginRelaxation starts with no multiplier, from the prizes that a state has.
func NewMarginRelaxation(s *State) *MarginRelaxation {
	return &MarginRelaxation{prizes: slices.Clone(s.Prize)}
}

// Adjust raises the multiplier if the state misses the total margin, and otherwise lowers it. It then sets the
// state's prizes, with the bonus for serving a rider replaced by the given one.
func (m *MarginRelaxation) Adjust(s *State, bonus float64) {
	const step, least, most = 1.15, 0.01, 1e12
	total, _ := s.Total()
	switch {
	case s.Surplus(total) < 0:
		m.Multiplier = min(max(m.Multiplier*step, least), most)
	case m.Multiplier/step < least:
		m.Multiplier = 0
	default:
		m.Multiplier /= step
	}
	for i, prize := range m.prizes {
		s.Prize[i] = prize - s.Bonus + bonus
		// A required rider's prize stands for a constraint, and must not be traded for the margin.
		if m.Multiplier > 0 && !s.Riders[i].Required {
			s.Prize[i] = (s.Prize[i] + m.Multiplier*s.TotalShare*s.Riders[i].Fare) / (1 + m.Multiplier)
		}
	}
}
