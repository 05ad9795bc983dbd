package setpack

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"pgregory.net/rapid"
)

// listed is a problem whose columns are all written down. It is its own pricer, and can be solved exhaustively.
type listed struct {
	Problem
	columns []Column
	// demands and capacity are set if the columns are routes.
	demands  []int
	capacity int
	// isElementary is set once Tighten has ruled out the columns that cover an item too often.
	isElementary atomic.Bool
}

func (l *listed) offered(group int) []Column {
	return slices.DeleteFunc(slices.Clone(l.columns), func(c Column) bool {
		return c.Group != group || l.isElementary.Load() && l.overcovers(c.Items)
	})
}

func (l *listed) overcovers(items []int32) bool {
	return slices.ContainsFunc(items, func(i int32) bool { return occurrences(items, i) > max(l.Items[i].Copies, 1) })
}

func (l *listed) Price(_ context.Context, q *PricingProblem) float64 {
	for _, c := range l.offered(q.Group) {
		q.AddColumn(c.Items, c.Cost, q.Value(c.Items, c.Cost))
	}
	return math.Inf(-1)
}

func (l *listed) above(problems []*PricingProblem) []Column {
	var columns []Column
	for _, q := range problems {
		for _, c := range l.offered(q.Group) {
			if q.Value(c.Items, c.Cost) > q.Threshold() {
				columns = append(columns, c)
			}
		}
	}
	return columns
}

type fixingPricer struct{ *listed }

func (p fixingPricer) FixArcs(_ context.Context, problems []*PricingProblem) [][2]int32 {
	used := map[[2]int32]bool{}
	for _, c := range p.above(problems) {
		for at := 1; at < len(c.Items); at++ {
			used[[2]int32{c.Items[at-1], c.Items[at]}] = true
		}
	}
	var unused [][2]int32
	for i := range int32(len(p.Items)) {
		for j := range int32(len(p.Items)) {
			if !used[[2]int32{i, j}] {
				unused = append(unused, [2]int32{i, j})
			}
		}
	}
	return unused
}

type enumeratingPricer struct{ *listed }

func (p enumeratingPricer) Enumerate(_ context.Context, problems []*PricingProblem, _ int) ([]Column, bool) {
	return p.above(problems), true
}

// oneOrderPricer enumerates only the first cheapest order of each set.
type oneOrderPricer struct{ *listed }

func (p oneOrderPricer) Enumerate(_ context.Context, problems []*PricingProblem, _ int) ([]Column, bool) {
	q := problems[0]
	columns := slices.DeleteFunc(p.offered(q.Group), func(c Column) bool {
		return math.IsInf(q.Value(c.Items, c.Cost), -1)
	})
	slices.SortStableFunc(columns, func(a, b Column) int { return cmp.Compare(a.Cost, b.Cost) })
	seen := map[uint64]bool{}
	columns = slices.DeleteFunc(columns, func(c Column) bool {
		wasSeen := seen[BySet().key(c.Group, c.Items)]
		seen[BySet().key(c.Group, c.Items)] = true
		return wasSeen || q.Value(c.Items, c.Cost) <= q.Threshold()
	})
	return columns, true
}

type tighteningPricer struct{ *listed }

func (p tighteningPricer) Tighten(support []*Column) func(*Column) bool {
	allows := func(c *Column) bool { return !p.overcovers(c.Items) }
	if !slices.ContainsFunc(support, func(c *Column) bool { return !allows(c) }) {
		return nil
	}
	p.isElementary.Store(true)
	return allows
}

// jointPricer bounds the total excess by giving each item the best share of any column that holds it.
type jointPricer struct{ *listed }

func (p jointPricer) PriceAll(ctx context.Context, problems []*PricingProblem) (excess float64, finished bool) {
	shares := make([]float64, len(p.Items))
	for _, q := range problems {
		for _, c := range p.offered(q.Group) {
			share := (q.Value(c.Items, c.Cost) - q.Threshold()) / float64(len(c.Items))
			for _, i := range c.Items {
				shares[i] = max(shares[i], share)
			}
		}
		p.Price(ctx, q)
	}
	for i, share := range shares {
		excess += share * float64(max(p.Items[i].Copies, 1))
	}
	return excess, true
}

// eachSolution visits every choice of columns that keeps to the copies and the fleets, whatever else it breaks.
func (l *listed) eachSolution(visit func(columns []Column)) {
	left := make([]int, len(l.Items))
	for i, item := range l.Items {
		left[i] = max(item.Copies, 1)
	}
	fleet := slices.Clone(l.Fleet)
	take := func(c *Column, times int) {
		fleet[c.Group] -= times
		for _, i := range c.Items {
			left[i] -= times
		}
	}
	isShutOut := func(c *Column) bool {
		for at, i := range c.Items {
			if left[i] <= occurrences(c.Items[:at], i) {
				return true
			}
		}
		return fleet[c.Group] == 0
	}
	var extend func(chosen []Column, later []*Column)
	extend = func(chosen []Column, later []*Column) {
		visit(chosen)
		later = slices.DeleteFunc(slices.Clone(later), isShutOut)
		for k, c := range later {
			take(c, 1)
			extend(append(chosen, *c), later[k:])
			take(c, -1)
		}
	}
	var all []*Column
	for k := range l.columns {
		all = append(all, &l.columns[k])
	}
	extend(make([]Column, 0, 32), all)
}

// valueOf is written from the definition of a Problem. It is -Inf for columns that are no solution.
func (l *listed) valueOf(columns []Column) float64 {
	var covered, used [16]int
	cost := 0.0
	for _, c := range columns {
		cost += c.Cost
		used[c.Group]++
		if used[c.Group] > l.Fleet[c.Group] {
			return math.Inf(-1)
		}
		for _, i := range c.Items {
			covered[i]++
		}
	}
	value := l.Constant - cost
	for i, item := range l.Items {
		copies := max(item.Copies, 1)
		if covered[i] > copies || item.Required && covered[i] < copies {
			return math.Inf(-1)
		}
		value += item.Prize * float64(covered[i])
	}
	for _, row := range l.Rows {
		sum := row.Cost * cost
		for i, coef := range row.Items {
			sum += coef * float64(covered[i])
		}
		for g, coef := range row.Groups {
			sum += coef * float64(used[g])
		}
		if sum > row.Upper {
			return math.Inf(-1)
		}
	}
	return value
}

func (l *listed) optimum() float64 {
	best := math.Inf(-1)
	l.eachSolution(func(columns []Column) { best = max(best, l.valueOf(columns)) })
	return best
}

// drafter draws the parts of a random problem.
type drafter struct {
	*listed
	random *rand.Rand
}

func newDrafter(t *rapid.T) drafter {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), rapid.Uint64().Draw(t, "stream")))
	l := &listed{Problem: Problem{Constant: -7, Integral: random.IntN(2) == 0, MaxCost: 100}}
	l.NewPricer = func() Pricer { return l }
	return drafter{l, random}
}

func (d drafter) amount(most float64) float64 {
	if d.Integral {
		return math.Floor(d.random.Float64() * most)
	}
	return d.random.Float64() * most
}

func (d drafter) oneOf(values ...float64) float64 { return values[d.random.IntN(len(values))] }

func (d drafter) addItems(count int) {
	basePrize := d.oneOf(0, 30, 5000)
	requiredShare := d.oneOf(0, 0.3, 1)
	d.CountFirst = basePrize > d.MaxCost && d.random.IntN(2) == 0
	for range count {
		d.Items = append(d.Items, Item{Prize: basePrize + d.amount(20), Required: d.random.Float64() < requiredShare})
		d.CountWeights = append(d.CountWeights, int(d.oneOf(0, 1, 1, 1, 2)))
	}
}

// addRows adds, at random, a budget, a limit on a mix of items and groups, and a choice between an item and a group.
func (d drafter) addRows() {
	anyItem := func() int { return d.random.IntN(len(d.Items)) }
	anyGroup := func() int { return d.random.IntN(len(d.Fleet)) }
	if d.random.IntN(3) == 0 {
		budget := Row{Items: map[int]float64{}, Cost: 1, Upper: 0.5}
		for i := range d.Items {
			budget.Items[i] = -d.amount(20)
		}
		d.Rows = append(d.Rows, budget)
	}
	if d.random.IntN(3) == 0 {
		mixed := Row{Items: map[int]float64{anyItem(): 2}, Groups: map[int]float64{anyGroup(): d.oneOf(-1, 1)}}
		mixed.Upper = d.oneOf(-1, 1, 2)
		d.Rows = append(d.Rows, mixed)
	}
	for range d.random.IntN(3) {
		choice := Row{Items: map[int]float64{anyItem(): 1}, Groups: map[int]float64{anyGroup(): 1}, Upper: 1}
		d.Rows = append(d.Rows, choice)
	}
}

// setProblems have fleets of several, groups that are alike, required items, side constraints, fractional costs, and
// no promise that part of a column is a column.
var setProblems = rapid.Custom(func(t *rapid.T) *listed {
	d := newDrafter(t)
	d.Cuts = []Separator{SeparateRankOne()}
	d.Branching = []BranchingRule{BranchOnCost(), BranchOnItems(), BranchOnAssignments(), BranchOnPairs()}
	d.addItems(7 + d.random.IntN(4))
	largestFleet := int(d.oneOf(1, 4))
	for class := range 1 + d.random.IntN(3) {
		var columns []Column
		for range 10 + d.random.IntN(15) {
			c := Column{Cost: d.amount(d.MaxCost)}
			for _, i := range d.random.Perm(len(d.Items))[:2+d.random.IntN(3)] {
				c.Items = append(c.Items, int32(i))
			}
			columns = append(columns, c)
		}
		fleet := 1 + d.random.IntN(largestFleet)
		for range 1 + d.random.IntN(2) {
			for _, c := range columns {
				c.Group = len(d.Fleet)
				d.columns = append(d.columns, c)
			}
			d.Fleet = append(d.Fleet, fleet)
			d.GroupClasses = append(d.GroupClasses, class)
		}
	}
	if d.random.IntN(2) == 0 {
		d.addRows()
	}
	return d.listed
})

// routeProblems have sequences within a capacity, some of which come back to an item.
func routeProblems(maxCopies int) *rapid.Generator[*listed] {
	return rapid.Custom(func(t *rapid.T) *listed {
		d := newDrafter(t)
		d.Identity = BySequence()
		d.Branching = []BranchingRule{BranchOnFleet(), BranchOnItems(), BranchOnAssignments(), BranchOnArcs()}
		d.addItems(9 - 2*maxCopies + d.random.IntN(2))
		d.capacity = 7 + d.random.IntN(4)
		for i := range d.Items {
			d.Items[i].Copies = 1 + d.random.IntN(maxCopies)
			d.demands = append(d.demands, 1+d.random.IntN(4))
		}
		d.Cuts = []Separator{SeparateCapacity(d.demands, d.capacity), SeparateSubsetRows()}
		for g := range 1 + d.random.IntN(2) {
			d.Fleet = append(d.Fleet, 2+d.random.IntN(4))
			for range 20 {
				d.columns = append(d.columns, d.route(g))
			}
		}
		if d.random.IntN(3) == 0 {
			d.addRows()
		}
		return d.listed
	})
}

// edgeProblems are branched on edges, and have each route in several orders, whose costs often tie.
var edgeProblems = rapid.Custom(func(t *rapid.T) *listed {
	d := newDrafter(t)
	d.Identity = BySequence()
	d.Branching = []BranchingRule{BranchOnEdges(), BranchOnItems()}
	d.Items = slices.Repeat([]Item{{Prize: 30}}, 10)
	d.Fleet = []int{4}
	for range 28 {
		items := d.random.Perm(len(d.Items))[:2+d.random.IntN(2)]
		cost := float64(5*len(items)) + d.amount(10)
		for range 2 {
			d.random.Shuffle(len(items), func(a, b int) { items[a], items[b] = items[b], items[a] })
			c := Column{Cost: cost + d.oneOf(0, 0, 1)}
			for _, i := range items {
				c.Items = append(c.Items, int32(i))
			}
			d.columns = append(d.columns, c)
		}
	}
	return d.listed
})

func (d drafter) route(group int) Column {
	c := Column{Group: group, Cost: d.MaxCost/2 + d.amount(d.MaxCost/2)}
	load := 0
	for range 1 + d.random.IntN(5) {
		i := d.random.IntN(len(d.Items))
		load += d.demands[i]
		if load > d.capacity {
			break
		}
		c.Items = append(c.Items, int32(i))
	}
	return c
}
