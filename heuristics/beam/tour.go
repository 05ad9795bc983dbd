// Package beam holds Carona's own heuristics for a tour and a social path. Both are beam searches:
// they follow the exact method's search, but keep only the most promising partial solutions.
package beam

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/carona/carona/heuristics/anneal"
	"github.com/carona/carona/heuristics/internal/loading"
	"github.com/carona/carona/heuristics/internal/oropt"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/tourtree"
)

// TourOptions controls Tour.
type TourOptions struct {
	Seed uint64
	// Start is a solution to improve on, or nil.
	Start *tour.Solution
	// Threads is how many cores to use; 0 means all. It does not change the solution.
	Threads int
	// Brief keeps the beam narrow, as suits a start for an exact method.
	Brief bool
	// Improved, if set, is told each better objective.
	Improved func(objective float64)
}

const (
	// kicksPerCity sets the length of the iterated local search. A tour of few cities gets fewer.
	kicksPerCity = 30
	// maxWidth is the width of the last beam, and maxBriefWidth that of a brief search.
	maxWidth      = 4096
	maxBriefWidth = 256
	// maxWork limits width × cities³, which a beam's time is about proportional to.
	maxWork = 600_000_000
	// annealingWidth is the width under which annealing is worth running too.
	annealingWidth = 16
)

// Tour finds a short tour with no regard to passengers, by iterated local search, and loads it. It then runs
// ever wider beams or, where those would be too slow, anneals. The result is never worse than that first one.
// If ctx ends, it returns the best solution so far. The only errors are an empty p, and a start that
// fails [tour.Check].
func Tour(ctx context.Context, p *pruning.Pruned, opts TourOptions) (*tour.Solution, error) {
	start, err := p.Plan(opts.Start)
	if err != nil {
		return nil, err
	}
	s := tourSearch{pruned: p, opts: opts, incumbent: start, loader: loading.New(p, ctx.Done())}
	s.construct(ctx)
	if p.Candidates() == 0 {
		return s.incumbent.Solution(), nil
	}
	widest := s.widestBeam()
	for width := 1; width <= widest; width *= 4 {
		if !s.beamSearch(ctx, width) {
			break
		}
	}
	if widest < annealingWidth && ctx.Err() == nil {
		return anneal.SAop(ctx, p, anneal.Options{Seed: opts.Seed, Start: s.incumbent.Solution(), Improved: opts.Improved})
	}
	return s.incumbent.Solution(), nil
}

type tourSearch struct {
	pruned    *pruning.Pruned
	opts      TourOptions
	loader    *loading.Loader
	incumbent pruning.Plan
}

func (s *tourSearch) widestBeam() int {
	if !tourtree.Fits(s.pruned) {
		return 0
	}
	cities := s.pruned.Cities()
	widest := min(maxWidth, maxWork/(cities*cities*cities))
	if s.opts.Brief {
		return min(widest, maxBriefWidth)
	}
	return widest
}

func (s *tourSearch) updateIncumbent(plan pruning.Plan) {
	if plan.Cost >= s.incumbent.Cost {
		return
	}
	s.incumbent = plan.Clone()
	if s.opts.Improved != nil {
		s.opts.Improved(plan.Cost)
	}
}

// construct loads the start's tour, then the tour that the instance would get with no passengers,
// and then one that makes use of the lanes.
func (s *tourSearch) construct(ctx context.Context) {
	p, cities := s.pruned, s.pruned.Cities()
	path := slices.Clone(s.incumbent.Path)
	if s.opts.Start != nil {
		s.load(path)
	}
	random := rand.New(rand.NewPCG(s.opts.Seed, 0))
	kicks := cities * min(kicksPerCity, cities/2)
	path = oropt.Search(ctx, oropt.NewCosts(cities, p.Symmetric(), p.Cost), path, kicks, random)
	s.load(path)
	if len(p.Instance().Lanes) > 0 && ctx.Err() == nil {
		s.load(oropt.Search(ctx, oropt.NewCosts(cities, p.Symmetric(), p.LeastShare), path, cities, random))
	}
}

// load tries the paper's loading heuristic on a tour, in both directions.
func (s *tourSearch) load(path []int) {
	plan := pruning.Plan{Path: slices.Clone(path)}
	for range 2 {
		s.loader.Load(&plan)
		s.loader.ForceLongest(&plan)
		s.updateIncumbent(plan)
		slices.Reverse(plan.Path[1:s.pruned.Cities()])
	}
}
