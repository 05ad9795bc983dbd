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
	tool.Dir = folder
	tool.Env = append(os.Environ(), "CGO_ENABLED=0", "CC=no-such-compiler", "GOWORK=off")
	tool.Stderr = &complaints
	output, err := tool.Output()
	if err != nil {
		t.Fatalf("go %s: %v: %s", args[0], err, &complaints)
	}
	return string(output)
}

func TestTheCommandBuildsWithNoCCompiler(t *testing.T) {
	goTool(t, ".", "build", "-buildvcs=false", "-o", filepath.Join(t.TempDir(), "carona"), ".")
}

func readProjectFile(name string) string {
	return string(testkit.Must(os.ReadFile(filepath.Join("../..", name))))
}

// outsideModule returns the folder of a module that is not Carona's but requires it, as a user's would.
func outsideModule(t *testing.T) string {
	root := testkit.Must(filepath.Abs("../.."))
	requirements := strings.Replace(readProjectFile("go.mod"), module, "example.com/study", 1)
	requirements += fmt.Sprintf("require %s v0.0.0\nreplace %[1]s => %q\n", module, root)
	return filepath.Dir(testkit.Folder(t, "go.mod", requirements, "go.sum", readProjectFile("go.sum")))
}

// The module is the program that the manual shows.
func TestAModuleOutsideTheProjectSolvesItsOwnModel(t *testing.T) {
	testkit.HiGHS(t)
	shown := regexp.MustCompile("(?s)```go\n(package main.*?)```").FindStringSubmatch(readProjectFile("docs/solvers.md"))
	folder := outsideModule(t)
	if err := os.WriteFile(filepath.Join(folder, "main.go"), []byte(shown[1]), 0o600); err != nil {
		t.Fatal(err)
	}
	if got := goTool(t, folder, "run", "."); got != "optimal 140 2 1\n" {
		t.Errorf("got %q", got)
	}
}

// Each of these programs is built from a copy, in a module of its own, so it can use only the public API.
func TestTheExtensionsWorkFromAnotherModule(t *testing.T) {
	testkit.HiGHS(t)
	programs := map[string]string{
		"ownheuristic":   `(?m)^nearest +15 +15 .*\nexact +5 +5 +5 +5 `,
		"sideconstraint": `(?s)objective 1400, .*apart: objective 1100, bound 1100\n  driver 0 takes \[0\]\n`,
		"binpacking":     `^6 bins, and no packing has fewer than 6\n`,
	}
	folder := outsideModule(t)
	for name := range programs {
		if err := os.CopyFS(filepath.Join(folder, name), os.DirFS(filepath.Join("../../examples", name))); err != nil {
			t.Fatal(err)
		}
	}
	executables := t.TempDir()
	goTool(t, folder, "build", "-o", executables, "./...")
	for name, want := range programs {
		output, err := exec.CommandContext(t.Context(), filepath.Join(executables, name)).CombinedOutput()
		if err != nil || !regexp.MustCompile(want).Match(output) {
			t.Errorf("%s: %v, after printing\n%s", name, err, output)
		}
	}
}

func TestTheCodeOnThePageAboutExtendingIsFromTheExamples(t *testing.T) {
	var sources strings.Builder
	for _, path := range testkit.Must(filepath.Glob("../../examples/*/main.go")) {
		sources.Write(testkit.Must(os.ReadFile(path)))
	}
	page := readProjectFile("docs/extending.md")
	for _, block := range regexp.MustCompile("(?s)```go\n(.*?)```").FindAllStringSubmatch(page, -1) {
		if !strings.Contains(sources.String(), block[1]) {
			t.Errorf("no example has\n%s", block[1])
		}
	}
}

func TestEveryPublicPackageHasADocCommentAndAnExample(t *testing.T) {
	listing := goTool(t, "../..", "list", "-f", "{{.Name}}\t{{.Dir}}\t{{.ImportPath}}\t{{.Doc}}", "./...")
	for line := range strings.Lines(listing) {
		fields := strings.Split(line, "\t")
		name, folder := fields[0], fields[1]
		path, doc := fields[2], fields[3]
		if name == "main" || strings.Contains(path, "/internal/") {
			continue
		}
		if !strings.HasPrefix(doc, "Package "+name+" ") {
			t.Errorf("%s has no doc comment", path)
		}
		if name == "lptest" {
			continue // Its one function takes a *testing.T, which an example does not have.
		}
		if !slices.ContainsFunc(testkit.Must(filepath.Glob(filepath.Join(folder, "*_test.go"))), hasExample) {
			t.Errorf("%s has no example with an output", path)
		}
	}
}

func hasExample(path string) bool {
	source := testkit.Must(os.ReadFile(path))
	return bytes.Contains(source, []byte("\nfunc Example")) && bytes.Contains(source, []byte("// Output:"))
}
