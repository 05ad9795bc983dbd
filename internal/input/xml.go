package input

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
)

const (
	// maxDepth is the deepest nesting. It is also that of the JSON decoder.
	maxDepth = 10_000
	// maxTagBytes is the limit on an XML tag, and on the text between two.
	maxTagBytes = 1 << 20
)

var errTooDeep = fmt.Errorf("the nesting is over the limit of %d levels", maxDepth)

var (
	xmlDeclaration   = regexp.MustCompile(`^\s*<\?xml[^>]*\?>`)
	declaredEncoding = regexp.MustCompile(`encoding\s*=\s*["']([^"']*)`)
)

// XML returns the rest of the stream for a decoder of package xml: in UTF-8, with no declaration, and
// within limits that the decoder lacks. Line follows what the decoder has taken.
func (s *Stream) XML() (io.Reader, error) {
	declaration := xmlDeclaration.Find(s.Head())
	text := &xmlText{source: s.Reader, line: &s.Line}
	s.Line = 1 + bytes.Count(declaration, []byte("\n"))
	name := declaredEncoding.FindSubmatch(declaration)
	if name != nil && !s.isUnicode && !bytes.HasPrefix(bytes.ToUpper(name[1]), []byte("UTF")) {
		declared, err := htmlindex.Get(string(name[1]))
		if err != nil {
			return nil, s.Errorf("the encoding %.40q is not known; save the file as UTF-8", name[1])
		}
		text.source = bufio.NewReader(declared.NewDecoder().Reader(s))
	}
	_, _ = s.Discard(len(declaration)) // it was peeked
	return text, nil
}

// XMLError gives an error of the decoder its line, and says how to mend the usual ones.
func (s *Stream) XMLError(err error) error {
	switch text := err.Error(); {
	case strings.HasSuffix(text, "invalid UTF-8"):
		return s.Errorf(notUTF8)
	case strings.HasSuffix(text, "unexpected EOF"):
		return s.Errorf("the file is cut off")
	case strings.HasPrefix(text, "strconv.ParseFloat") && strings.Contains(text, ","):
		return s.Errorf("%.80s: %s", text, pointOnly)
	default:
		return s.Errorf("the XML can't be read: %.200s", text)
	}
}

// xmlText counts lines, nesting and the length of a tag as the decoder takes bytes one at a time.
type xmlText struct {
	source *bufio.Reader
	line   *int
	last   byte
	depth  int
	run    int // bytes since the last "<"
}

func (x *xmlText) ReadByte() (byte, error) {
	b, err := x.source.ReadByte()
	switch {
	case b == dosEnd && x.depth == 0:
		return 0, io.EOF
	case x.last == '<' && b == '/', x.last == '/' && b == '>':
		x.depth = max(x.depth-1, 0)
	case x.last == '<' && b != '!' && b != '?':
		x.depth++
	}
	x.last = b
	x.run++
	switch {
	case x.depth > maxDepth:
		return 0, errTooDeep
	case x.run > maxTagBytes:
		return 0, fmt.Errorf("a tag or text is over the limit of %d MiB", maxTagBytes>>20)
	case b == '<':
		x.run = 0
	case b == '\n':
		*x.line++
	}
	return b, err
}

// Read is only there to make it an io.Reader.
func (x *xmlText) Read([]byte) (int, error) { return 0, errors.ErrUnsupported }
