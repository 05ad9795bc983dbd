// Package modeltext is what the writers of model files share: names and numbers.
package modeltext

import (
	"slices"
	"strconv"
	"strings"

	"github.com/carona/carona/lp"
)

// maxName leaves room for a suffix within the 100 characters that CBC reads.
const maxName = 80

// reserved holds the words that some reader takes for a keyword or a number.
var reserved = strings.Fields(`max maximize maximise maximum min minimize minimise minimum st subject such to that
	bound bounds free gen general generals int integer integers bin binary binaries semi semis sec sin sos sos1 sos2 end
	name objsense objname rows columns rhs ranges endata marker qmatrix qsection quadobj qcmatrix csection indicators sets`)

// Names holds a model's names as every format can carry them. All are distinct.
type Names struct {
	Model, Objective string
	// Constant names a variable fixed at 1, for a writer that needs one.
	Constant   string
	Vars, Rows []string
	taken      map[string]int
}

// NewNames keeps the names that are legal and first of their kind, and adapts the rest.
func NewNames(m *lp.Model) *Names {
	n := &Names{
		Model: legal(m.Name(), "model"), Vars: make([]string, m.NumVars()), Rows: make([]string, m.NumRows()),
		taken: make(map[string]int, m.NumVars()+m.NumRows()),
	}
	each := func(visit func(slot *string, given, kind string, index int)) {
		for v := range n.Vars {
			visit(&n.Vars[v], m.Variable(lp.Var(v)).Name, "x", v)
		}
		for r := range n.Rows {
			visit(&n.Rows[r], m.Constraint(lp.Row(r)).Name, "r", r)
		}
	}
	each(func(slot *string, given, _ string, _ int) {
		if given != "" && legal(given, "") == given && n.taken[given] == 0 {
			*slot = n.Unique(given)
		}
	})
	each(func(slot *string, given, kind string, index int) {
		if *slot == "" {
			*slot = n.Unique(legal(given, kind+strconv.Itoa(index)))
		}
	})
	n.Objective, n.Constant = n.Unique("objective"), n.Unique("constant")
	return n
}

// Unique reserves a legal name, with a number added if it is taken.
func (n *Names) Unique(name string) string {
	unique := name
	for n.taken[unique] > 0 {
		n.taken[name]++
		unique = name + "_" + strconv.Itoa(n.taken[name])
	}
	n.taken[unique] = 1
	return unique
}

func legal(name, fallback string) string {
	if name == "" {
		return fallback
	}
	name = strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
			return r
		}
		return '_'
	}, name)
	if misleads(strings.ToLower(name)) {
		name = "_" + name
	}
	return name[:min(len(name), maxName)]
}

// misleads reports whether a lower-case name could be read as something else.
func misleads(name string) bool {
	isDigit := func(i int) bool { return i < len(name) && '0' <= name[i] && name[i] <= '9' }
	return isDigit(0) || name == "e" || name[0] == 'e' && isDigit(1) ||
		strings.HasPrefix(name, "inf") || strings.HasPrefix(name, "nan") || slices.Contains(reserved, name)
}
