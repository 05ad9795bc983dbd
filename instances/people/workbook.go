package people

import (
	"archive/zip"
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/carona/carona/internal/input"
)

func readWorkbook(path string) (tables []table, err error) {
	if err := vetSize(path); err != nil {
		return nil, err
	}
	if err := vetPacking(path); err != nil {
		return nil, &input.Error{File: path, Cause: err.Error()}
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

// vetPacking goes by the sizes that a workbook declares, past which package zip does not read.
func vetPacking(path string) error {
	archive, err := zip.OpenReader(path)
	if err != nil {
		return nil // opening it as a workbook says what is wrong
	}
	defer archive.Close()
	var packed, unpacked int64
	for _, part := range archive.File {
		packed, unpacked = packed+int64(min(part.CompressedSize64, maxFileBytes)), unpacked+int64(min(part.UncompressedSize64, maxFileBytes+1))
	}
	if unpacked > maxFileBytes {
		return fmt.Errorf("it unpacks to over the limit of %d MiB", maxFileBytes>>20)
	}
	return input.VetExpansion(packed, unpacked)
}

// readSheet takes a number as it is stored, since a cell may show a coordinate rounded
// by a kilometre. Only a time or a percentage is taken as it is shown.
func readSheet(book *excelize.File, sheet string) (table, error) {
	t := table{sheet: sheet}
	stored, storedErr := book.Rows(sheet)
	shown, shownErr := book.Rows(sheet)
	if err := cmp.Or(storedErr, shownErr); err != nil {
		return t, err
	}
	for number, count := 1, 0; t.err == nil && stored.Next() && shown.Next(); number++ {
		cells, storedErr := stored.Columns(excelize.Options{RawCellValue: true})
		formatted, shownErr := shown.Columns()
		if err := cmp.Or(storedErr, shownErr); err != nil {
			return t, err
		}
		for c := range min(len(cells), len(formatted)) {
			if strings.ContainsAny(formatted[c], ":%") {
				cells[c] = formatted[c]
			}
		}
		if count += len(cells); t.add(number, cells) && count > maxCells {
			t.err = errManyCells
		}
	}
	return t, cmp.Or(stored.Error(), stored.Close(), shown.Close())
}
