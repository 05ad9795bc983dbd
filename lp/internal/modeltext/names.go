// Package modeltext is what the readers and writers of model files share.
package modeltext

import (
	"hash/maphash"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/carona/carona/lp"
)

const (
	// ConstantName is a variable fixed at 1, whose cost is the objective constant.
	// Readers disagree on the sign of a constant written the usual way, and some refuse one.
	ConstantName = "OBJCONST"
	// ObjectiveName is the objective's row.
	ObjectiveName = "OBJ"
	// maxName leaves room for a suffix within the 100 characters that CBC reads.
	maxName = 80
	// ShortName is the longest name in a fixed MPS file.
	ShortName = 8
)

// reserved holds the words that some reader takes for a keyword.
var reserved = func() map[string]bool {
	const keywords = `max maximize maximise maximum min minimize minimise minimum st subject such to that
		bound bounds free gen general generals int integer integers bin binary binaries semi semis sec sin
		sos sos1 sos2 sets end lazy user pwl pwlobj scenario name objsense objname rows columns rhs ranges
		endata marker qmatrix qsection quadobj qcmatrix csection indicators lazycons usercuts gencons`
	words := map[string]bool{}
	for _, word := range strings.Fields(keywords) {
		words[word] = true
	}
	return words
}()

// Names holds a model's names as every format can carry them. All are distinct.
type Names struct {
	Model      string
	Vars, Rows []string
	all        []string       // Vars, then Rows
	taken      map[string]int // how often each has been asked for; nil until needed
}

// NewNames keeps the names that are legal and first of their kind, and adapts the rest.
func NewNames(m *lp.Model) *Names {
	n := &Names{Model: adapt(m.Name(), "model"), all: make([]string, 0, m.NumVars()+m.NumRows())}
	for v := range lp.Var(m.NumVars()) {
		n.all = append(n.all, m.Variable(v).Name)
	}
	for r := range lp.Row(m.NumRows()) {
		n.all = append(n.all, m.Constraint(r).Name)
	}
	n.Vars, n.Rows = n.all[:m.NumVars()], n.all[m.NumVars():]
	if !slices.ContainsFunc(n.all, isIllegal) && surelyDistinct(n.all) {
		return n
	}
	n.taken = map[string]int{}
	var unfit []int
	for i, name := range n.all {
		if isIllegal(name) || n.taken[name] > 0 {
			unfit = append(unfit, i)
		} else {
			n.taken[name] = 1
		}
	}
	for _, i := range unfit {
		kind, index := "x", i
		if i >= len(n.Vars) {
			kind, index = "r", i-len(n.Vars)
		}
		if n.all[i] == "" {
			n.all[i] = kind + strconv.Itoa(index)
		}
		n.all[i] = n.Unique(adapt(n.all[i], kind))
	}
	return n
}

// surelyDistinct compares hashes only, which for a large model is several times faster than a map.
func surelyDistinct(names []string) bool {
	table := make([]uint64, 1<<bits.Len(uint(len(names)*3/2)))
	seed := maphash.MakeSeed()
	mask := uint64(len(table) - 1)
	for _, name := range names {
		hash := maphash.String(seed, name) | 1<<63
		at := hash & mask
		for ; table[at] != 0; at = (at + 1) & mask {
			if table[at] == hash {
				return false
			}
		}
		table[at] = hash
	}
	return true
}

// Unique reserves a legal name, with a number added if it is taken.
func (n *Names) Unique(name string) string {
	if n.taken == nil {
		n.taken = make(map[string]int, len(n.all))
		for _, used := range n.all {
			n.taken[used] = 1
		}
	}
	unique := name
	for n.taken[unique] > 0 {
		n.taken[name]++
		unique = name + "_" + strconv.Itoa(n.taken[name])
	}
	n.taken[unique] = 1
	return unique
}

// Short returns the name of a variable or row in a fixed MPS file. A long one keeps
// its start, then has a point, which no other name has, and its number in base 36.
// The numbers of rows follow those of the variables.
func Short(name string, number int) string {
	if len(name) <= ShortName {
		return name
	}
	suffix := "." + strconv.FormatInt(int64(number), 36)
	return name[:ShortName-len(suffix)] + suffix
}

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isIllegal(name string) bool {
	if name == "" || len(name) > maxName+10 || !isLetter(name[0]) || name == ConstantName || name == ObjectiveName {
		return true
	}
	wordlike := len(name) <= len("indicators")
	for i := range len(name) {
		if c := name[i]; c == '_' {
			wordlike = false
		} else if !isLetter(c) && !isDigit(c) {
			return true
		}
	}
	startsWith := func(word string) bool { return len(name) >= len(word) && strings.EqualFold(name[:len(word)], word) }
	switch name[0] | 0x20 { // Some readers would take these for the start of a number.
	case 'e':
		if len(name) == 1 || isDigit(name[1]) || name[1]|0x20 == 'e' {
			return true
		}
	case 'i', 'n':
		if startsWith("inf") || startsWith("nan") {
			return true
		}
	}
	return wordlike && reserved[strings.ToLower(name)]
}

// adapt drops accents, turns each run of other characters into an underscore, and
// puts the prefix before a name that would still mislead: x[1, 2] becomes x_1_2.
func adapt(name, prefix string) string {
	unaccented := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFD.String(name))
	name = strings.Join(strings.FieldsFunc(unaccented, func(r rune) bool {
		return r > unicode.MaxASCII || r != '_' && !isLetter(byte(r)) && !isDigit(byte(r))
	}), "_")
	name = name[:min(len(name), maxName)]
	if isIllegal(name) {
		return strings.TrimSuffix(prefix+"_"+name, "_")
	}
	return name
}
