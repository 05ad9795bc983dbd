package input

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

// JSON reads a document value by value. It keeps its first error, after which
// every method does nothing, so a reader checks only [JSON.Finish].
type JSON struct {
	file    *File
	decoder *jsontext.Decoder
	path    []step
	start   int // offset at or just before the value being read
	err     error
	memory  memoryWatch
}

// step is a field name or, if that is empty, a list index.
type step struct {
	name  string
	index int
}

// Field is a member that an object may have. Read consumes its value.
type Field struct {
	Name     string
	Required bool
	Read     func()
}

// JSON starts reading f as one JSON document.
func (f *File) JSON() *JSON {
	return &JSON{file: f, decoder: jsontext.NewDecoder(bytes.NewBuffer(f.Text))}
}

// Finish returns the first error, and makes sure that nothing follows the document.
func (j *JSON) Finish() error {
	if j.err == nil {
		j.start = int(j.decoder.InputOffset())
		if len(bytes.TrimFunc(j.file.Text[j.start:], isBlank)) > 0 {
			j.Failf("there is more text after the end of the JSON document")
		}
	}
	return j.err
}

// Stop gives up on the rest of the document, so that it is not read. It counts as an error.
func (j *JSON) Stop() { j.err = cmp.Or(j.err, io.EOF) }

// Failed reports whether there has been an error.
func (j *JSON) Failed() bool { return j.err != nil }

// Failf records a mistake in the value last begun.
func (j *JSON) Failf(format string, args ...any) {
	if j.err == nil {
		j.err = j.file.errorAt(j.file.valueStart(j.start), j.Place(), fmt.Sprintf(format, args...))
	}
}

// Place names the value being read, as in drivers[3].origin.
func (j *JSON) Place() string {
	var place strings.Builder
	for _, s := range j.path {
		if s.name == "" {
			fmt.Fprintf(&place, "[%d]", s.index)
		} else {
			place.WriteString("." + s.name)
		}
	}
	return strings.TrimPrefix(place.String(), ".")
}

// IsString reports whether the next value is a string.
func (j *JSON) IsString() bool { return j.err == nil && j.decoder.PeekKind() == '"' }

// Null consumes the next value if it is null, and reports whether it was.
func (j *JSON) Null() bool {
	return j.err == nil && j.decoder.PeekKind() == 'n' && j.token().Kind() == 'n'
}

// Skip consumes the next value, whatever it is.
func (j *JSON) Skip() {
	if j.err == nil {
		j.noteSyntax(j.decoder.SkipValue())
	}
}

// Embedded hands the text of the next value to parse, and moves any [Error] that
// comes back to its true place in this document.
func (j *JSON) Embedded(parse func(text []byte) error) {
	if j.err != nil {
		return
	}
	j.start = j.file.valueStart(int(j.decoder.InputOffset()))
	text, err := j.decoder.ReadValue()
	j.noteSyntax(err)
	if j.err != nil {
		return
	}
	err = parse(text)
	inner, ok := errors.AsType[*Error](err)
	if !ok {
		j.err = err
		return
	}
	outer := j.file.errorAt(j.start, strings.Trim(j.Place()+"."+inner.Place, "."), inner.Cause)
	if inner.Line > 1 {
		outer.Line += inner.Line - 1
		outer.Column = inner.Column
	} else if inner.Line == 1 {
		outer.Column += inner.Column - 1
	}
	j.err = outer
}

// Text reads a string.
func (j *JSON) Text() string {
	if token, ok := j.expect('"', "text in quotes"); ok {
		return token.String()
	}
	return ""
}

// Bool reads true or false.
func (j *JSON) Bool() bool {
	if j.err == nil && j.decoder.PeekKind() == 't' {
		return j.token().Kind() == 't'
	}
	j.expect('f', "true or false")
	return false
}

// Float reads a finite number.
func (j *JSON) Float() float64 {
	token, ok := j.expect('0', "a number")
	if !ok {
		return 0
	}
	x, err := strconv.ParseFloat(token.String(), 64)
	if err != nil {
		j.Failf("the number %.40s is too large", token.String())
		return 0
	}
	return x
}

// Int reads a whole number, which may be written as 4.0.
func (j *JSON) Int() int {
	x := j.Float()
	switch {
	case x != math.Trunc(x):
		j.Failf("expected a whole number, found %v", x)
	case math.Abs(x) > math.MaxInt32:
		j.Failf("the number %.0f is too large", x)
	default:
		return int(x)
	}
	return 0
}

// List calls item to consume each item of a list of at most limit, and returns
// how many there were.
func (j *JSON) List(limit int, item func(index int)) int {
	if _, ok := j.expect('[', "a list"); !ok {
		return 0
	}
	opening := j.start
	n := 0
	for ; j.more(']'); n++ {
		if n == limit {
			j.start = opening
			j.Failf("the list is over the limit of %d items%s", limit, j.file.commaHint(j.file.valueStart(opening)))
			break
		}
		j.path = append(j.path, step{index: n})
		item(n)
		j.path = j.path[:len(j.path)-1]
	}
	j.token()
	j.start = opening
	return n
}

// Window reads the times [from, to]. An end that is null is open, and so infinite.
func (j *JSON) Window() (from, to float64) {
	ends := [2]float64{math.Inf(-1), math.Inf(1)}
	count := j.List(len(ends), func(end int) {
		if !j.Null() {
			ends[end] = j.Float()
		}
	})
	if count < len(ends) {
		j.Failf("a window is [from, to], in seconds after midnight")
	}
	return ends[0], ends[1]
}

// Items reads a list of at most limit items. The slice is never nil.
func Items[T any](j *JSON, limit int, read func(*JSON) T) []T {
	items := []T{}
	j.List(limit, func(int) {
		if err := checkAppend(items); err != nil {
			j.Failf("%v", err)
			return
		}
		items = append(items, read(j))
	})
	return items
}

// Format returns the optional "format" field of a file whose versions run from 1 to newest.
func (j *JSON) Format(newest int, version *int) Field {
	return Field{Name: "format", Read: func() {
		*version = j.Int()
		if *version < 1 || *version > newest {
			j.Failf("format %d is not known to this version of Carona, which reads up to %d", *version, newest)
		}
	}}
}

// Problem returns the "problem" field of an instance, which must name kind.
func (j *JSON) Problem(kind string) Field {
	return Field{Name: "problem", Required: true, Read: func() {
		if named := j.Text(); named != kind {
			j.Failf("the problem is %.40q, not %q", named, kind)
		}
	}}
}

// Object reads an object that has only the given fields. An optional field may be null.
func (j *JSON) Object(fields ...Field) {
	j.object(fields, func(name string) {
		known := make([]string, len(fields))
		for i, f := range fields {
			known[i] = f.Name
		}
		j.Failf("unknown field %.60q; the fields here are %s", name, strings.Join(known, ", "))
	})
}

// OpenObject is like Object, but skips the fields that it does not know.
func (j *JSON) OpenObject(fields ...Field) { j.object(fields, func(string) { j.Skip() }) }

// Members reads an object whose names are free. member consumes the value of each.
func (j *JSON) Members(member func(name string)) {
	if _, ok := j.expect('{', "an object"); !ok {
		return
	}
	for j.more('}') {
		name := j.Text()
		j.path = append(j.path, step{name: name})
		member(name)
		j.path = j.path[:len(j.path)-1]
	}
	j.token()
}

func (j *JSON) object(fields []Field, unknown func(name string)) {
	if _, ok := j.expect('{', "an object"); !ok {
		return
	}
	opening := j.start
	seen := make([]bool, len(fields))
	for j.more('}') {
		name := j.Text()
		i := slices.IndexFunc(fields, func(f Field) bool { return f.Name == name })
		if i < 0 {
			unknown(name)
			continue
		}
		seen[i] = true
		j.path = append(j.path, step{name: name})
		if fields[i].Required || !j.Null() {
			fields[i].Read()
		}
		j.path = j.path[:len(j.path)-1]
	}
	j.token()
	j.start = opening
	for i, f := range fields {
		if f.Required && !seen[i] {
			j.Failf("the field %q is missing", f.Name)
		}
	}
}

// more reports whether a list or object goes on. It is true at a syntax error too, so that the next read reports it.
func (j *JSON) more(closing jsontext.Kind) bool {
	return j.err == nil && j.decoder.PeekKind() != closing
}

func (j *JSON) expect(kind jsontext.Kind, wanted string) (jsontext.Token, bool) {
	token := j.token()
	if j.err == nil && token.Kind() != kind {
		j.Failf("expected %s, found %s", wanted, describe(token))
	}
	return token, j.err == nil
}

func (j *JSON) token() jsontext.Token {
	if j.err != nil {
		return jsontext.Token{}
	}
	j.start = int(j.decoder.InputOffset())
	token, err := j.decoder.ReadToken()
	j.noteSyntax(err)
	if err := j.memory.check(int64(j.start)); err != nil {
		j.Failf("%v", err)
	}
	return token
}

func (j *JSON) noteSyntax(err error) {
	syntax, isSyntax := errors.AsType[*jsontext.SyntacticError](err)
	switch {
	case err == nil:
	case errors.Is(err, io.EOF):
		j.err = &Error{File: j.file.Name, Cause: "the file is empty"}
	case errors.Is(err, io.ErrUnexpectedEOF):
		j.err = j.file.errorAt(len(j.file.Text), j.Place(), "unexpected end of the file: the JSON is cut off")
	case errors.Is(err, jsontext.ErrDuplicateName) && isSyntax:
		j.Failf("the field %.60q appears twice", syntax.JSONPointer.LastToken())
	case isSyntax && strings.Contains(syntax.Err.Error(), "max depth"):
		j.err = j.file.errorAt(int(syntax.ByteOffset), j.Place(), errTooDeep.Error())
	case isSyntax && j.file.commaBetweenDigits(int(syntax.ByteOffset)):
		j.err = j.file.errorAt(int(syntax.ByteOffset), j.Place(), "invalid JSON: "+pointOnly)
	case isSyntax:
		j.err = j.file.errorAt(int(syntax.ByteOffset), j.Place(), "invalid JSON: "+syntax.Err.Error())
	default:
		j.Failf("invalid JSON: %v", err)
	}
}

func describe(token jsontext.Token) string {
	switch token.Kind() {
	case '{':
		return "an object"
	case '[':
		return "a list"
	case '"':
		return fmt.Sprintf("the text %.40q", token.String())
	default:
		return fmt.Sprintf("%.40s", token.String())
	}
}
