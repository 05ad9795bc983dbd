package people

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/carona/carona/internal/input"
)

// table is a sheet, or one reading of a text file. It has no blank rows.
type table struct {
	sheet string
	rows  []row
	// legacy is set if its encoding is a guess.
	legacy bool
	// err is why its rows end too soon.
	err error
}

type row struct {
	number int
	cells  []cell
	hidden bool
}

// at returns a blank cell beyond the row's end.
func (r row) at(place int) cell {
	if place < len(r.cells) {
		return r.cells[place]
	}
	return cell{}
}

var errManyCells = fmt.Errorf("the list is over the limit of %d cells", maxCells)

// add reports whether there is room for more.
func (t *table) add(r row) bool {
	if slices.ContainsFunc(r.cells, func(c cell) bool { return !c.isBlank() }) {
		t.rows = append(t.rows, r)
	}
	if len(t.rows) > maxRows {
		t.err = fmt.Errorf("the list is over the limit of %d rows", maxRows)
	}
	return t.err == nil
}

// readText reads the text with each separator in turn. The header will tell which is right.
func readText(s *input.Stream) (tables []table, err error) {
	file, err := input.Read(s, s.Name)
	if err != nil {
		return nil, err
	}
	for _, separator := range ",;\t|" {
		if bytes.Count(file.Text, []byte{byte(separator)}) > maxCells {
			return nil, &input.Error{File: s.Name, Cause: errManyCells.Error()}
		}
		t := splitText(file.Text, separator, false)
		if errors.Is(t.err, csv.ErrBareQuote) || errors.Is(t.err, csv.ErrQuote) { // as in a nickname, typed by hand
			t = splitText(file.Text, separator, true)
		}
		t.legacy = file.Legacy
		tables = append(tables, t)
	}
	return tables, nil
}

func splitText(text []byte, separator rune, lenient bool) (t table) {
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.LazyQuotes = lenient
	reader.TrimLeadingSpace = separator != '\t'
	for {
		texts, err := reader.Read()
		if err != nil {
			if !errors.Is(err, io.EOF) {
				t.err = err
			}
			return t
		}
		line, _ := reader.FieldPos(0)
		if lenient && slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(text, "\n") }) {
			t.err = fmt.Errorf("row %d: a quotation mark is not closed, so the rows after it would be lost", line)
			return t
		}
		r := row{number: line, cells: make([]cell, len(texts))}
		for n, text := range texts {
			r.cells[n].stored = text
		}
		if !t.add(r) {
			return t
		}
	}
}
