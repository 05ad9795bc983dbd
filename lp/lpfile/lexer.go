package lpfile

import (
	"errors"
	"io"
	"regexp"
	"strings"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/lp/internal/modeltext"
)

// maxWord is the longest name or number.
const maxWord = 4096

// The kinds of token. Any other character is a token of its own kind.
const (
	endOfFile = 0
	word      = 'w'
	number    = '0'
	atMost    = '<'
	atLeast   = '>'
	equal     = '='
	arrow     = 'a' // of an indicator constraint
)

type token struct {
	kind  byte
	text  []byte
	value float64
	line  int
	// first is set if it begins its line.
	first bool
}

func (t *token) isRelation() bool { return t.kind == atMost || t.kind == atLeast || t.kind == equal }

func (t *token) isSign() bool { return t.kind == '+' || t.kind == '-' }

// is reports whether the token is one of some words, in any case.
func (t *token) is(words ...string) bool {
	for _, w := range words {
		if t.kind == word && len(t.text) == len(w) && strings.EqualFold(string(t.text), w) {
			return true
		}
	}
	return false
}

// lexer splits a stream into tokens, and keeps the first error. Lines may be of any length.
type lexer struct {
	stream  *input.Stream
	lpsolve bool
	// spaced is set for a file of Gurobi's, in which only a space ends a name, so that a-b is one.
	spaced    bool
	this      token
	next      token
	window    []byte // what has been peeked and not yet consumed
	peeked    int
	line      int
	lineBegun bool
	lastLine  int // of the token before this
	// comment is the first comment, which may name the model.
	comment []byte
	err     error
}

var gurobiComment = regexp.MustCompile(`^\s*(\\.*\s+)*\\ LP format - for model browsing`)

func newLexer(s *input.Stream, lpsolve bool) *lexer {
	l := &lexer{stream: s, lpsolve: lpsolve, line: 1}
	l.spaced = !lpsolve && gurobiComment.Match(s.Head())
	l.advance()
	l.advance()
	return l
}

// advance moves on by a token. The stream's line, which errors give, follows it.
func (l *lexer) advance() {
	storage := l.this.text[:0]
	l.lastLine = l.stream.Line
	l.this = l.next
	l.next = token{text: storage}
	if l.this.kind != endOfFile {
		l.stream.Line = l.this.line
	}
	l.skipBlanks()
	if l.err == nil {
		l.scan(&l.next)
	}
}

// fail makes the rest of the file look empty, which ends every loop.
func (l *lexer) fail(err error) {
	if l.err == nil {
		l.err = err
	}
	l.this.kind, l.next.kind = endOfFile, endOfFile
}

func (l *lexer) failHere(format string, args ...any) {
	l.stream.Line = l.line
	l.fail(l.stream.Errorf(format, args...))
}

// at returns the byte so far ahead, or 0 past the end.
func (l *lexer) at(n int) byte {
	if n < len(l.window) {
		return l.window[n]
	}
	return l.refill(n)
}

func (l *lexer) refill(n int) byte {
	if l.err != nil {
		return 0
	}
	_, _ = l.stream.Discard(l.peeked - len(l.window)) // This can't fail, as they have been peeked.
	window, err := l.stream.Peek(input.BufferSize)
	l.window, l.peeked = window, len(window)
	if n < len(window) {
		return window[n]
	}
	if !errors.Is(err, io.EOF) {
		l.failHere("%v", err)
	}
	return 0
}

func (l *lexer) skipBlanks() {
	for {
		switch c := l.at(0); {
		case c == '\\' && !l.lpsolve, c == '/' && l.lpsolve && l.at(1) == '/':
			l.skipComment(func() bool { return l.at(0) == '\n' || l.at(0) == '\r' })
		case c == '/' && l.lpsolve && l.at(1) == '*':
			l.window = l.window[2:]
			began := l.line
			if !l.skipComment(func() bool { return l.at(0) == '*' && l.at(1) == '/' }) {
				l.failHere("the file is cut off: the comment of line %d never ends", began)
				return
			}
			l.window = l.window[2:]
		case c <= ' ' && c != 0:
			l.skipByte()
		default:
			return
		}
	}
}

func (l *lexer) skipByte() {
	if c := l.at(0); c == '\n' || c == '\r' && l.at(1) != '\n' {
		l.line, l.lineBegun = l.line+1, false
	}
	l.window = l.window[min(1, len(l.window)):]
}

func (l *lexer) skipComment(ends func() bool) (ended bool) {
	isFirst := l.comment == nil && l.line == 1
	for ; l.at(0) != 0 && !ends(); l.skipByte() {
		if isFirst && len(l.comment) < maxWord {
			l.comment = append(l.comment, l.at(0))
		}
	}
	return l.at(0) != 0
}

func (l *lexer) scan(t *token) {
	t.line = l.line
	t.first = !l.lineBegun
	l.lineBegun = true
	c, length := l.at(0), 1
	t.kind = c
	switch {
	case len(l.window) == 0:
		return
	case c == 0:
		l.failHere("this is not text: it has a zero byte")
	case isDigit(c) || c == '.' && isDigit(l.at(1)):
		t.kind, length = number, l.numberLength()
	case c == '<' || c == '>' || c == '=' || c == '-':
		t.kind, length = l.operator()
	case l.inWord(0) && c != '[' && c != ']':
		t.kind, length = word, l.wordLength()
	}
	if length > maxWord {
		l.failHere("a name or number is over the limit of %d bytes", maxWord)
	}
	if l.err != nil {
		return
	}
	t.text, l.window = append(t.text, l.window[:length]...), l.window[length:]
	if t.kind == number {
		var err error
		t.value, err = modeltext.ParseNumber(t.text)
		switch {
		case err != nil:
			l.failHere("%v", err)
		case l.at(0) == ',' && isDigit(l.at(1)):
			l.failHere("%s, is not a number: leave out the marks for thousands", t.text)
		case l.at(0) == '.':
			l.failHere("%s. is not a number", t.text)
		}
	}
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func (l *lexer) numberLength() int {
	digitsFrom := func(n int) int {
		for n <= maxWord && isDigit(l.at(n)) {
			n++
		}
		return n
	}
	n := digitsFrom(0)
	if l.at(n) == '.' || l.at(n) == ',' && isDigit(l.at(n+1)) {
		n = digitsFrom(n + 1)
	}
	if exponent := n + 1; l.at(n)|0x20 == 'e' {
		if l.at(exponent) == '+' || l.at(exponent) == '-' {
			exponent++
		}
		if isDigit(l.at(exponent)) {
			n = digitsFrom(exponent)
		}
	}
	return n
}

func (l *lexer) operator() (kind byte, length int) {
	switch a, b := l.at(0), l.at(1); {
	case a == '-' && b == '>':
		return arrow, 2
	case a == '<' && b == '-' && l.at(2) == '>':
		return arrow, 3
	case a != '-' && b == '=':
		return a, 2
	case a == '=' && (b == '<' || b == '>'):
		return b, 2
	default:
		return a, 1
	}
}

func (l *lexer) inWord(n int) bool {
	switch c := l.at(n); c {
	case '+', '-':
		return l.spaced && n > 0 && l.at(n+1) > ' ' && l.at(n+1) != '>'
	case '<', '>', '=', ':', '*', '\\':
		return false
	case '^':
		return l.lpsolve && n > 0
	case ';', ',', '(', ')':
		return !l.lpsolve
	case '/':
		return !l.lpsolve || n > 0 && l.at(n+1) != '*' && l.at(n+1) != '/'
	default:
		return c > ' '
	}
}

// wordLength takes in all of a subscript, such as that of x[-1,2], which Gurobi writes.
func (l *lexer) wordLength() int {
	n, depth := 0, 0
	for ; n <= maxWord && (l.inWord(n) || depth > 0 && (l.at(n) == '-' || l.at(n) == ',')); n++ {
		if c := l.at(n); c == '[' {
			depth++
		} else if c == ']' {
			depth--
		}
	}
	return n
}
