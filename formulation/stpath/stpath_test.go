package stpath_test

import (
	"testing"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/stpath"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/social/pruning"
	"github.com/carona/carona/internal/testkit"
)

func TestForbiddingAnArcByMeaningChangesThePath(t *testing.T) {
	in := testkit.Detour()
	in.Arcs = append(in.Arcs, social.Arc{From: 0, To: 2, Length: 20}) // A second way past a candidate.
	opts := formulation.Options{Solver: testkit.HiGHS(t)}
	for _, subtours := range []formulation.Subtours{formulation.MTZ, formulation.DFJ} {
		p := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
		m := testkit.Must(stpath.Build(t.Context(), p, subtours, nil))
		best, _, err := m.Solve(t.Context(), nil, opts)
		if err != nil {
			t.Fatal(err)
		}
		point := testkit.Must(m.Encode(best))
		taken := 0.0
		for node := range in.Nodes {
			taken += m.Takes(node).Value(point)
		}
		if int(taken) != in.Riders || m.LP().Check(point) != nil {
			t.Errorf("%v takes %v riders, and its point gives %v", best.Path, taken, m.LP().Check(point))
		}
		m.LP().AtMost("closed", m.Drives(best.Path[0], best.Path[1]), 0)
		other, _, err := m.Solve(t.Context(), best, opts)
		if err != nil || other == nil || other.Path[1] == best.Path[1] || len(social.Check(in, other).Violations) > 0 {
			t.Errorf("after %v, got %+v, %v", best.Path, other, err)
		}
	}
}
