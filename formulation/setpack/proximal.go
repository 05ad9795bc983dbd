package setpack

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/carona/carona/lp"
)

const (
	// proximalStep is how far a dual moves if its item is covered once too often, in mean costs of an item.
	proximalStep = 0.6
	// These say how roughly the master is solved.
	stepsPerSolve, ascentsPerStep, passesPerAscent = 2, 4, 8
)

// proximalMaster solves the root's restricted master roughly, by the proximal method of multipliers. Each dual is
//
//	its centre + step · (how far its row is over its limit)
//
// or 0 if that is negative and the row is an inequality. Coordinate ascent then moves one variable at a time to where
// its reduced profit is zero. That takes a small part of the time of the simplex method, and the duals stay near their
// centre, where those of a degenerate basis would swing from one extreme to another.
type proximalMaster struct {
	*master
	random *rand.Rand
	// steps, centre and unclipped are by row. The last is the dual before its sign is enforced.
	steps, centre, unclipped []float64
	// variables has one for each item, and then one for each column.
	variables []proximalVariable
	// costs has the least cost of its columns, by their key.
	costs map[uint64]float64
}

type proximalVariable struct {
	column               *Column
	entries              []lp.Entry
	profit, upper, value float64
	// curvature is how fast its reduced profit falls as it rises, at most.
	curvature float64
}

// newProximalMaster begins at a solution, whose columns share their costs equally among their items.
// The master must hold a root with no cuts, and the solution must have a cost.
func newProximalMaster(m *master, solution []*Column) *proximalMaster {
	rows := m.firstCut()
	p := &proximalMaster{master: m, random: rand.New(rand.NewPCG(0, 0)), centre: make([]float64, rows)}
	p.costs = map[uint64]float64{}
	cost, covered := 0.0, 0
	for i, item := range m.in.Items {
		p.centre[i] = -item.Prize
	}
	for _, c := range solution {
		cost += c.Cost
		covered += len(c.Items)
		for _, i := range c.Items {
			p.centre[i] = -c.Cost / float64(len(c.Items))
		}
	}
	p.steps = slices.Repeat([]float64{proximalStep * cost / float64(covered)}, rows)
	for k, scale := range m.scaling.sideRows {
		largest := max(scale*m.in.largestInSideRow(k, cost/float64(len(solution))), 1)
		p.steps[m.sideRow(k)] /= largest * largest
	}
	for i, item := range m.in.Items {
		m.entries = append(m.entries[:0], lp.Entry{Row: lp.Row(i), Coef: -1})
		m.appendSideEntries(m.in.sideRows.byElement[i], 1)
		v := proximalVariable{profit: item.Prize, upper: float64(m.in.copies[i])}
		if item.Required {
			v.profit += m.node.artificialCost
		}
		p.add(v, m.entries)
	}
	p.addColumns(m.node.columns)
	return p
}

// clone returns a master that goes on from the same point by itself.
func (p *proximalMaster) clone() *proximalMaster {
	clone := *p
	clone.centre = slices.Clone(p.centre)
	clone.variables = slices.Clone(p.variables)
	clone.costs = maps.Clone(p.costs)
	return &clone
}

// addColumns returns how many of the columns were new.
func (p *proximalMaster) addColumns(columns []*Column) int {
	before := len(p.variables)
	for _, c := range columns {
		if cost, isKnown := p.costs[c.key]; !isKnown || c.Cost < cost {
			p.costs[c.key] = c.Cost
			p.add(proximalVariable{column: c, profit: -c.Cost, upper: math.Inf(1)}, p.entriesOf(c))
		}
	}
	return len(p.variables) - before
}

func (p *proximalMaster) add(v proximalVariable, entries []lp.Entry) {
	v.entries = slices.Clone(entries)
	for _, e := range entries {
		for _, other := range entries { // An item that is listed twice has two entries.
			if other.Row == e.Row {
				v.curvature += p.steps[e.Row] * e.Coef * other.Coef
			}
		}
	}
	p.variables = append(p.variables, v)
}

// solve makes a few proximal steps, and returns the duals in the problem's own units.
func (p *proximalMaster) solve() []float64 {
	for range stepsPerSolve {
		p.unclipped = slices.Clone(p.centre)
		for row := len(p.in.Items); row < len(p.centre); row++ {
			p.unclipped[row] -= p.steps[row] * p.model.Constraint(lp.Row(row)).Upper
		}
		for k := range p.variables {
			p.shift(&p.variables[k], p.variables[k].value)
		}
		for range ascentsPerStep {
			p.ascend()
		}
		for row := range p.centre {
			p.centre[row] = p.dual(lp.Row(row))
		}
	}
	duals := slices.Clone(p.centre)
	for k, scale := range p.scaling.sideRows {
		duals[p.sideRow(k)] *= scale
	}
	return duals
}

// ascend visits every variable once, and then several times those that are in use, which are far fewer.
func (p *proximalMaster) ascend() {
	var used []*proximalVariable
	for k := range p.variables {
		v := &p.variables[k]
		p.improve(v)
		if v.value > 0 {
			used = append(used, v)
		}
	}
	for range passesPerAscent {
		p.random.Shuffle(len(used), func(a, b int) { used[a], used[b] = used[b], used[a] })
		for _, v := range used {
			p.improve(v)
		}
	}
}

func (p *proximalMaster) improve(v *proximalVariable) {
	value := min(max(v.value+p.reducedProfit(v)/v.curvature, 0), v.upper)
	if value != v.value {
		p.shift(v, value-v.value)
		v.value = value
	}
}

func (p *proximalMaster) shift(v *proximalVariable, change float64) {
	for _, e := range v.entries {
		p.unclipped[e.Row] += p.steps[e.Row] * e.Coef * change
	}
}

func (p *proximalMaster) dual(row lp.Row) float64 {
	if int(row) >= len(p.in.Items) && p.unclipped[row] < 0 {
		return 0
	}
	return p.unclipped[row]
}

func (p *proximalMaster) reducedProfit(v *proximalVariable) float64 {
	profit := v.profit
	for _, e := range v.entries {
		profit -= e.Coef * p.dual(e.Row)
	}
	return profit
}

// trim keeps the columns in use, and so many of the best.
func (p *proximalMaster) trim(size int) {
	columns := p.variables[len(p.in.Items):]
	if len(columns) <= size {
		return
	}
	profits := make([]float64, len(columns))
	for k := range columns {
		profits[k] = p.reducedProfit(&columns[k])
	}
	least := slices.Sorted(slices.Values(profits))[len(columns)-size]
	p.variables = p.variables[:len(p.in.Items)]
	for k, v := range columns {
		if v.value > 0 || profits[k] >= least {
			p.variables = append(p.variables, v)
		} else {
			delete(p.costs, v.column.key)
		}
	}
}

func (p *proximalMaster) columns() []*Column {
	var columns []*Column
	for _, v := range p.variables[len(p.in.Items):] {
		columns = append(columns, v.column)
	}
	return columns
}
