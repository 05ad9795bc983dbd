package lpfile

import (
	"bytes"
	"io"
	"strings"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/internal/modeltext"
)

// ReadLPSolve is like [Read], for lp_solve's dialect, as version 5.5.2.5 reads it:
// a relation with one variable and no label is a bound, bounds only ever tighten,
// and an objective with no sense is maximised.
func ReadLPSolve(r io.Reader, name string) (m *lp.Model, warnings []string, err error) {
	return read(r, name, true, func(p *parser) { (&lpsolve{p, map[string]int{}}).file() })
}

type lpsolve struct {
	*parser
	rowOf map[string]int
}

func (p *lpsolve) file() {
	switch {
	case p.atLabel() && p.this.is("max", "maximize", "maximise"):
		p.Sense = lp.Maximize
	case p.atLabel() && p.this.is("min", "minimize", "minimise"):
	case p.atLabel() || p.this.kind == endOfFile:
		p.expected(`the objective, beginning with "max:" or "min:"`)
	default:
		p.Sense = lp.Maximize
		p.Warnf(`the objective has no sense, so it is maximised, as in lp_solve 5.5.2.5; write "max:" or "min:"`)
	}
	p.label()
	p.setObjective(p.sum())
	for p.semicolon(); p.this.kind != endOfFile; p.semicolon() {
		switch declares := p.next.kind == word || p.next.kind == ';'; {
		case declares && p.this.is("sos", "sos1", "sos2", "sets"):
			p.refuse("special ordered sets (SOS)")
		case declares && p.this.is("int", "integer", "bin", "binary", "sec", "sin", "free"):
			p.declaration()
		case p.this.kind != ';':
			p.constraint()
		}
	}
	p.warnOfNegativeUppers()
}

func (p *lpsolve) semicolon() {
	if p.this.kind != ';' {
		p.expected("a semicolon")
	}
	p.advance()
}

// sum consumes terms, which need no sign between them.
func (p *lpsolve) sum() sum {
	for s := (sum{empty: true}); ; s.empty = false {
		coef, signed := p.signs()
		if p.this.kind != number && (p.this.kind != word || p.atLabel()) {
			if signed {
				p.expected("a term after the sign")
			}
			return s
		}
		if !signed && !s.empty {
			p.Warnf("%s has no sign before it, so it is added, not multiplied; is a semicolon missing?",
				p.this.quoted())
		}
		switch {
		case p.this.kind == number:
			coef *= p.this.value
			p.advance()
			if p.this.kind == '*' && p.next.kind == word {
				p.advance()
			}
			if p.this.kind != word || p.atLabel() {
				s.constant += coef
				continue
			}
		case signed && p.atInfinity():
			s.constant += coef * lp.Inf
			p.advance()
			continue
		}
		if bytes.HasSuffix(p.this.text, []byte("^2")) {
			p.refuse("quadratic terms") // To lp_solve it is a name, but nobody means that.
		}
		p.addTerm(&s, coef)
	}
}

// operand consumes a relation and what follows it.
func (p *lpsolve) operand() (relation byte, s sum) {
	relation = p.this.kind
	if !p.this.isRelation() {
		p.expected("one of <=, >= and =")
	}
	p.advance()
	s = p.sum()
	if s.empty {
		p.expected("a number or a variable")
	}
	return relation, s
}

func (p *lpsolve) constraint() {
	name := p.label()
	left := p.sum()
	first, right := p.operand()
	var row *statement
	switch {
	case left.empty:
		p.addSide(name, first, right)
		return
	case p.this.isRelation():
		second, last := p.operand()
		if len(left.terms)+len(last.terms) > 0 {
			p.failf("a range may have variables only between its relations; is a semicolon missing?")
		}
		row = p.between(name, left.constant, first, right, second, last.constant)
	case len(left.terms) == 0:
		row = newStatement(name, right.terms).limit(mirrored(first), left.constant-right.constant)
	default:
		row = newStatement(name, left.terms).limit(first, right.constant-left.constant)
		for _, t := range right.terms {
			row.Terms = row.Terms.Plus(-t.Coef, t.Var)
		}
	}
	if name == "" && len(row.Terms) == 1 && row.Terms[0].Coef != 0 {
		p.tighten(row)
		return
	}
	if name != "" {
		p.rowOf[name] = len(p.Rows)
	}
	p.addRow(row)
}

// addSide reads "name: <= 5", which gives an earlier row its second side.
func (p *lpsolve) addSide(name string, relation byte, side sum) {
	r, known := p.rowOf[name]
	switch {
	case p.err != nil:
	case !known || len(side.terms) > 0:
		p.failf("the relation has no left side, and is not a second side of an earlier row")
	case relation == equal,
		relation == atMost && p.Rows[r].Upper < lp.Inf,
		relation == atLeast && p.Rows[r].Lower > -lp.Inf:
		p.failf("the row %.40q already has that side", name)
	default:
		p.Rows[r] = (&statement{Constraint: p.Rows[r]}).limit(relation, side.constant).Constraint
		p.checkBounds(name, p.Rows[r].Lower, p.Rows[r].Upper)
	}
}

// tighten makes a bound of a row with one term. The first lower bound replaces the default of 0.
func (p *lpsolve) tighten(row *statement) {
	if p.err != nil {
		return
	}
	t := row.Terms[0]
	d := &p.Vars[t.Var]
	lower := row.Lower/t.Coef + 0
	upper := row.Upper/t.Coef + 0
	setsLower := row.hasLower
	if t.Coef < 0 {
		lower, upper = upper, lower
		setsLower = row.hasUpper
	}
	if setsLower {
		if p.hasLowerBound[t.Var] {
			lower = max(lower, d.Lower)
		}
		d.Lower, p.hasLowerBound[t.Var] = lower, true
	}
	d.Upper = min(d.Upper, upper)
	p.checkBounds(d.Name, d.Lower, d.Upper)
}

func (p *lpsolve) declaration() {
	kind := strings.ToLower(string(p.this.text[:3]))
	for p.advance(); p.this.kind == word || p.this.kind == ','; p.advance() {
		v, known := p.Find(p.this.text)
		if known {
			declare(&p.Vars[v], kind)
		} else if p.this.kind == word {
			p.Warnf("%s is declared, but is not a variable of the model, so it is left out", p.this.quoted())
		}
	}
}

func declare(d *lp.Variable, kind string) {
	if kind == "sec" || kind == "sin" {
		modeltext.MakeSemi(d)
	}
	if kind == "int" || kind == "sin" || kind == "bin" {
		modeltext.MakeWhole(d)
	}
	switch kind {
	case "bin":
		d.Lower, d.Upper = 0, 1
	case "fre":
		d.Lower, d.Upper = -lp.Inf, lp.Inf
	}
}
