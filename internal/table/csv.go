package table

import (
	"cmp"
	"encoding/csv"
	"io"
	"strings"
	"unicode"

	"github.com/carona/carona/internal/words"
)

// writeCSV gives numbers all their digits.
func (d *Document) writeCSV(w io.Writer) error {
	heading := func(c Column) string { return CSVText(strings.ReplaceAll(c.fullName(), "±", "margin")) }
	rows := [][]string{mapped(d.Data.Columns, heading)}
	for _, row := range d.Data.Rows {
		rows = append(rows, mapped(row, func(c Cell) string { return cmp.Or(c.exact, CSVText(words.Printable(c.shown))) }))
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// CSVText puts an apostrophe before what a spreadsheet would take for a formula. It also guards
// what follows a semicolon or a tab, at which some spreadsheets begin a new cell.
func CSVText(cell string) string {
	var guarded strings.Builder
	atStart := true
	for _, r := range cell {
		if atStart && strings.ContainsRune("=+-@＝＋－＠", r) {
			guarded.WriteByte('\'')
		}
		guarded.WriteRune(r)
		atStart = strings.ContainsRune(";\t\r\n", r) || atStart && (unicode.IsSpace(r) || r == '"')
	}
	return guarded.String()
}
