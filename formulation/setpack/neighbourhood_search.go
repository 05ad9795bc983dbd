package setpack

import (
	"context"
	"math/rand/v2"
	"slices"
)

const (
	// neighbourhoodSize is how many columns of the incumbent are freed at a time.
	neighbourhoodSize = 12
	// neighbourhoodPricingRounds is how much pricing the LP of a neighbourhood gets.
	neighbourhoodPricingRounds = 20
)

// isWorthSearchingNeighbourhoods is false for a small problem whose tree is still small, where it would only delay the
// proof.
func (t *tree) isWorthSearchingNeighbourhoods() bool {
	return len(t.incumbent.columns) > 5*neighbourhoodSize || t.nodes > 30
}

// searchNeighbourhoods improves the incumbent by large-neighbourhood search: it fixes most of its columns, and dives
// on the rest. The LP of guide shows which columns are best freed together.
func (t *tree) searchNeighbourhoods(ctx context.Context, guide *node) error {
	failures := 0
	for (failures+1)*neighbourhoodSize < len(t.incumbent.columns) && guide.bound >= t.cutoff() {
		before := t.incumbent.value
		if err := t.searchTwoNeighbourhoods(ctx, guide); err != nil {
			return err
		}
		failures++
		if t.incumbent.value > before {
			failures = 0
		}
	}
	return nil
}

// searchTwoNeighbourhoods searches two at once, each in a tree of its own.
func (t *tree) searchTwoNeighbourhoods(ctx context.Context, guide *node) error {
	base := t.incumbent.columns
	related := newRelatedness(t.in, base, guide.support)
	others := slices.DeleteFunc(slices.Clone(guide.columns), func(c *Column) bool { return slices.Contains(base, c) })
	pool := slices.Concat(distinct(base), others)
	var trials [maxWorkers]*tree
	for k := range trials {
		root := newRoot(t.in, pool, firstArtificialCost(t.in, base))
		trials[k] = newTree(t.in, Options{})
		trials[k].incumbent = t.incumbent
		trials[k].open = []*node{root.withFixed(related.outsideCluster(t.random, neighbourhoodSize)...)}
	}
	err := t.inParallel(ctx, len(trials), func(w *worker, k int) error {
		trials[k].workers = []*worker{w}
		return trials[k].solveAndDive(ctx, trials[k].open[0])
	})
	first, second := trials[0].incumbent.columns, trials[1].incumbent.columns
	t.updateIncumbent(first)
	t.updateIncumbent(second)
	t.updateIncumbent(mergeChanges(t.in, base, first, second))
	return err
}

func distinct(columns []*Column) []*Column {
	seen := map[*Column]bool{}
	var result []*Column
	for _, c := range columns {
		if !seen[c] {
			seen[c] = true
			result = append(result, c)
		}
	}
	return result
}

func (t *tree) solveAndDive(ctx context.Context, root *node) error {
	effort := nodeEffort{pricingRounds: neighbourhoodPricingRounds, cuts: heuristicCuts}
	if err := t.solveNodes(ctx, effort, root); err != nil {
		return err
	}
	return t.dive(ctx, root, carefulDiveShare)
}

// mergeChanges makes the changes of both a and b to base, as far as they fit together.
func mergeChanges(in *instance, base, a, b []*Column) []*Column {
	var columns []*Column
	for _, c := range slices.Concat(a, b) {
		if !slices.Contains(base, c) || slices.Contains(a, c) && slices.Contains(b, c) {
			columns = append(columns, c)
		}
	}
	return newUsage(in).pack(columns)
}

// relatedness tells how the columns of a solution relate to those of an LP solution.
type relatedness struct {
	columns []*Column
	// extraCost is how much dearer each column is than the LP's columns of its group.
	extraCost []float64
	// sharedWeight has, for each two columns, the weight of the LP's columns that draw on both.
	sharedWeight []map[int]float64
}

func newRelatedness(in *instance, columns []*Column, support []weighted) *relatedness {
	r := &relatedness{columns: columns}
	ofItem := map[int32]int{}
	ofGroup := make([][]int, len(in.Fleet))
	for k, c := range columns {
		r.extraCost = append(r.extraCost, c.Cost)
		r.sharedWeight = append(r.sharedWeight, map[int]float64{})
		ofGroup[c.Group] = append(ofGroup[c.Group], k)
		for _, i := range c.Items {
			ofItem[i] = k
		}
	}
	for _, c := range support {
		for _, k := range ofGroup[c.Group] {
			r.extraCost[k] -= c.weight * c.Cost / float64(len(ofGroup[c.Group]))
		}
		var touched []int
		if in.Fleet[c.Group] == 1 {
			touched = append(touched, ofGroup[c.Group]...)
		}
		for _, i := range c.Items {
			if k, ok := ofItem[i]; ok {
				touched = append(touched, k)
			}
		}
		for _, a := range touched {
			for _, b := range touched {
				r.sharedWeight[a][b] += c.weight
			}
		}
	}
	return r
}

// outsideCluster grows a random cluster of related columns from one that looks too dear, and returns all the others.
func (r *relatedness) outsideCluster(random *rand.Rand, size int) []*Column {
	isOutside := slices.Repeat([]bool{true}, len(r.columns))
	attraction := make([]float64, len(r.columns))
	for range min(size, len(r.columns)) {
		// The least of exponential draws picks each column in proportion to its weight.
		next, least := -1, 0.0
		for k := range r.columns {
			weight := attraction[k]*attraction[k] + 1e-12*(max(r.extraCost[k], 0)+1)
			draw := random.ExpFloat64() / weight
			if isOutside[k] && (next < 0 || draw < least) {
				next, least = k, draw
			}
		}
		isOutside[next] = false
		for k, weight := range r.sharedWeight[next] {
			attraction[k] += weight
		}
	}
	return kept(r.columns, isOutside)
}
