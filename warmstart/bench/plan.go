package bench

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/quantity"
	"github.com/carona/carona/internal/runstore"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/warmstart"
)

// plan is the runs of a campaign.
type plan struct {
	// spec has its options among its flags.
	spec     *Spec
	runs     []campaign.Run
	warnings []string
	// labels has the label of each run, by its id.
	labels map[string]string
	// program is this process's own, if the campaign has a method that it registered.
	program *campaign.File
}

// newPlan reads every file that a campaign names, and lists its runs: all of one seed before any of the next.
func newPlan(ctx context.Context, asked Spec) (*plan, error) {
	if err := asked.check(); err != nil {
		return nil, err
	}
	spec, err := asked.withOptionsAsFlags()
	if err != nil {
		return nil, err
	}
	p := &plan{spec: spec, labels: map[string]string{}}
	all, err := p.findInstances(ctx)
	if err != nil {
		return nil, err
	}
	taken := map[string]bool{}
	for _, m := range p.methods(all) {
		m.Name = m.label()
		if taken[m.Name] {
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
	slices.SortStableFunc(p.runs, func(a, b campaign.Run) int {
		return cmp.Or(
			cmp.Compare(a.Settings.Seed, b.Settings.Seed),
			cmp.Compare(order[a.Instance.Files[0].Path], order[b.Instance.Files[0].Path]),
		)
	})
	return p, nil
}

// methods returns those asked for and, if none of them is built in, the exact method too, for its bounds.
func (p *plan) methods(all []campaign.Instance) []Method {
	isBuiltIn := func(m Method) bool {
		return m.Method != "" && !slices.ContainsFunc(all, func(in campaign.Instance) bool {
			info, _ := warmstart.LookupMethod(in.Problem, m.Method)
			return info.Registered
		})
	}
	asked := p.spec.Methods
	switch {
	case len(asked) == 0:
		return []Method{{Method: warmstart.DefaultMethod}}
	case slices.ContainsFunc(asked, isBuiltIn):
		return asked
	}
	return append([]Method{{Method: warmstart.DefaultMethod, Seeds: quantity.FirstSeeds(1)}}, asked...)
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

func (p *plan) addMethod(m Method, all []campaign.Instance) error {
	flags, err := p.parseFlags(m.Flags)
	if err != nil {
		return err
	}
	if m.Method == "" && len(flags.ofMethod) > 0 {
		return fmt.Errorf("%s is only for one of Carona's methods", flags.ofMethod[0])
	}
	chosen, err := named(all, m.Instances)
	if err != nil {
		return err
	}
	chosen, err = p.reread(chosen, flags.ofInstance)
	if err != nil {
		return err
	}
	s := campaign.Settings{
		Method:    m.Method,
		Flags:     flags.ofMethod,
		TimeLimit: cmp.Or(m.TimeLimit, p.spec.TimeLimit, defaultTimeLimit).Seconds(),
		Threads:   max(p.spec.Threads, 1),
		MemoryMB:  p.spec.MemoryMB,
	}
	seeds := firstGiven(m.Seeds, p.spec.Seeds, quantity.FirstSeeds(1))
	switch {
	case m.Solutions != "":
		return p.addSolutions(m, s, chosen)
	case m.Command != nil:
		return p.addCommand(m, s, chosen, seeds)
	}
	return p.addPipelineRuns(m, s, chosen, seeds)
}

// named returns the instances that have some names, or all if there are none.
func named(all []campaign.Instance, names []string) ([]campaign.Instance, error) {
	var chosen []campaign.Instance
	for _, name := range names {
		n := slices.IndexFunc(all, func(in campaign.Instance) bool { return in.Name == name })
		if n < 0 {
			return nil, fmt.Errorf("no instance is called %q; the first is %q", name, all[0].Name)
		}
		chosen = append(chosen, all[n])
	}
	return firstGiven(chosen, all), nil
}

// addPipelineRuns adds the runs of a method on the instances whose problem has it: with each solver where the method
// uses one, and otherwise once.
func (p *plan) addPipelineRuns(m Method, s campaign.Settings, all []campaign.Instance, seeds []uint64) error {
	var withSolver, withoutSolver []campaign.Instance
	var needsSolver, registered bool
	for _, in := range all {
		info, exists := warmstart.LookupMethod(in.Problem, m.Method)
		switch {
		case info.UsesSolver:
			withSolver = append(withSolver, in)
		case exists:
			withoutSolver = append(withoutSolver, in)
		}
		needsSolver = needsSolver || info.NeedsSolver
		registered = registered || info.Registered
	}
	skipped := len(all) - len(withSolver) - len(withoutSolver)
	if skipped == len(all) {
		problem := all[0].Problem
		return fmt.Errorf("there is no such method for %s; its methods are %s",
			problem, strings.Join(warmstart.Methods(problem), ", "))
	}
	if skipped > 0 {
		p.warnf("%q is not run on %d instance(s) whose problem has no such method", m.Name, skipped)
	}
	if registered { // its code is hashed as an outside command's is, so that it runs again when it has been changed
		if err := p.hashProgram(); err != nil {
			return err
		}
		s.Files = []campaign.File{*p.program}
	}
	if err := p.add(m.Name, s, withoutSolver, seeds); err != nil || withSolver == nil {
		return err
	}
	solvers, err := p.solversOf(m, needsSolver)
	if err != nil {
		return err
	}
	for _, solver := range solvers {
		label := m.Name
		if len(solvers) > 1 {
			label += "/" + solver
		}
		s.Solver = recordedSolver(m.Method, solver)
		if err := p.add(label, s, withSolver, seeds); err != nil {
			return err
		}
	}
	return nil
}

func (p *plan) hashProgram() error {
	path, err := os.Executable()
	if err != nil {
		return err
	}
	program, err := hashFile(path)
	p.program = &program
	return err
}

// add adds a run for each instance and seed.
func (p *plan) add(label string, s campaign.Settings, all []campaign.Instance, seeds []uint64) error {
	if len(p.runs)+len(all)*len(seeds) > runstore.MaxRuns {
		return fmt.Errorf("the campaign is over the limit of %d runs; split it, and give report all the folders",
			runstore.MaxRuns)
	}
	for _, in := range all {
		info, _ := warmstart.LookupMethod(in.Problem, s.Method)
		s.Certify = p.spec.Certify && s.Method != "" && info.Certifies
		for _, seed := range seeds {
			s.Seed = seed
			run := campaign.Run{ID: runID(in, s), Label: label, Instance: in, Settings: s}
			if other, ok := p.labels[run.ID]; ok {
				return fmt.Errorf("its run on %q is the same as one of %q", in.Name, other)
			}
			p.runs = append(p.runs, run)
			p.labels[run.ID] = label
		}
	}
	return nil
}

// parseFlags makes the path of a matrix absolute, as a run may start in another folder.
func (p *plan) parseFlags(args []string) (*parsedFlags, error) {
	flags, err := parseFlags(args)
	if err != nil || flags.overrides.Matrix == "" {
		return flags, err
	}
	matrix, err := filepath.Abs(p.spec.path(flags.overrides.Matrix))
	if err != nil {
		return nil, err
	}
	return parseFlags(append(slices.Clone(args), matrixFlag+matrix))
}

func (p *plan) warnf(format string, args ...any) {
	p.warnings = append(p.warnings, fmt.Sprintf(format, args...))
}

// firstGiven returns the first list that is not empty.
func firstGiven[T any](lists ...[]T) []T {
	for _, list := range lists {
		if len(list) > 0 {
			return list
		}
	}
	return nil
}

// save makes this the plan of a folder that has been claimed.
func (p *plan) save(folder runstore.Folder) error {
	text, err := marshalSpec(p.spec)
	if err != nil {
		return err
	}
	base, err := filepath.Abs(p.spec.Base)
	if err != nil {
		return err
	}
	saved := &runstore.Plan{Format: runstore.Format, Campaign: text, Base: base}
	for _, run := range p.runs {
		saved.Runs = append(saved.Runs, runstore.Planned{ID: run.ID, Instance: run.Instance.Name, Method: run.Label})
	}
	return folder.WritePlan(saved)
}
