package dynlib

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/carona/carona/lp"
)

// Search says where a solver's library may be.
type Search struct {
	Solver, File string
	// Override is an environment variable. If set, it names the library or its folder, and nothing else is tried.
	Override string
	// First and Last are tried before and after the system's usual places.
	First, Last []string
	// Remedy tells the user how to get the library.
	Remedy string
}

// FileName returns what this system calls a library.
func FileName(library string) string {
	switch runtime.GOOS {
	case "windows":
		return library + ".dll"
	case "darwin":
		return "lib" + library + ".dylib"
	}
	return "lib" + library + ".so"
}

// Find returns the first library that loads. Its error wraps [lp.ErrUnavailable] and lists each path tried.
func Find[API any](s Search, load func(path string) (*API, error)) (api *API, path string, err error) {
	var tried strings.Builder
	for _, path := range s.paths() {
		api, err := load(path)
		if err == nil {
			return api, path, nil
		}
		fmt.Fprintf(&tried, "\n  %s: %v", path, err)
	}
	advice := fmt.Sprintf("Set %s to the path of %s, or %s", s.Override, s.File, s.Remedy)
	if os.Getenv(s.Override) != "" {
		advice = fmt.Sprintf("Correct %s, or unset it and %s", s.Override, s.Remedy)
	}
	return nil, "", fmt.Errorf("%w: %s was not found. %s. Tried:%s", lp.ErrUnavailable, s.Solver, advice, tried.String())
}

func (s Search) paths() []string {
	if override := os.Getenv(s.Override); override != "" {
		if info, err := os.Stat(override); err == nil && info.IsDir() {
			return []string{filepath.Join(override, s.File)}
		}
		return []string{override}
	}
	usual := []string{s.File} // a bare name makes the system's loader search its own folders
	switch runtime.GOOS {
	case "windows":
	case "darwin":
		usual = append(usual, "/opt/homebrew/lib/"+s.File, "/usr/local/lib/"+s.File)
	default:
		usual = append(usual, "/usr/local/lib/"+s.File, "/usr/local/lib64/"+s.File)
	}
	return slices.Concat(s.First, usual, s.Last)
}
