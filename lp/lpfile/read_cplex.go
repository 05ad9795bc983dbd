package lpfile

import (
	"io"
	"strings"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/internal/modeltext"
)

// Read reads a model in CPLEX's dialect, compressed by gzip or not, as it streams
// in. An error names the file by name, and gives the line and the cause. What is
// not linear is refused. warnings has what may not be as its author meant.
func Read(r io.Reader, name string) (m *lp.Model, warnings []string, err error) {
	return read(r, name, false, func(p *parser) { cplex{p}.file() })
}

type cplex struct{ *parser }

type section int

const (
	noSection section = iota
	maximize
	minimize
	constraints
	bounds
	generals
	binaries
	semis
	sets
	generalConstraints
	piecewise
	end
)

// sections has the keywords, of one word or two.
var sections = map[string]section{
	"max": maximize, "maximize": maximize, "maximise": maximize, "maximum": maximize,
	"min": minimize, "minimize": minimize, "minimise": minimize, "minimum": minimize,
	"st": constraints, "st.": constraints, "s.t.": constraints, "subject to": constraints, "such that": constraints,
	"lazy constraints": constraints, "user cuts": constraints, "bound": bounds, "bounds": bounds,
	"gen": generals, "general": generals, "generals": generals, "integer": generals, "integers": generals,
	"bin": binaries, "binary": binaries, "binaries": binaries, "semi": semis, "semis": semis, "semi -": semis,
	"sos": sets, "general constraints": generalConstraints, "pwl": piecewise, "pwlobj": piecewise, "end": end,
}

// keyword returns the section that starts here, if any, and how many tokens name it.
func (p cplex) keyword() (s section, tokens int) {
	const longest = len("binaries")
	sameLine := p.next.kind != endOfFile && !p.next.first
	if p.this.kind != word || len(p.this.text) > longest || !strings.ContainsRune("bgeilmpsu", rune(p.this.text[0]|0x20)) ||
		sameLine && (p.next.kind == ':' || p.next.isRelation() || p.next.is("free")) {
		return noSection, 0
	}
	first := strings.ToLower(string(p.this.text))
	if s := sections[first+" "+strings.ToLower(string(p.next.text))]; s != noSection && sameLine {
		return s, 2
	}
	if sections[first] >= generals && sameLine && p.next.isSign() { // no list begins with a sign
		return noSection, 0
	}
	return sections[first], 1
}

func (p cplex) atSection() bool {
	s, _ := p.keyword()
	return s != noSection || p.this.kind == endOfFile
}

// section consumes a keyword, if one is here.
func (p cplex) section() section {
	s, tokens := p.keyword()
	if s == noSection {
		return s
	}
	for range tokens {
		p.advance()
	}
	if s == semis && tokens == 2 && p.this.is("continuous") {
		p.advance()
	}
	return s
}

func (p cplex) file() {
	switch s := p.section(); s {
	case maximize:
		p.Sense = lp.Maximize
	case minimize:
	default:
		p.failf("an LP file must begin with Minimize or Maximize")
	}
	if p.this.is("multi") && p.next.kind == '-' {
		p.failf("the model has several objectives, and Carona solves for only one")
	}
	p.label()
	p.setObjective(p.sum())
	for expecting := "a sign or a section, such as Subject To"; p.err == nil; expecting = "a section or End" {
		switch s := p.section(); s {
		case end:
			p.warnOfNegativeUppers()
			return
		case noSection:
			p.expected(expecting)
		case maximize, minimize:
			p.failf("the model has a second objective")
		default:
			for !p.atSection() || s >= generals && s <= semis && p.atListedName() {
				p.statement(s)
			}
		}
	}
}

// atListedName tells a variable with the name of a keyword from the keyword.
func (p cplex) atListedName() bool {
	_, known := p.Find(p.this.text)
	return known && p.this.kind == word && (!p.this.first || !p.next.first && p.next.kind == word)
}

func (p cplex) statement(s section) {
	switch s {
	case constraints:
		p.constraint()
	case bounds:
		p.bound()
	case sets:
		p.refuse("special ordered sets (SOS)")
	case generalConstraints:
		p.refuse("general constraints")
	case piecewise:
		p.refuse("piecewise-linear terms")
	default:
		p.declare(s)
	}
}

// sum consumes terms for as long as signs join them.
func (p cplex) sum() sum {
	for s := (sum{empty: true}); ; s.empty = false {
		coef, signed := p.signs()
		if !signed && (!s.empty || p.this.kind != number && (p.this.kind != word || p.atSection())) {
			return s
		}
		switch {
		case p.this.kind == number:
			coef *= p.this.value
			if p.advance(); p.this.kind == '*' && p.next.kind == word {
				p.advance()
			}
			if p.this.kind != word || p.atLabel() || (p.this.first || p.this.is("subject")) && p.atSection() {
				s.constant += coef
				continue
			}
		case p.atInfinity():
			s.constant += coef * lp.Inf
			p.advance()
			continue
		case p.this.kind != word || p.atLabel() || p.this.first && p.next.first && p.atSection() || p.this.is("subject") && p.atSection():
			p.expected("a term after the sign")
			return s
		}
		p.addTerm(&s, coef)
	}
}

func (p cplex) relation() byte {
	kind := p.this.kind
	if !p.this.isRelation() {
		p.expected("a sign, or one of <=, >= and =")
	}
	p.advance()
	return kind
}

func (p cplex) number() float64 {
	sign, _ := p.signs()
	value := p.this.value
	if p.atInfinity() {
		value = lp.Inf
	} else if p.this.kind != number {
		p.expected("a number")
	}
	p.advance()
	return sign*value + 0
}

func (p cplex) constraint() {
	name := p.label()
	left := p.sum()
	first := p.relation()
	var row *statement
	if len(left.terms) > 0 || left.empty || p.this.kind == number && p.next.first {
		row = newStatement(name, left.terms).limit(first, p.number()-left.constant)
	} else if middle := p.sum(); p.this.isRelation() {
		second := p.relation()
		row = p.between(name, left.constant, first, middle, second, p.number())
	} else if row = newStatement(name, middle.terms).limit(mirrored(first), left.constant-middle.constant); middle.empty {
		p.expected("a number or a variable")
	}
	// Anything else on the line would be misread as the start of the next row.
	if !p.this.first && !p.atLabel() && !p.atSection() {
		p.expected("the end of the line after a right-hand side, which must be one number")
	}
	p.addRow(row)
}

// bound reads "x free", or a variable with a relation and a number on either side or both.
func (p cplex) bound() {
	given, led := newStatement("", nil), p.this.kind != word || p.atInfinity()
	if led {
		side := p.number()
		given.limit(mirrored(p.relation()), side)
	}
	if p.this.kind != word {
		p.expected("a variable")
	}
	v := p.variable()
	if p.this.is("free") && !p.this.first {
		if given.limit(atLeast, -lp.Inf); p.err == nil && p.Vars[v].Upper < lp.Inf {
			p.Warnf("%.40q is free, but keeps its earlier upper bound, as CBC means it; some readers drop that", p.Vars[v].Name)
		}
		p.advance()
	} else if p.this.isRelation() || !led {
		relation := p.relation()
		given.limit(relation, p.number())
	}
	if !p.this.first && !p.atSection() && (p.this.kind != word || p.next.first) {
		p.expected("the end of the line after a bound")
	}
	if p.err != nil {
		return
	}
	d := &p.Vars[v]
	if given.hasLower {
		d.Lower, p.lowered[v] = given.Lower, true
	}
	if given.hasUpper {
		d.Upper = given.Upper
	}
	p.vetBounds(d.Name, d.Lower, d.Upper)
}

func (p cplex) declare(s section) {
	if p.this.kind != word {
		p.expected("a variable")
	}
	if _, known := p.Find(p.this.text); !known {
		p.Warnf("%s is declared, but is in no row, no bound and not in the objective", p.this.quoted())
	}
	v := p.variable()
	if p.err != nil {
		return
	}
	switch d := &p.Vars[v]; s {
	case semis:
		modeltext.MakeSemi(d)
	case binaries:
		d.Lower, d.Upper = max(d.Lower, 0), min(d.Upper, 1)
		fallthrough
	default:
		modeltext.MakeWhole(d)
	}
}
