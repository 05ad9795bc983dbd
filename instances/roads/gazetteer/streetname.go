package gazetteer

import (
	"slices"
	"strings"
)

// kinds has the words for a kind of street, with their abbreviations.
var kinds = synonyms(
	"street st str straße rua rue calle carrer улица ул straat",
	"avenue av ave avd avda avenida проспект просп пркт",
	"road rd", "drive dr", "lane ln", "court ct", "terrace ter", "close", "crescent cres", "circle cir", "way",
	"highway hwy", "parkway pkwy",
	"boulevard blvd bd bulevar бульвар бул бр",
	"place pl platz plaza plz pza praça pça pç площадь пл square sq",
	"travessa tv trav", "alameda al", "estrada estr", "rodovia rod", "largo lgo", "beco", "camino cno", "paseo",
	"carretera ctra", "carrera cra", "chemin", "impasse imp",
	"gasse", "weg", "allee",
	"переулок пер", "проезд прд", "шоссе", "набережная наб",
)

// initials are the abbreviations of a kind that are one letter long. They count only as a name's first word.
var initials = map[string]string{"r": "street", "c": "street"}

// endings are the kinds that German and Dutch join to a name.
var endings = []string{"strasse", "straat", "str", "gasse", "platz", "pl", "weg", "allee"}

// titles has other words of names that are often shortened.
var titles = synonyms(
	"saint st sankt", "santa sta", "santo sto", "doctor dr doutor doktor", "professor prof profesor",
	"presidente pres", "general gen gal gral", "coronel cel", "marechal mal", "senador sen", "governador gov",
	"engenheiro eng", "padre pe", "mount mt", "fort ft", "академика акад ак",
	"north n", "south s", "east e", "west w", "northeast ne", "northwest nw", "southeast se", "southwest sw",
)

// particles are left out as often as they are written.
var particles = setOf("de da do das dos del du des the of")

// hyphenated joins the halves of the Russian abbreviations пр-т, пр-кт, пр-д and б-р.
func hyphenated(words []word) []word {
	for n := 1; n < len(words); n++ {
		whole := words[n-1].text + words[n].text
		if words[n].before == '-' && slices.Contains([]string{"прт", "пркт", "прд", "бр"}, whole) {
			return slices.Concat(words[:n-1], []word{{text: strings.Replace(whole, "прт", "пркт", 1)}}, words[n+1:])
		}
	}
	return words
}

// streetKey is the same for the ways in which one street's name is written.
type streetKey struct {
	// name is the words that tell the street from others, and kind those such as "avenue", wherever they stand.
	name, kind string
}

// properWords parts the words of a name from those for its kind.
func properWords(words []word) (proper []word, kind string) {
	words = hyphenated(words)
	var kindWords []string
	for n, w := range words {
		// "St" and "Dr" are titles before a name, and kinds after one.
		isTitle := titles[w.text] != "" && len(proper) == 0 && n < len(words)-1
		switch {
		case kinds[w.text] != "" && !isTitle:
			kindWords = append(kindWords, kinds[w.text])
		case n == 0 && len(words) > 1 && initials[w.text] != "":
			kindWords = append(kindWords, initials[w.text])
		case !particles[w.text]:
			proper = append(proper, w)
		}
	}
	slices.Sort(kindWords)
	return proper, strings.Join(kindWords, " ")
}

func keyOf(words []word) streetKey {
	proper, kind := properWords(words)
	if len(proper) == 0 { // as in "The Avenue"
		return streetKey{name: kind}
	}
	for n, w := range proper {
		if title := titles[w.text]; title != "" && len(proper) > 1 {
			proper[n].text = title
		}
	}
	name := joined(proper)
	for _, ending := range endings {
		if stem, found := strings.CutSuffix(name, ending); found && stem != "" && kind == "" {
			return streetKey{stem, kinds[ending]}
		}
	}
	return streetKey{name, kind}
}

// streetName is one spelling of a street's name.
type streetName struct {
	key streetKey
	// proper and apartKind are its words as properWords gives them.
	proper    []word
	apartKind string
	street    *street
}

// How well some words fit a street's name, from the worst.
const (
	noFit = iota
	fitsWithoutKind
	fitsShortened
	fitsExactly
)

// lookUp returns the streets that fit some words best.
func (g *Gazetteer) lookUp(words []word) (streets []*street, fit int) {
	add := func(name *streetName) {
		if !slices.Contains(streets, name.street) {
			streets = append(streets, name.street)
		}
	}
	key := keyOf(words)
	for _, name := range g.streets[key.name] {
		if name.key == key {
			add(name)
		}
	}
	if streets != nil {
		return streets, fitsExactly
	}
	if slices.ContainsFunc(words, func(w word) bool { return w.dotted && kinds[w.text] == "" }) {
		proper, kind := properWords(words)
		for _, name := range g.namesStartingLike(proper) {
			if (kind == "" || name.apartKind == kind) && slices.EqualFunc(proper, name.proper, shortens) {
				add(name)
			}
		}
	}
	if streets != nil {
		return streets, fitsShortened
	}
	if key.kind != "" {
		return nil, noFit
	}
	for _, name := range g.streets[key.name] {
		add(name)
	}
	if streets == nil {
		return nil, noFit
	}
	return streets, fitsWithoutKind
}

// shortens reports whether a typed word is a name's word, or its start with a full stop.
func shortens(typed, whole word) bool {
	return typed.text == whole.text || typed.dotted && !typed.isDigits() && strings.HasPrefix(whole.text, typed.text)
}

// namesStartingLike returns the names whose first word starts with the first of some words.
func (g *Gazetteer) namesStartingLike(proper []word) []*streetName {
	if len(proper) == 0 {
		return nil
	}
	start := proper[0].text
	first, _ := slices.BinarySearchFunc(g.streetNames, start, func(name *streetName, start string) int {
		return strings.Compare(name.proper[0].text, start)
	})
	end := first
	for end < len(g.streetNames) && strings.HasPrefix(g.streetNames[end].proper[0].text, start) {
		end++
	}
	return g.streetNames[first:end]
}
