package bench

import (
	"strings"
	"testing"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/results/campaign"
)

func TestMistakesInACampaignFile(t *testing.T) {
	for fields, want := range map[string]string{
		`"seed": 3`:                        `:1:22: unknown field "seed"`,
		`"format": 2`:                      "format 2 is not known",
		`"seeds": 0`:                       `:1:31: seeds: "0": the number of seeds must be at least 1`,
		`"seeds": [1, -2]`:                 ":1:35: seeds",
		`"seeds": [4, 4]`:                  "the seed 4 is given twice",
		`"seeds": "1-2000000000"`:          "more seeds than the limit",
		`"time_limit": "soon"`:             `time_limit: "soon": expected a time`,
		`"memory": "4X"`:                   "expected an amount of memory",
		`"memory": 4`:                      "expected an amount of memory",
		`"threads": 0`:                     "at least 1 thread",
		`"methods": [""]`:                  "methods[0]: this can't be empty",
		`"methods": [{}]`:                  "exactly one of",
		`"methods": [{"command": "a 'b"}]`: "methods[0].command: a quote is not closed",
		`"methods": [{"solutions": "a", "seeds": 2}]`:    "its seeds are in the names of its files",
		`"methods": [{"method": "a", "solutions": "b"}]`: "exactly one of",
	} {
		path := testkit.Folder(t, "c.json", `{"instances": ["a"], `+fields+`}`)
		_, err := OpenSpec(path)
		if err == nil || !strings.HasPrefix(err.Error(), path) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", fields, err, want)
		}
	}
}

func TestEverySettingIsInARunsID(t *testing.T) {
	in := campaign.Instance{SHA256: "1", Files: []campaign.File{{Path: "/a/b.json"}}}
	ids := map[string]bool{runID(campaign.Instance{SHA256: "2", Files: in.Files}, campaign.Settings{}): true}
	changes := []campaign.Settings{
		{}, {Method: "a"}, {Solver: "a"}, {Solutions: "a"}, {Flags: []string{"a"}},
		{Command: []string{"a"}}, {Command: []string{"a", "b"}}, {Command: []string{"a b"}},
		{Files: []campaign.File{{SHA256: "a"}}}, {Seed: 1}, {TimeLimit: 1}, {Threads: 1}, {MemoryMB: 1},
	}
	for _, s := range changes {
		ids[runID(in, s)] = true
	}
	if len(ids) != len(changes)+1 {
		t.Errorf("%d settings have %d ids", len(changes)+1, len(ids))
	}
	// If this changes, no stored campaign resumes.
	id := runID(in, campaign.Settings{Method: "exact", Seed: 1, TimeLimit: 0.5, Threads: 1})
	if id != "e75049f1b373c3e68b8ce3f5" {
		t.Errorf("the id is now %s", id)
	}
}

func TestInstancesGetNamesOfTheirOwn(t *testing.T) {
	var all []campaign.Instance
	for _, in := range [][]string{
		{"x", "/d/a.json"}, {"x", "/d/b.json"}, {"cfg", "/100/dense/cfg.txt"}, {"cfg", "/100/sparse/cfg.txt"},
		{"m", "/d/m.lp"}, {"m", "/d/m.mps"},
		{"s", "/d/s.json", "--alpha=0"}, {"s", "/d/s.json", "--alpha=1"}, {"own", "/d/e.json"},
	} {
		all = append(all, campaign.Instance{Name: in[0], Files: []campaign.File{{Path: in[1]}}, Flags: in[2:]})
	}
	makeNamesUnique(all, nil)
	names := []string{"a", "b", "dense/cfg", "sparse/cfg", "m.lp", "m.mps", "s --alpha=0", "s --alpha=1", "own"}
	for n, want := range names {
		if all[n].Name != want {
			t.Errorf("got %s, want %s", all[n].Name, want)
		}
	}
}
