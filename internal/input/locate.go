package input

import (
	"bytes"
	"errors"
	"io"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

// Locate adds the file, line and column to a mistake made by [At] about the
// JSON document in f. It returns any other error as it is.
func (f *File) Locate(err error) error {
	mistake, ok := errors.AsType[*Error](err)
	if !ok || mistake.File != "" {
		return err
	}
	place := mistake.Place
	pointer := jsontext.Pointer("/" + strings.NewReplacer(".", "/", "[", "/", "]", "").Replace(place))
	depth := strings.Count(string(pointer), "/")
	decoder := jsontext.NewDecoder(bytes.NewBuffer(f.Text))
	for {
		offset, level := int(decoder.InputOffset()), decoder.StackDepth()
		if _, err := decoder.ReadToken(); err != nil {
			return &Error{File: f.Name, Place: place, Cause: mistake.Cause}
		}
		if level == depth && decoder.StackPointer() == pointer {
			return f.errorAt(f.valueStart(offset), place, mistake.Cause+f.commaHint(f.valueStart(offset)))
		}
	}
}

// valueStart skips the punctuation between two JSON values.
func (f *File) valueStart(offset int) int {
	return len(f.Text) - len(bytes.TrimLeft(f.Text[offset:], " \t\r\n,:"))
}

// Valid reads r whole, parses it and validates what it holds.
func Valid[T interface{ Validate() error }](
	r io.Reader, name string, parse func(*File) (T, error),
) (none T, err error) {
	file, err := Read(r, name)
	if err != nil {
		return none, err
	}
	value, err := parse(file)
	if err == nil {
		err = value.Validate()
	}
	if err != nil {
		return none, file.Locate(err)
	}
	return value, nil
}
