package osmmap_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/osmmap"
	"github.com/carona/carona/internal/testkit"
)

func ExampleOpen() {
	g, err := osmmap.Open(context.Background(), "../../../examples/town.osm")
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(g.Streets()[0].Kind, g.Attribution())
	// Output: residential © OpenStreetMap contributors
}

func tags(pairs string) (text string) {
	for _, pair := range strings.Split(pairs, ",") {
		if key, value, ok := strings.Cut(pair, "="); ok {
			text += fmt.Sprintf(`<tag k="%s" v="%s"/>`, key, value)
		}
	}
	return text
}

// block has a street from node 1 by 2 to 3, which is 222 m, and a two-way one round by node 4. As in real
// maps, its nodes follow its ways, one is given twice, and one is missing. An island is too small to keep.
func block(street, middle string) string {
	return `<?xml version="1.0" encoding="UTF-8"?><osm>
<way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/><tag k="name" v="Ação"/>` + tags(street) + `</way>
<way id="2"><nd ref="99"/><nd ref="3"/><nd ref="4"/><nd ref="1"/>` + tags("highway=residential") + `</way>
<way id="3"><nd ref="5"/><nd ref="6"/>` + tags("highway=residential") + `</way>
<node id="2" lat="0" lon="0.001"/><node id="1" lat="0" lon="0"/>
<node id="3" lat="0" lon="0.002"/><node id="4" lat="0.002" lon="0.001"/>
<node id="2" lat="0" lon="0.001">` + tags(middle) + `</node>
<node id="5" lat="1" lon="1"/><node id="6" lat="1" lon="1.001"/>
</osm>`
}

func open(t *testing.T, content string) (*roads.Graph, error) {
	return osmmap.Open(t.Context(), testkit.Folder(t, "map", content))
}

func TestTagsDecideDirectionAndSpeed(t *testing.T) {
	for _, c := range []struct {
		street, middle string
		east, west     float64 // km/h, or 0 if closed
	}{
		{"highway=residential", "", 25, 25},
		{"highway=footway", "", 0, 0},
		{"highway=track", "", 0, 0},
		{"highway=track,motor_vehicle=yes", "", 15, 15},
		{"highway=service,area=yes", "", 0, 0},
		{"highway=primary,oneway=yes,maxspeed=60", "", 60, 0},
		{"highway=primary,oneway=-1,maxspeed=25 mph", "", 0, 40},
		{"highway=primary,oneway=reversible", "", 0, 0},
		{"highway=primary,junction=roundabout,maxspeed=BR:urban", "", 50, 0},
		{"highway=primary,maxspeed=60,maxspeed:backward=30", "", 60, 30},
		{"highway=motorway,maxspeed=none", "", 100, 0},
		{"highway=motorway,oneway=no", "", 100, 100},
		{"highway=primary,access=private", "", 0, 0},
		{"highway=primary,access=no,motorcar=yes", "", 50, 50},
		{"highway=primary,access=yes,vehicle=no", "", 0, 0},
		{"highway=primary,motor_vehicle:forward=no", "", 0, 50},
		{"highway=primary", "barrier=bollard", 0, 0},
		{"highway=primary", "barrier=gate", 0, 0},
		{"highway=primary", "barrier=gate,access=private", 0, 0},
	} {
		g := testkit.Must(open(t, block(c.street, c.middle)))
		speeds := map[bool]float64{}
		for a := range g.NumArcs() {
			if arc := g.Arc(a); arc.Metres == 223 {
				speeds[g.Node(arc.From).Lon < g.Node(arc.To).Lon] = math.Round(3.6 * 222.6 / arc.Seconds)
			}
		}
		if speeds[true] != c.east || speeds[false] != c.west {
			t.Errorf("%+v: %d nodes, speeds %v", c, g.NumNodes(), speeds)
		}
	}
}

func TestEveryEncodingGivesTheSameGraph(t *testing.T) {
	text := block("highway=motorway", "")
	want := testkit.Must(open(t, text))
	s := want.Streets()[0]
	if s.Name != "Ação" || !s.NoStopping || !reflect.DeepEqual(s.Bends, []roads.Node{{Lon: 0.001}}) {
		t.Errorf("%+v", s)
	}
	var zipped bytes.Buffer
	z := gzip.NewWriter(&zipped)
	testkit.Must(z.Write([]byte(text)))
	z.Close()
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()
	bzip2 := testkit.Command(t, "bzip2")
	bzip2.Stdin = strings.NewReader(text)
	for name, content := range map[string]string{
		"mark":    "\ufeff" + text,
		"gzip":    zipped.String(),
		"bzip2":   string(testkit.Must(bzip2.Output())),
		"saved":   string(testkit.Must(json.Marshal(want))),
		"utf-16":  testkit.Must(utf16.String(strings.Replace(text, "UTF-8", "UTF-16", 1))),
		"latin-1": testkit.Must(charmap.ISO8859_1.NewEncoder().String(strings.Replace(text, "UTF-8", "ISO-8859-1", 1))),
	} {
		if got, err := open(t, content); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: %+v, %v", name, got, err)
		}
	}
}

func TestBadMapsAreNamed(t *testing.T) {
	text, pbf := block("highway=primary", ""), pbfHeader
	saved := string(testkit.Must(json.Marshal(testkit.Must(open(t, text)))))
	for content, want := range map[string]string{
		"name,lat,lon":      "this is not a map",
		"<osm></osm>":       "no roads",
		text[:len(text)-20]: "map:8: the file is cut off",
		strings.Replace(text, `lat="1"`, `lat="north"`, 1): "map:8: ",
		strings.Replace(text, `lat="1"`, `lat="91"`, 1):    "node 5: 91, 1 is not a latitude",
		strings.Replace(saved, `,223,`, `,200,`, 1):        `do not match the "arcs"`,
		pbf + pbfBlock("OSMData", "\x12\x02\x0a\x07"):      "block 2: it is damaged",
		pbf + pbfBlock("OSMData", "12345")[:15]:            "cut off",
	} {
		if _, err := open(t, content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: %v; want %s", content, err, want)
		}
	}
}

func TestRealMapsLoadAndAreStronglyConnected(t *testing.T) {
	folder := testkit.Shared(t, "osm")
	for _, file := range testkit.Must(os.ReadDir(folder)) {
		g, err := osmmap.Open(t.Context(), filepath.Join(folder, file.Name()))
		if err != nil {
			t.Fatal(err)
		}
		if g.NumNodes() < 1000 || math.IsInf(slices.Max(g.MetresFrom(0))+slices.Max(g.MetresTo(0)), 1) {
			t.Errorf("%s has %d nodes, or some are cut off", file.Name(), g.NumNodes())
		}
	}
}

// gridXML has so many streets each way. Every node is a junction, which is the most work for its size.
func gridXML(side int) string {
	var text strings.Builder
	text.WriteString("<osm>\n")
	for n := range side * side {
		lat, lon := float64(n/side)/1000, float64(n%side)/1000
		fmt.Fprintf(&text, "<node id=\"%d\" lat=\"%.7f\" lon=\"%.7f\"/>\n", n+1, lat, lon)
	}
	for way := range 2 * side {
		fmt.Fprintf(&text, `<way id="%d">`, way+1)
		for k := range side {
			fmt.Fprintf(&text, `<nd ref="%d"/>`, 1+[]int{way/2*side + k, k*side + way/2}[way%2])
		}
		text.WriteString(tags("highway=residential,name=Street") + "</way>\n")
	}
	return text.String() + "</osm>"
}

func BenchmarkMillionNodes(b *testing.B) {
	const side = 1000
	path := testkit.Folder(b, "million.osm", gridXML(side))
	for b.Loop() {
		if g := testkit.Must(osmmap.Open(b.Context(), path)); g.NumNodes() != side*side {
			b.Fatal(g.NumNodes())
		}
	}
}
