package insertion_test

import (
	"math"
	"testing"

	"github.com/carona/carona/heuristics/insertion"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/testkit"
)

func TestConstructGoesFromTheFarthestToTheNearest(t *testing.T) {
	in := testkit.Crescent()
	pruned := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
	report := commute.Check(in, testkit.Must(insertion.Construct(t.Context(), pruned, nil)))
	if len(report.Violations) > 0 || math.Abs(report.Objective-testkit.CrescentGreedy) > 1e-9 {
		t.Errorf("%+v", report)
	}
}
