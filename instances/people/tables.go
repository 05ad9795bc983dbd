package people

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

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
	cells  []string
}

// add reports whether there is room for more.
func (t *table) add(number int, cells []string) bool {
	if slices.ContainsFunc(cells, func(cell string) bool { return tidy(cell) != "" }) {
		t.rows = append(t.rows, row{number, cells})
	}
	if len(t.rows) > maxRows {
		t.err = fmt.Errorf("the list is over the limit of %d rows", maxRows)
	}
	return t.err == nil
}

// readText reads the text with each separator in turn. The header will tell which is right.
func readText(s *input.Stream) (tables []table, err error) {
	if err := vetSize(s.Name); err != nil {
		return nil, err
	}
	file, err := input.ReadLegacy(s.Name, s)
	if err != nil {
		return nil, err
	}
	for _, separator := range ",;\t|" {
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
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = separator, -1, lenient, separator != '\t'
	for {
		cells, err := reader.Read()
		if err != nil {
			if !errors.Is(err, io.EOF) {
				t.err = err
			}
			return t
		}
		line, _ := reader.FieldPos(0)
		if lenient && slices.ContainsFunc(cells, func(cell string) bool { return strings.Contains(cell, "\n") }) {
			t.err = fmt.Errorf("row %d: a quotation mark is not closed, so the rows after it would be lost", line)
			return t
		}
		if !t.add(line, cells) {
			return t
		}
	}
}

func readWorkbook(path string) (tables []table, err error) {
	if err := vetSize(path); err != nil {
		return nil, err
	}
	defer func() {
		if cause := recover(); cause != nil { // the library trusts a workbook's indexes
			err = fmt.Errorf("%v", cause)
		}
		if err != nil {
			err = &input.Error{File: path, Cause: "this is not an .xlsx workbook that can be read; save it again, or as CSV: " + err.Error()}
		}
	}()
	book, err := excelize.OpenFile(path, excelize.Options{UnzipSizeLimit: maxFileBytes, UnzipXMLSizeLimit: maxFileBytes})
	if err != nil {
		return nil, err
	}
	defer book.Close()
	for _, sheet := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(sheet); !visible { // the sheet exists
			continue
		}
		t, err := readSheet(book, sheet)
		if err != nil {
			return nil, err
		}
		tables = append(tables, t)
	}
	if len(tables) == 0 {
		return nil, errors.New("it has no sheet")
	}
	return tables, nil
}

// readSheet takes a number as it is stored, since a cell may show a coordinate rounded
// by a kilometre. Only a time or a percentage is taken as it is shown.
func readSheet(book *excelize.File, sheet string) (table, error) {
	t := table{sheet: sheet}
	stored, err := book.GetRows(sheet, excelize.Options{RawCellValue: true})
	if err != nil {
		return t, err
	}
	shown, err := book.GetRows(sheet)
	for r := 0; r < len(stored) && t.err == nil; r++ {
		for c := 0; r < len(shown) && c < min(len(stored[r]), len(shown[r])); c++ {
			if strings.ContainsAny(shown[r][c], ":%") {
				stored[r][c] = shown[r][c]
			}
		}
		t.add(r+1, stored[r])
	}
	return t, err
}
