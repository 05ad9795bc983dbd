package branchprice

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/instances/ridematch/pruning"
)

// pricer searches one driver's pickup orders depth first. A partial route
// carries the distance to each entry point of its last passenger, so that
// points are never branched on.
type pricer struct {
	network *pruning.Pruned

	ctx     context.Context
	query   *setpack.PricingProblem
	seats   int
	direct  int64
	visits  int
	stopped bool
	order   []int32

	levels []level // by depth
	sieve  sieve
	via    [][]int32
}

// level holds a partial route's labels, and the options that it inherits.
type level struct {
	labels  []pruning.Label
	options []option
}

// partial is a route with some seats still free.
type partial struct {
	depth int
	// earned is its gains less its penalties.
	earned float64
	// length is what it would be if it ended now, and limit the most that is worth driving.
	length, limit int64
}

// option is a passenger who might still join a partial route. Options are kept in order of gain.
type option struct {
	passenger int32
	// length and cost are those of the route if they are the only one to join.
	length              int32
	gain, cost, penalty float64
	// hope bounds what they and later passengers can add to the route's value,
	// and reach what they can gain, at any cost that still leaves hope.
	hope, reach float64
}

func (p *pricer) Price(ctx context.Context, q *setpack.PricingProblem) float64 {
	n, k := p.network, q.Group
	p.ctx, p.query, p.visits, p.stopped = ctx, q, 0, false
	p.seats, p.direct = min(n.Town().Seats(k), len(n.CandidatesOf(k))), n.Town().Direct(k)
	if p.seats == 0 {
		return math.Inf(-1)
	}
	for len(p.levels) <= p.seats {
		p.levels = append(p.levels, level{})
	}
	top := &p.levels[0]
	top.labels, top.options = append(top.labels[:0], pruning.Label{Point: n.Origin(k)}), top.options[:0]
	via := n.Via(n.Origin(k))
	for _, i := range n.CandidatesOf(k) {
		// Leaving a passenger out never lengthens a route, so the best column holds only gains.
		if q.ItemProfits[i] > 0 {
			top.options = append(top.options, option{passenger: i, length: via[i], gain: q.ItemProfits[i]})
		}
	}
	slices.SortFunc(top.options, func(a, b option) int {
		if a.gain != b.gain {
			return cmp.Compare(b.gain, a.gain)
		}
		return cmp.Or(cmp.Compare(a.length, b.length), cmp.Compare(a.passenger, b.passenger))
	})
	p.grow(partial{length: p.direct, limit: int64(min(float64(n.Limit(k)), float64(p.direct)+q.MaxCost))})
	if !p.stopped {
		return math.Inf(-1)
	}
	remainingBound := 0.0
	for _, o := range p.levels[1].options {
		remainingBound = max(remainingBound, o.hope+q.MinCost)
	}
	return remainingBound - q.MinCost
}

// cost is what the master charges for a route of this length.
func (p *pricer) cost(length int64) float64 {
	if detour := float64(length - p.direct); detour > p.query.MinCost {
		return detour
	}
	return p.query.MinCost
}

// grow offers every extension of the current order that could be above the floor.
func (p *pricer) grow(route partial) {
	q, company := p.query, p.seats-route.depth-1
	here, next := &p.levels[route.depth], &p.levels[route.depth+1]
	next.options = p.measure(route, next.options[:0])
	for n := range next.options {
		o := &next.options[n]
		if value := route.earned + o.gain - o.penalty - o.cost; value > q.Threshold() {
			q.AddColumn(append(p.order, o.passenger), float64(int64(o.length)-p.direct), value)
		}
	}
	if company == 0 {
		return
	}
	next.options = p.sieve.sift(next.options, company, q.Threshold()-route.earned)
	for n := range next.options {
		o, needed := &next.options[n], q.Threshold()-route.earned
		if o.hope <= needed {
			continue
		}
		limit := int64(min(float64(route.limit), float64(p.direct)+o.reach-needed))
		if !p.followable(o, next.options, company, needed, limit) {
			continue
		}
		if p.spent() {
			return
		}
		next.labels = p.network.Extend(next.labels[:0], here.labels, o.passenger, limit)
		p.order = append(p.order, o.passenger)
		q.RankOneCuts.Push(o.passenger)
		p.grow(partial{route.depth + 1, route.earned + o.gain - o.penalty, int64(o.length), limit})
		q.RankOneCuts.Pop(o.passenger)
		p.order = p.order[:route.depth]
	}
}

// measure appends to kept those inherited options that still fit the route and
// might be in a column above the floor. The cheap tests come first.
func (p *pricer) measure(route partial, kept []option) []option {
	here, free := &p.levels[route.depth], p.seats-route.depth
	last, extra := int32(-1), []int32(nil)
	if route.depth > 0 {
		last = p.order[route.depth-1]
		extra = p.network.ExtraAfter(last)
	}
	p.via = p.via[:0]
	for _, l := range here.labels {
		p.via = append(p.via, p.network.Via(l.Point))
	}
	needed, paid := p.query.Threshold()-route.earned, p.cost(route.length)
	company := 0.0 // the gains of the first options kept, up to one short of a full car
	for n := range here.options {
		o := &here.options[n]
		// Options that follow gain no more than this one.
		affordable := company + o.gain*float64(max(free-len(kept), 1)) - needed
		if paid >= affordable {
			break
		}
		if o.passenger == last || o.cost >= affordable {
			continue
		}
		if extra != nil {
			if least := route.length + int64(extra[o.passenger]); least > route.limit || float64(least-p.direct) >= affordable {
				continue
			}
		}
		length := int64(pruning.Far)
		for k, l := range here.labels {
			length = min(length, int64(l.Length)+int64(p.via[k][o.passenger]))
		}
		cost := p.cost(length)
		if length > route.limit || cost >= affordable {
			continue
		}
		penalty := p.query.RankOneCuts.Penalty(o.passenger)
		if cost+penalty >= affordable {
			continue
		}
		if len(kept) < free-1 {
			company += o.gain
		}
		kept = append(kept, option{passenger: o.passenger, length: int32(length), gain: o.gain, cost: cost, penalty: penalty})
	}
	return kept
}

// followable reports whether up to company other options, picked up after o,
// might earn what is needed. It spares most calls to Extend.
func (p *pricer) followable(o *option, options []option, company int, needed float64, limit int64) bool {
	extra := p.network.ExtraAfter(o.passenger)
	needed -= o.gain - o.penalty
	gained, count := 0.0, 0
	for n := range options {
		f := &options[n]
		hope := gained + f.gain*float64(company-count)
		if hope-o.cost <= needed {
			return false
		}
		length := max(int64(f.length), int64(o.length)+int64(extra[f.passenger]))
		if f == o || length > limit || hope-p.cost(length) <= needed {
			continue
		}
		// Two penalties may be one and the same cut, so only the larger is sure.
		if gained+f.gain-p.cost(length)-max(f.penalty-o.penalty, 0) > needed {
			return true
		}
		if count < company-1 {
			gained, count = gained+f.gain, count+1
		}
	}
	return false
}

func (p *pricer) spent() bool {
	p.visits++
	p.stopped = p.stopped || p.visits == p.query.Effort || p.visits%256 == 0 && p.ctx.Err() != nil
	return p.stopped
}
