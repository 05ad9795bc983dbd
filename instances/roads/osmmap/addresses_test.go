package osmmap

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/runes"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/gazetteer"
	"github.com/carona/carona/internal/testkit"
)

// Each object that has an address lies at a latitude of its own.
const addressedMap = `<osm>
<node id="1" lat="0" lon="0"/><node id="2" lat="0.01" lon="0"/>
<way id="1"><nd ref="1"/><nd ref="2"/>
 <tag k="highway" v="residential"/><tag k="name" v="Kauppakatu"/><tag k="name:sv" v="Köpmansgatan"/></way>
<node id="3" lat="0.001" lon="0"><tag k="addr:street" v="Kauppakatu"/><tag k="addr:housenumber" v="1"/></node>
<node id="4" lat="0.0019" lon="0"/><node id="5" lat="0.0021" lon="0"/>
<way id="2"><nd ref="4"/><nd ref="5"/>
 <tag k="building" v="yes"/><tag k="addr:street" v="Kauppakatu"/><tag k="addr:housenumber" v="3"/></way>
<node id="6" lat="0.003" lon="0"><tag k="addr:housenumber" v="5"/></node>
<relation id="1"><member type="node" ref="6" role="house"/>
 <tag k="type" v="associatedStreet"/><tag k="name" v="Kauppakatu"/></relation>
<node id="7" lat="0.0039" lon="0"/><node id="8" lat="0.0041" lon="0"/><way id="3"><nd ref="7"/><nd ref="8"/></way>
<relation id="2"><member type="way" ref="3" role="outer"/><tag k="type" v="multipolygon"/><tag k="amenity" v="school"/>
 <tag k="name" v="Koulu"/><tag k="addr:street" v="Kauppakatu"/><tag k="addr:housenumber" v="7"/></relation>
<node id="9" lat="0.005" lon="0"><tag k="addr:street" v="Kauppakatu"/><tag k="addr:housenumber" v="10"/></node>
<node id="10" lat="0.009" lon="0"><tag k="addr:street" v="Kauppakatu"/><tag k="addr:housenumber" v="50"/></node>
<way id="4"><nd ref="9"/><nd ref="10"/><tag k="addr:interpolation" v="even"/></way>
</osm>`

func TestEveryWayInWhichAMapGivesAnAddress(t *testing.T) {
	_, index, err := OpenWith(t.Context(), testkit.Folder(t, "map.osm", addressedMap), Options{Gazetteer: true})
	if err != nil {
		t.Fatal(err)
	}
	for text, lat := range map[string]float64{
		"Kauppakatu 1": 0.001, "Köpmansgatan 1": 0.001, "Kauppakatu 3": 0.002, "Kauppakatu 5": 0.003,
		"Kauppakatu 7": 0.004, "Koulu": 0.004, "Kauppakatu 20": 0.006,
	} {
		if got, err := index.Find(text); err != nil || got.At.MetresTo(roads.Node{Lat: lat}) > 1 {
			t.Errorf("%s: got %+v, %v; want the latitude %v", text, got, err, lat)
		}
	}
}

var detailedMaps = []string{"helsinki.osm.pbf", "krems.osm.gz", "moscow.osm.gz", "north-bayreuth.osm.gz"}

func detailedContents(tb testing.TB, name string) gazetteer.Contents {
	e := &extract{directory: &directory{streetOf: map[objectRef]string{}}}
	testkit.Must(e.open(tb.Context(), testkit.Shared(tb, "osm-detailed/"+name)))
	return e.directory.contents(e)
}

// retype writes an address in one of the ways that people do.
func retype(random *rand.Rand, h gazetteer.House) string {
	pick := func(texts ...string) string { return texts[random.IntN(len(texts))] }
	street := strings.NewReplacer(
		"straße", pick("straße", "str.", "str", "strasse", " Str."), "Straße", pick("Straße", "Str.", "Strasse"),
		"gasse", pick("gasse", "g."), "platz", pick("platz", "pl."), "katu", pick("katu", "k."),
		"St.", pick("St.", "Sankt"),
		"улица", pick("улица", "ул.", "ул"), "проезд", pick("проезд", "пр-д"), "бульвар", pick("бульвар", "б-р", "бул."),
		"переулок", pick("переулок", "пер."),
	).Replace(h.Street)
	number := pick(h.Number, h.Number, strings.ReplaceAll(h.Number, " к", ", корп. "))
	text := pick(street+" "+number, street+", "+number, number+" "+street, number+", "+street)
	text += pick("", "", ", "+h.Town, ", "+h.Postcode+" "+h.Town, " "+h.Town)
	bare, _, _ := transform.String(transform.Chain(norm.NFD, runes.Remove(runes.In(unicode.Mn))), text)
	text = pick(text, text, bare, strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ß", "ss").Replace(text))
	return pick(text, strings.ToLower(text), strings.ToUpper(text))
}

// findable returns the houses whose number starts with a digit, and that share their address with no distant house.
func findable(houses []gazetteer.House) []gazetteer.House {
	address := func(h gazetteer.House) string { return strings.ToLower(strings.ReplaceAll(h.Street+h.Number, " ", "")) }
	byAddress := map[string][]gazetteer.House{}
	for _, h := range houses {
		byAddress[address(h)] = append(byAddress[address(h)], h)
	}
	return slices.DeleteFunc(slices.Clone(houses), func(h gazetteer.House) bool {
		isDistant := func(other gazetteer.House) bool { return other.At.MetresTo(h.At) > 100 }
		return !unicode.IsDigit(rune(h.Number[0])) || slices.ContainsFunc(byAddress[address(h)], isDistant)
	})
}

func TestTheAddressesOfRealMaps(t *testing.T) {
	for _, name := range detailedMaps {
		t.Run(name, func(t *testing.T) {
			contents := detailedContents(t, name)
			t.Run("retyped", func(t *testing.T) { findRetyped(t, contents) })
			t.Run("left out", func(t *testing.T) { findLeftOut(t, contents) })
		})
	}
}

func findRetyped(t *testing.T, contents gazetteer.Contents) {
	index := gazetteer.New(contents)
	random := rand.New(rand.NewPCG(1, 1))
	houses := findable(contents.Houses)
	var missed []string
	for _, h := range houses {
		text := retype(random, h)
		got, err := index.Find(text)
		metres := got.At.MetresTo(h.At)
		if err != nil || metres > 50 {
			missed = append(missed, fmt.Sprintf("%s: %v, %.0f m off, %v", text, got, metres, err))
		}
		if err == nil && metres > 200 {
			t.Errorf("%s is found %.0f m off, at %v", text, metres, got)
		}
	}
	t.Logf("%d of %d are within 50 m; %d more are ambiguous or have no number\n%s",
		len(houses)-len(missed), len(houses), len(contents.Houses)-len(houses), strings.Join(missed, "\n"))
	if len(houses) < 200 || 50*len(missed) > len(houses) {
		t.Errorf("%d of %d are missed", len(missed), len(houses))
	}
}

// findLeftOut leaves out each address once: it indexes the map ten times, each without another tenth of its addresses.
func findLeftOut(t *testing.T, contents gazetteer.Contents) {
	random := rand.New(rand.NewPCG(1, 1))
	tenthOf := map[[2]string]int{}
	for _, h := range contents.Houses {
		tenthOf[[2]string{h.Street, h.Number}] = random.IntN(10)
	}
	metres := map[gazetteer.Precision][]float64{}
	refused := 0
	houses := findable(contents.Houses)
	for tenth := range 10 {
		isLeftOut := func(h gazetteer.House) bool { return tenthOf[[2]string{h.Street, h.Number}] == tenth }
		thinned := contents
		thinned.Houses = slices.DeleteFunc(slices.Clone(contents.Houses), isLeftOut)
		index := gazetteer.New(thinned)
		for _, h := range houses {
			if !isLeftOut(h) {
				continue
			}
			got, err := index.Find(h.Street + " " + h.Number)
			if err != nil {
				refused++
				continue
			}
			off := got.At.MetresTo(h.At)
			metres[got.Precision] = append(metres[got.Precision], off)
			if off > 200 && got.Remark == "" {
				t.Errorf("%s %s is found %.0f m off, at %v, with no remark", h.Street, h.Number, off, got)
			}
		}
	}
	for precision, offs := range metres {
		slices.Sort(offs)
		median := offs[len(offs)/2]
		t.Logf("%d are %s: median %.0f m off, 90%% within %.0f m, worst %.0f m; %d are refused",
			len(offs), precision, median, offs[len(offs)*9/10], offs[len(offs)-1], refused)
		if precision == gazetteer.Interpolated && median > 50 {
			t.Errorf("the median is %.0f m", median)
		}
	}
	if len(metres[gazetteer.Interpolated]) == 0 {
		t.Error("nothing is interpolated")
	}
}

func BenchmarkIndexAMapAndFind3000Addresses(b *testing.B) {
	for _, name := range detailedMaps {
		b.Run(name, func(b *testing.B) {
			contents := detailedContents(b, name)
			random := rand.New(rand.NewPCG(1, 1))
			texts := make([]string, 3000)
			for n := range texts {
				texts[n] = retype(random, contents.Houses[n%len(contents.Houses)])
			}
			for b.Loop() {
				index := gazetteer.New(contents)
				for _, text := range texts {
					_, _ = index.Find(text)
				}
			}
		})
	}
}
