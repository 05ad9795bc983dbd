package bench

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/runstore"
	"github.com/carona/carona/lp/highs"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/warmstart"
)

// Engine gives the flags of "carona solve" their meaning.
type Engine interface {
	// Sort vets flags, writes each as --name=value, and parts those that change the instance from the rest.
	Sort(flags []string) (ofInstance, ofMethod []string, err error)
	Open(path string, flags []string) (instances.Instance, error)
	// Options also loads the solver, if one is named.
	Options(flags []string, solver string) (warmstart.Options, error)
}

// Plan is the runs of a campaign.
type Plan struct {
	Spec     *Spec
	Runs     []campaign.Run
	Warnings []string
}

// solverMethods are the methods that may use a solver. The rest run once, however many solvers are named.
var solverMethods = []string{"exact", "flow", "dfj", "mtz"}

type planner struct {
	ctx    context.Context
	spec   *Spec
	engine Engine
	plan   Plan
	// labels has the label of each run's id.
	labels map[string]string
}

// NewPlan reads every file that a campaign names, and lists its runs: all of one seed before any of the next.
func NewPlan(ctx context.Context, spec *Spec, engine Engine) (*Plan, error) {
	p := &planner{ctx: ctx, spec: spec, engine: engine, plan: Plan{Spec: spec}, labels: map[string]string{}}
	all, err := p.findInstances()
	if err != nil {
		return nil, err
	}
	methods := spec.Methods
	if len(methods) == 0 {
		methods = []Method{{Method: "exact"}}
	} else if !slices.ContainsFunc(methods, func(m Method) bool { return m.Method != "" }) { // gaps need a bound
		methods = append([]Method{{Method: "exact", Seeds: FirstSeeds(1)}}, methods...)
	}
	taken := map[string]bool{}
	for _, m := range methods {
		if m.Name = m.label(); taken[m.Name] {
			return nil, fmt.Errorf("two methods are called %q; give each a name of its own", m.Name)
		}
		taken[m.Name] = true
		if err := p.addMethod(m, all); err != nil {
			return nil, fmt.Errorf("the method %q: %w", m.Name, err)
		}
	}
	order := map[string]int{}
	for n, in := range all {
		order[in.Files[0].Path] = n
	}
	slices.SortStableFunc(p.plan.Runs, func(a, b campaign.Run) int {
		return cmp.Or(cmp.Compare(a.Settings.Seed, b.Settings.Seed), cmp.Compare(order[a.Instance.Files[0].Path], order[b.Instance.Files[0].Path]))
	})
	return &p.plan, nil
}

func (m Method) label() string {
	switch {
	case m.Name != "":
		return m.Name
	case m.Command != nil:
		return input.Stem(m.Command[0])
	case m.Solutions != "":
		return filepath.Base(m.Solutions)
	}
	return withFlags(m.Method, m.Flags)
}

func (p *planner) addMethod(m Method, all []campaign.Instance) error {
	ofInstance, ofMethod, err := p.sortFlags(m.Flags)
	if err != nil {
		return err
	}
	if m.Method == "" && len(ofMethod) > 0 {
		return fmt.Errorf("%s is only for one of Carona's methods", ofMethod[0])
	}
	if all, err = named(all, m.Instances); err != nil {
		return err
	}
	if all, err = p.reread(all, ofInstance); err != nil {
		return err
	}
	s := campaign.Settings{
		Method: m.Method, Flags: ofMethod, TimeLimit: cmp.Or(m.TimeLimit, p.spec.TimeLimit, defaultTimeLimit),
		Threads: max(p.spec.Threads, 1), MemoryMB: p.spec.MemoryMB,
	}
	seeds := firstGiven(m.Seeds, p.spec.Seeds, FirstSeeds(1))
	switch {
	case m.Solutions != "":
		return p.addSolutions(m, s, all)
	case m.Command != nil:
		if err := p.settleCommand(m.Command, &s); err != nil {
			return err
		}
		return p.add(m.Name, s, all, seeds)
	}
	return p.addOwn(m, s, all, seeds)
}

// named returns the instances that have some names, or all if there are none.
func named(all []campaign.Instance, names []string) (chosen []campaign.Instance, err error) {
	for _, name := range names {
		n := slices.IndexFunc(all, func(in campaign.Instance) bool { return in.Name == name })
		if n < 0 {
			return nil, fmt.Errorf("no instance is called %q; the first is %q", name, all[0].Name)
		}
		chosen = append(chosen, all[n])
	}
	return firstGiven(chosen, all), nil
}

func (p *planner) addOwn(m Method, s campaign.Settings, all []campaign.Instance, seeds []uint64) error {
	fitting := slices.DeleteFunc(slices.Clone(all), func(in campaign.Instance) bool { return !slices.Contains(warmstart.Methods(in.Problem), m.Method) })
	if len(fitting) == 0 {
		return fmt.Errorf("there is no such method for %s; its methods are %s", all[0].Problem, strings.Join(warmstart.Methods(all[0].Problem), ", "))
	}
	if skipped := len(all) - len(fitting); skipped > 0 {
		p.warnf("%q is not run on %d instance(s) whose problem has no such method", m.Name, skipped)
	}
	solvers := []string{""}
	if slices.Contains(solverMethods, m.Method) {
		solvers = firstGiven(m.Solvers, p.spec.Solvers)
	}
	// The default is settled here, so that a run made without HiGHS is not reused once it is installed.
	if solvers == nil {
		solvers = []string{"highs"}
		if _, err := highs.Load(); err != nil && m.Method == "exact" {
			solvers[0] = ""
			p.warnf("%q runs without a solver, so it may prove less: %v", m.Name, err)
		}
	}
	for _, s.Solver = range solvers {
		label := m.Name
		if len(solvers) > 1 {
			label += "/" + s.Solver
		}
		if _, err := p.engine.Options(s.Flags, s.Solver); err != nil {
			return err
		}
		if err := p.add(label, s, fitting, seeds); err != nil {
			return err
		}
	}
	return nil
}

func (p *planner) add(label string, s campaign.Settings, all []campaign.Instance, seeds []uint64) error {
	if len(p.plan.Runs)+len(all)*len(seeds) > runstore.MaxRuns {
		return fmt.Errorf("the campaign is over the limit of %d runs; split it, and give report all the folders", runstore.MaxRuns)
	}
	for _, in := range all {
		for _, s.Seed = range seeds {
			run := campaign.Run{ID: runID(in, s), Label: label, Instance: in, Settings: s}
			if other, ok := p.labels[run.ID]; ok {
				return fmt.Errorf("its run on %q is the same as one of %q", in.Name, other)
			}
			p.plan.Runs, p.labels[run.ID] = append(p.plan.Runs, run), label
		}
	}
	return nil
}

// reread gives the instances as a method's flags change them. They get other names, as their objectives are not comparable.
func (p *planner) reread(all []campaign.Instance, flags []string) ([]campaign.Instance, error) {
	if len(flags) == 0 {
		return all, nil
	}
	changed := make([]campaign.Instance, len(all))
	for n, in := range all {
		merged, _, err := p.sortFlags(slices.Concat(in.Flags, flags))
		if err == nil {
			changed[n], err = p.describe(in.Files[0].Path, merged)
		}
		if changed[n].Name = withFlags(in.Name, flags); err != nil {
			return nil, err
		}
	}
	return changed, nil
}

func (p *planner) sortFlags(flags []string) (ofInstance, ofMethod []string, err error) {
	ofInstance, ofMethod, err = p.engine.Sort(flags)
	for n, flag := range ofInstance {
		if matrix, ok := strings.CutPrefix(flag, matrixFlag); ok && err == nil {
			matrix, err = filepath.Abs(p.spec.path(matrix))
			ofInstance[n] = matrixFlag + matrix
		}
	}
	return ofInstance, ofMethod, err
}

func (p *planner) warnf(format string, args ...any) {
	p.plan.Warnings = append(p.plan.Warnings, fmt.Sprintf(format, args...))
}

func firstGiven[T any](lists ...[]T) []T {
	for _, list := range lists {
		if len(list) > 0 {
			return list
		}
	}
	return nil
}

// Save makes this the plan of a folder that has been claimed.
func (p *Plan) Save(folder runstore.Folder) error {
	planned := make([]runstore.Planned, len(p.Runs))
	for n, run := range p.Runs {
		planned[n] = runstore.Planned{ID: run.ID, Instance: run.Instance.Name, Method: run.Label}
	}
	plan, err := p.Spec.plan(planned)
	if err != nil {
		return err
	}
	return folder.WritePlan(plan)
}

// Left returns the runs that have no record, and with retry also those whose outcome was not [campaign.Done].
func (p *Plan) Left(c *campaign.Campaign, retry bool) []campaign.Run {
	ended := map[string]bool{}
	for _, entry := range c.Entries {
		ended[entry.Bench.ID] = !retry || entry.Bench.Outcome == campaign.Done
	}
	return slices.DeleteFunc(slices.Clone(p.Runs), func(run campaign.Run) bool { return ended[run.ID] })
}
