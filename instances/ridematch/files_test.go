package ridematch_test

import (
	"bytes"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/testkit"
)

const (
	cleanRoads = `"roads": {"nodes": [[0, 0], [0, 1], [1, 1]],
  "arcs": [[0, 1, 100], [1, 2, 50, 4.5]]}`
	clean = `{"problem": "ridematch", "name": "São João", "destination": 2, "prize": 1000,
 ` + cleanRoads + `,
 "drivers": [{"origin": 0, "seats": 4, "max_length": 200}],
 "passengers": [{"origin": 1, "points": [0, 1]}]}`
	cleanMatrix = `"distance": [[0, 100.5, 900], [null, 0, 50], [null, null, 0]],
 "time": [[0, 9, 80], [null, 0, null], [null, null, 0]]`
)

func read(text string) (*ridematch.Instance, error) {
	return ridematch.Read(strings.NewReader(text), "in.json")
}

func TestMistakesNameFilePlaceAndCause(t *testing.T) {
	for _, c := range [][3]string{
		{`"origin": 0`, `"origin": 3`, `in.json:4:15: drivers[0].origin: node 3 is out of range: the nodes are 0 to 2`},
		{`"points": [0, 1]`, `"points": [0, -1]`, `in.json:5:45: passengers[0].points[1]: node -1 is out of range`},
		{`"destination": 2`, `"destination": 7`, `in.json:1:46: destination: node 7 is out of range`},
		{`[1, 2, 50`, `[1, 2, -50`, `in.json:3:25: roads.arcs[1]: the length -50 is negative`},
		{`[1, 2, 50`, `[1, 5, 50`, `roads.arcs[1]: node 5 is out of range`},
		{`[0, 1, 100]`, `[0, 1]`, `in.json:3:12: roads.arcs[0]: an arc is [from, to, metres]`},
		{`[1, 1]]`, `[91, 1]]`, `in.json:2:38: roads.nodes[2]: 91, 1 is not a latitude`},
		{`[0, 1, 100]`, `[1, 0, 100]`,
			`drivers[0]: driver 0 can't reach the destination: no road leads from node 0 to node 2`},
		{`200}`, `149}`,
			`drivers[0].max_length: driver 0 can't reach the destination within 149 m: the shortest route is 150 m`},
		{`200}`, `-1}`, `drivers[0].max_length: the length -1 is negative`},
		{`200}`, `1e999}`, `drivers[0].max_length: the number 1e999 is too large`},
		{`200}`, `NaN}`, `in.json:4:54: drivers[0].max_length: invalid JSON`},
		{`"seats": 4`, `"seat": 4`,
			`in.json:4:28: drivers[0]: unknown field "seat"; the fields here are origin, seats, max_length`},
		{`"seats": 4`, `"Seats": 4`, `unknown field "Seats"`},
		{`"seats": 4, `, ``, `in.json:4:14: drivers[0]: the field "seats" is missing`},
		{`"seats": 4`, `"seats": 4, "seats": 5`, `drivers[0]: the field "seats" appears twice`},
		{`"seats": 4`, `"seats": null`, `drivers[0].seats: expected a number, found null`},
		{`"seats": 4`, `"seats": "4"`, `expected a number, found the text "4"`},
		{`"seats": 4`, `"seats": 2.5`, `expected a whole number, found 2.5`},
		{`"seats": 4`, `"seats": -1`, `drivers[0].seats: the number of seats, -1, is negative`},
		{`1000`, `-5`, `prize: the prize -5 is negative`},
		{`"ridematch"`, `"tour"`, `problem: the problem is "tour"`},
		{`"name"`, `"format": 2, "name"`, `format: format 2 is not known`},
		{`1]}]}`, ``, `passengers[0].points[1]: unexpected end of the file`},
		{`1]}]}`, `1]}]} {}`, `in.json:5:51: there is more text after`},
		{`São`, "S\xe3o", `in.json:1:36: this is not UTF-8`},
		{clean, ``, `in.json: the file is empty`},
		{cleanRoads + ",", ``, `in.json: roads: the instance needs "roads" or a "distance" matrix`},
		{cleanRoads, `"roads": "lost.json"`, `in.json:2:2: roads: lost.json: `},
		{cleanRoads, cleanRoads + "," + cleanMatrix, `not both`},
		{cleanRoads, `"distance": [[0, 1], [0]]`, `distance[1]: the row has 1 entries, but the matrix has 2 rows`},
		{cleanRoads, `"distance": [[0, -1], [0, 0]]`, `in.json:2:19: distance[0][1]: the length -1 is negative`},
		{cleanRoads, `"distance": [[` + strings.Repeat("0,", 4000) + `0]]`,
			`distance[0]: the list is over the limit of 4000`},
		{cleanRoads, `"roads": ` + strings.Repeat("[", 20_000), `roads: the nesting is over the limit of 10000 levels`},
	} {
		if _, err := read(strings.Replace(clean, c[0], c[1], 1)); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("with %.40s:\n got %v\nwant %s", c[1], err, c[2])
		}
	}
}

func TestEveryTruncationIsAnError(t *testing.T) {
	for end := range len(clean) {
		if _, err := read(clean[:end]); err == nil || !strings.HasPrefix(err.Error(), "in.json") {
			t.Errorf("cut at byte %d: %v", end, err)
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		return testkit.Must(unicode.UTF16(order, mark).NewEncoder().String(clean))
	}
	for name, text := range map[string]string{
		"byte-order mark": "\ufeff" + clean, "CRLF": strings.ReplaceAll(clean, "\n", "\r\n") + "\r\n",
		"UTF-16LE": utf16(unicode.LittleEndian, unicode.UseBOM), "UTF-16BE": utf16(unicode.BigEndian, unicode.UseBOM),
		"bare UTF-16": utf16(unicode.LittleEndian, unicode.IgnoreBOM),
		"4.0 seats":   strings.Replace(clean, `": 4`, `": 4.0`, 1),
	} {
		if got, err := read(text); err != nil || !reflect.DeepEqual(got, testkit.Must(read(clean))) {
			t.Errorf("%s: %+v, %v", name, got, err)
		}
	}
}

func survivesWriting(t *testing.T, in *ridematch.Instance) {
	var text bytes.Buffer
	if err := in.Write(&text, ""); err != nil {
		t.Fatal(err)
	}
	got, err := read(text.String())
	if err != nil || !reflect.DeepEqual(got, in) {
		t.Errorf("%v: %+v came back from\n%s", err, got, &text)
	}
}

func TestWriteThenRead(t *testing.T) {
	survivesWriting(t, testkit.Must(read(clean)))
	survivesWriting(t, testkit.Must(read(strings.Replace(clean, cleanRoads, cleanMatrix, 1))))
	survivesWriting(t, testkit.Town(100, 5, 20, 1))
}

func FuzzRead(f *testing.F) {
	f.Add(clean)
	f.Add(strings.Replace(clean, cleanRoads, cleanMatrix, 1))
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "/") {
			return // it could name any file on the machine as its roads
		}
		if in, err := read(text); err == nil && in.Validate() != nil {
			t.Errorf("an invalid instance was read: %v", in.Validate())
		}
	})
}

func TestGenerateFollowsItsRecipe(t *testing.T) {
	g, recipe := testkit.Must(roads.Town(400, 3)), ridematch.PaperRecipe(8, 30)
	in := testkit.Must(ridematch.Generate(g, recipe))
	again := testkit.Must(ridematch.Generate(g, recipe))
	if !reflect.DeepEqual(in, again) || len(in.Drivers) != 8 || len(in.Passengers) != 30 {
		t.Fatal("the same recipe gave another instance, or the wrong number of people")
	}
	direct := g.MetresTo(in.Destination)
	for _, d := range in.Drivers {
		if excess := 1.5*direct[d.Origin] - d.MaxLength; d.Seats != 4 || excess < 0 || excess >= 1 {
			t.Errorf("driver %+v has a shortest route of %v", d, direct[d.Origin])
		}
	}
	for _, p := range in.Passengers {
		var want []int
		for node := range g.NumNodes() {
			if node != in.Destination && g.Node(node).MetresTo(g.Node(p.Origin)) <= 300 {
				want = append(want, node)
			}
		}
		if !reflect.DeepEqual(p.Points, want) {
			t.Errorf("passenger at %d has the points %v, want %v", p.Origin, p.Points, want)
		}
	}
}
