package input

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"sync"
	"unicode"
)

// Words reads a text of words and numbers with blanks between them. Like [JSON], it
// keeps its first error, after which every method does nothing.
type Words struct {
	file *File
	// start and end delimit the word last read.
	start, end int
	err        error
	memory     memoryWatch

	decimalCommas func() bool
}

// Words starts reading f word by word.
func (f *File) Words() *Words {
	return &Words{file: f, decimalCommas: sync.OnceValue(f.hasDecimalCommas)}
}

// Err returns the first error.
func (w *Words) Err() error { return w.err }

// Failf records a mistake in the word last read.
func (w *Words) Failf(place, format string, args ...any) {
	if w.err == nil {
		w.err = w.file.errorAt(w.start, place, fmt.Sprintf(format, args...))
	}
}

// Finish returns the first error, and makes sure that nothing follows what was last read.
func (w *Words) Finish(last string) error {
	if word := w.Next(); word != "" {
		w.Failf("", "expected the end of the file after %s, found %.40q", last, word)
	}
	return w.err
}

// isBlank is also true of the no-break space of text pasted from a page, and the mark that ends a DOS file.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == dosEnd }

// Next returns the next word, or "" at the end of the file.
func (w *Words) Next() string {
	if err := w.memory.check(int64(w.end)); err != nil {
		w.Failf("", "%v", err)
	}
	text := w.file.Text
	rest := bytes.TrimLeftFunc(text[w.end:], isBlank)
	if w.err != nil || len(rest) == 0 {
		return ""
	}
	w.start, w.end = len(text)-len(rest), len(text)
	if n := bytes.IndexFunc(rest, isBlank); n >= 0 {
		w.end = w.start + n
	}
	return string(text[w.start:w.end])
}

// Peek returns what Next would.
func (w *Words) Peek() string {
	ahead := *w
	return ahead.Next()
}

// Line returns the text from the next word to the end of its line.
func (w *Words) Line() string {
	if w.Next() == "" {
		return ""
	}
	line, _, _ := bytes.Cut(w.file.Text[w.start:], []byte("\n"))
	w.end = w.start + len(line)
	return string(bytes.TrimRightFunc(line, isBlank))
}

// Record calls read for each of count words, which must make up a line. So a line
// that is short is named, and does not take its last words from the next.
func (w *Words) Record(place string, count int, read func(index int)) { w.line(place, count, 1, read) }

// Rest is like Record for the words that are left on the current line.
func (w *Words) Rest(place string, count int, read func(index int)) { w.line(place, count, 0, read) }

// line reads count words and then expects the end of the line. A line break may come before a word only if its
// index is under first.
func (w *Words) line(place string, count, first int, read func(index int)) {
	for index := 0; index < count && w.err == nil; index++ {
		if index >= first && w.atLineEnd() {
			w.Failf(place, "the line is short: it has %d of its %d numbers", index, count)
		}
		read(index)
	}
	if !w.atLineEnd() {
		w.Next()
		w.Failf(place, "the line has more than its %d numbers", count)
	}
}

func (w *Words) atLineEnd() bool {
	if text := w.file.Text; w.end+1 < len(text) && text[w.end] == ' ' && text[w.end+1]-'0' <= 9 {
		return false
	}
	rest := bytes.TrimLeftFunc(w.file.Text[w.end:], func(r rune) bool { return r != '\n' && isBlank(r) })
	return len(rest) == 0 || rest[0] == '\n'
}

// Float reads a finite number. It may have a decimal comma, unless that could mark thousands.
func (w *Words) Float(place string) float64 {
	if x, ok := w.plainWhole(); ok {
		return x
	}
	word := w.Next()
	x, err := strconv.ParseFloat(word, 64)
	if err != nil {
		if _, doubt := WithPoint(word); doubt != nil && !w.decimalCommas() {
			w.Failf(place, "%v", doubt)
		}
		x, err = strconv.ParseFloat(withPoint(word), 64)
	}
	switch {
	case word == "":
		w.Failf(place, "the file ends too soon: a number is missing")
	case err != nil || !(math.Abs(x) < math.Inf(1)):
		w.Failf(place, "expected a finite number, found %.40q", word)
	default:
		return x
	}
	return 0
}

// plainWhole is a fast path for a whole number between two spaces, which most entries of a matrix are.
func (w *Words) plainWhole() (x float64, ok bool) {
	const mostDigits = 15
	text, start := w.file.Text, w.end+1
	end := start
	for ; end < min(len(text), start+mostDigits) && text[end]-'0' <= 9; end++ {
		x = 10*x + float64(text[end]-'0')
	}
	if w.err != nil || end == start || end == len(text) || text[w.end] != ' ' || text[end] != ' ' {
		return 0, false
	}
	w.start, w.end = start, end
	return x, true
}

// Between reads a number from least to most.
func (w *Words) Between(place string, least, most float64) float64 {
	x := w.Float(place)
	if x < least || x > most {
		w.Failf(place, "%v is not between %v and %v", x, least, most)
	}
	return x
}

// Count reads a whole number from least to a limit.
func (w *Words) Count(place string, least, limit int) int {
	switch x := w.whole(place); {
	case x < float64(least):
		w.Failf(place, "it must be at least %d, not %.0f", least, x)
	case x > float64(limit):
		w.Failf(place, "%.0f is over the limit of %d", x, limit)
	case w.err == nil:
		return int(x)
	}
	return 0
}

// Index reads the number of one of count things, which are numbered from first, and returns it counted from 0.
func (w *Words) Index(place, thing string, first, count int) int {
	x := w.whole(place)
	if x < float64(first) || x >= float64(first+count) {
		w.Failf(place, "there is no %s %.0f; they run from %d to %d", thing, x, first, first+count-1)
	}
	if w.err != nil {
		return 0
	}
	return int(x) - first
}

func (w *Words) whole(place string) float64 {
	x := w.Float(place)
	if x != math.Trunc(x) {
		w.Failf(place, "expected a whole number, found %v", x)
	}
	return x
}
