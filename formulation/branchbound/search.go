package branchbound

import (
	"context"
	"slices"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/parallel"
)

// A pass goes in rounds. Each round takes some nodes off a stack and gives each a
// task of bounded length. Tasks learn of each other's solutions only between rounds,
// so the number of threads changes nothing but the time.
const (
	tasksPerRound = 64
	nodesPerTask  = 400
	// stackBytes is the size of the stack past which tasks run to their end and add nothing to it.
	stackBytes = 256 << 20
)

type search struct {
	trip    *pruning.Pruned
	opts    formulation.Options
	workers []*pruning.Worker
	best    pruning.Plan
	bound   float64
}

func newSearch(ctx context.Context, trip *pruning.Pruned, start pruning.Plan, opts formulation.Options) *search {
	s, tree := &search{trip: trip, opts: opts, best: start}, pruning.NewTree(trip, start.Cost)
	for range parallel.Threads(opts.Threads) {
		s.workers = append(s.workers, tree.NewWorker(ctx.Done()))
	}
	return s
}

// goal is the bound that ends the search.
func (s *search) goal() float64 { return s.goalFor(s.best.Cost) }

func (s *search) goalFor(cost float64) float64 { return min(s.trip.ToBeat(cost), cost*(1-s.opts.Gap)) }

func (s *search) nodes() (sum int64) {
	for _, w := range s.workers {
		sum += w.Nodes
	}
	return sum
}

func (s *search) report() {
	if s.opts.Progress != nil {
		s.opts.Progress(s.best.Cost, s.bound)
	}
}

// pass finds the best solution that costs less than limit, if there is one. It reports
// whether it got to its end before ctx did, and before the count of nodes passed mostNodes.
func (s *search) pass(ctx context.Context, root *pruning.Node, limit, mostNodes float64) bool {
	for stack := []*pruning.Node{root}; len(stack) > 0; {
		tasks, crowded := make([]task, min(len(stack), tasksPerRound)), weight(stack) > stackBytes
		rest, round := stack[:len(stack)-len(tasks)], slices.Clone(stack[len(stack)-len(tasks):])
		err := parallel.For(ctx, len(s.workers), len(tasks), func(worker, index int) {
			w := s.workers[worker]
			w.Limit = min(limit, s.goal())
			tasks[index] = task{search: s, worker: w, until: w.Nodes + nodesPerTask, endless: crowded}
			tasks[index].visit(round[index])
		})
		stack = rest
		for _, t := range tasks {
			if stack = append(stack, t.left...); t.found != nil && t.found.Cost < s.best.Cost {
				s.best = *t.found
				s.report()
			}
		}
		if err != nil || slices.ContainsFunc(s.workers, (*pruning.Worker).Stopped) || len(stack) > 0 && float64(s.nodes()) > mostNodes {
			return false
		}
	}
	return true
}

func weight(nodes []*pruning.Node) (bytes int) {
	for _, n := range nodes {
		bytes += n.Weight()
	}
	return bytes
}

// task searches below one node until its worker has counted up to until, and leaves the rest.
type task struct {
	search  *search
	worker  *pruning.Worker
	until   int64
	endless bool
	left    []*pruning.Node
	found   *pruning.Plan
}

func (t *task) visit(n *pruning.Node) {
	switch w := t.worker; {
	case n.Bound >= w.Limit:
	case n.Open() == 0:
		if plan := w.Plan(n); plan.Cost < w.Limit {
			t.found, w.Limit = &plan, t.search.goalFor(plan.Cost)
		}
	case w.Nodes >= t.until && !t.endless:
		t.left = append(t.left, n.Clone())
	default:
		w.Expand(n, t.visit)
	}
}
