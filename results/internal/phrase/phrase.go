// Package phrase writes the sentences of a plan in English or Portuguese.
package phrase

import (
	_ "embed"
	"fmt"
	"math"
	"strconv"
	"strings"
	"sync"

	"github.com/carona/carona/internal/words"
)

// portugueseText has pairs of lines, an English format and its translation, with a blank line after each pair.
//
//go:embed pt.txt
var portugueseText string

var portuguese = sync.OnceValue(func() map[string]string {
	formats := map[string]string{}
	for pair := range strings.SplitSeq(strings.ReplaceAll(portugueseText, "\r", ""), "\n\n") {
		english, translation, _ := strings.Cut(strings.TrimSpace(pair), "\n")
		formats[english] = translation
	}
	return formats
})

// Printer writes in one language. The zero value writes English.
type Printer struct{ Portuguese bool }

// In returns the printer for a language: Portuguese for "pt", and otherwise English.
func In[Language ~string](language Language) Printer { return Printer{Portuguese: language == "pt"} }

// Sprintf is like [fmt.Sprintf], with the translation of an English format.
func (p Printer) Sprintf(format string, args ...any) string {
	if p.Portuguese && portuguese()[format] != "" {
		return fmt.Sprintf(portuguese()[format], args...)
	}
	return fmt.Sprintf(format, args...)
}

// Distance writes metres, or kilometres from 1,000 on.
func (p Printer) Distance(metres float64) string { return p.decimal(words.Distance(metres)) }

// Minutes writes some seconds as whole minutes, rounded up.
func (p Printer) Minutes(seconds float64) string {
	return fmt.Sprintf("%.0f min", math.Max(math.Ceil(seconds/60-1e-6), 0))
}

// Money writes an amount with two decimals.
func (p Printer) Money(amount float64) string {
	return p.decimal(strconv.FormatFloat(amount, 'f', 2, 64))
}

// Percent writes a share, which may be nil.
func (p Printer) Percent(share *float64) string {
	if share == nil {
		return p.Sprintf("none")
	}
	return p.decimal(words.Percent(share))
}

func (p Printer) decimal(number string) string {
	if p.Portuguese {
		return strings.ReplaceAll(number, ".", ",")
	}
	return number
}
