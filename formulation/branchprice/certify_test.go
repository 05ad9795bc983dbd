package branchprice

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/certificate"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/testkit"
)

func masterOf(t *testing.T, in *ridematch.Instance) *master {
	p := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
	return basicMaster(p, wholeOf(in))
}

// blindPricer has a planted mistake: the first driver overlooks every other passenger.
type blindPricer struct{ setpack.Pricer }

func (p blindPricer) Price(ctx context.Context, q *setpack.PricingProblem) float64 {
	for i := 0; q.Group == 0 && i < len(q.ItemProfits); i += 2 {
		q.ItemProfits[i] = setpack.Banned
	}
	return p.Pricer.Price(ctx, q)
}

func TestTheVerifierCatchesAMistakeInThePricer(t *testing.T) {
	in := testkit.Town(150, 6, 24, 1)
	opts := formulation.Options{Solver: testkit.HiGHS(t), Certify: true, Threads: 1}
	_, right, _ := masterOf(t, in).solve(t.Context(), nil, opts)
	m := masterOf(t, in)
	newPricer := m.NewPricer
	m.NewPricer = func() setpack.Pricer { return blindPricer{newPricer()} }
	_, wrong, _ := m.solve(t.Context(), nil, opts)
	if wrong.Bound >= right.Bound || wrong.Limit != "" {
		t.Fatalf("the mistake gave no false proof: %+v", wrong)
	}
	if err := certificate.Verify(t.Context(), in, right.Certificate); err != nil {
		t.Error(err)
	}
	err := certificate.Verify(t.Context(), in, wrong.Certificate)
	if err == nil || !strings.Contains(err.Error(), "driver 0 beats the duals") {
		t.Errorf("the verifier says %v", err)
	}
}

// tightenCuts plants a mistake: each cut allows one route fewer than is valid, and the bounds fall to match.
func tightenCuts(p *setpack.Proof) {
	if p == nil {
		return
	}
	m := *p.Multipliers
	m.Cuts = slices.Clone(m.Cuts)
	for k := range m.Cuts {
		m.Cuts[k].Limit--
		m.Bound -= m.Cuts[k].Multiplier
	}
	p.Multipliers = &m
	tightenCuts(p.Down)
	tightenCuts(p.Up)
}

func TestTheVerifierCatchesAMistakeInACut(t *testing.T) {
	opts := formulation.Options{Solver: testkit.HiGHS(t), Certify: true, Threads: 1}
	for seed := range uint64(12) {
		in := testkit.Town(150, 10, 40, seed)
		m := masterOf(t, in)
		result, outcome, _ := m.solve(t.Context(), nil, opts)
		if len(outcome.Certificate.Parts[0].Cuts) == 0 {
			continue
		}
		tightenCuts(result.Proof)
		err := certificate.Verify(t.Context(), in, m.certify(result))
		if err == nil || !strings.Contains(err.Error(), "but its weights only justify") {
			t.Errorf("the verifier says %v", err)
		}
		return
	}
	t.Error("no proof used a cut")
}
