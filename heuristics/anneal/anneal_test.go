package anneal_test

import (
	"context"
	"testing"

	"github.com/carona/carona/heuristics/anneal"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/testkit"
)

// The first objective that is reported is that of the construction: a short tour, loaded.
func TestAnnealingBeatsItsConstruction(t *testing.T) {
	in := testkit.Must(tour.Generate(tour.PaperRecipe(9, 1)))
	p := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
	for name, method := range map[string]func(context.Context, *pruning.Pruned, anneal.Options) (*tour.Solution, error){
		"saop": anneal.SAop,
		"sabl": anneal.SABL,
	} {
		var objectives []float64
		opts := anneal.Options{Seed: 1, Improved: func(objective float64) { objectives = append(objectives, objective) }}
		report := tour.Check(in, testkit.Must(method(t.Context(), p, opts)))
		if len(report.Violations) > 0 || report.Objective > objectives[0]-1 {
			t.Errorf("%s: %+v, after %v", name, report, objectives)
		}
	}
}
