package bench

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/internal/quantity"
	"github.com/carona/carona/warmstart"
)

// Spec says which runs a campaign has. All but its instances have defaults.
type Spec struct {
	Instances []Source
	// Methods is "exact" by default. If none of them is built into Carona, "exact" joins them, as gaps need a
	// bound.
	Methods []Method
	// Solvers has "highs", the default, "lpsolve" or both. A method that uses no solver runs once.
	Solvers []string
	// Seeds is the seed 1 by default.
	Seeds []uint64
	// TimeLimit is that of each run, with reading its instance. 0 means a minute.
	TimeLimit time.Duration
	// Threads is how many cores each run may use. 0 means one.
	Threads int
	// MemoryMB is the most memory that each run may use, on Linux. 0 means any amount.
	MemoryMB int
	// Certify has each run write a certificate if its method can, and verifies it. That is not part of the run's time.
	Certify bool
	// Base is the folder that relative paths start from. "" means the working folder.
	Base string
}

// Source gives a campaign one instance, or several.
type Source struct {
	// Path is an instance's file, a folder of them, or a pattern.
	Path string
	// Name takes the place of a single instance's own.
	Name      string
	Overrides instances.Overrides
	// Flags gives more overrides, written as the flags of "carona solve", as a campaign file does.
	Flags []string
}

// Method is one way of solving the instances. Exactly one of Method, Command and Solutions is set.
type Method struct {
	// Name is what tables call it. By default, it is made from the rest.
	Name string

	// Method is one of [warmstart.Methods], which has those of one's own too, once they are registered.
	Method string
	// Options tunes that method. The campaign itself sets the solver, seed, time limit, threads and progress.
	Options warmstart.Options
	// Flags gives more options, or overrides for every instance, written as the flags of "carona solve".
	Flags []string

	// Command is an outside program and its arguments, in which {instance}, {seed}, {time_limit} and {threads} stand
	// for the run's own. It prints its solution, or writes it to {output}.
	Command []string
	// Solutions is a folder of files such as INSTANCE.json or INSTANCE.seed2.json.
	Solutions string

	// Instances has the names of the only instances that it runs on. By default, it runs on all.
	Instances []string
	// Solvers, Seeds and TimeLimit, if set, take the place of the campaign's.
	Solvers   []string
	Seeds     []uint64
	TimeLimit time.Duration
}

const defaultTimeLimit = time.Minute

// path resolves a path that the campaign names.
func (s *Spec) path(name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(s.Base, name)
}

func (s *Spec) check() error {
	switch {
	case len(s.Instances) == 0:
		return errors.New("a campaign needs at least one instance")
	case slices.ContainsFunc(s.Instances, func(source Source) bool { return source.Path == "" }):
		return errors.New("an instance's path is empty")
	case s.Threads < 0:
		return fmt.Errorf("a run needs at least 1 thread, not %d", s.Threads)
	}
	if s.MemoryMB != 0 {
		if err := quantity.CheckMemory(float64(s.MemoryMB)); err != nil {
			return err
		}
	}
	for n, m := range s.Methods {
		if err := m.check(); err != nil {
			return fmt.Errorf("method %d: %w", n+1, err)
		}
	}
	return checkSeedsAndTime(s.Seeds, s.TimeLimit)
}

func (m Method) check() error {
	kinds := 0
	for _, given := range []bool{m.Method != "", m.Command != nil, m.Solutions != ""} {
		if given {
			kinds++
		}
	}
	switch {
	case kinds != 1:
		return errors.New(`a method needs exactly one of "method", "command" and "solutions"`)
	case m.Command != nil && len(m.Command) == 0:
		return errors.New("the command is empty")
	case m.Method == "" && m.Solvers != nil:
		return errors.New(`"solvers" is only for one of Carona's methods`)
	case m.Solutions != "" && (m.Seeds != nil || m.TimeLimit > 0):
		return errors.New("a folder of solutions has no time limit, and its seeds are in the names of its files")
	}
	return checkSeedsAndTime(m.Seeds, m.TimeLimit)
}

func checkSeedsAndTime(seeds []uint64, limit time.Duration) error {
	return cmp.Or(quantity.CheckSeeds(seeds), quantity.CheckTimeLimit(cmp.Or(limit, defaultTimeLimit)))
}

// withOptionsAsFlags returns a copy whose typed overrides and options are written among its flags. That is the form in
// which they are saved, hashed into the ids of runs, and sent to workers.
func (s *Spec) withOptionsAsFlags() (*Spec, error) {
	written := *s
	written.Instances = slices.Clone(s.Instances)
	written.Methods = slices.Clone(s.Methods)
	for n, source := range s.Instances {
		flags, err := solveSettings{overrides: source.Overrides}.asFlags()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", source.Path, err)
		}
		written.Instances[n].Flags = slices.Concat(flags, source.Flags)
	}
	for n, m := range s.Methods {
		flags, err := solveSettings{options: m.Options}.asFlags()
		if err != nil {
			return nil, fmt.Errorf("method %d: %w", n+1, err)
		}
		written.Methods[n].Flags = slices.Concat(flags, m.Flags)
	}
	return &written, nil
}
