package warmstart

import (
	"fmt"
	"math"
	"strings"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/lp"
)

// describe adds the figures of a plan, and the reasons for what it lacks.
func (r *commuteRun) describe() {
	record := r.record
	if r.incumbent == nil {
		r.explainNoPlan()
		return
	}
	record.Served = r.checked.Served
	record.Length = r.checked.Length
	record.Takings = r.checked.Takings
	s := record.Commute()
	for k, u := range s.Unserved {
		s.Unserved[k] = r.whyUnserved(u.Passenger)
	}
	if r.bonus > 0 {
		r.boundByServed()
	}
	if r.pruned != nil && len(s.Routes) == 0 && len(s.Unserved) > 0 {
		record.Reason = r.whyEmpty()
	}
}

func (r *commuteRun) whyUnserved(passenger int) commute.Unserved {
	if why, excluded := r.pruned.Excluded(passenger); excluded {
		return why
	}
	u := commute.Unserved{Passenger: passenger, Reachable: true}
	switch {
	case r.pruned == nil:
		u.Cause = commute.CauseNotTried
		u.Reason = "time ran out before the search began"
	case r.bonus > 0 || r.in.Passengers[passenger].Required:
		u.Cause = commute.CauseNoPlace
		u.Reason = "there is no place for them within the fleet, the limits and the margins"
	default:
		u.Cause = commute.CauseUnprofitable
		u.Reason = "no place for them within the fleet, the limits and the margins adds to the profit"
	}
	return u
}

func (r *commuteRun) whyEmpty() string {
	reason := "no route pays: none within the limits earns more than it costs"
	switch {
	case len(r.pruned.Riders()) == 0:
		reason = "no route pays or is possible; for passenger 0, " + r.whyUnserved(0).Reason
	case r.bonus > 0:
		reason = "no route pays enough to meet the margins"
	case min(r.goal.RouteShare, r.goal.TotalShare) < pruning.NoLimit:
		reason += " and meets the margins"
	}
	if r.record.Status != lp.Optimal {
		return "as far as the search could tell, " + reason
	}
	return reason
}

func (r *commuteRun) explainNoPlan() {
	record := r.record
	if r.bonus > 0 || record.Status == lp.Infeasible {
		record.Bound = nil
		record.LPBound = nil
	}
	if r.pruned == nil {
		return
	}
	reason, unplaced := r.whyNoPlan()
	record.Reason = reason
	for _, passenger := range unplaced {
		record.Unplaced = append(record.Unplaced, r.whyUnserved(passenger))
	}
}

// whyNoPlan returns the reason, if any is known, and the required passengers whom it is about.
func (r *commuteRun) whyNoPlan() (reason string, unplaced []int) {
	required := requiredBesides(r.in, nil)
	var reasons []string
	for _, passenger := range required {
		if why, excluded := r.pruned.Excluded(passenger); excluded {
			unplaced = append(unplaced, passenger)
			reasons = append(reasons, fmt.Sprintf("passenger %d is required, but %s", passenger, why.Reason))
		}
	}
	wanted, offered := r.pruned.RequiredSeats()
	proven := r.record.Status == lp.Infeasible
	nearest := "the nearest to a plan that was found leaves out " + namePassengers(r.lacking)
	switch {
	case unplaced != nil:
		return joinFirst(reasons, "; "), unplaced
	case wanted > offered:
		const format = "those who are required (%s) take %d seats, and the whole fleet has %d"
		return fmt.Sprintf(format, namePassengers(required), wanted, offered), required
	case proven && r.lacking != nil:
		return "no plan serves all who are required; " + nearest, r.lacking
	case proven:
		return "no plan serves all who are required: " + namePassengers(required), required
	case r.lacking != nil:
		return nearest, r.lacking
	}
	return "", nil
}

func namePassengers(passengers []int) string {
	var names []string
	for _, i := range passengers {
		names = append(names, fmt.Sprint("passenger ", i))
	}
	return joinFirst(names, ", ")
}

// joinFirst joins the first few of some texts, and counts the rest.
func joinFirst(texts []string, separator string) string {
	const most = 20
	if len(texts) <= most {
		return strings.Join(texts, separator)
	}
	return fmt.Sprintf("%s%sand %d more", strings.Join(texts[:most], separator), separator, len(texts)-most)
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

// boundByServed takes the bonuses out of the bound. The proof is then to the tolerance of the profit alone,
// and to the rounding of a sum as large as the bonuses.
func (r *commuteRun) boundByServed() {
	record := r.record
	profit := *record.Objective
	most, bound := r.goal.Split(-r.bound)
	record.ServedBound = new(max(most, *record.Served))
	record.LPBound = nil
	record.Status = lp.Feasible
	// The bonuses share a value's digits with the profit. If they leave it too few, two profits can look the same.
	rounding := 1e-14 * math.Abs(r.bound)
	isProfitResolved := rounding <= 10*tolerance.Gap(profit)
	switch {
	case most > *record.Served || math.IsInf(bound, 1):
		record.Bound = nil
		record.Gap = nil
	case isProfitResolved && bound-profit <= tolerance.Gap(profit)+rounding:
		record.Status = lp.Optimal
		record.Bound = &profit
		record.Gap = new(0.0)
	default:
		bound = max(bound, profit) + rounding
		record.Bound = &bound
		record.Gap = number.OrNil((bound - profit) / math.Abs(profit))
	}
}

// showProfit takes the bonuses out of some progress.
func (r *commuteRun) showProfit(p Progress) Progress {
	p.Objective, p.Bound = r.goal.Profits(p.Objective, p.Bound)
	return p
}
