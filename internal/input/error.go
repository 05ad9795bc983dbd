package input

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
)

// Error is a mistake in input. Parts that are not known are left empty.
type Error struct {
	File         string
	Line, Column int
	Place        string // such as drivers[3].origin
	Cause        string
	wrapped      error
}

// At returns a mistake at a place in a value that may not have come from a file.
func At(place, format string, args ...any) error {
	return &Error{Place: place, Cause: fmt.Sprintf(format, args...)}
}

// InRow returns a mistake in a row of a table. name, which may be empty, is whom the row is about.
func InRow(file string, row int, name, cause string) error {
	place := fmt.Sprintf("row %d", row)
	if name != "" {
		place += fmt.Sprintf(" (%.80q)", name)
	}
	return &Error{File: file, Place: place, Cause: cause}
}

// Join returns the first few of some mistakes as one error, or nil if there are none.
func Join(mistakes []error) error {
	const mostListed = 30
	if more := len(mistakes) - mostListed; more > 0 {
		mistakes = append(mistakes[:mostListed:mostListed], fmt.Errorf("and %d more", more))
	}
	return errors.Join(mistakes...)
}

func (e *Error) Error() string {
	var parts []string
	switch {
	case e.Line > 0 && e.Column == 0:
		parts = append(parts, fmt.Sprintf("%s:%d", e.File, e.Line))
	case e.Line > 0:
		parts = append(parts, fmt.Sprintf("%s:%d:%d", e.File, e.Line, e.Column))
	case e.File != "":
		parts = append(parts, e.File)
	}
	if e.Place != "" {
		parts = append(parts, e.Place)
	}
	return strings.Join(append(parts, e.Cause), ": ")
}

func (e *Error) Unwrap() error { return e.wrapped }

func (f *File) errorAt(offset int, place, cause string) *Error {
	before := f.Text[:min(offset, len(f.Text))]
	lineStart := bytes.LastIndexByte(before, '\n') + 1
	return &Error{
		File: f.Name, Line: bytes.Count(before, []byte("\n")) + 1, Column: utf8.RuneCount(before[lineStart:]) + 1,
		Place: place, Cause: cause,
	}
}
