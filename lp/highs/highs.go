// Package highs bridges package lp to the HiGHS solver. It loads the shared
// library at run time, so building needs no C compiler and no headers.
package highs

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/carona/carona/lp"
)

// overrideVariable names the environment variable that points at the library.
const overrideVariable = "CARONA_HIGHS"

// Solver is a loaded HiGHS library. It implements [lp.Solver].
type Solver struct {
	path string
	api  *api
}

// Load finds HiGHS. If CARONA_HIGHS is set, it names the library or its folder
// and nothing else is tried. Otherwise Load tries the copy made by [Install],
// then the system's usual places. Its error wraps [lp.ErrUnavailable] and lists
// each path tried.
func Load() (*Solver, error) {
	var tried strings.Builder
	for _, path := range searchPaths() {
		api, err := loadAPI(path)
		if err == nil {
			return &Solver{path: path, api: api}, nil
		}
		fmt.Fprintf(&tried, "\n  %s: %v", path, err)
	}
	advice := "Run `carona setup` to install it, or set " + overrideVariable + " to the path of " + libraryName()
	if os.Getenv(overrideVariable) != "" {
		advice = "Correct " + overrideVariable + ", or unset it and run `carona setup`"
	}
	return nil, fmt.Errorf("%w: HiGHS was not found. %s. Tried:%s", lp.ErrUnavailable, advice, tried.String())
}

// Name returns "highs" and the version of the library.
func (s *Solver) Name() string { return "highs " + s.api.version() }

// Path returns where the library was found.
func (s *Solver) Path() string { return s.path }

// Capabilities reports that HiGHS has every optional feature.
func (s *Solver) Capabilities() lp.Capabilities { return lp.Capabilities{Starts: true, Bases: true} }

// Open starts an instance of HiGHS. Most callers want [lp.NewSession].
func (s *Solver) Open() (lp.Engine, error) { return &engine{api: s.api}, nil }

func searchPaths() []string {
	if override := os.Getenv(overrideVariable); override != "" {
		if info, err := os.Stat(override); err == nil && info.IsDir() {
			return []string{filepath.Join(override, libraryName())}
		}
		return []string{override}
	}
	var paths []string
	if dir, err := installDir(); err == nil {
		paths = append(paths, installedLibrary(dir))
	}
	// A bare name makes the system's loader search its own folders.
	paths = append(paths, libraryName())
	switch runtime.GOOS {
	case "windows":
		return paths
	case "darwin":
		return append(paths, "/opt/homebrew/lib/libhighs.dylib", "/usr/local/lib/libhighs.dylib")
	}
	return append(paths, "libhighs.so.1", "/usr/local/lib/libhighs.so", "/usr/local/lib64/libhighs.so")
}

func libraryName() string {
	switch runtime.GOOS {
	case "windows":
		return "highs.dll"
	case "darwin":
		return "libhighs.dylib"
	}
	return "libhighs.so"
}
