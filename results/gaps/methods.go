package gaps

import (
	"math"
	"slices"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/results/internal/stats"
)

// Summary is one method over all instances.
type Summary struct {
	// Of the Runs, Solved have a solution, AtOptimum one that is known to be optimal, and Proven proved that
	// themselves.
	Runs, Solved, AtOptimum, Proven int
	// Gap is over each instance's mean gap, and Seconds over its mean time.
	Gap, Seconds Sample
	// WorstGap is that of a single run.
	WorstGap float64
	// Wins counts the instances on which it beats every other method, and Ties those on which it shares the lead.
	Wins, Ties int
}

// Summary sums up a method.
func (c *Comparison) Summary(method string) Summary {
	s := Summary{WorstGap: math.NaN()}
	var gaps, seconds []float64
	for _, in := range c.Instances {
		r := in.Results[method]
		if r == nil {
			continue
		}
		s.count(in, r)
		gaps = append(gaps, in.Gap(r.Objective.Mean))
		seconds = append(seconds, r.Seconds.Mean)
		if leaders := in.leaders(); len(in.Results) > 1 && slices.Contains(leaders, r) {
			if len(leaders) == 1 {
				s.Wins++
			} else {
				s.Ties++
			}
		}
	}
	s.Gap = c.sample(slices.DeleteFunc(gaps, math.IsNaN))
	s.Seconds = c.sample(slices.DeleteFunc(seconds, math.IsNaN))
	return s
}

func (s *Summary) count(in *Instance, r *Result) {
	s.Runs += len(r.Runs)
	s.Solved += r.Objective.N
	for _, run := range r.Runs {
		if run.Objective == nil {
			continue
		}
		gap := in.Gap(*run.Objective)
		if gap > s.WorstGap || math.IsNaN(s.WorstGap) {
			s.WorstGap = gap
		}
		if gap == 0 && in.Basis == Optimum {
			s.AtOptimum++
			if run.Status == lp.Optimal {
				s.Proven++
			}
		}
	}
}

// outdoes prefers the method that more often has a solution, so that failing on hard seeds is no gain, and then the
// better mean.
func (in *Instance) outdoes(a, b *Result) bool {
	if lead := a.Objective.N*len(b.Runs) - b.Objective.N*len(a.Runs); lead != 0 {
		return lead > 0
	}
	return in.Beats(a.Objective.Mean, b.Objective.Mean)
}

func (in *Instance) leaders() (leaders []*Result) {
	for _, r := range in.Results {
		leads := r.Objective.N > 0
		for _, other := range in.Results {
			leads = leads && !in.outdoes(other, r)
		}
		if leads {
			leaders = append(leaders, r)
		}
	}
	return leaders
}

// Pair is two methods on the instances that both ran on.
type Pair struct {
	A, B               string
	Wins, Ties, Losses int // of A
	// Difference is A's mean gap less B's, over the instances where both have one.
	Difference Sample
	// The two-sided p-values of the paired t-test, of Wilcoxon's signed-rank test, and of the latter adjusted for all
	// pairs.
	T, Wilcoxon, Holm float64
}

// Pairs compares every two methods that share an instance.
func (c *Comparison) Pairs() []Pair {
	var pairs []Pair
	var p []float64
	for n, a := range c.Methods {
		for _, b := range c.Methods[n+1:] {
			if pair := c.pair(a, b); pair.Wins+pair.Ties+pair.Losses > 0 {
				pairs = append(pairs, pair)
				p = append(p, pair.Wilcoxon)
			}
		}
	}
	for n, adjusted := range stats.Holm(p) {
		pairs[n].Holm = adjusted
	}
	return pairs
}

func (c *Comparison) pair(first, second string) Pair {
	p := Pair{A: first, B: second}
	var differences []float64
	for _, in := range c.Instances {
		a, b := in.Results[first], in.Results[second]
		switch {
		case a == nil || b == nil:
			continue
		case in.outdoes(a, b):
			p.Wins++
		case in.outdoes(b, a):
			p.Losses++
		default:
			p.Ties++
		}
		if in.same(a.Objective.Mean, b.Objective.Mean) {
			differences = append(differences, 0)
		} else if d := in.Gap(a.Objective.Mean) - in.Gap(b.Objective.Mean); !math.IsNaN(d) {
			differences = append(differences, d)
		}
	}
	p.Difference = c.sample(differences)
	p.T = stats.PairedT(differences)
	p.Wilcoxon = stats.Wilcoxon(differences)
	return p
}
