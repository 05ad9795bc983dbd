package warmstart

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/carona/carona/formulation/arcflow"
	"github.com/carona/carona/heuristics/ruin"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/memory"
)

// On a large map, the table of distances between all pickup points can take the whole time limit. The run then
// begins with a restriction of the instance, in which each passenger has one place. Its table is about a hundredth of
// the size, and its solutions are solutions of the instance. Its bounds are not the instance's, so none is used.

// largeTableWork is the product of the pickup points and the nodes from which a table takes tens of seconds.
// It is a variable for the sake of the tests.
var largeTableWork = 2e9

// quickCountWork is the product of the drivers and the nodes for which counting the flow model takes half a second.
// It is a variable for the same reason.
var quickCountWork = 5e6

const (
	// wholeTableFactor is how many times the restriction's measuring must be left for the whole table to be worth
	// beginning. That table takes three or four times as long, and the methods need as much again to make use of it.
	wholeTableFactor = 10
	// restrictedStartSteps is the length of the restriction's search, per passenger, if the whole table is to follow.
	restrictedStartSteps = 10
)

// errSearchedEnough ends a run that has a solution, but no room for the tables that its method needs.
var errSearchedEnough = errors.New("the run can go no further")

// measure builds the whole tables, after a search of the restriction if the method allows one and the map is large.
func (r *ridematchRun) measure(ctx context.Context, buildTables func() error) error {
	if !r.method.restrictsLargeMaps || r.isColdStart() || !r.hasLargeTable() {
		return buildTables()
	}
	if err := r.searchRestriction(ctx, false); err != nil {
		return err
	}
	// If there is no time for a whole search, there is none for a root either, and the tables give a bound.
	r.method.uncutStart = true
	r.enterStage(pruningStage)
	err := buildTables()
	if !errors.Is(err, memory.ErrInsufficient) || r.incumbent == nil {
		return err
	}
	r.warn("%v", err)
	if err := r.searchRestriction(ctx, true); err != nil {
		return err
	}
	return errSearchedEnough
}

// recordFlowSizesIfQuick is for a method that only reports the size of the flow model. Counting it takes a search
// from each driver, which on a large map would come out of the method's time.
func (r *ridematchRun) recordFlowSizesIfQuick(ctx context.Context) error {
	if float64(len(r.in.Drivers))*float64(r.in.Roads.NumNodes()) > quickCountWork {
		return nil
	}
	return r.recordArcModelSizes(arcflow.Flow)(ctx)
}

func (r *ridematchRun) hasLargeTable() bool {
	points := 0
	for _, p := range r.in.Passengers {
		points += len(p.Points)
	}
	g := r.in.Roads
	hasChoices := points >= 3*len(r.in.Passengers)
	return g.HasCoordinates() && hasChoices && float64(points)*float64(g.NumNodes()) >= largeTableWork
}

// searchRestriction searches briefly, unless this is the run's last search or the time left is too short for another.
func (r *ridematchRun) searchRestriction(ctx context.Context, isLast bool) error {
	began := time.Now()
	pruned, err := pruning.Prune(ctx, withOnePlaceEach(r.in, r.incumbent), pruning.Options{Threads: r.opts.Threads})
	if err != nil {
		return err
	}
	if deadline, limited := ctx.Deadline(); limited && time.Until(deadline) < wholeTableFactor*time.Since(began) {
		isLast = true
	}
	opts := ruin.Options{Seed: r.opts.Seed, Threads: r.opts.Threads, Start: r.incumbent, Improved: r.reportObjective}
	if !isLast {
		opts.Steps = restrictedStartSteps * len(r.in.Passengers)
	}
	r.enterStage("search")
	solution, err := ruin.Ridematch(ctx, pruned, opts)
	r.searchedRestriction = true
	return cmp.Or(r.submit(solution), err, ctx.Err())
}

// withOnePlaceEach returns a copy of an instance in which each passenger boards at the place nearest their home,
// which may be several nodes, or where they do in a solution, which may be nil.
func withOnePlaceEach(in *ridematch.Instance, s *ridematch.Solution) *ridematch.Instance {
	g := in.Roads
	restricted := *in
	restricted.Passengers = slices.Clone(in.Passengers)
	for i, p := range in.Passengers {
		points := slices.DeleteFunc(slices.Clone(p.Points), func(node int) bool { return node == in.Destination })
		if len(points) > 0 {
			home := g.Node(p.Origin)
			nearest := slices.MinFunc(points, func(a, b int) int {
				return cmp.Compare(home.MetresTo(g.Node(a)), home.MetresTo(g.Node(b)))
			})
			points = slices.DeleteFunc(points, func(node int) bool { return g.Node(node) != g.Node(nearest) })
		}
		restricted.Passengers[i].Points = points
	}
	if s == nil {
		return &restricted
	}
	for _, route := range s.Routes {
		stops := route.Pickups
		if route.Home != nil {
			stops = slices.Concat(stops, route.Home.Dropoffs)
		}
		for _, stop := range stops {
			if p := &restricted.Passengers[stop.Passenger]; !slices.Contains(p.Points, stop.Point) {
				p.Points = append(p.Points, stop.Point)
			}
		}
	}
	return &restricted
}
