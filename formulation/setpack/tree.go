package setpack

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/parallel"
)

// firstDiveInterval is how many nodes come between the first two dives. The intervals then double.
const firstDiveInterval = 4

// errNoMemory means that the tree has no room for more nodes.
var errNoMemory = errors.New("out of memory")

// tree is the branch-and-bound tree, which is explored best bound first.
type tree struct {
	in      *instance
	opts    Options
	workers []*worker
	log     *logger

	incumbent incumbent
	open      []*node
	// abandonedBound is the highest bound, and abandonedCount the highest maxCount, of the nodes that might hold a
	// better solution but are left unexplored.
	abandonedBound float64
	abandonedCount int

	rootBound float64
	nodes     int
	nextDive  int
	// pseudoCosts has how much each branching lowered the LP when it was tried.
	pseudoCosts map[branching]float64
	random      *rand.Rand
	// proof is the root of the proof, if one is kept, and proofs has the part of it for each open node.
	proof  *Proof
	proofs map[*node]*Proof
}

func newTree(in *instance, opts Options) *tree {
	return &tree{
		in:             in,
		opts:           opts,
		incumbent:      incumbent{value: math.Inf(-1)},
		abandonedBound: math.Inf(-1),
		rootBound:      math.NaN(),
		pseudoCosts:    map[branching]float64{},
		random:         rand.New(rand.NewPCG(0, 0)),
	}
}

func (t *tree) explore(ctx context.Context, root *node) error {
	if err := t.solveRoot(ctx, root); err != nil {
		return err
	}
	for {
		t.prune()
		t.report()
		if len(t.open) == 0 {
			return nil
		}
		if len(t.open) > 1 && memory.Low() {
			return errNoMemory
		}
		best := slices.MaxFunc(t.open, func(a, b *node) int {
			return cmp.Or(cmp.Compare(a.bound, b.bound), cmp.Compare(a.depth, b.depth))
		})
		if err := t.advance(ctx, best); err != nil {
			return err
		}
	}
}

// solveRoot solves the root without cuts.
func (t *tree) solveRoot(ctx context.Context, root *node) error {
	t.nodes = 1
	if t.in.Identity.ordered && totalCost(t.incumbent.columns) > 0 {
		t.nextDive = t.nodes + 1 // With a start, a dive is worth its time only after the cuts.
		w := t.workers[0]
		w.onBound = t.report
		if err := w.warmUp(ctx, root, t.incumbent.columns); err != nil {
			return err
		}
	}
	if t.in.Identity.suitsInteriorPoint(t.in.numElements()) {
		if err := t.startLargeRoot(ctx, root); err != nil || root.bound < t.cutoff() {
			return err
		}
	}
	if err := t.solveNodes(ctx, nodeEffort{exact: true}, root); err != nil {
		return err
	}
	t.rootBound = root.bound
	t.log.event(t, "root")
	return nil
}

// startLargeRoot gets a bound and a good solution from a problem on which the simplex method would take minutes a
// round. A rough bound and a fast dive come first, in case time is short, and then the true bound and a careful dive.
func (t *tree) startLargeRoot(ctx context.Context, root *node) error {
	for _, pass := range []struct{ relativeGap, diveShare float64 }{{2e-3, fastDiveShare}, {1e-7, carefulDiveShare}} {
		effort := nodeEffort{exact: true, interiorPoint: true, relativeGap: pass.relativeGap}
		if err := t.solveNodes(ctx, effort, root); err != nil {
			return err
		}
		if err := t.dive(ctx, root, pass.diveShare); err != nil {
			return err
		}
	}
	return t.searchNeighbourhoods(ctx, root)
}

// advance does the next thing that a node needs.
func (t *tree) advance(ctx context.Context, n *node) error {
	if n.isUnresolvable {
		return t.branch(ctx, n, nil)
	}
	if b, applies := countBranching(n); applies && !n.hasDecided(b) {
		return t.branch(ctx, n, n.children(b))
	}
	if t.nodes >= t.nextDive {
		t.nextDive = 2*t.nodes + firstDiveInterval
		return t.runHeuristics(ctx, n)
	}
	if !n.hadRootCuts {
		return t.addRootCuts(ctx, n)
	}
	children, err := t.strongBranch(ctx, n)
	if err != nil {
		return err
	}
	if len(children) == 0 && n.isFractional() {
		columns, err := t.workers[0].solveRestrictedMaster(ctx, n)
		if err != nil {
			return err
		}
		t.updateIncumbent(columns)
	}
	return t.branch(ctx, n, children)
}

func (t *tree) runHeuristics(ctx context.Context, n *node) error {
	if err := t.dive(ctx, n, carefulDiveShare); err != nil {
		return err
	}
	if n.hadRootCuts && t.isWorthSearchingNeighbourhoods() {
		return t.searchNeighbourhoods(ctx, n)
	}
	return nil
}

// addRootCuts gives the full rounds of cuts to the root, or to a node that only the count has branched on.
func (t *tree) addRootCuts(ctx context.Context, n *node) error {
	n.hadRootCuts = true
	t.nextDive = 0
	if err := t.solveNodes(ctx, nodeEffort{exact: true, cuts: rootCuts}, n); err != nil {
		return err
	}
	if n.depth == 0 {
		t.rootBound = n.bound
	}
	t.log.event(t, "cuts")
	return nil
}

// branch replaces a node by its children. A node without any is abandoned, and its bound stays in the result.
func (t *tree) branch(ctx context.Context, parent *node, children []*node) error {
	t.open = slices.DeleteFunc(t.open, func(n *node) bool { return n == parent })
	t.recordBranching(parent, children)
	if len(children) == 0 {
		t.abandon(parent)
		return nil
	}
	t.open = append(t.open, children...)
	t.nodes += len(children)
	effort := nodeEffort{exact: true}
	if parent.hadRootCuts {
		effort.cuts = nodeCuts
	}
	return t.solveNodes(ctx, effort, children...)
}

// solveNodes solves nodes, two at a time. Which worker takes which has no effect on the outcome.
func (t *tree) solveNodes(ctx context.Context, effort nodeEffort, nodes ...*node) error {
	for _, w := range t.workers {
		w.target = t.target()
		w.cutoff = t.cutoff()
		w.onBound = nil
		if len(nodes) == 1 { // With more, the workers would read each other's nodes.
			w.onBound = t.report
		}
	}
	err := t.inParallel(ctx, len(nodes), func(w *worker, k int) error { return w.solveNode(ctx, nodes[k], effort) })
	for _, n := range nodes {
		t.updateIncumbent(n.rounded())
	}
	return err
}

// inParallel shares jobs among the workers. A true error comes before errStopped.
func (t *tree) inParallel(ctx context.Context, jobs int, do func(w *worker, job int) error) error {
	errs := make([]error, jobs)
	skipped := parallel.For(ctx, len(t.workers), jobs, func(w, job int) { errs[job] = do(t.workers[w], job) })
	if skipped != nil {
		errs = append(errs, errStopped)
	}
	for _, err := range errs {
		if err != nil && !errors.Is(err, errStopped) {
			return err
		}
	}
	return errors.Join(errs...)
}

func (t *tree) prune() {
	cutoff := t.cutoff()
	var open []*node
	for _, n := range t.open {
		if n.bound < cutoff {
			t.recordBranching(n, nil)
			t.abandon(n)
		} else {
			open = append(open, n)
		}
	}
	t.open = open
}

func (t *tree) abandon(n *node) {
	if n.bound >= t.target() {
		t.abandonedBound = max(t.abandonedBound, n.bound)
		t.abandonedCount = max(t.abandonedCount, n.maxCount)
	}
}

// bound is a value that no solution exceeds by more than the tolerance.
func (t *tree) bound() float64 {
	bound := t.incumbent.value
	if t.abandonedBound >= t.target() {
		bound = t.abandonedBound
	}
	for _, n := range t.open {
		bound = max(bound, n.bound)
	}
	return bound
}

func (t *tree) report() {
	if t.opts.Progress != nil {
		t.opts.Progress(t.incumbent.value, t.bound())
	}
	t.log.progress(t)
}
