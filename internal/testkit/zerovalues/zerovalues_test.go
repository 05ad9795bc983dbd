package zerovalues_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/internal/testkit/zerovalues"
)

const module = "github.com/carona/carona"

// notLibrary matches the packages that no other module imports. The conformance suite takes a running test.
var notLibrary = regexp.MustCompile(`/internal(/|$)|/lp/lptest$`)

// goPackage is what `go list` says of one.
type goPackage struct {
	ImportPath, Name, Dir string
	GoFiles               []string
}

func publicPackages(t *testing.T) []goPackage {
	listing := testkit.Must(exec.Command("go", "list", "-find", "-json", module+"/...").Output())
	var packages []goPackage
	for decoder := json.NewDecoder(bytes.NewReader(listing)); decoder.More(); {
		var p goPackage
		if err := decoder.Decode(&p); err != nil {
			t.Fatal(err)
		}
		if p.Name != "main" && !notLibrary.MatchString(p.ImportPath) {
			packages = append(packages, p)
		}
	}
	return packages
}

// table is the source of the two maps that Probe takes, and of their imports.
type table struct{ imports, functions, types strings.Builder }

func (tb *table) addPackage(p goPackage, alias string) {
	prefix := strings.TrimPrefix(p.ImportPath, module+"/") + "."
	for _, name := range p.GoFiles {
		file := testkit.Must(parser.ParseFile(token.NewFileSet(), filepath.Join(p.Dir, name), nil, 0))
		ast.Inspect(file, func(node ast.Node) bool {
			switch d := node.(type) {
			case *ast.FuncDecl:
				tb.addFunction(d, prefix, alias)
				return false
			case *ast.TypeSpec:
				if d.Name.IsExported() && d.TypeParams == nil {
					fmt.Fprintf(&tb.types, "%q: new(%s.%s),\n", prefix+d.Name.Name, alias, d.Name.Name)
				}
			}
			return true
		})
	}
	if strings.Contains(tb.functions.String()+tb.types.String(), alias+".") {
		fmt.Fprintf(&tb.imports, "%s %q\n", alias, p.ImportPath)
	}
}

func (tb *table) addFunction(d *ast.FuncDecl, prefix, alias string) {
	if d.Recv != nil || !d.Name.IsExported() {
		return
	}
	value := alias + "." + d.Name.Name
	if d.Type.TypeParams != nil {
		value = "nil"
	}
	fmt.Fprintf(&tb.functions, "%q: %s,\n", prefix+d.Name.Name, value)
}

const program = `package main

import (
	"fmt"
	"os"

	"` + module + `/internal/testkit/zerovalues"
	%s
)

func main() {
	calls, faults := zerovalues.Probe(map[string]any{%s}, map[string]any{%s}, os.Stderr)
	for _, fault := range faults {
		fmt.Println(fault)
	}
	fmt.Println(calls, "calls")
}
`

// build compiles a program as if it lay in this folder, where it may import internal packages.
func build(t *testing.T, source string) string {
	sourcePath := testkit.Folder(t, "main.go", source)
	overlay := testkit.Must(json.Marshal(map[string]any{"Replace": map[string]string{"generated/main.go": sourcePath}}))
	executable := filepath.Join(t.TempDir(), "probe.exe")
	overlayPath := testkit.Folder(t, "overlay.json", string(overlay))
	out, err := exec.Command("go", "build", "-overlay", overlayPath, "-o", executable, "./generated").CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return executable
}

func TestZeroValuesGiveTheDefaultOrAnError(t *testing.T) {
	testkit.HiGHS(t)
	var tb table
	for n, p := range publicPackages(t) {
		tb.addPackage(p, fmt.Sprint("package", n))
	}
	var log bytes.Buffer
	probe := exec.Command(build(t, fmt.Sprintf(program, &tb.imports, &tb.functions, &tb.types)))
	probe.Dir = t.TempDir()
	probe.Stderr = &log
	out, err := probe.Output()
	if err != nil {
		t.Fatalf("%v, after:\n%s", err, log.Bytes()[max(log.Len()-5000, 0):])
	}
	if !regexp.MustCompile(`^\d{3,} calls\n$`).Match(out) {
		t.Errorf("\n%s", out)
	}
	t.Logf("%s", out[bytes.LastIndexByte(out[:len(out)-1], '\n')+1:])
}

type fragile struct{ count *int }

func (f fragile) Count() int { return *f.count }

func TestTheProbeFindsFaults(t *testing.T) {
	functions := map[string]any{
		"Panics":  func(count *int) (int, error) { return *count, nil },
		"Silent":  func() (*int, error) { return nil, nil },
		"Generic": nil,
	}
	_, faults := zerovalues.Probe(functions, map[string]any{"Fragile": new(fragile)}, io.Discard)
	for _, name := range []string{"Panics", "Silent", "Generic", "Fragile.Count"} {
		if !strings.Contains(strings.Join(faults, "\n"), name) {
			t.Errorf("%s is not among %q", name, faults)
		}
	}
}
