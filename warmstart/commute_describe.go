package warmstart

import (
	"math"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/grain"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/lp"
)

// describe adds the figures of a plan, and the reasons for what it lacks.
func (r *commuteRun) describe() {
	record, n := r.record, r.network
	if r.incumbent == nil {
		r.explainNoPlan()
		return
	}
	record.Served, record.Length, record.Takings, record.Reason = r.checked.Served, r.checked.Length, r.checked.Takings, ""
	s := record.Commute()
	for k, u := range s.Unserved {
		switch {
		case n == nil:
			u.Reason, u.Reachable = "time ran out before the search began", true
		case n.Barred(u.Passenger) != "":
			u.Reason, u.Reachable = n.Barred(u.Passenger), false
		case n.Bonus > 0:
			u.Reason, u.Reachable = "there is no place for them within the fleet, the limits and the margins", true
		default:
			u.Reason, u.Reachable = "no place for them within the fleet, the limits and the margins adds to the profit", true
		}
		s.Unserved[k] = u
	}
	if n != nil && n.Bonus > 0 {
		r.boundByServed()
	}
	if n != nil && len(s.Routes) == 0 && len(s.Unserved) > 0 {
		record.Reason = whyEmpty(n, record.Status == lp.Optimal)
	}
}

func whyEmpty(n *pruning.Pruned, proven bool) string {
	what := "no route pays: none within the limits earns more than it costs"
	switch {
	case len(n.Riders) == 0:
		what = "no route pays or is possible; for passenger 0, " + n.Barred(0)
	case n.Bonus > 0:
		what = "no route pays enough to meet the margins"
	case min(n.RouteShare, n.TotalShare) < pruning.Open:
		what += " and meets the margins"
	}
	if !proven {
		return "as far as the search could tell, " + what
	}
	return what
}

func (r *commuteRun) explainNoPlan() {
	record, n := r.record, r.network
	switch {
	case n == nil:
	case n.Hopeless() != "":
		record.Reason = n.Hopeless()
	case record.Status == lp.Infeasible && record.Reason != "":
		record.Reason = "no plan serves all who are required; " + record.Reason
	case record.Status == lp.Infeasible:
		record.Reason = "no plan serves all who are required: " + pruning.Name(requiredBesides(n.Instance, nil))
	}
	if r.bonus > 0 || record.Status == lp.Infeasible {
		record.Bound, record.LPBound = nil, nil
	}
}

// requiredBesides lists the required passengers who are in none of some routes.
func requiredBesides(in *commute.Instance, routes []commute.Route) (lacking []int) {
	served := make([]bool, len(in.Passengers))
	for _, route := range routes {
		for _, i := range route.Passengers {
			served[i] = true
		}
	}
	for i, p := range in.Passengers {
		if p.Required && !served[i] {
			lacking = append(lacking, i)
		}
	}
	return lacking
}

// boundByServed takes the bonuses out of the bound. The proof is then to the tolerance of the profit alone.
func (r *commuteRun) boundByServed() {
	record, profit := r.record, *r.record.Objective
	most, bound := r.network.Split(-r.bound)
	record.ServedBound, record.LPBound = new(max(most, *record.Served)), nil
	switch rounding := 1e-14 * math.Abs(r.bound); {
	case most > *record.Served:
		record.Status, record.Bound, record.Gap = lp.Feasible, nil, nil
	case bound-profit <= grain.Tolerance(profit)+rounding:
		record.Status, record.Bound, record.Gap = lp.Optimal, &profit, new(0.0)
	default:
		record.Status, record.Bound, record.Gap = lp.Feasible, &bound, number.OrNil((bound-profit)/math.Abs(profit))
	}
}

// showProfit takes the bonuses out of some progress.
func (r *commuteRun) showProfit(p Progress) Progress {
	if math.IsNaN(p.Objective) {
		return Progress{Stage: p.Stage, Objective: p.Objective, Bound: lp.Inf}
	}
	served, profit := r.network.Split(p.Objective)
	most, bound := r.network.Split(p.Bound)
	if most > served {
		bound = lp.Inf
	}
	return Progress{Stage: p.Stage, Objective: profit, Bound: bound}
}
