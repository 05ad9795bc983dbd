// Package input reads users' files: it settles their encoding in one place, and
// reports each mistake with its file, place and cause.
package input

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// MaxBytes is the size of the largest text that is read whole.
const MaxBytes = 1 << 30

// File is the text of a file, in UTF-8.
type File struct {
	Name string
	Text []byte
	// Legacy is set if the text was taken for Windows-1252.
	Legacy bool
}

// Open reads the file at path.
func Open(path string) (*File, error) {
	return WithStream(path, func(s *Stream) (*File, error) { return Read(path, s) })
}

// Read reads r to its end, like a [Stream], and calls it name in errors.
func Read(name string, r io.Reader) (*File, error) {
	f, err := readAll(name, r)
	if err == nil && !utf8.Valid(f.Text) {
		return nil, f.errorAt(firstInvalid(f.Text), "", "this is not UTF-8 text; save the file as UTF-8")
	}
	return f, err
}

// ReadLegacy is like [Read] for a format that does not fix its encoding: what is not UTF-8 is Windows-1252.
func ReadLegacy(name string, r io.Reader) (*File, error) {
	f, err := readAll(name, r)
	if err == nil && !utf8.Valid(f.Text) {
		f.Legacy = true
		f.Text, err = charmap.Windows1252.NewDecoder().Bytes(f.Text)
	}
	return f, err
}

func readAll(name string, r io.Reader) (*File, error) {
	s, err := NewStream(name, r)
	if err != nil {
		return nil, err
	}
	if s.size > MaxBytes {
		return nil, tooLarge(name)
	}
	f := &File{Name: name}
	if f.Text, err = io.ReadAll(io.LimitReader(s, MaxBytes+1)); err != nil {
		return nil, systemError(name, err)
	}
	if len(f.Text) > MaxBytes {
		return nil, tooLarge(name)
	}
	return f, nil
}

// Stem returns the name of the file without its folder and extension, and without ".gz".
func (f *File) Stem() string {
	base := filepath.Base(f.Name)
	if strings.EqualFold(filepath.Ext(base), ".gz") {
		base = base[:len(base)-len(".gz")]
	}
	return strings.TrimSuffix(base, filepath.Ext(base))
}

func firstInvalid(text []byte) int {
	offset := 0
	for offset < len(text) {
		r, size := utf8.DecodeRune(text[offset:])
		if r == utf8.RuneError && size == 1 {
			break
		}
		offset += size
	}
	return offset
}

func tooLarge(name string) error {
	return &Error{File: name, Cause: fmt.Sprintf("the file is over the limit of %d MiB", MaxBytes>>20)}
}

func systemError(name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return &Error{File: name, Cause: err.Error(), wrapped: err}
}
