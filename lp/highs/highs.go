// Package highs bridges package lp to the HiGHS solver. It loads the shared
// library at run time, so building needs no C compiler and no headers.
package highs

import (
	"fmt"
	"runtime"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/internal/dynlib"
)

// overrideVariable names the environment variable that points at the library.
const overrideVariable = "CARONA_HIGHS"

var libraryName = dynlib.FileName("highs")

// Solver is a loaded HiGHS library. It implements [lp.Solver].
type Solver struct {
	path string
	api  *api
	// settings is a pointer so that a Solver stays comparable. It may be nil.
	settings *lp.Settings
}

// Load finds HiGHS. If CARONA_HIGHS is set, it names the library or its folder
// and nothing else is tried. Otherwise Load tries the copy made by [Install],
// then the system's usual places. It passes over a library older than 1.12. Its
// error wraps [lp.ErrUnavailable] and lists each path tried.
func Load() (*Solver, error) {
	search := dynlib.Search{
		Solver: "HiGHS", Override: overrideVariable, File: libraryName, Remedy: "run `carona setup` to install it",
	}
	if dir, err := installDir(); err == nil {
		search.First = []string{installedLibrary(dir)}
	}
	if runtime.GOOS == "linux" {
		search.Last = []string{libraryName + ".1"}
	}
	api, path, err := dynlib.Find(search, loadAPI)
	if err != nil {
		return nil, err
	}
	return &Solver{path: path, api: api}, nil
}

// Name returns "highs" and the version of the library.
func (s *Solver) Name() string {
	if s.api == nil {
		return "highs"
	}
	return "highs " + s.api.version()
}

// Path returns where the library was found.
func (s *Solver) Path() string { return s.path }

// Capabilities reports that HiGHS has every optional feature.
func (s *Solver) Capabilities() lp.Capabilities {
	has := lp.Capabilities{Starts: true, Bases: true, MaxRatio: 1e6, MaxMagnitude: 1e9}
	for name, value := range s.Settings().Options {
		has.NoProofs = has.NoProofs || !keepsProofs(name, value)
	}
	return has
}

// Open starts an instance of HiGHS. Most callers want [lp.NewSession].
func (s *Solver) Open() (lp.Engine, error) {
	if err := s.checkLoaded(); err != nil {
		return nil, err
	}
	return &engine{api: s.api, settings: s.Settings()}, nil
}

func (s *Solver) checkLoaded() error {
	if s == nil || s.api == nil {
		return fmt.Errorf("%w: the solver did not come from highs.Load", lp.ErrUnavailable)
	}
	return nil
}
