package input

import (
	"bufio"
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// toUTF8 converts text that shows itself to be Unicode, and reports whether it did.
func toUTF8(text *bufio.Reader) (_ *bufio.Reader, isUnicode bool) {
	const mark = "\ufeff"
	head, _ := text.Peek(4) // an error comes again when it is read
	if bytes.HasPrefix(head, []byte(mark)) {
		_, _ = text.Discard(len(mark))
		return text, true
	}
	if wide := wideEncoding(head); wide != nil {
		return bufio.NewReaderSize(wide.NewDecoder().Reader(text), BufferSize), true
	}
	return text, false
}

// wideEncoding knows UTF-32 by its byte-order mark, and UTF-16 by that or by the zero byte of its first character.
func wideEncoding(head []byte) encoding.Encoding {
	switch {
	case len(head) < 2:
	case string(head) == "\xff\xfe\x00\x00", string(head) == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case head[0] == 0xff && head[1] == 0xfe, head[0] != 0 && head[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case head[0] == 0xfe && head[1] == 0xff, head[0] == 0 && head[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// UTF8 returns a text as UTF-8. One that is not is taken for Windows-1252.
func UTF8(text string) string {
	if !utf8.ValidString(text) {
		text, _ = charmap.Windows1252.NewDecoder().String(text) // every byte decodes
	}
	return text
}

// withNewlines mends a file whose lines end in a carriage return alone.
func withNewlines(text *bufio.Reader) *bufio.Reader {
	if head, _ := text.Peek(BufferSize); bytes.Contains(head, []byte("\r")) && !bytes.Contains(head, []byte("\n")) {
		return bufio.NewReaderSize(returnsToNewlines{text}, BufferSize)
	}
	return text
}

type returnsToNewlines struct{ source io.Reader }

func (r returnsToNewlines) Read(p []byte) (int, error) {
	n, err := r.source.Read(p)
	for i, c := range p[:n] {
		if c == '\r' {
			p[i] = '\n'
		}
	}
	return n, err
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
