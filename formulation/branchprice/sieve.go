package branchprice

import "math"

// sieve bounds what each option can earn in the best company. A route costs at
// least as much as its dearest single option, so the company that is to be had
// depends on the cost paid: far passengers gain the most, but only at a price.
type sieve struct {
	leaders  []leader
	cheapest []float64
	steps    []step
}

// leader is an option that few others beat in both gain and cost.
type leader struct{ gain, cost float64 }

// step is a cost at which better company comes within reach: the best gains
// that fill all seats but one, and the next best.
type step struct{ cost, company, next float64 }

// sift sets hope and reach, and drops the options that can't earn what is needed.
func (s *sieve) sift(options []option, company int, needed float64) []option {
	for {
		s.findLeaders(options, company+1)
		s.findSteps(company)
		kept := 0
		for n := range options {
			if s.appraise(&options[n], needed); options[n].hope > needed {
				options[kept] = options[n]
				kept++
			}
		}
		// Each option dropped worsens the company of the others, so go on while many drop.
		if kept < 2 || 4*kept > 3*len(options) {
			return options[:kept]
		}
		options = options[:kept]
	}
}

func (s *sieve) findLeaders(options []option, seats int) {
	leaders, cheapest := s.leaders[:0], s.cheapest[:0]
	for n := range options {
		o := &options[n]
		if len(cheapest) == seats {
			if o.cost >= cheapest[seats-1] {
				continue
			}
			cheapest = cheapest[:seats-1]
		}
		cheapest = append(cheapest, o.cost)
		for k := len(cheapest) - 1; k > 0 && cheapest[k-1] > o.cost; k-- {
			cheapest[k], cheapest[k-1] = cheapest[k-1], cheapest[k]
		}
		leaders = append(leaders, leader{o.gain, o.cost})
	}
	s.leaders, s.cheapest = leaders, cheapest
}

// findSteps leaves them in order of cost.
func (s *sieve) findSteps(company int) {
	steps := s.steps[:0]
	for _, dearest := range s.leaders {
		st, count := step{cost: dearest.cost}, 0
		for _, l := range s.leaders {
			if l.cost > st.cost {
				continue
			}
			if count == company {
				st.next = l.gain
				break
			}
			st.company, count = st.company+l.gain, count+1
		}
		steps = append(steps, st)
		for k := len(steps) - 1; k > 0 && steps[k-1].cost > st.cost; k-- {
			steps[k], steps[k-1] = steps[k-1], steps[k]
		}
	}
	s.steps = steps
}

// appraise walks down the steps as far as the option's own cost.
func (s *sieve) appraise(o *option, needed float64) {
	o.hope = math.Inf(-1)
	for k := len(s.steps) - 1; k >= 0; k-- {
		st := &s.steps[k]
		// If o is in the company already, the last seat goes to the next best.
		gains, cost := st.company+o.gain-o.penalty, st.cost
		if st.next < o.gain {
			gains = st.company + st.next - o.penalty
		}
		if o.hope <= needed {
			o.reach = gains
		}
		if cost < o.cost {
			cost = o.cost
		}
		if gains-cost > o.hope {
			o.hope = gains - cost
		}
		if st.cost <= o.cost {
			return
		}
	}
}
