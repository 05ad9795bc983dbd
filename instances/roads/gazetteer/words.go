package gazetteer

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// word is a run of letters or of digits, or an ampersand.
type word struct {
	// text has no case or accents.
	text string
	// before is what parts it from the word before: a comma, a hyphen, a slash, a space, or 0 for nothing.
	before rune
	// dotted is set if a full stop follows, as after an abbreviation.
	dotted bool
}

func (w word) isDigits() bool { return w.text[0] >= '0' && w.text[0] <= '9' }

// unaccented has the letters whose marks Unicode does not count as accents.
var unaccented = strings.NewReplacer("ß", "ss", "ø", "o", "æ", "ae", "œ", "oe", "ł", "l", "đ", "d", "ı", "i")

// umlautsSpelledOut is how German is typed on a keyboard that has no umlauts.
var umlautsSpelledOut = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "Ä", "Ae", "Ö", "Oe", "Ü", "Ue")

// dashes that stand alone part the fields of an address, as commas do.
var dashes = strings.NewReplacer(" - ", ",", " – ", ",", " — ", ",")

func split(text string) []word {
	var words []word
	separator := ','
	for _, r := range unaccented.Replace(strings.ToLower(norm.NFKD.String(dashes.Replace(text)))) {
		isDigit := r >= '0' && r <= '9'
		switch {
		case unicode.Is(unicode.Mn, r) || r == '\'' || r == '’':
		case r == '&':
			words = append(words, word{text: "&", before: separator})
			separator = ' '
		case isDigit || unicode.IsLetter(r):
			if separator != 0 || isDigit != words[len(words)-1].isDigits() {
				words = append(words, word{before: separator})
			}
			words[len(words)-1].text += string(r)
			separator = 0
		default:
			if r == '.' && separator == 0 {
				words[len(words)-1].dotted = true
			}
			separator = strongerSeparator(separator, r)
		}
	}
	return words
}

func strongerSeparator(current, next rune) rune {
	switch {
	case current == ',' || strings.ContainsRune(",;\n()", next):
		return ','
	case next == '-' || next == '/':
		return next
	case next == '–':
		return '-'
	case current == 0:
		return ' '
	}
	return current
}

// fieldEnd returns where the field that has a word ends: at the next comma.
func fieldEnd(words []word, from int) int {
	end := from + 1
	for end < len(words) && words[end].before != ',' {
		end++
	}
	return min(end, len(words))
}

// joined runs words together, so that blanks and hyphens make no difference. Numbers stay apart.
func joined(words []word) string {
	var text strings.Builder
	for n, w := range words {
		if n > 0 && w.isDigits() && words[n-1].isDigits() {
			text.WriteByte(' ')
		}
		text.WriteString(w.text)
	}
	return text.String()
}

// spellings returns the words of a name, and again with its umlauts spelled out if it has any.
func spellings(name string) [][]word {
	all := [][]word{split(name)}
	if other := umlautsSpelledOut.Replace(norm.NFC.String(name)); other != name {
		all = append(all, split(other))
	}
	return slices.DeleteFunc(all, func(words []word) bool { return len(words) == 0 })
}

// synonyms maps each word of some groups to the first of its group.
func synonyms(groups ...string) map[string]string {
	first := map[string]string{}
	for _, group := range groups {
		words := split(group)
		for _, w := range words {
			first[w.text] = words[0].text
		}
	}
	return first
}

func setOf(text string) map[string]bool {
	set := map[string]bool{}
	for _, w := range split(text) {
		set[w.text] = true
	}
	return set
}
