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

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/internal/dynlib"
)

// Solver is a loaded lp_solve library. It implements [lp.Solver].
type Solver struct {
	path string
	api  *api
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
func (s *Solver) Capabilities() lp.Capabilities { return lp.Capabilities{Bases: true} }

// Open starts an instance of lp_solve. Most callers want [lp.NewSession].
func (s *Solver) Open() (lp.Engine, error) {
	if s == nil || s.api == nil {
		return nil, fmt.Errorf("%w: the solver did not come from lpsolve.Load", lp.ErrUnavailable)
	}
	return &engine{api: s.api}, nil
}
