package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/results"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/warmstart"
)

// releasedFolder holds what the released binary wrote. Its README says how.
const releasedFolder = "testdata/released"

func readReleased(name string) []byte {
	return testkit.Must(os.ReadFile(filepath.Join(releasedFolder, name)))
}

func TestReleasedCommandsAndFlagsRemain(t *testing.T) {
	building.Lock()
	defer building.Unlock()
	for line := range strings.Lines(string(readReleased("commands.txt"))) {
		path, _, _ := strings.Cut(strings.TrimSpace(line), " -")
		words := strings.Fields(path)
		cmd, rest, err := rootCommand().Find(words[1:])
		if err != nil || len(rest) > 0 {
			t.Errorf("the command %q is gone", path)
			continue
		}
		cmd.InitDefaultVersionFlag()
		for _, spelling := range strings.Fields(line)[len(words):] {
			name, takesValue := strings.CutSuffix(strings.TrimLeft(spelling, "-"), "=")
			flag := cmd.Flag(name)
			if !strings.HasPrefix(spelling, "--") {
				flag = cmd.Flags().ShorthandLookup(name)
			}
			if flag == nil || takesValue != (flag.NoOptDefVal == "") {
				t.Errorf("%s no longer takes %s", path, spelling)
			}
		}
	}
}

func TestReleasedMethodsRemain(t *testing.T) {
	for line := range strings.Lines(string(readReleased("methods.txt"))) {
		problem, methods, _ := strings.Cut(line, " ")
		for method := range strings.FieldsSeq(methods) {
			if !slices.Contains(warmstart.Methods(problem), method) {
				t.Errorf("the method %s of %s is gone", method, problem)
			}
		}
	}
}

func TestReleasedInstancesOpenWhole(t *testing.T) {
	for _, name := range []string{"ridematch", "social", "tour", "commute", "carpool", "shuttle"} {
		instance := testkit.Must(instances.Open(filepath.Join(releasedFolder, name+".json")))
		switch in := instance.(type) {
		case interface{ Write(io.Writer) error }:
			requireWhole(t, name+".json", in.Write)
		case interface{ Write(io.Writer, string) error }:
			requireWhole(t, name+".json", func(w io.Writer) error { return in.Write(w, "") })
		default:
			t.Errorf("a %T can't be written", in)
		}
	}
}

func TestReleasedRoadGraphOpensWhole(t *testing.T) {
	graph := testkit.Must(roads.Open(filepath.Join(releasedFolder, "roads.json")))
	requireWhole(t, "roads.json", func(w io.Writer) error { return json.NewEncoder(w).Encode(graph) })
}

func TestReleasedRecordsOpenWhole(t *testing.T) {
	names := []string{
		"ridematch.result.json", "social.result.json", "tour.result.json", "commute.result.json", "model.result.json",
		"carpool.plan.json", "shuttle.plan.json",
	}
	for _, name := range names {
		requireWhole(t, name, testkit.Must(results.Open(filepath.Join(releasedFolder, name))).WriteJSON)
	}
}

func TestReleasedCampaignOpensWhole(t *testing.T) {
	study := testkit.Must(campaign.Open(filepath.Join(releasedFolder, "study")))
	if len(study.Entries) != 7 || study.Pending != 7 || len(study.Damaged) > 0 {
		t.Fatalf("%d runs ended, %d pending, damaged: %v", len(study.Entries), study.Pending, study.Damaged)
	}
	for _, entry := range study.Entries {
		name := filepath.Join("study", "runs", entry.Bench.ID+".json")
		entry.Solution = testkit.Must(results.Open(filepath.Join(releasedFolder, name))).Solution
		requireWhole(t, name, func(w io.Writer) error { return json.NewEncoder(w).Encode(entry) })
	}
}

func TestReleasedFilesStillServe(t *testing.T) {
	highs := testkit.HiGHS(t).Path()
	testscript.Run(t, testscript.Params{
		Files: []string{filepath.Join(releasedFolder, "use.txtar")},
		Setup: func(env *testscript.Env) error {
			env.Setenv("CARONA_HIGHS", highs)
			return os.CopyFS(env.WorkDir, os.DirFS(releasedFolder))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits, "replace": replace, "keeps-fields": keepsFields,
		},
	})
}

// requireWhole checks that what was read from a released file is written back with every value of that file.
func requireWhole(t *testing.T, name string, write func(io.Writer) error) {
	t.Helper()
	var written bytes.Buffer
	if err := write(&written); err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	now := flatten(written.Bytes())
	for path, value := range flatten(readReleased(name)) {
		if got, ok := now[path]; !ok || got != value {
			t.Errorf("%s: %s was %v, and is now %v", name, path, value, got)
			return
		}
	}
}

// keepsFields is the script command "keeps-fields OLD NEW". Each field of the record OLD must be in NEW. Values and the
// lengths of lists may differ, as a problem can have several optima.
func keepsFields(ts *testscript.TestScript, _ bool, args []string) {
	index := regexp.MustCompile(`\[\d+\]`)
	fields := map[string]bool{}
	for path := range flatten([]byte(ts.ReadFile(args[1]))) {
		path = index.ReplaceAllString(path, "[]")
		for end := len(path); end > 0; end = strings.LastIndexAny(path[:end], ".[") {
			fields[path[:end]] = true // a field that was null may now have members
		}
	}
	for path := range flatten([]byte(ts.ReadFile(args[0]))) {
		if !fields[index.ReplaceAllString(path, "[]")] {
			ts.Fatalf("%s lacks %s", args[1], path)
		}
	}
}

// flatten returns the scalars of a JSON document by their paths, such as ".routes[2].length".
func flatten(document []byte) map[string]any {
	scalars := map[string]any{}
	var visit func(path string, value any)
	visit = func(path string, value any) {
		switch value := value.(type) {
		case map[string]any:
			for name, member := range value {
				visit(path+"."+name, member)
			}
		case []any:
			for n, item := range value {
				visit(fmt.Sprintf("%s[%d]", path, n), item)
			}
		default:
			scalars[path] = value
		}
	}
	var root any
	if err := json.Unmarshal(document, &root); err != nil {
		panic(err)
	}
	visit("", root)
	return scalars
}
