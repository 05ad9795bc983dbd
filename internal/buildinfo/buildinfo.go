// Package buildinfo tells which version of Carona is running.
package buildinfo

import (
	"crypto/sha256"
	"fmt"
	"os"
	"runtime/debug"
	"strings"
	"sync"
)

const module = "github.com/carona/carona"

// Version returns the version of Carona's commit. Where no commit tells what is in the program, as in a build with
// uncommitted changes or in another module's program, it returns a hash of the program.
var Version = sync.OnceValue(func() string {
	if build, ok := debug.ReadBuildInfo(); ok && build.Main.Path == module {
		version := build.Main.Version
		if strings.HasPrefix(version, "v") && !strings.HasSuffix(version, "+dirty") {
			return version
		}
	}
	path, _ := os.Executable()
	program, err := os.Open(path)
	if err != nil {
		return "unknown"
	}
	defer program.Close()
	hash := sha256.New()
	if _, err := program.WriteTo(hash); err != nil {
		return "unknown"
	}
	return fmt.Sprintf("build-%.6x", hash.Sum(nil))
})
