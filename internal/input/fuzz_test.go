package input_test

import (
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"testing"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

// fuzzReader requires of the named samples' readers an error that names a file, or a value that can be used.
func fuzzReader(f *testing.F, names ...string) {
	for n, name := range names {
		f.Add(uint8(n), named(name).text)
	}
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, which uint8, text string) {
		value, err := named(names[int(which)%len(names)]).readAs(folder, text)
		if mistake, placed := errors.AsType[*input.Error](err); err != nil && (!placed || mistake.File == "") {
			t.Fatalf("the error names no file: %v", err)
		}
		if err != nil {
			return
		}
		if err := use(value); err != nil {
			t.Fatalf("what was read can't be used: %v", err)
		}
	})
}

func use(value any) error {
	switch v := value.(type) {
	case interface{ Validate() error }:
		return v.Validate()
	case *roads.Graph:
		text, err := json.Marshal(v)
		return cmp.Or(err, new(roads.Graph).UnmarshalJSON(text))
	case *results.Record:
		for _, in := range []instances.Instance{testkit.Village(), testkit.Detour(), testkit.Square(), testkit.Avenue()} {
			_, _ = results.Check(in, v) // it may refuse, but not panic
		}
		return cmp.Or(v.WriteSummary(io.Discard), v.WriteJSON(io.Discard))
	}
	return nil
}

func FuzzSocial(f *testing.F) {
	fuzzReader(f, "social.json", "cfgCarona.txt", "grafo.txt", "sociograma.txt")
}

func FuzzThesis(f *testing.F) { fuzzReader(f, "people.txt", "km.txt") }

func FuzzTables(f *testing.F) { fuzzReader(f, "list.csv", "fleet.csv") }

func FuzzRoads(f *testing.F) { fuzzReader(f, "roads.json", "town.osm") }

func FuzzCampaign(f *testing.F) { fuzzReader(f, "campaign.json") }

func FuzzResult(f *testing.F) {
	for _, in := range []instances.Instance{testkit.Village(), testkit.Square(), testkit.Avenue()} {
		solved := testkit.Must(warmstart.Solve(f.Context(), in, warmstart.Options{Method: "search"}))
		f.Add(uint8(0), string(testkit.Must(json.Marshal(solved))))
	}
	f.Add(uint8(0), `{"values": {"x": 1}}`)
	fuzzReader(f, "result.json")
}
