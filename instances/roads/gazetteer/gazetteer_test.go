package gazetteer_test

import (
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/gazetteer"
)

// at is the place so many metres north and east of the origin.
func at(north, east float64) roads.Node { return roads.Node{Lat: north / 111_195, Lon: east / 111_195} }

// twoVillages has Alten at the origin, and Neuen 5 km to the north. Both have a Hauptstraße, which runs east.
func twoVillages() *gazetteer.Gazetteer {
	street := func(name string, line ...roads.Node) gazetteer.Street {
		return gazetteer.Street{Name: name, Line: line}
	}
	inAlten := func(street, number string, place roads.Node) gazetteer.House {
		return gazetteer.House{Street: street, Number: number, Town: "Alten am See", Postcode: "95463", At: place}
	}
	return gazetteer.New(gazetteer.Contents{
		Streets: []gazetteer.Street{
			street("Hauptstraße", at(0, 0), at(0, 500), at(0, 1000)),
			street("Hauptstraße", at(5000, 0), at(5000, 1000)),
			street("Rua 7 de Setembro", at(0, 500), at(900, 500)),
			street("Avenida Doutor João Pessoa", at(900, 0), at(900, 500), at(900, 1000)),
			street("Mühlgäßchen", at(-300, 0), at(-300, 80)),
			street("West 5th Street", at(-900, 0), at(-900, 900)),
			street("улица Добролюбова", at(-1500, 0), at(-1500, 900)),
		},
		Houses: []gazetteer.House{
			inAlten("Hauptstraße", "2", at(0, 20)),
			inAlten("Hauptstraße", "10", at(0, 100)),
			inAlten("Hauptstraße", "10 a", at(0, 120)),
			inAlten("Hauptstraße", "21-25", at(0, 300)),
			inAlten("Hauptstraße", "80", at(0, 900)),
			inAlten("Rua 7 de Setembro", "120", at(120, 500)),
			inAlten("Rua 7 de Setembro", "200, 14th floor", at(200, 500)),
			inAlten("Avenida Doutor João Pessoa", "3;5", at(900, 50)),
			inAlten("West 5th Street", "12", at(-900, 120)),
			inAlten("улица Добролюбова", "16 к1", at(-1500, 100)),
			inAlten("улица Добролюбова", "16 к2", at(-1500, 400)),
			{Street: "Hauptstraße", Number: "2", At: at(5000, 700)},
		},
		Places: []gazetteer.Place{
			{Name: "Neuen", At: at(5100, 500), RadiusMetres: 2000},
			{Name: "Town Hall", At: at(50, 50)},
			{Name: "Bakery", At: at(10, 10)},
			{Name: "Bakery", At: at(5010, 10)},
			{Name: "West 5th Street", At: at(-900, 5)}, // a bus stop
		},
	})
}

func ExampleGazetteer_Find() {
	match, err := twoVillages().Find("6 hauptstr., Alten")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(match)
	// Output: Hauptstraße 6 (interpolated: between 2 and 10)
}

func TestWhatIsFound(t *testing.T) {
	index := twoVillages()
	for _, c := range []struct {
		want      roads.Node
		precision gazetteer.Precision
		remark    string
		texts     []string
	}{
		{at(0, 20), gazetteer.Exact, "", []string{
			"Hauptstraße 2, Alten", "2 HAUPTSTR 95463", "Haupt-Str. 2, D-95463 Alten am See, Germany",
			"Alten, Hauptstrasse Nr. 2", "Flat 3, 2 Hauptstraße, Alten",
		}},
		{at(5000, 700), gazetteer.Exact, "", []string{"Hauptstraße 2 Neuen"}},
		{at(0, 120), gazetteer.Exact, "", []string{"Hauptstraße 10A, Alten"}},
		{at(0, 300), gazetteer.Exact, "", []string{"Hauptstraße 23, Alten", "Hauptstraße 21-25, Alten"}},
		{at(0, 900), gazetteer.Exact, "1 other place", []string{"Hauptstraße 80"}},
		{at(120, 500), gazetteer.Exact, "", []string{"R. 7 Setembro, nº 120, apto 31", "120 rua 7 de setembro"}},
		{at(900, 50), gazetteer.Exact, "", []string{"Av. Dr. Joao Pessoa 5", "Av Dout. J. Pessoa 3"}},
		{at(-900, 120), gazetteer.Exact, "", []string{"12 W 5th St", "12 West 5th St., Apt 4"}},
		{at(-1500, 400), gazetteer.Exact, "", []string{"Добролюбова ул., д. 16, корп. 2", "16к2 ул Добролюбова"}},
		{at(0, 120), gazetteer.Nearby, "at number 10 a", []string{"Hauptstraße 10 A 7, Alten"}},
		{at(0, 900), gazetteer.Nearby, "at number 80", []string{"Hauptstraße 82, Alten"}},
		{at(-300, 40), gazetteer.Nearby, "80 m long", []string{"Muehlgaesschen 3", "muhlgasschen", "Mühlgässchen S/N"}},
		{at(140, 500), gazetteer.Interpolated, "between 120 and", []string{"Rua 7 de Setembro 140"}},
		{at(0, 500), gazetteer.Exact, "", []string{
			"Hauptstraße & Rua 7 de Setembro", "corner of R. 7 de Setembro and Hauptstr., Alten",
			"Rua 7 de Setembro esquina com Hauptstraße", "Hauptstraße / Rua 7 de Setembro",
		}},
		{at(50, 50), gazetteer.Exact, "", []string{"town hall"}},
		{at(5010, 10), gazetteer.Exact, "", []string{"Bakery, Neuen"}},
		{at(5100, 500), gazetteer.Settlement, "", []string{"Neuen"}},
		{at(7, 7), gazetteer.Exact, "", []string{"6FG22222+22", "2222+22", "2222+22 Neuen"}},
	} {
		for _, text := range c.texts {
			got, err := index.Find(text)
			if err != nil || got.At.MetresTo(c.want) > 1 || got.Precision != c.precision ||
				!strings.Contains(got.Remark, c.remark) || (got.Remark == "") != (c.remark == "") {
				t.Errorf("%s: got %v, %.0f m off, and %v", text, got, got.At.MetresTo(c.want), err)
			}
		}
	}
}

func TestNothingIsGuessed(t *testing.T) {
	index := twoVillages()
	for text, want := range map[string]string{
		"Hauptstraße 2":                 "95463 Alten am See (0.00000, 0.00018); Hauptstraße 2, Neuen",
		"Hauptstraße 6":                 "fits 2 places",
		"Bakery":                        "fits 2 places",
		"ул. Добролюбова 16":            "only the whole of",
		"Hauptstraße 50, Alten":         "can't place this number",
		"Hauptstraße 10, Neuen":         "can't place this number",
		"Rua 7 de Setembro 14":          "can't place this number",
		"Rua 7 de Setembro s/nº":        "no house number is given",
		"West 5th Street":               "no house number is given",
		"Rua 7 de Setembro 120, Neuen":  "does not have this in Neuen",
		"Rua 7 de Setembro 120, Berlin": `"berlin" is not on the map`,
		"12 West 5th Street, 10011":     `"10011" is not on the map`,
		"Neue Hauptstraße 10":           "no street or place",
		"Haubtstraße 10":                "is it Hauptstraße?",
		"Avenida 7 de Setembro 120":     "is it Rua 7 de Setembro?",
		"Hauptstraße & West 5th Street": "don't meet",
		"?!":                            "expected an address",
	} {
		if got, err := index.Find(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v and %v, want %q", text, got, err, want)
		}
	}
}

func FuzzFind(f *testing.F) {
	for _, seed := range []string{"", "&", "1,", "12 A-", "corner", "д. 1, к.", "St. St. 5 & Dr.", "22+22", "geo:"} {
		f.Add(seed)
	}
	index := twoVillages()
	f.Fuzz(func(t *testing.T, text string) {
		for _, g := range []*gazetteer.Gazetteer{index, {}, nil} {
			if match, err := g.Find(text); err == nil && (!match.At.Valid() || match.Precision == "") {
				t.Errorf("got %+v", match)
			}
		}
	})
}
