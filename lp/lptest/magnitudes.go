package lptest

import (
	"math"
	"math/rand/v2"
	"os"
	"strconv"

	"github.com/carona/carona/lp"
)

// wideProgram is a facility location problem whose optimum can be found exactly by enumeration. Some sites
// are opened, within a budget, and a demand is shared among them. Its numbers range from 1e-6 to 1e12.
type wideProgram struct {
	opening, perUnit, capacity, weight []float64
	demand, budget                     float64
}

func newWideProgram(random *rand.Rand) wideProgram {
	// Each kind of number has a usual magnitude, and now and then one is far from it.
	highest := []int{4, 6, 9, 12}[random.IntN(4)]
	numbers := func(count int, lowest int) []float64 {
		usual := lowest + random.IntN(highest-lowest)
		values := make([]float64, count)
		for k := range values {
			exponent := usual
			if random.IntN(4) == 0 {
				exponent = lowest + random.IntN(highest-lowest)
			}
			values[k] = float64(100+random.IntN(900)) / 100 * math.Pow10(exponent)
		}
		return values
	}
	sites := 3 + random.IntN(5)
	p := wideProgram{
		opening: numbers(sites, -6), perUnit: numbers(sites, -6), capacity: numbers(sites, 0), weight: numbers(sites, 0),
	}
	p.demand = p.capacity[random.IntN(sites)] * (0.5 + 2*random.Float64())
	p.budget = p.weight[random.IntN(sites)] * (1 + 3*random.Float64())
	for site := range p.perUnit {
		p.perUnit[site] /= max(p.demand, p.capacity[site]/1e6)
	}
	return p
}

// model has a binary and then a flow for each site.
func (p wideProgram) model(sense lp.Sense) *lp.Model {
	m := lp.NewModel("wide", lp.Minimize)
	var supply, spent lp.Expr
	for site := range p.opening {
		open := m.AddVar(lp.Variable{Kind: lp.Integer, Upper: 1, Cost: p.opening[site]})
		flow := m.AddVar(lp.Variable{Upper: lp.Inf, Cost: p.perUnit[site]})
		m.AtMost("capacity", lp.Sum(flow).Plus(-p.capacity[site], open), 0)
		supply = supply.Plus(1, flow)
		spent = spent.Plus(p.weight[site], open)
	}
	m.AtLeast("demand", supply, p.demand)
	m.AtMost("budget", spent, p.budget)
	if sense == lp.Maximize {
		return m.Negated()
	}
	return m
}

// point opens a set of sites, given as bits, and serves the demand from the cheapest first.
// It returns nil if that is no solution.
func (p wideProgram) point(set int) []float64 {
	point := make([]float64, 2*len(p.opening))
	unmet, spent := p.demand, 0.0
	for set != 0 {
		cheapest := -1
		for site := range p.opening {
			if set>>site&1 == 1 && (cheapest < 0 || p.perUnit[site] < p.perUnit[cheapest]) {
				cheapest = site
			}
		}
		set &^= 1 << cheapest
		flow := min(unmet, p.capacity[cheapest])
		point[2*cheapest], point[2*cheapest+1] = 1, flow
		unmet -= flow
		spent += p.weight[cheapest]
	}
	if unmet > 0 || spent > p.budget {
		return nil
	}
	return point
}

// solutions returns the best solution and the worst, or nil twice.
func (p wideProgram) solutions() (best, worst []float64) {
	m := p.model(lp.Minimize)
	for set := range 1 << len(p.opening) {
		point := p.point(set)
		if point == nil {
			continue
		}
		if best == nil || m.Objective(point) < m.Objective(best) {
			best = point
		}
		if worst == nil || m.Objective(point) > m.Objective(worst) {
			worst = point
		}
	}
	return best, worst
}

// magnitudes allows a result to prove nothing, but never something false, and not often.
func (s suite) magnitudes() {
	count := 150
	if scale, err := strconv.Atoi(os.Getenv("CARONA_TEST_SCALE")); err == nil {
		count *= scale
	}
	session := s.session()
	unproven := 0
	for seed := range count {
		p := newWideProgram(rand.New(rand.NewPCG(3, uint64(seed))))
		m := p.model(lp.Sense(seed % 2))
		best, worst := p.solutions()
		for _, start := range [][]float64{nil, worst} {
			r := s.solveIn(s.Context(), session, m, lp.Options{Start: start})
			if !isTrue(m, r, best) {
				s.Errorf("seed %d: got %s, objective %v, bound %v, for %+v, whose optimum is at %v",
					seed, r.Status, r.Objective, r.Bound, p, best)
			}
			if r.Limit != "" {
				unproven++
			}
		}
	}
	s.Logf("%d of %d solves ended without a proof", unproven, 2*count)
	if unproven > count/50 {
		s.Errorf("too many solves ended without a proof")
	}
}

// isTrue compares a result with the optimal point, which is nil if there is none.
func isTrue(m *lp.Model, r lp.Result, best []float64) bool {
	if best == nil {
		return r.Status == lp.Infeasible || r.Status == lp.NoSolution
	}
	sign := 1.0
	if m.Sense() == lp.Maximize {
		sign = -1
	}
	optimum := m.Objective(best)
	slack := 2e-6 + 2e-9*math.Abs(optimum)
	beatsOptimum := sign*r.Objective < sign*optimum && !near(r.Objective/optimum, 1) && !near(r.Objective, optimum)
	return r.Status != lp.Infeasible && r.Status != lp.Unbounded && sign*r.Bound <= sign*optimum+slack && !beatsOptimum
}
