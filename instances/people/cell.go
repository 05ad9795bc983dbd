package people

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"

	"github.com/carona/carona/internal/words"
)

// cell is a cell of a table.
type cell struct {
	// stored is its value. Only in a workbook does it have shown, which is that value as its format displays it.
	stored, shown string
	// unevaluated is set for a formula whose value was not saved.
	unevaluated bool
}

// reading says which of a workbook cell's two texts a column takes.
type reading int

const (
	// asShown suits text, and keeps the zeros before a postcode or a telephone number.
	asShown reading = iota
	// asStored suits a coordinate or a price, which a cell may show rounded.
	asStored
	// asAmount takes the stored number, unless the format gives it a unit, such as % or km.
	asAmount
	// asTime takes a stored fraction of a day for a time, whatever the format.
	asTime
)

var (
	plainNumber = regexp.MustCompile(`^[-+]?[\d.,]+( ?[Ee][-+]\d+)?$`)
	// formulaError matches what a spreadsheet puts in place of a value that it could not work out.
	formulaError = regexp.MustCompile(`^(#[A-ZÀ-Ü/0]+[!?]|#N/[AD]|Err:\d+)$`)
	// colourCode matches what colours the text of a terminal, and comes along when that is copied.
	colourCode = regexp.MustCompile(`\x1b\[[\d;]*m`)

	errUnevaluated = errors.New("a formula with no saved value; open the workbook in a spreadsheet program, and save it")
)

func (c cell) isBlank() bool { return !c.unevaluated && words.Tidy(c.stored) == "" }

// text returns the cell as a column reads it, on one line and with no control characters.
func (c cell) text(how reading) string {
	text := c.stored
	isPlain := c.shown == "" || plainNumber.MatchString(strings.TrimSpace(c.shown))
	switch {
	case how == asTime:
		text = c.timeOfDay(isPlain)
	case how == asShown && c.shown != "" && !strings.Contains(c.shown, "E+"), how == asAmount && !isPlain:
		text = c.shown
	}
	if how != asShown {
		text = width.Fold.String(text)
	}
	return words.Tidy(strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Cc, unicode.Bidi_Control) && !unicode.IsSpace(r) {
			return -1
		}
		return r
	}, colourCode.ReplaceAllString(text, "")))
}

// timeOfDay turns a workbook's number of days into a time. A plain number from 1 up, such as 8.30, is left as it shows.
func (c cell) timeOfDay(isPlain bool) string {
	days, err := strconv.ParseFloat(c.stored, 64)
	_, fraction := math.Modf(days)
	switch {
	case c.shown == "":
		return c.stored
	case err != nil || !(days >= 0) || days >= 1 && (isPlain && days < 10_000 || fraction == 0):
		return c.shown
	}
	minutes := int(math.Round(fraction*24*60*60)) / 60
	return fmt.Sprintf("%02d:%02d", minutes/60%24, minutes%60)
}

// fault returns why the cell has no value to read, or nil.
func (c cell) fault() error {
	switch text := strings.TrimSpace(c.stored); {
	case c.unevaluated:
		return errUnevaluated
	case formulaError.MatchString(text):
		return fmt.Errorf("%s, the error of a formula", text)
	}
	return nil
}

// meansBlank reports whether a text is what people write in a cell that does not apply to them.
func meansBlank(text string) bool {
	switch strings.ToLower(text) {
	case "", "-", "--", "–", "—", "n/a", "n.a.", "n/d":
		return true
	}
	return false
}

// key is a text without its case, accents and width, and with an underscore for anything but letters and digits.
func key(text string) string {
	bare := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text))
	isSeparator := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.Join(strings.FieldsFunc(bare, isSeparator), "_")
}
