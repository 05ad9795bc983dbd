package model

import (
	"bytes"
	"io"
	"path/filepath"
	"regexp"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/lpfile"
	"github.com/carona/carona/lp/mps"
)

type reader func(io.Reader, string) (*lp.Model, []string, error)

// openings are how each format begins, in the order in which to try them.
var openings = []struct {
	*regexp.Regexp
	read reader
}{
	{regexp.MustCompile(`(?i)^(\*|(NAME|OBJSENSE|OBJNAME)(\s|$)|ROWS[ \t]*\r?\n)`), mps.Read},
	{regexp.MustCompile(`(?i)^(/\*|//|(max|min)(imi[sz]e)?[ \t]*:)`), lpfile.ReadLPSolve},
	{regexp.MustCompile(`(?i)^(\\|(max|min)(imi[sz]e|imum)?(\s|\\|$))`), lpfile.Read},
	{regexp.MustCompile(`^[-+\w.\[\]\s]*;\s[^;]*[<=>]`), lpfile.ReadLPSolve}, // an objective with no sense
}

// Open reads free or fixed MPS, or either dialect of LP, compressed or not. It knows
// them by their content. Its errors name the file, the line and the cause.
func Open(path string) (*Instance, error) { return input.OpenWith(path, Read) }

// Read is like [Open] for the content of r. path names the instance, and the file in errors.
func Read(r io.Reader, path string) (*Instance, error) {
	stream, err := input.NewStream(path, r)
	if err != nil {
		return nil, err
	}
	name, extension, _ := input.SplitName(filepath.Base(path))
	read := recognise(bytes.TrimSpace(stream.Head()), extension)
	if read == nil {
		return nil, stream.Errorf("this is not an instance: expected a JSON object, an MPS file or an LP file")
	}
	in := &Instance{Name: name}
	in.Model, in.Warnings, err = read(stream, path)
	if err != nil {
		return nil, err
	}
	if err := in.Validate(); err != nil { // as when one name is spelt in two encodings
		return nil, &input.Error{File: path, Cause: err.Error()}
	}
	return in, nil
}

// recognise falls back on the extension, so that a file that begins badly gets its own format's error.
func recognise(head []byte, extension string) reader {
	for _, opening := range openings {
		if opening.Match(head) {
			return opening.read
		}
	}
	return map[string]reader{".mps": mps.Read, ".lp": lpfile.Read}[extension]
}
