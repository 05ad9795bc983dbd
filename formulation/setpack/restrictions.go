package setpack

import (
	"math"
	"slices"
)

const (
	anyGroup = -1
	noGroup  = -2
)

// restrictions is a node's chain of decisions, in a form that is quick to look up.
type restrictions struct {
	in                 *instance
	minCount, maxCount float64

	required []bool  // by item
	owner    []int32 // by item: the only group that may hold it, or anyGroup, or noGroup

	banned                 [][]int32 // by group: items
	minCost, maxCost       []float64 // by group
	minColumns, maxColumns []int     // by group
	// minFree and maxFree are minColumns and maxColumns, less the fixed columns.
	minFree, maxFree []int

	together, apart           [][2]int32
	forcedArcs, forbiddenArcs [][2]int32
	fixedArcs                 fixedArcs
	// fixedColumns lists a column once for each time that it is chosen.
	fixedColumns []*Column
}

func (n *node) restrictions() *restrictions {
	in := n.in
	items, groups := len(in.Items), len(in.Fleet)
	r := &restrictions{
		in:         in,
		maxCount:   float64(in.totalCount),
		required:   make([]bool, items),
		owner:      slices.Repeat([]int32{anyGroup}, items),
		banned:     make([][]int32, groups),
		minCost:    make([]float64, groups),
		maxCost:    slices.Repeat([]float64{math.Inf(1)}, groups),
		minColumns: make([]int, groups),
		maxColumns: slices.Clone(in.Fleet),
		fixedArcs:  n.fixedArcs,
	}
	for i, item := range in.Items {
		r.required[i] = item.Required
	}
	for d := n.decision; d != nil; d = d.previous {
		if d.isUp {
			r.applyUp(d.branching)
		} else {
			r.applyDown(d.branching)
		}
	}
	r.deductFixedColumns()
	return r
}

func (r *restrictions) applyUp(b branching) {
	switch b.kind {
	case totalCovered:
		r.minCount = max(r.minCount, b.up)
	case itemCovered:
		r.required[b.a] = true
	case itemInGroup:
		r.required[b.a] = true
		r.owner[b.a] = b.b
	case groupCost:
		r.minCost[b.b] = max(r.minCost[b.b], b.up)
	case groupColumns:
		r.minColumns[b.b] = max(r.minColumns[b.b], int(b.up))
	case ryanFoster:
		r.required[b.a], r.required[b.b] = true, true
		r.together = append(r.together, [2]int32{b.a, b.b})
	case arcUsed:
		r.required[b.a], r.required[b.b] = true, true
		r.forcedArcs = append(r.forcedArcs, [2]int32{b.a, b.b})
	case edgeUsed: // A row of the master holds the rest.
		r.required[b.a], r.required[b.b] = true, true
	case columnFixed:
		r.fixedColumns = append(r.fixedColumns, b.column)
	case apartCovered, copiesCovered, arcFlow: // Rows of the master hold these.
	}
}

func (r *restrictions) applyDown(b branching) {
	switch b.kind {
	case totalCovered:
		r.maxCount = min(r.maxCount, b.down)
	case itemCovered:
		r.owner[b.a] = noGroup
	case itemInGroup:
		r.banned[b.b] = append(r.banned[b.b], b.a)
	case groupCost:
		r.maxCost[b.b] = min(r.maxCost[b.b], b.down)
	case groupColumns:
		r.maxColumns[b.b] = min(r.maxColumns[b.b], int(b.down))
	case ryanFoster:
		r.apart = append(r.apart, [2]int32{b.a, b.b})
	case arcUsed:
		r.forbiddenArcs = append(r.forbiddenArcs, [2]int32{b.a, b.b})
	case edgeUsed:
		r.forbiddenArcs = append(r.forbiddenArcs, [2]int32{b.a, b.b}, [2]int32{b.b, b.a})
	case apartCovered, copiesCovered, arcFlow, columnFixed: // Rows hold all but the last, which has no down side.
	}
}

// deductFixedColumns closes the items and the groups that the fixed columns use up.
func (r *restrictions) deductFixedColumns() {
	r.minFree = slices.Clone(r.minColumns)
	for _, c := range r.fixedColumns {
		r.minFree[c.Group] = max(r.minFree[c.Group]-1, 0)
	}
	left := r.usage().left
	for i := range r.owner {
		if left[i] <= 0 {
			r.owner[i] = noGroup
		}
	}
	r.maxFree = left[len(r.owner):]
}

// usage returns what the decisions and the fixed columns leave for other columns.
func (r *restrictions) usage() *usage {
	u := newUsage(r.in)
	copy(u.left[len(r.in.Items):], r.maxColumns)
	for _, c := range r.fixedColumns {
		u.take(c)
	}
	return u
}

// allows reports whether a column may be chosen, beside the fixed ones.
func (r *restrictions) allows(c *Column) bool {
	if r.maxFree[c.Group] <= 0 || c.Cost > r.maxCost[c.Group] {
		return false
	}
	for _, i := range c.Items {
		if !r.isOpen(i, c.Group) || slices.Contains(r.banned[c.Group], i) {
			return false
		}
	}
	return obeysPairs(c.Items, r.together, r.apart) && obeysArcs(c.Items, r.forcedArcs, r.forbiddenArcs) &&
		!r.fixedArcs.isUsedBy(c.Items, len(r.owner))
}

func (r *restrictions) isOpen(item int32, group int) bool {
	return r.owner[item] == anyGroup || int(r.owner[item]) == group
}

// extraCost is the cost of a column beyond the minimum that its group pays anyway. See [BranchOnCost].
func (r *restrictions) extraCost(c *Column) float64 { return max(c.Cost-r.minCost[c.Group], 0) }

// totalMinCost is what the groups pay whatever they choose.
func (r *restrictions) totalMinCost() float64 {
	total := 0.0
	for _, cost := range r.minCost {
		total += cost
	}
	return total
}
