package beam

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/heuristics/internal/loading"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/testkit"
)

func pruneTour(t testkit.TB, in *tour.Instance) *pruning.Pruned {
	return testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
}

func construction(ctx context.Context, p *pruning.Pruned) pruning.Plan {
	s := tourSearch{pruned: p, incumbent: testkit.Must(p.Plan(nil)), loader: loading.New(p, nil)}
	s.construct(ctx)
	return s.incumbent
}

func TestTourBeatsItsConstruction(t *testing.T) {
	beamed := testkit.Must(tour.Generate(tour.PaperRecipe(14, 1)))
	// Eight seats are too many for the beam, so this one is annealed.
	annealed := testkit.Must(tour.Generate(tour.Recipe{Cities: 12, Passengers: 16, Capacity: 9, Budget: 0.5, Seed: 2}))
	for _, in := range []*tour.Instance{beamed, annealed} {
		p := pruneTour(t, in)
		report := tour.Check(in, testkit.Must(Tour(t.Context(), p, TourOptions{Brief: true})))
		if first := construction(t.Context(), p).Cost; len(report.Violations) > 0 || report.Objective > first-1 {
			t.Errorf("%s: %+v, from %v", in.Name, report, first)
		}
	}
}

func TestConstructionIsNoWorseThanTheLoadedPlainTour(t *testing.T) {
	testkit.ForAll(t, 20, testkit.Tours(20, 40, 60), func(t *rapid.T, in *tour.Instance) {
		plain := pruneTour(t, &tour.Instance{Costs: in.Costs, Capacity: 1})
		p := pruneTour(t, in)
		loaded := testkit.Must(p.Plan(testkit.Must(Tour(t.Context(), plain, TourOptions{}))))
		loading.New(p, nil).Load(&loaded)
		if got := construction(t.Context(), p).Cost; got > loaded.Cost {
			t.Errorf("%v; the plain tour gives %v", got, loaded.Cost)
		}
	})
}
