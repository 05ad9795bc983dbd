package lp

import (
	"fmt"
	"io"
	"maps"
	"sync"
)

// Settings reach past the bridge to a solver library itself.
type Settings struct {
	// Options are the solver's own, by name. If one of them could make the solver's proofs false, as a looser
	// tolerance can, a result has no bound and is at best [Feasible].
	Options map[string]string
	// Log, if not nil, receives the solver's log. Writes come one at a time, and their errors are ignored.
	Log io.Writer
}

// Configurable is a [Solver] that takes [Settings]. Only bridge authors need it.
type Configurable interface {
	Solver
	// Settings returns those that the solver has.
	Settings() Settings
	// WithSettings returns a solver that has these in their place, or an error that names an option it can't take.
	WithSettings(Settings) (Solver, error)
}

// Configure returns a solver like the given one that uses some settings in every solve.
func Configure(solver Solver, settings Settings) (Solver, error) {
	if solver == nil {
		return nil, fmt.Errorf("%w: no solver was given", ErrUnavailable)
	}
	configurable, ok := solver.(Configurable)
	if !ok {
		return nil, fmt.Errorf("%s takes no options and keeps no log", solver.Name())
	}
	settings.Options = maps.Clone(settings.Options)
	if settings.Log != nil {
		settings.Log = &lockedWriter{out: settings.Log}
	}
	return configurable.WithSettings(settings)
}

// SplitLog returns a solver like the given one that keeps no log, and the log that it had, or nil.
// A method that solves thousands of small programs uses it to write a log of its own in place of theirs.
func SplitLog(solver Solver) (quiet Solver, log io.Writer) {
	configurable, ok := solver.(Configurable)
	if !ok || configurable.Settings().Log == nil {
		return solver, nil
	}
	settings := configurable.Settings()
	quiet, err := configurable.WithSettings(Settings{Options: settings.Options})
	if err != nil {
		return solver, nil
	}
	return quiet, settings.Log
}

type lockedWriter struct {
	mu  sync.Mutex
	out io.Writer
}

func (w *lockedWriter) Write(text []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.out.Write(text)
}
