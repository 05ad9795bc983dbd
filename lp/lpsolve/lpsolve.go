// Package lpsolve bridges package lp to lp_solve 5.5. It loads the shared
// library at run time, so building needs no C compiler and no headers.
//
// lp_solve takes no start and reports no bound while it branches. A start's
// value becomes a cutoff, and until the search ends, the bound is that of the
// linear relaxation.
package lpsolve

import (
	"fmt"
	"runtime"
	"strings"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/internal/dynlib"
)

// Solver is a loaded lp_solve library. It implements [lp.Solver].
type Solver struct {
	path string
	api  *api
	// settings is a pointer so that a Solver stays comparable. It may be nil.
	settings *lp.Settings
}

// Load finds lp_solve. If CARONA_LPSOLVE is set, it names the library or its
// folder and nothing else is tried. Otherwise Load tries the places where
// distributions put it. Its error wraps [lp.ErrUnavailable] and lists each path tried.
func Load() (*Solver, error) {
	search := dynlib.Search{
		Solver: "lp_solve", Override: "CARONA_LPSOLVE", File: dynlib.FileName("lpsolve55"),
		Remedy: "install it (Debian and Ubuntu: apt install lp-solve; " +
			"Fedora: dnf install lpsolve; macOS: brew install lp_solve)",
	}
	if runtime.GOOS == "linux" { // Debian keeps it off the loader's path.
		search.First = []string{"/usr/lib/lp_solve/" + search.File}
	}
	api, path, err := dynlib.Find(search, loadAPI)
	if err != nil {
		return nil, err
	}
	return &Solver{path: path, api: api}, nil
}

// Name returns "lpsolve" and the version of the library.
func (s *Solver) Name() string {
	if s.api == nil {
		return "lpsolve"
	}
	return "lpsolve " + s.api.release
}

// Path returns where the library was found.
func (s *Solver) Path() string { return s.path }

// Capabilities reports that lp_solve takes a basis, but no start.
func (s *Solver) Capabilities() lp.Capabilities {
	has := lp.Capabilities{Bases: true, MaxRatio: 1e6, MaxMagnitude: 1e7}
	for name := range s.Settings().Options {
		has.NoProofs = has.NoProofs || !s.api.options()[strings.ToLower(name)].keepsProofs
	}
	return has
}

// Open starts an instance of lp_solve. Most callers want [lp.NewSession].
func (s *Solver) Open() (lp.Engine, error) {
	if err := s.checkLoaded(); err != nil {
		return nil, err
	}
	return &engine{api: s.api, settings: s.Settings()}, nil
}

func (s *Solver) checkLoaded() error {
	if s == nil || s.api == nil {
		return fmt.Errorf("%w: the solver did not come from lpsolve.Load", lp.ErrUnavailable)
	}
	return nil
}
