package main

import (
	"cmp"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/warmstart"
)

// settingsFlags reach past Carona to the solver.
type settingsFlags struct {
	options []string
	logPath string
	log     logFile
}

func (f *settingsFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.options, "solver-option", nil,
		"give the solver one of its own options, as `NAME=VALUE`; may be repeated")
	cmd.Flags().StringVar(&f.logPath, "solver-log", "", "write the solver's log, or that of exact, in this `FILE`")
}

// namedSolver returns nil for "", which leaves the choice to the pipeline.
func namedSolver(name string) (lp.Solver, error) {
	if name == "" {
		return nil, nil
	}
	return warmstart.LoadSolver(name)
}

// load returns the named solver with the settings. With neither a name nor settings, it returns nil.
func (f *settingsFlags) load(name string) (lp.Solver, error) {
	if len(f.options) == 0 && f.logPath == "" {
		return namedSolver(name)
	}
	settings := lp.Settings{Options: map[string]string{}}
	for _, option := range f.options {
		key, value, found := strings.Cut(option, "=")
		if !found {
			return nil, fmt.Errorf("--solver-option takes NAME=VALUE, not %q", option)
		}
		settings.Options[strings.TrimSpace(key)] = strings.TrimSpace(value)
	}
	solver, err := warmstart.LoadSolver(name)
	if err != nil {
		return nil, err
	}
	if f.logPath != "" {
		settings.Log = &f.log
	}
	solver, err = lp.Configure(solver, settings)
	if err != nil {
		return nil, fmt.Errorf("--solver-option: %w", err)
	}
	if f.logPath != "" {
		// The log is written as it comes, so that it can be followed.
		f.log.file, err = os.Create(f.logPath)
	}
	return solver, err
}

// finish closes the log, and returns what the user should know about the settings.
func (f *settingsFlags) finish(solver lp.Solver) (warnings []string) {
	if solver != nil && solver.Capabilities().NoProofs {
		warnings = append(warnings, "a --solver-option may weaken the solver's proofs, so none of its bounds is used")
	}
	if f.log.file == nil {
		return warnings
	}
	if err := cmp.Or(f.log.err, f.log.file.Close()); err != nil {
		warnings = append(warnings, fmt.Sprintf("the solver's log is not whole: %v", err))
	}
	return warnings
}

// logFile keeps its first error, which the solver ignores.
type logFile struct {
	file *os.File
	err  error
}

func (l *logFile) Write(text []byte) (int, error) {
	n, err := l.file.Write(text)
	l.err = cmp.Or(l.err, err)
	return n, err
}
