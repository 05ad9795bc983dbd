package input_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"os"
	"path/filepath"
	"slices"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads/osmmap"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/solfile"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart/bench"
)

// sample is a clean file of one format. Each has a decimal, and a name with an accent if it has any name.
type sample struct {
	name, text string
	read       func(path string) (any, error)
	// beside has the other files of its folder.
	beside map[string]string
}

func instance(path string) (any, error) { return instances.Open(path) }

func streets(path string) (any, error) { return osmmap.Open(context.Background(), path) }

func list(path string) (any, error) {
	l, err := people.Open(path)
	if err != nil {
		return nil, err
	}
	for n := range l.People {
		l.People[n].Row = 0
	}
	return l.People, nil
}

func fleet(path string) (any, error) {
	vehicles, _, err := people.OpenFleet(path)
	return vehicles, err
}

func answer(path string) (any, error) {
	m := lp.NewModel("m", lp.Minimize)
	m.Continuous("x", 0, 9)
	file, err := input.OpenWith(path, solfile.Read)
	if err != nil {
		return nil, err
	}
	return file.Values(m)
}

// from reads a sample by way of other files of its folder.
func from(read func(first, second string) (any, error), first, second string) func(string) (any, error) {
	return func(path string) (any, error) {
		return read(filepath.Join(filepath.Dir(path), first), filepath.Join(filepath.Dir(path), second))
	}
}

func socialFiles(name string) sample {
	files := map[string]string{
		"cfgCarona.txt":  "1\n1\n1\n0\n2\n0.5 0.5\n",
		"grafo.txt":      "3\n0 4.5 9\n0 0 5\n0 0 0\n",
		"sociograma.txt": "3\n0 7.5 0\n",
	}
	open := func(path, _ string) (any, error) { return instances.Open(path) }
	return sample{name, files[name], from(open, "cfgCarona.txt", ""), files}
}

func thesisFiles(name string) sample {
	files := map[string]string{
		"people.txt": "1 2 2 1.5\n0\n2 3 1\n1 3\n",
		"km.txt":     "4\n0 1.25 2 4\n1.25 0 1.25 4\n2 1.25 0 4\n4 4 4 0\n",
	}
	open := func(path, matrix string) (any, error) { return ridematch.OpenThesis(path, matrix) }
	return sample{name, files[name], from(open, "people.txt", "km.txt"), files}
}

func record(path string) (any, error) { return results.Open(path) }

func campaign(path string) (any, error) { return bench.OpenSpec(path) }

var samples = []sample{
	{name: "ridematch.json", read: instance, text: `{"problem": "ridematch", "name": "São", "destination": 1,
"prize": 900.5, "drivers": [{"origin": 0, "seats": 1, "max_length": 500}], "passengers": [{"origin": 0, "points": [0]}],
"distance": [[0, 100], [null, 0]]}
`},
	{name: "social.json", read: instance, text: `{"problem": "social", "name": "São", "nodes": 3,
"source": 0, "target": 2, "riders": 1, "alpha": 0.5,
"candidates": [{"node": 1, "dislike": 7}], "arcs": [[0, 1, 4], [1, 2, 5]]}
`},
	{name: "tour.json", read: instance, text: `{"problem": "tour", "name": "São", "capacity": 3,
"costs": [[0, 60.5], [60, 0]]}
`},
	{name: "commute.json", read: instance, text: `{"problem": "commute", "name": "São", "hub": 0, "fare_per_km": 1.5,
"vehicles": [{"name": "van", "seats": 8, "cost_per_km": 1}], "passengers": [{"origin": 1}],
"distance": [[0, 9], [9, 0]]}
`},
	socialFiles("cfgCarona.txt"), socialFiles("grafo.txt"), socialFiles("sociograma.txt"),
	thesisFiles("people.txt"), thesisFiles("km.txt"),
	{name: "tour.txt", read: instance, text: "2 1 3 1\n0.25 0 1\n0 5\n5 0\n9.5 0 1\n"},
	{name: "matrix.txt", read: instance, text: "3\n-20.5 -45.1 0 0 -1 -1 1000 120\n" +
		"-20.3 -45.3 0 0 0 0 -1 -1\n-20.4 -45.4 -1 -1 0 0 0 0\n"},
	{name: "cities.tsp", read: instance, text: "NAME: São\nTYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\n" +
		"NODE_COORD_SECTION\n1 0 0\n2 30.5 0\n3 0 40\nEOF\n"},
	{name: "open.vrp", read: instance, text: "NAME : São-k2\nTYPE : OVRP\nDIMENSION : 2\nEDGE_WEIGHT_TYPE : EUC_2D\n" +
		"CAPACITY : 10\nNODE_COORD_SECTION\n1 0 0\n2 3.5 4\nDEMAND_SECTION\n1 0\n2 6\nDEPOT_SECTION\n1\n-1\nEOF\n"},
	{name: "free.mps", read: instance, text: "NAME m\nROWS\n N cost\n L room\n" +
		"COLUMNS\n São cost -2.5 room 1\nRHS\n rhs room 4\nENDATA\n"},
	{name: "cplex.lp", read: instance, text: "Maximize\n cost: 2.5 São\nSubject To\n room: São <= 4\nEnd\n"},
	{name: "lpsolve.lp", read: instance, text: "max: 2.5 São;\nroom: 2 São <= 4;\n"},
	{name: "gurobi.sol", read: answer, text: "# Objective value = 3\nx 1.5\n"},
	{name: "result.json", read: record, text: `{"instance": "São", "objective": 7.5,
"solution": {"path": [0, 1, 2]}}
`},
	{name: "campaign.json", read: campaign, text: `{"instances": ["São.json"], "time_limit": 1.5,
"methods": ["ils", {"name": "cold", "method": "flow", "flags": ["--no-prune"], "seeds": "3,5-7"}], "memory": "4G"}
`},
	{name: "list.csv", read: list, text: "name;role;lat;lon;seats;max_detour;arrive_by\n" +
		"São;driver;-20.5;-45.25;3;30%;7h30\nB;passenger;-20.75;-45.5;;;\n"},
	{name: "fleet.csv", read: fleet, text: "name;seats;cost_per_km\nSão;4;1.5\n"},
	{name: "roads.json", read: streets, text: `{"attribution": "São", "nodes": [[-20.5, -45.1], [-20.5, -45.101]],
"arcs": [[0, 1, 104], [1, 0, 104, 12]]}
`},
	{name: "town.osm", read: streets, text: `<?xml version="1.0"?>
<osm>
<node id="1" lat="20.5" lon="0"/><node id="2" lat="20.5" lon="0.001"/>
<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/><tag k="name" v="São"/></way>
</osm>
`},
}

func named(name string) sample {
	return samples[slices.IndexFunc(samples, func(s sample) bool { return s.name == name })]
}

// readAs saves a text in the sample's place, and reads it.
func (s sample) readAs(folder, text string) (any, error) {
	for name, content := range s.beside {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			return nil, err
		}
	}
	path := filepath.Join(folder, s.name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		return nil, err
	}
	return s.read(path)
}

// isStandard is set for JSON and XML, whose standards forbid decimal commas and undeclared code pages.
func (s sample) isStandard() bool { return s.text[0] == '{' || s.text[0] == '<' }

func zipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	testkit.Must(w.Write([]byte(text)))
	w.Close()
	return packed.String()
}
