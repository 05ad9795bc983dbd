// Package gaps measures the runs of a campaign against what is known of each
// instance's optimum, and against each other. A figure that does not exist is NaN.
package gaps

import (
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/results/internal/stats"
)

// Comparison is a campaign's runs, by instance and method.
type Comparison struct {
	// Confidence is the level of the intervals, such as 0.95.
	Confidence float64
	Methods    []string
	Instances  []*Instance
	// Contradictions tells of each bound that a checked solution beats. Such a bound is not used.
	Contradictions []string
}

// Basis is what an instance's gaps are measured from.
type Basis string

// The bases. Only Carona's own methods give bounds.
const (
	Optimum    Basis = "optimum"    // a checked solution meets a bound
	Bound      Basis = "bound"      // the gaps are at least the true ones
	BestFound  Basis = "best found" // no run gave a bound, so the gaps are at most the true ones
	Infeasible Basis = "infeasible"
	Unknown    Basis = "none"
)

// Instance is all the runs on one instance.
type Instance struct {
	campaign.Instance
	Basis Basis
	// Reference is the optimum, the tightest bound or the best objective, as Basis says.
	Reference float64
	// Certified reports whether a verified certificate proves that reference to be a bound.
	Certified bool
	// Best is the best objective of any run.
	Best float64
	// Results has each method that ran.
	Results map[string]*Result
}

// Result is the runs of one method on one instance.
type Result struct {
	Runs []*campaign.Entry
	// Objective is over the runs that have a solution, and Seconds over those that ended well or ran out of time.
	Objective, Seconds Sample
	Best               float64
}

// BestRun returns the run with the best solution or, if none has one, the first. It is nil if there are no runs.
func (r *Result) BestRun() *campaign.Entry {
	if len(r.Runs) == 0 {
		return nil
	}
	isBest := func(run *campaign.Entry) bool { return run.Objective != nil && *run.Objective == r.Best }
	return r.Runs[max(0, slices.IndexFunc(r.Runs, isBest))]
}

// Sample sums up some values.
type Sample struct {
	N               int
	Mean, Deviation float64
	// Margin is half the width of the mean's Student-t interval.
	Margin float64
}

// Compare groups entries by their instance's name and their label, in order of first appearance.
// Where the goal is to serve the most passengers, their number takes the place of the objective.
// A confidence that is not between 0 and 1 means 0.95.
func Compare(entries []*campaign.Entry, confidence float64) *Comparison {
	if !(confidence > 0 && confidence < 1) {
		confidence = 0.95
	}
	c := &Comparison{Confidence: confidence}
	byName := map[string]*Instance{}
	for _, entry := range entries {
		if entry.Bench.Instance.ServedFirst {
			entry = byServed(entry)
		}
		b := &entry.Bench
		in := byName[b.Instance.Name]
		if in == nil {
			in = &Instance{Instance: b.Instance, Results: map[string]*Result{}}
			c.Instances = append(c.Instances, in)
			byName[in.Name] = in
		}
		if !slices.Contains(c.Methods, b.Label) {
			c.Methods = append(c.Methods, b.Label)
		}
		if in.Results[b.Label] == nil {
			in.Results[b.Label] = &Result{}
		}
		in.Results[b.Label].Runs = append(in.Results[b.Label].Runs, entry)
	}
	for _, in := range c.Instances {
		in.Best = math.NaN()
		for _, r := range in.Results {
			c.summarise(in, r)
			in.Best = in.better(in.Best, r.Best)
		}
		c.chooseReference(in)
		in.Certified = in.hasCertificate()
	}
	return c
}

// byServed returns a copy whose objective is the number served. Profits can't be compared under that goal, as a plan
// that serves fewer may earn more than the optimum does.
func byServed(entry *campaign.Entry) *campaign.Entry {
	amount := func(count *int) *float64 {
		if count == nil {
			return nil
		}
		return new(float64(*count))
	}
	e := *entry
	e.Objective = amount(e.Served)
	e.Bound = amount(e.ServedBound)
	e.Bench.Trace = nil
	e.Bench.Instance.Maximize = true
	return &e
}

func (c *Comparison) summarise(in *Instance, r *Result) {
	var objectives, seconds []float64
	r.Best = math.NaN()
	for _, run := range r.Runs {
		if run.Objective != nil {
			objectives = append(objectives, *run.Objective)
			r.Best = in.better(r.Best, *run.Objective)
		}
		// The time of a crash is left out, or crashing early would count as speed.
		if b := run.Bench; b.Timed && (b.Outcome == campaign.Done || b.Outcome == campaign.Timeout) {
			seconds = append(seconds, run.Seconds)
		}
	}
	r.Objective, r.Seconds = c.sample(objectives), c.sample(seconds)
}

func (c *Comparison) sample(values []float64) Sample {
	mean, deviation := stats.MeanAndDeviation(values)
	return Sample{len(values), mean, deviation, stats.Margin(deviation, len(values), c.Confidence)}
}

// chooseReference takes the tightest bound that no solution beats, and notes those that one does.
func (c *Comparison) chooseReference(in *Instance) {
	bound := math.NaN()
	var proven, infeasible bool
	for _, method := range c.Methods {
		if in.Results[method] == nil {
			continue
		}
		for _, run := range in.Results[method].Runs {
			switch {
			case run.Status == lp.Infeasible && math.IsNaN(in.Best):
				infeasible = true
			case run.Status == lp.Infeasible, run.Bound != nil && in.Beats(in.Best, *run.Bound):
				c.Contradictions = append(c.Contradictions, fmt.Sprintf(
					"%s: a checked solution of %v beats the bound of %s, in the run %s",
					in.Name, in.Best, method, run.Bench.ID))
			case run.Bound != nil:
				proven = proven || run.Status == lp.Optimal
				if math.IsNaN(bound) || in.lead(bound, *run.Bound) > 0 {
					bound = *run.Bound
				}
			}
		}
	}
	switch {
	case infeasible:
		in.Basis, in.Reference = Infeasible, math.NaN()
	case proven || in.same(bound, in.Best):
		in.Basis, in.Reference = Optimum, in.Best
	case !math.IsNaN(bound):
		in.Basis, in.Reference = Bound, bound
	case !math.IsNaN(in.Best):
		in.Basis, in.Reference = BestFound, in.Best
	default:
		in.Basis, in.Reference = Unknown, math.NaN()
	}
}

func (in *Instance) hasCertificate() bool {
	provesReference := func(run *campaign.Entry) bool {
		return run.Certified && run.Bound != nil && in.same(*run.Bound, in.Reference)
	}
	for _, r := range in.Results {
		if slices.ContainsFunc(r.Runs, provesReference) {
			return true
		}
	}
	return false
}

// Gap returns |Reference - objective| / |Reference|. If the reference is 0, only a gap of 0 exists.
func (in *Instance) Gap(objective float64) float64 {
	switch {
	case in.same(objective, in.Reference):
		return 0
	case in.same(in.Reference, 0):
		return math.NaN()
	}
	return math.Abs((in.Reference - objective) / in.Reference)
}

// Beats reports whether the objective a is better than b by more than rounding.
func (in *Instance) Beats(a, b float64) bool { return in.lead(a, b) > 0 && !in.same(a, b) }

// lead returns how much better the objective a is than b.
func (in *Instance) lead(a, b float64) float64 {
	if in.Maximize {
		return a - b
	}
	return b - a
}

func (in *Instance) better(a, b float64) float64 {
	if math.IsNaN(a) || in.lead(b, a) > 0 {
		return b
	}
	return a
}

// modelTolerance is how much two optima of a model file may differ, relatively, as its solutions are feasible only to
// a solver's tolerance.
const modelTolerance = 1e-6

// same reports whether two objectives are as close as a bound must be to prove one.
func (in *Instance) same(a, b float64) bool {
	if in.Problem == model.Kind {
		return math.Abs(a-b) <= tolerance.Absolute+modelTolerance*math.Abs(b)
	}
	return math.Abs(a-b) <= tolerance.Gap(b)
}
