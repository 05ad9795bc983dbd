package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func TestBuildsWithNoCCompilerAndNoHeaders(t *testing.T) {
	build := exec.CommandContext(t.Context(), "go", "build", "-buildvcs=false", "-o", filepath.Join(t.TempDir(), "carona"), ".")
	build.Env = append(os.Environ(), "CGO_ENABLED=0", "CC=no-such-compiler")
	if output, err := build.CombinedOutput(); err != nil {
		t.Errorf("%v: %s", err, output)
	}
}
