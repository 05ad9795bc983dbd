// Package input reads users' files. Compression, encodings, line ends, decimal commas and the limits on
// them are settled here for every reader, and each mistake is reported with its file, place and cause.
package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"
	"unicode/utf8"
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
func Open(path string) (*File, error) { return OpenWith(path, Read) }

// Read reads r to its end, like a [Stream], and calls it name in errors. JSON must be Unicode, as its
// standard says. Any other text that is not is taken for Windows-1252. A Stream may be read so again.
func Read(r io.Reader, name string) (*File, error) {
	s, err := NewStream(name, r)
	if err != nil {
		return nil, err
	}
	if s.whole != nil {
		return s.whole, nil
	}
	if bytes.HasPrefix(s.Head(), make([]byte, 8)) {
		return nil, s.Errorf("this is not text: it begins with zero bytes")
	}
	f := &File{Name: name}
	if f.Text, err = s.readAll(); err != nil {
		return nil, systemError(name, err)
	}
	if f.Legacy = !utf8.Valid(f.Text); f.Legacy && f.IsJSON() {
		return nil, f.errorAt(firstInvalid(f.Text), "", notUTF8)
	} else if f.Legacy {
		f.Text = []byte(UTF8(string(f.Text)))
	}
	s.whole = f
	return f, nil
}

const notUTF8 = "this is not UTF-8 text, and it does not say what its encoding is; save the file as UTF-8"

// readAll, unlike io.ReadAll, copies nothing of a text that it refuses.
func (s *Stream) readAll() ([]byte, error) {
	var chunks [][]byte
	for total, next := int64(0), max(s.size+1, 512); total <= MaxBytes && s.size <= MaxBytes; next = min(total/4+512, 16<<20) {
		chunk := make([]byte, next)
		n, err := io.ReadFull(s, chunk)
		switch chunks, total = append(chunks, chunk[:n]), total+int64(n); {
		case err == nil, total > MaxBytes:
		case !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF):
			return nil, err
		case len(chunks) == 1:
			return chunks[0], nil
		default:
			return bytes.Join(chunks, nil), nil
		}
	}
	return nil, fmt.Errorf("the file is over the limit of %d MiB", MaxBytes>>20)
}

func (f *File) head() []byte { return f.Text[:min(len(f.Text), BufferSize)] }

// IsJSON reports whether the text begins like a JSON object or list.
func (f *File) IsJSON() bool { return jsonOpening.Match(f.head()) }

// StartsWithNumber reports whether the text begins as the papers' formats do.
func (f *File) StartsWithNumber() bool { return numberOpening.Match(f.head()) }

var numberOpening = regexp.MustCompile(`^\s*[-+]?\d`)

// SplitName takes the extension off a path, and before it one of compression. Both are returned in lower case.
func SplitName(path string) (rest, extension, compression string) {
	if last := strings.ToLower(filepath.Ext(path)); last == ".gz" || last == ".bz2" {
		path, compression = strings.TrimSuffix(path, filepath.Ext(path)), last
	}
	return strings.TrimSuffix(path, filepath.Ext(path)), strings.ToLower(filepath.Ext(path)), compression
}

// Stem returns the name of a file without its folder and extensions.
func Stem(path string) string {
	stem, _, _ := SplitName(filepath.Base(path))
	return stem
}

func systemError(name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return &Error{File: name, Cause: err.Error(), wrapped: err}
}
