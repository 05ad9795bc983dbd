package setpack

import (
	"math"
	"slices"
)

// aspect is something about a solution that a decision can restrict.
type aspect int8

const (
	itemCount     aspect = iota // how many items are carried
	itemCarried                 // whether item a is
	itemInGroup                 // whether item a is in a column of group b
	groupCost                   // the cost of the one column of group a, or 0 if it has none
	groupCount                  // how many columns group a has
	itemsPaired                 // whether items a and b are in one column
	itemsAdjacent               // whether item b comes just after item a in a path
	columnTaken                 // whether a column is chosen; only heuristics decide this
)

// split divides the solutions in two: the aspect is at most below, or at least above.
type split struct {
	aspect       aspect
	a, b         int32
	below, above float64
	column       *Column
}

// decision is one side of a split, after the decisions that led to it.
type decision struct {
	split
	up       bool
	previous *decision
}

// rules is a chain of decisions in a form quick to look up.
type rules struct {
	minCount, maxCount  float64
	required            []bool    // by item
	owner               []int32   // by item: the only group that may hold it, anyGroup or noGroup
	banned              [][]int32 // by group
	minCost, maxCost    []float64 // by group
	mostUsed, leastUsed []int     // by group: how many columns it may have, and must
	fleet, leastFleet   []int     // the same two, less the columns taken
	together, apart     [][2]int32
	adjacent, parted    [][2]int32
	taken               []*Column
}

const (
	anyGroup = -1
	noGroup  = -2
)

func newRules(p *Problem, last *decision) *rules {
	items, groups := len(p.Items), len(p.Fleet)
	r := &rules{
		maxCount: float64(p.totalCount()),
		required: make([]bool, items), owner: slices.Repeat([]int32{anyGroup}, items),
		banned: make([][]int32, groups), fleet: slices.Clone(p.Fleet), leastFleet: make([]int, groups),
		minCost: make([]float64, groups), maxCost: slices.Repeat([]float64{math.Inf(1)}, groups),
	}
	for i, item := range p.Items {
		r.required[i] = item.Required
	}
	for d := last; d != nil; d = d.previous {
		if d.up {
			r.raise(d.split)
		} else {
			r.lower(d.split)
		}
	}
	r.mostUsed, r.leastUsed = slices.Clone(r.fleet), slices.Clone(r.leastFleet)
	for _, c := range r.taken {
		r.fleet[c.Group], r.leastFleet[c.Group] = r.fleet[c.Group]-1, max(r.leastFleet[c.Group]-1, 0)
		for _, i := range c.Items {
			r.owner[i] = noGroup
		}
	}
	return r
}

func (r *rules) raise(s split) {
	switch s.aspect {
	case itemCount:
		r.minCount = max(r.minCount, s.above)
	case itemCarried:
		r.required[s.a] = true
	case itemInGroup:
		r.required[s.a], r.owner[s.a] = true, s.b
	case groupCost:
		r.minCost[s.a] = max(r.minCost[s.a], s.above)
	case itemsPaired:
		r.required[s.a], r.required[s.b] = true, true
		r.together = append(r.together, [2]int32{s.a, s.b})
	case itemsAdjacent:
		r.required[s.a], r.required[s.b] = true, true
		r.adjacent = append(r.adjacent, [2]int32{s.a, s.b})
	case columnTaken:
		r.taken = append(r.taken, s.column)
	case groupCount:
		r.leastFleet[s.a] = max(r.leastFleet[s.a], int(s.above))
	}
}

func (r *rules) lower(s split) {
	switch s.aspect {
	case itemCount:
		r.maxCount = min(r.maxCount, s.below)
	case itemCarried:
		r.owner[s.a] = noGroup
	case itemInGroup:
		r.banned[s.b] = append(r.banned[s.b], s.a)
	case groupCost:
		r.maxCost[s.a] = min(r.maxCost[s.a], s.below)
	case groupCount:
		r.fleet[s.a] = min(r.fleet[s.a], int(s.below))
	case itemsPaired:
		r.apart = append(r.apart, [2]int32{s.a, s.b})
	case itemsAdjacent:
		r.parted = append(r.parted, [2]int32{s.a, s.b})
	case columnTaken:
	}
}

// allows reports whether a column may be chosen, beside those already taken.
func (r *rules) allows(c *Column) bool {
	if r.fleet[c.Group] == 0 || c.Cost > r.maxCost[c.Group] {
		return false
	}
	holds := func(i int32) bool { return slices.Contains(c.Items, i) }
	return !slices.ContainsFunc(c.Items, func(i int32) bool { return !r.open(i, c.Group) }) &&
		!slices.ContainsFunc(r.banned[c.Group], holds) &&
		!slices.ContainsFunc(r.together, func(p [2]int32) bool { return holds(p[0]) != holds(p[1]) }) &&
		!slices.ContainsFunc(r.apart, func(p [2]int32) bool { return holds(p[0]) && holds(p[1]) }) &&
		!slices.ContainsFunc(r.adjacent, func(p [2]int32) bool { _, alone := c.meets(p); return alone }) &&
		!slices.ContainsFunc(r.parted, func(p [2]int32) bool { joined, _ := c.meets(p); return joined })
}

// meets reports whether a path has a pair in a row, and whether it has one of them otherwise.
func (c *Column) meets(pair [2]int32) (joined, alone bool) {
	for at := 0; at < len(c.Items); at++ {
		switch i := c.Items[at]; {
		case i == pair[0] && at+1 < len(c.Items) && c.Items[at+1] == pair[1]:
			joined, at = true, at+1
		case i == pair[0] || i == pair[1]:
			alone = true
		}
	}
	return joined, alone
}

func (r *rules) open(item int32, group int) bool {
	return r.owner[item] == anyGroup || int(r.owner[item]) == group
}

// charge is the cost of a column beyond what its group must pay anyway. Raising
// a group's cost rules no column out, which a pricer could not do cheaply: the
// group just pays the minimum whatever it chooses.
func (r *rules) charge(c *Column) float64 { return max(c.Cost-r.minCost[c.Group], 0) }
