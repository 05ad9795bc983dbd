package social_test

import (
	"bytes"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/internal/testkit"
)

func ExampleCheck() {
	in, err := social.Open("../../examples/detour.json")
	if err != nil {
		fmt.Println(err)
		return
	}
	report := social.Check(in, &social.Solution{Path: []int{0, 4, 5}})
	fmt.Println(report.Objective, report.Riders, report.Violations)
	// Output: 5 [4] []
}

func TestCheckNamesEachViolation(t *testing.T) {
	for rule, path := range map[string][]int{
		"source": {4, 5}, "target": {0, 4}, "node": {0, 9, 5},
		"repeat": {0, 1, 2, 3, 1, 5}, "arc": {0, 2, 3, 1, 5}, "riders": {0, 1, 5},
	} {
		if v := social.Check(testkit.Detour(), &social.Solution{Path: path}).Violations; len(v) != 1 || v[0].Rule != rule {
			t.Errorf("%v: %v; want %s", path, v, rule)
		}
	}
}

func TestACandidateAtTheTargetCounts(t *testing.T) {
	in := testkit.Detour()
	in.Candidates = append(in.Candidates, social.Candidate{Node: 5, Dislike: 7})
	if r := social.Check(in, &social.Solution{Path: []int{0, 1, 5}}); len(r.Violations) > 0 || r.Objective != 4.5 {
		t.Errorf("%+v", r)
	}
}

func TestWrittenInstancesReadBack(t *testing.T) {
	testkit.ForAll(t, 100, testkit.Socials(2, 9), func(t *rapid.T, in *social.Instance) {
		var text bytes.Buffer
		if err := in.Write(&text); err != nil {
			t.Fatal(err)
		}
		back := testkit.Must(social.Read(&text, "in.json"))
		back.Candidates = append([]social.Candidate(nil), back.Candidates...)
		if !reflect.DeepEqual(back, in) {
			t.Errorf("%+v came back as %+v", in, back)
		}
	})
}

func TestGenerateMakesWhatIsAskedFor(t *testing.T) {
	byArcs := map[int]social.Recipe{30 * 29: {Degree: 29}, 60: {Degree: 2}, 2 * (5*5 + 4*6): {Grid: true}}
	for arcs, recipe := range byArcs {
		recipe.Nodes, recipe.Candidates = 30, 8
		in := testkit.Must(social.Generate(recipe))
		distinct := map[[2]int]bool{}
		for _, a := range in.Arcs {
			distinct[[2]int{a.From, a.To}] = true
		}
		again := testkit.Must(social.Generate(recipe))
		if len(distinct) != arcs || len(in.Candidates) != 8 || !reflect.DeepEqual(in, again) {
			t.Errorf("%+v gives %d arcs and %d candidates", recipe, len(distinct), len(in.Candidates))
		}
	}
}

var threeFiles = []string{
	"cfgCarona(3).txt", "1\n1\n1\n0\n2\n0,25 0,75",
	"grafo(3).txt", "3\r\n0 4 9\r\n0 0 5\r\n0 0 0\r\n",
	"SOCIOGRAMA(3).TXT", "3\n6 7 8\n",
}

func TestThePapersThreeFiles(t *testing.T) {
	in := testkit.Must(social.Open(testkit.Folder(t, threeFiles...)))
	want := &social.Instance{
		Name: "cfgCarona(3)", Nodes: 3, Riders: 1, Target: 2, Alpha: 0.25, Companions: in.Companions,
		Candidates: []social.Candidate{{Node: 1, Dislike: 7}},
		Arcs:       []social.Arc{{From: 0, To: 1, Length: 4}, {From: 0, To: 2, Length: 9}, {From: 1, To: 2, Length: 5}},
	}
	if !reflect.DeepEqual(in, want) || len(in.Companions) != 2 {
		t.Errorf("%+v", in)
	}
}

func TestMistakesAreNamedByFileAndPlace(t *testing.T) {
	for _, c := range []struct {
		at         int
		text, want string
	}{
		{0, "settings.txt", `its name lacks "cfgCarona"`},
		{0, "grafo(1).txt", "open cfgCarona(1).txt"},
		{2, "other.txt", "grafo(3).txt, which holds the lengths, is missing"},
		{4, "other.txt", "sociograma(3).txt, which holds the dislikes, is missing"},
		{1, "1\n3\n1\n0\n2\n1 0", "cfgCarona(3).txt:2:1: the list of candidates: there is no node 3"},
		{1, "2\n1\n1\n0\n2\n1 0", "the list of candidates: the line is short"},
		{1, "2\n1 1\n1\n0\n2\n1 0", "node 1 is listed twice"},
		{1, "1\n1\n1\n0\n7\n1 0", "5:1: t, the target: there is no node 7"},
		{1, "1\n1\n1\n0\n2\n0.5 0.7", "beta: it must be 1 - alpha"},
		{3, "3\n0 4 9\n0 0\n0 0 0", "grafo(3).txt:3:3: row 1 of the length matrix: the line is short"},
		{3, "3\n0 4 9\n0 0 5\n", "row 2 of the length matrix: the file ends too soon"},
		{3, "2000000000\n", "over the limit of 10000"},
		{5, "4\n1 2 3 4", "it is 4 here, but 3 in"},
		{5, "3\n1 2", "SOCIOGRAMA(3).TXT:2:3: the dislike of node 2: the file ends too soon"},
		{1, `{"problem": "social", "nodes": 2, "source": 0, "target": 1, "riders": 0, ` +
			`"alpha": 1, "candidates": [], "arcs": [[0, 2, 1]]}`, "1:117: arcs[0][1]: there is no node 2"},
	} {
		files := slices.Clone(threeFiles)
		files[c.at] = c.text
		if _, err := social.Open(testkit.Folder(t, files...)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: %v; want %s", c.text, err, c.want)
		}
	}
}
