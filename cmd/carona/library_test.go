package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/carona/carona/internal/testkit"
)

const module = "github.com/carona/carona"

func goTool(t *testing.T, folder string, args ...string) string {
	t.Helper()
	var complaints strings.Builder
	tool := exec.CommandContext(t.Context(), "go", args...)
	tool.Dir, tool.Env, tool.Stderr = folder, append(os.Environ(), "CGO_ENABLED=0", "CC=no-such-compiler", "GOWORK=off"), &complaints
	output, err := tool.Output()
	if err != nil {
		t.Fatalf("go %s: %v: %s", args[0], err, &complaints)
	}
	return string(output)
}

func TestTheCommandBuildsWithNoCCompiler(t *testing.T) {
	goTool(t, ".", "build", "-buildvcs=false", "-o", filepath.Join(t.TempDir(), "carona"), ".")
}

// The module is the program that the manual shows.
func TestAModuleOutsideTheProjectSolvesItsOwnModel(t *testing.T) {
	testkit.HiGHS(t)
	root := testkit.Must(filepath.Abs("../.."))
	read := func(name string) string { return string(testkit.Must(os.ReadFile(filepath.Join(root, name)))) }
	program := regexp.MustCompile("(?s)```go\n(package main.*?)```").FindStringSubmatch(read("docs/solvers.md"))[1]
	requirements := strings.Replace(read("go.mod"), module, "example.com/fleet", 1) + fmt.Sprintf("require %s v0.0.0\nreplace %[1]s => %q\n", module, root)
	folder := filepath.Dir(testkit.Folder(t, "main.go", program, "go.mod", requirements, "go.sum", read("go.sum")))
	if got := goTool(t, folder, "run", "."); got != "optimal 140 2 1\n" {
		t.Errorf("got %q", got)
	}
}

func TestEveryPublicPackageHasADocCommentAndAnExample(t *testing.T) {
	for line := range strings.Lines(goTool(t, "../..", "list", "-f", "{{.ImportPath}}\t{{.Dir}}\t{{.Name}}\t{{.Doc}}", "./...")) {
		fields := strings.Split(line, "\t")
		path, folder, name, doc := fields[0], fields[1], fields[2], fields[3]
		if name == "main" || strings.Contains(path, "/internal/") {
			continue
		}
		hasExample := slices.ContainsFunc(testkit.Must(os.ReadDir(folder)), func(file os.DirEntry) bool {
			return strings.HasSuffix(file.Name(), "_test.go") && bytes.Contains(testkit.Must(os.ReadFile(filepath.Join(folder, file.Name()))), []byte("\nfunc Example"))
		})
		if !hasExample || !strings.HasPrefix(doc, "Package "+name+" ") {
			t.Errorf("%s lacks one or the other", path)
		}
	}
}
