package certificate_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/certificate"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

func ExampleVerify() {
	in := testkit.Village()
	ctx := context.Background()
	record, err := warmstart.Solve(ctx, in, warmstart.Options{Certify: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(record.Certificate.Bound, certificate.Verify(ctx, in, record.Certificate))
	record.Certificate.Bound--
	fmt.Println(certificate.Verify(ctx, in, record.Certificate))
	// Output:
	// 1300 <nil>
	// bound: it is 1299, but the parts add up to 1300
}

func solve(t testkit.TB, in *ridematch.Instance, opts warmstart.Options) *results.Record {
	opts.Certify = true
	opts.Threads = 1
	record, err := warmstart.Solve(t.Context(), in, opts)
	if err != nil {
		t.Fatal(err)
	}
	return record
}

// reread returns a copy that has been through a file.
func reread(c *certificate.Certificate) *certificate.Certificate {
	var text bytes.Buffer
	if err := c.Write(&text); err != nil {
		panic(err)
	}
	return testkit.Must(certificate.Read(&text, "proof.json"))
}

var tiny = rapid.OneOf(testkit.Tiny(), testkit.TinyRich(), testkit.TinyRich())

func TestEveryOptimumIsCertified(t *testing.T) {
	t.Parallel()
	testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
		testkit.ForAll(t, 200, tiny, func(t *rapid.T, in *ridematch.Instance) {
			optimum := testkit.ExhaustiveRich(in)
			record := solve(t, in, warmstart.Options{Solver: solver})
			if math.IsInf(optimum, -1) {
				return
			}
			checked, err := results.CheckCertified(t.Context(), in, record, reread(record.Certificate))
			if err != nil || len(checked.Violations) > 0 {
				t.Fatalf("%v, %v", err, checked)
			}
			if checked.Status != lp.Optimal || math.Abs(*checked.Bound-optimum) > 1e-4 {
				t.Fatalf("%s with the bound %v; the optimum is %v", checked.Status, *checked.Bound, optimum)
			}
		})
	})
}

// crowded has about as many passengers as seats, so its proofs need cuts and branches.
func crowded(seed uint64) *ridematch.Instance { return testkit.Town(150, 10, 40, seed) }

func TestProofsWithCutsAndBranchesAreCertified(t *testing.T) {
	t.Parallel()
	used := map[certificate.Kind]bool{}
	cuts := 0
	for seed := range uint64(12) {
		in := crowded(seed)
		record := solve(t, in, warmstart.Options{Solver: testkit.HiGHS(t)})
		err := certificate.Verify(t.Context(), in, reread(record.Certificate))
		if err != nil || record.Status != lp.Optimal {
			t.Errorf("seed %d: %s, %v", seed, record.Status, err)
		}
		for _, part := range record.Certificate.Parts {
			cuts += len(part.Cuts)
			for _, step := range part.Steps {
				used[step.Kind] = true
			}
		}
	}
	if cuts == 0 || !used[certificate.Within] || !used[certificate.Detour] {
		t.Errorf("there were %d cuts, and only the steps %v", cuts, used)
	}
}

func TestAStoppedRunCertifiesItsBound(t *testing.T) {
	t.Parallel()
	in := crowded(1)
	bounds := map[float64]bool{}
	for calls := 0; calls < 200; calls += 1 + calls/3 {
		ctx, cancel := context.WithCancel(t.Context())
		left := calls
		opts := warmstart.Options{Solver: testkit.HiGHS(t), Certify: true, Threads: 1}
		opts.Progress = func(warmstart.Progress) {
			left--
			if left < 0 {
				cancel()
			}
		}
		record := testkit.Must(warmstart.Solve(ctx, in, opts))
		cancel()
		err := certificate.Verify(t.Context(), in, record.Certificate)
		if err != nil || record.Certificate.Bound != *record.Bound {
			t.Errorf("after %d calls: %v; the bounds are %v and %v", calls, err, record.Certificate.Bound, *record.Bound)
		}
		bounds[*record.Bound] = true
	}
	if len(bounds) < 3 {
		t.Errorf("the runs stopped at only the bounds %v", bounds)
	}
}

// forger alters a certificate, or its instance, at random.
type forger struct {
	*rand.Rand
	in   *ridematch.Instance
	c    *certificate.Certificate
	part *certificate.Part
}

// lowerClaim takes some thousandths off the claim.
func (f forger) lowerClaim(by int64) {
	f.part.Gain -= by
	f.c.Bound -= float64(by)/1000 - 1e-7
}

// lowerDuals lowers the claim, and takes as much off one dual of each leaf. The sums then still add up,
// so only the signs and the search for routes can show the forgery.
func (f forger) lowerDuals() {
	by := int64(1) << f.IntN(22)
	f.lowerClaim(by)
	for _, step := range f.part.Steps {
		if m := step.Multipliers; m != nil {
			lists := [][]certificate.Term{m.Passengers, m.Drivers, m.Roles, m.Cuts}
			terms := lists[f.IntN(len(lists))]
			if len(terms) == 0 {
				terms = m.Drivers
			}
			if len(terms) > 0 {
				terms[f.IntN(len(terms))][1] -= by * m.Scale
			}
		}
	}
}

// addFalseCut says that a passenger never rides, and moves their dual onto that cut.
func (f forger) addFalseCut() {
	m := f.part.Steps[len(f.part.Steps)-1].Multipliers
	if len(m.Passengers) == 0 {
		return
	}
	dual := &m.Passengers[f.IntN(len(m.Passengers))]
	cut := certificate.Cut{Passengers: []certificate.Term{{dual[0], 1}}, Divisor: 1 + f.Int64N(2)}
	for _, k := range f.part.Drivers {
		cut.Drivers = append(cut.Drivers, certificate.Term{int64(k), cut.Divisor - 1})
	}
	m.Cuts = append(m.Cuts, certificate.Term{int64(len(f.part.Cuts)), dual[1]})
	f.part.Cuts = append(f.part.Cuts, cut)
	f.lowerClaim(dual[1] / m.Scale)
	dual[1] = 0
}

// dropBranch proves a lower bound for the plans in which one passenger does not ride. It leaves the other side out,
// or closes it with the same leaf.
func (f forger) dropBranch() {
	last := f.part.Steps[len(f.part.Steps)-1]
	m := last.Multipliers
	if len(m.Passengers) == 0 {
		return
	}
	dual := &m.Passengers[f.IntN(len(m.Passengers))]
	f.lowerClaim(dual[1] / m.Scale)
	dual[1] = 0
	branchings := []certificate.Step{
		{Kind: certificate.Rides, Passenger: int(dual[0])},
		{Kind: certificate.RidesWith, Passenger: int(dual[0]), Driver: f.part.Drivers[0]},
		{Kind: certificate.Detour, Driver: f.part.Drivers[0], AtLeast: f.Int64N(200_000)},
		{Kind: certificate.Served, AtLeast: f.Int64N(4)},
	}
	f.part.Steps = []certificate.Step{branchings[f.IntN(len(branchings))], last, last}[:2+f.IntN(2)]
}

// narrowFalsely lists the routes under forged duals, and then closes the tree with a leaf that has none.
func (f forger) narrowFalsely() {
	f.lowerDuals()
	last := f.part.Steps[len(f.part.Steps)-1]
	within := certificate.Step{Kind: certificate.Within, Multipliers: last.Multipliers}
	f.part.Steps = []certificate.Step{within, last}
}

// forgetPassenger leaves someone out of the part, with their dual.
func (f forger) forgetPassenger() {
	m := f.part.Steps[len(f.part.Steps)-1].Multipliers
	if len(m.Passengers) > 0 {
		dual := m.Passengers[0]
		m.Passengers = m.Passengers[1:]
		f.part.Passengers = slices.DeleteFunc(f.part.Passengers, func(i int) bool { return int64(i) == dual[0] })
		f.lowerClaim(dual[1] / m.Scale)
	}
}

// loosenInstance lifts some limits, which may make a better plan possible.
func (f forger) loosenInstance() {
	f.in.Drivers = slices.Clone(f.in.Drivers)
	f.in.Passengers = slices.Clone(f.in.Passengers)
	for k := range f.in.Drivers {
		d := &f.in.Drivers[k]
		d.Seats += f.IntN(2)
		d.MaxLength *= 1 + float64(f.IntN(2))
		if f.IntN(2) == 0 {
			d.Earliest, d.Arrival = nil, nil
		}
	}
	for i := range f.in.Passengers {
		if p := &f.in.Passengers[i]; f.IntN(2) == 0 {
			*p = ridematch.Passenger{Origin: p.Origin, Points: p.Points, Seats: p.Seats, Driver: p.Driver}
		}
	}
	if f.IntN(2) == 0 {
		f.in.Together, f.in.Apart = nil, nil
	}
}

func TestNoForgeryCertifiesAFalseBound(t *testing.T) {
	t.Parallel()
	solver := testkit.HiGHS(t)
	forgeries := map[string]func(forger){
		"bound": func(f forger) { f.lowerClaim(1 << f.IntN(22)) },
		"dual":  forger.lowerDuals, "cut": forger.addFalseCut, "branch": forger.dropBranch,
		"within": forger.narrowFalsely, "part": forger.forgetPassenger, "instance": forger.loosenInstance,
	}
	falseClaims := map[string]int{}
	testkit.ForAll(t, 1000, tiny, func(t *rapid.T, in *ridematch.Instance) {
		genuine := solve(t, in, warmstart.Options{Solver: solver}).Certificate
		if genuine == nil || len(in.Drivers) == 0 {
			return
		}
		optimum, seed := testkit.ExhaustiveRich(in), rapid.Uint64().Draw(t, "seed")
		for name, forge := range forgeries {
			f := forger{Rand: rand.New(rand.NewPCG(seed, 0)), in: new(*in), c: reread(genuine)}
			f.part = &f.c.Parts[0]
			forge(f)
			truth := optimum
			if name == "instance" {
				truth = testkit.ExhaustiveRich(f.in)
			}
			if f.c.Bound >= truth-1e-4 {
				continue
			}
			falseClaims[name]++
			if certificate.Verify(t.Context(), f.in, f.c) == nil {
				t.Fatalf("a forged %s certifies %v, but the optimum is %v", name, f.c.Bound, truth)
			}
		}
	})
	for name := range forgeries {
		if falseClaims[name] < 20 {
			t.Errorf("only %d forgeries of the %s made a false claim", falseClaims[name], name)
		}
	}
}

func TestARejectionNamesItsStep(t *testing.T) {
	in := testkit.Village()
	leaf := func(m certificate.Multipliers) certificate.Step {
		return certificate.Step{Kind: certificate.Leaf, Multipliers: &m}
	}
	for want, alter := range map[string]func(*certificate.Part){
		"parts: driver 1 is in none":                func(p *certificate.Part) { p.Drivers = p.Drivers[:1] },
		"parts[0]: driver 0 can take passengers [0": func(p *certificate.Part) { p.Passengers = p.Passengers[1:] },
		"parts[0].steps[0]: driver 0 beats the duals": func(p *certificate.Part) {
			p.Steps[0] = leaf(certificate.Multipliers{Scale: 1})
		},
		"parts[0].steps[0]: it bounds the gain by": func(p *certificate.Part) { p.Gain -= 500_000 },
		"parts[0].steps[0]: its multipliers are too large": func(p *certificate.Part) {
			p.Steps[0] = leaf(certificate.Multipliers{Scale: math.MaxInt64})
		},
		"parts[0].steps[1]: the tree has already ended": func(p *certificate.Part) {
			p.Steps = append(p.Steps, p.Steps[0])
		},
		"parts[0].steps[2]: the steps end, but a branch is missing": func(p *certificate.Part) {
			p.Steps = []certificate.Step{{Kind: certificate.Rides}, p.Steps[0]}
		},
		"parts[0].cuts[0]: its limit is 0, but its weights only justify 1": func(p *certificate.Part) {
			p.Cuts = []certificate.Cut{{Passengers: []certificate.Term{{0, 1}, {1, 1}, {2, 1}}, Divisor: 2}}
		},
	} {
		c := testkit.Must(certificate.Assemble(in))
		if err := certificate.Verify(t.Context(), in, c); err != nil {
			t.Fatal(err)
		}
		alter(&c.Parts[0])
		err := certificate.Verify(t.Context(), in, c)
		_, isRejection := errors.AsType[*certificate.Rejection](err)
		if !isRejection || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%v; want %s", err, want)
		}
	}
}

func TestReferenceCarpoolsWithTimesAreCertified(t *testing.T) {
	t.Parallel()
	for _, row := range testkit.Reference(t, "carpool-times") {
		in := testkit.Must(ridematch.Open(row[0]))
		c := solve(t, in, warmstart.Options{Solver: testkit.HiGHS(t)}).Certificate
		if err := certificate.Verify(t.Context(), in, c); err != nil || fmt.Sprintf("%.0f", c.Bound) != row[1] {
			t.Errorf("%s: the bound is %v, and %v; want %s", in.Name, c.Bound, err, row[1])
		}
	}
}
