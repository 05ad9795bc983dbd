package lpfile

import (
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/internal/grow"
	"github.com/carona/carona/lp/internal/modeltext"
)

// parser is what the readers of the two dialects share.
type parser struct {
	*lexer
	*modeltext.Draft
	// hasLowerBound marks the variables that have been given a lower bound.
	hasLowerBound []bool
}

// sum is the terms and the constant on one side of a relation.
type sum struct {
	terms    lp.Expr
	constant float64
	// empty is set if nothing at all was written.
	empty bool
}

func read(r io.Reader, name string, lpsolve bool, parse func(*parser)) (*lp.Model, []string, error) {
	stream, err := input.NewStream(name, r)
	if err != nil {
		return nil, nil, err
	}
	p := &parser{lexer: newLexer(stream, lpsolve), Draft: modeltext.NewDraft(stream)}
	title, named := strings.CutPrefix(string(p.comment), `\Problem name:`)
	if named || lpsolve && len(strings.Fields(title)) == 1 {
		p.ModelName = input.UTF8(strings.TrimSpace(title))
	}
	parse(p)
	if p.err != nil {
		return nil, nil, p.err
	}
	return p.Model()
}

func (p *parser) failf(format string, args ...any) { p.fail(p.Errorf(format, args...)) }

func (p *parser) check(err error) {
	if err != nil {
		p.fail(err)
	}
}

func (p *parser) refuse(what string) {
	p.failf("the model has %s, and Carona solves only linear models", what)
}

// expected fails at the current token, which may be the sign of something that is not linear.
func (p *parser) expected(what string) {
	switch p.this.kind {
	case endOfFile:
		p.failf("the file is cut off: expected %s", what)
	case '[', '^', '*':
		p.refuse("quadratic terms")
	case arrow:
		p.refuse("indicator constraints")
	default:
		p.failf("expected %s, but found %s", what, p.this.quoted())
	}
}

func (t *token) quoted() string { return fmt.Sprintf("%.40q", t.text) }

func (p *parser) atLabel() bool { return p.this.kind == word && p.next.kind == ':' }

// label consumes a name and its colon, if they are there.
func (p *parser) label() (name string) {
	if p.atLabel() {
		name = input.UTF8(string(p.this.text))
		p.advance()
		p.advance()
	}
	return name
}

// signs consumes any number of them.
func (p *parser) signs() (sign float64, found bool) {
	for sign = 1; p.this.isSign(); p.advance() {
		found = true
		if p.this.kind == '-' {
			sign = -sign
		}
	}
	return sign, found
}

func (p *parser) atInfinity() bool { return p.this.is("inf", "infinity", "infinite") }

// variable consumes a name. After a failure it returns a variable that may not exist.
func (p *parser) variable() lp.Var {
	v, err := p.Var(p.this.text)
	p.check(err)
	if int(v) == len(p.hasLowerBound) {
		p.hasLowerBound = append(p.hasLowerBound, false)
	}
	p.advance()
	return v
}

// addTerm consumes the name that ends a term.
func (p *parser) addTerm(s *sum, coef float64) {
	p.check(p.CountTerm())
	s.terms = grow.Append(s.terms, lp.Term{Var: p.variable(), Coef: coef})
}

func (p *parser) setObjective(s sum) {
	if math.IsInf(s.constant, 0) || math.IsNaN(s.constant) {
		p.failf("the objective constant is not finite")
	}
	p.Constant = s.constant
	if p.err == nil {
		for _, t := range s.terms {
			p.Vars[t.Var].Cost += t.Coef
		}
	}
}

// statement is a row or a bound as it is read.
type statement struct {
	lp.Constraint
	hasLower, hasUpper bool
}

func newStatement(name string, terms lp.Expr) *statement {
	return &statement{Constraint: lp.Constraint{Name: name, Lower: -lp.Inf, Upper: lp.Inf, Terms: terms}}
}

// limit sets the side that "terms relation side" gives.
func (s *statement) limit(relation byte, side float64) *statement {
	side = modeltext.Side(side)
	if relation != atLeast {
		s.Upper, s.hasUpper = side, true
	}
	if relation != atMost {
		s.Lower, s.hasLower = side, true
	}
	return s
}

// checkBounds blames the line of the last token consumed.
func (p *parser) checkBounds(name string, lower, upper float64) {
	if p.CheckBounds(name, lower, upper) != nil {
		p.Line = p.lastLine
		p.fail(p.CheckBounds(name, lower, upper))
	}
}

func (p *parser) addRow(row *statement) {
	p.checkBounds(row.Name, row.Lower, row.Upper)
	p.check(p.CountRow())
	if p.err == nil {
		p.Rows = grow.Append(p.Rows, row.Constraint)
	}
}

// mirrored turns the relation of "a <= b" into that of "b >= a".
func mirrored(relation byte) byte {
	if relation == equal {
		return equal
	}
	return atMost + atLeast - relation
}

// between returns the row "left first middle second right".
func (p *parser) between(name string, left float64, first byte, middle sum, second byte, right float64) *statement {
	if first != second || first == equal {
		p.failf("the two relations of a range must both be <= or both be >=")
	}
	row := newStatement(name, middle.terms).limit(mirrored(first), left-middle.constant)
	return row.limit(second, right-middle.constant)
}

// warnOfNegativeUppers is called once all bounds are known.
func (p *parser) warnOfNegativeUppers() {
	for v, d := range p.Vars {
		if d.Upper < 0 && d.Lower == 0 && !p.hasLowerBound[v] {
			p.Warnf("%.40q has a negative upper bound, and its lower bound is still 0", d.Name)
		}
	}
}
