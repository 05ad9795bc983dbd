package gazetteer

import (
	"fmt"
	"slices"
	"strings"
)

// addressQuery is one way to read a text as an address.
type addressQuery struct {
	streets []*street
	fit     int
	// length is how many words name the street.
	length int
	// number has the readings of the house number, the longest last. It is nil if there is none.
	number []houseNumber
	// rest is the other words, which may name a town, a postcode or a flat.
	rest []word
}

// maxNameWords is the most words that a name is looked for in.
const maxNameWords = 10

// parseAddress tries each run of words as the name of a street. It prefers a reading that has a house number, and then
// the longest name, the best fit and the earliest.
func (g *Gazetteer) parseAddress(words []word) (best addressQuery, found bool) {
	rank := func(q addressQuery) []int { return []int{min(len(q.number), 1), q.length, q.fit} }
	for field := 0; field < len(words); field = fieldEnd(words, field) {
		end := fieldEnd(words, field)
		for start := field; start < end; start++ {
			for stop := start + 1; stop <= min(end, start+maxNameWords); stop++ {
				q, ok := g.readingAt(words, field, start, stop)
				if ok && (!found || slices.Compare(rank(q), rank(best)) > 0) {
					best, found = q, true
				}
			}
		}
	}
	return best, found
}

// readingAt takes words[start:stop] for the street, in the field that begins at field. Only a house number may stand
// before it there, or "New High Street" would be found as "High Street".
func (g *Gazetteer) readingAt(words []word, field, start, stop int) (q addressQuery, ok bool) {
	before, after := words[:field], words[stop:]
	var length int
	switch {
	case g.isNumberAndFlat(words[:start]):
		q.number, _ = parseNumber(words[:start])
		before = nil
	case field == start:
		q.number, length = parseNumber(after)
		after = after[length:]
	case g.isNumberAndFlat(words[field:start]):
		q.number, _ = parseNumber(words[field:start])
	default:
		return q, false
	}
	// Without a number, only a comma or a known town shows where the name ends.
	if q.number == nil && len(after) > 0 && after[0].before != ',' && g.localityAt(after) == 0 {
		return q, false
	}
	q.streets, q.fit = g.lookUp(words[start:stop])
	if q.fit == noFit {
		return q, false
	}
	q.length = stop - start
	q.rest = slices.Concat(before, after)
	// If the street that was meant is not on the map, a village named after it must not be taken in its place.
	return q, !namesStreet(before) && (q.fit == fitsExactly || !namesStreet(after))
}

// isNumberAndFlat reports whether some words are a house number, with nothing after it but a field for a flat or floor.
func (g *Gazetteer) isNumberAndFlat(words []word) bool {
	_, length := parseNumber(words)
	rest := words[length:]
	if length == 0 || len(rest) == 0 {
		return length > 0
	}
	a := g.parseArea(rest)
	isFlat := slices.ContainsFunc(rest, func(w word) bool { return flatWords[w.text] })
	return isFlat && a.localities == nil && a.unknown == nil
}

// namesStreet reports whether some words have one for a kind of street.
func namesStreet(words []word) bool {
	for n, w := range words {
		// A shorter word may be a state, such as AL.
		if len(w.text) > 2 && (kinds[w.text] != "" || keyOf(words[n:n+1]).kind != "") {
			return true
		}
	}
	return false
}

// cornerWords stand between the two streets of a corner, and may stand before the first.
var cornerWords = setOf("& and at x e y com con esquina esq corner ecke und и угол")

// parseCorner reads a text such as "corner of A and B, Town".
func (g *Gazetteer) parseCorner(words []word) (first, second []*street, rest []word, ok bool) {
	isLink := func(w word) bool { return cornerWords[w.text] }
	if len(words) > 2 && len(words[0].text) > 2 && isLink(words[0]) {
		words = words[1:]
		if particles[words[0].text] {
			words = words[1:]
		}
	}
	if _, fit := g.lookUp(words[:fieldEnd(words, 0)]); fit == fitsExactly { // its name has an "and"
		return nil, nil, nil, false
	}
	for link := 1; link < len(words); link++ {
		if !isLink(words[link]) && words[link].before != '/' {
			continue
		}
		start := link
		for start < len(words)-1 && isLink(words[start]) {
			start++
		}
		first, _ = g.lookUp(words[:link])
		for stop := fieldEnd(words, start); first != nil && stop > start; stop-- {
			second, _ = g.lookUp(words[start:stop])
			if second != nil {
				return first, second, words[stop:], true
			}
		}
	}
	return nil, nil, nil, false
}

// parsePlace returns the places that the text names, with the words after the name.
func (g *Gazetteer) parsePlace(words []word) (places []Place, rest []word) {
	for stop := len(words); stop > 0; stop-- {
		rest = words[stop:]
		places = g.places[joined(words[:stop])]
		if places != nil && (len(rest) == 0 || rest[0].before == ',' || g.localityAt(rest) > 0) {
			return places, rest
		}
	}
	return nil, nil
}

// unknownStreet is the error for a text in which no street was found. It offers the names that are nearly the same.
func (g *Gazetteer) unknownStreet(words []word) error {
	_, length := parseNumber(words)
	name := words[length:fieldEnd(words, length)]
	for n := 1; n < len(name) && length == 0; n++ {
		if _, taken := parseNumber(name[n:]); n+taken == len(name) {
			name = name[:n]
		}
	}
	wanted := []rune(keyOf(name).name)
	var similar []string
	for _, known := range g.streetNames {
		near := len(wanted) > 0 && strings.HasPrefix(known.key.name, string(wanted[:1])) &&
			withinEdits(wanted, []rune(known.key.name), min(2, len(wanted)/4))
		if near && !slices.Contains(similar, known.street.name) {
			similar = append(similar, known.street.name)
		}
	}
	if similar == nil {
		return fmt.Errorf("the map has no street or place of this name; %s", coordinatesAdvice)
	}
	return fmt.Errorf("the map has no street or place of this name; is it %s?", listed(similar, " or "))
}

const coordinatesAdvice = "give a corner, or coordinates"

// withinEdits reports whether at most limit letters must be added, removed or changed to make one text the other.
func withinEdits(a, b []rune, limit int) bool {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	switch {
	case len(a) == 0 || len(b) == 0:
		return len(a)+len(b) <= limit
	case limit == 0:
		return false
	}
	return withinEdits(a[1:], b, limit-1) || withinEdits(a, b[1:], limit-1) || withinEdits(a[1:], b[1:], limit-1)
}

// listed joins the first few of some texts.
func listed(texts []string, separator string) string {
	const maxListed = 5
	if len(texts) > maxListed {
		return fmt.Sprintf("%s, and %d more", strings.Join(texts[:maxListed], separator), len(texts)-maxListed)
	}
	return strings.Join(texts, separator)
}
