package branchbound

import (
	"context"
	"slices"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/internal/tourtree"
)

// A pass goes in rounds. Each round takes some nodes off a stack and gives each a
// task of bounded length. Tasks learn of each other's solutions only between rounds,
// so the number of threads changes nothing but the time.
const (
	tasksPerRound = 64
	nodesPerTask  = 400
	// maxStackBytes is the size of the stack past which tasks run to their end and add nothing to it.
	maxStackBytes = 256 << 20
)

type search struct {
	cities    int
	step      tolerance.Step
	opts      formulation.Options
	workers   []*tourtree.Worker
	incumbent pruning.Plan
	bound     float64
}

func newSearch(ctx context.Context, p *pruning.Pruned, start pruning.Plan, opts formulation.Options) *search {
	s := &search{cities: p.Cities(), step: tolerance.Step(p.ObjectiveStep()), opts: opts, incumbent: start}
	tree := tourtree.New(p, start.Cost)
	for range parallel.Threads(opts.Threads) {
		s.workers = append(s.workers, tree.NewWorker(ctx.Done()))
	}
	return s
}

// cutoff is the bound that ends the search.
func (s *search) cutoff() float64 { return s.cutoffFor(s.incumbent.Cost) }

func (s *search) cutoffFor(cost float64) float64 {
	return min(s.step.Cutoff(cost), cost*(1-s.opts.Gap))
}

func (s *search) nodes() (sum int64) {
	for _, w := range s.workers {
		sum += w.Nodes
	}
	return sum
}

func (s *search) report() {
	if s.opts.Progress != nil {
		s.opts.Progress(s.incumbent.Cost, s.bound)
	}
}

// pass finds the best solution that costs less than threshold, if there is one. It reports
// whether it got to its end before ctx did, and before the count of nodes passed maxNodes.
func (s *search) pass(ctx context.Context, root *tourtree.Node, threshold, maxNodes float64) bool {
	for stack := []*tourtree.Node{root}; len(stack) > 0; {
		isStackFull := bytes(stack) > maxStackBytes || memory.Low()
		kept := max(len(stack)-tasksPerRound, 0)
		tasks := make([]task, len(stack)-kept)
		err := parallel.For(ctx, len(s.workers), len(tasks), func(worker, index int) {
			w := s.workers[worker]
			w.Cutoff = min(threshold, s.cutoff())
			tasks[index] = task{search: s, worker: w, maxNodes: w.Nodes + nodesPerTask, runsToEnd: isStackFull}
			tasks[index].visit(stack[kept+index])
		})
		stack = stack[:kept]
		for _, t := range tasks {
			stack = append(stack, t.unvisited...)
			if t.found != nil && t.found.Cost < s.incumbent.Cost {
				s.incumbent = pruning.Plan(*t.found)
				s.report()
			}
		}
		if err != nil || slices.ContainsFunc(s.workers, (*tourtree.Worker).Stopped) {
			return false
		}
		if len(stack) > 0 && float64(s.nodes()) > maxNodes {
			return false
		}
	}
	return true
}

func bytes(nodes []*tourtree.Node) (sum int) {
	for _, n := range nodes {
		sum += n.Bytes()
	}
	return sum
}

// task searches below one node until its worker has counted maxNodes, and leaves the rest for later rounds.
type task struct {
	search    *search
	worker    *tourtree.Worker
	maxNodes  int64
	runsToEnd bool

	unvisited []*tourtree.Node
	found     *tourtree.Leaf
}

func (t *task) visit(n *tourtree.Node) {
	switch w := t.worker; {
	case n.Bound >= w.Cutoff:
	case n.Open() == 0:
		if leaf := w.Leaf(n); leaf.Cost < w.Cutoff {
			t.found = &leaf
			w.Cutoff = t.search.cutoffFor(leaf.Cost)
		}
	case w.Nodes >= t.maxNodes && !t.runsToEnd:
		t.unvisited = append(t.unvisited, n.Clone())
	default:
		w.Expand(n, t.visit)
	}
}
