// Package dynlib loads a shared library and binds its functions to Go variables.
package dynlib

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ebitengine/purego"
)

// Bind loads the library at path and points each func variable at the symbol of
// its name. The library stays loaded for the life of the process.
func Bind(path string, functions map[string]any) error {
	bare := filepath.Base(path) == path
	if _, err := os.Stat(path); !bare && errors.Is(err, fs.ErrNotExist) {
		return errors.New("no such file")
	}
	library, err := open(path)
	if err != nil {
		return errors.New(strings.TrimPrefix(err.Error(), path+": "))
	}
	for _, name := range slices.Sorted(maps.Keys(functions)) {
		address, err := symbol(library, name)
		if err != nil {
			return fmt.Errorf("it has no function %s, so it is too old or another library", name)
		}
		purego.RegisterFunc(functions[name], address)
	}
	return nil
}
