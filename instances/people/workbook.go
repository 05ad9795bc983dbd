package people

import (
	"archive/zip"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/words"
)

func readWorkbook(path, sheet string) (tables []table, err error) {
	if err := checkPacking(path); err != nil {
		return nil, &input.Error{File: path, Cause: err.Error()}
	}
	defer func() {
		if cause := recover(); cause != nil { // the library trusts a workbook's indexes
			err = fmt.Errorf("%v", cause)
		}
		if _, placed := errors.AsType[*input.Error](err); err != nil && !placed {
			const advice = "this is not an .xlsx workbook that can be read; save it again, or as CSV: "
			err = &input.Error{File: path, Cause: advice + err.Error()}
		}
	}()
	book, err := excelize.OpenFile(path, excelize.Options{UnzipSizeLimit: maxFileBytes, UnzipXMLSizeLimit: maxFileBytes})
	if err != nil {
		return nil, err
	}
	defer book.Close()
	for _, name := range book.GetSheetList() {
		visible, _ := book.GetSheetVisible(name) // the sheet exists
		if sheet == "" && !visible || sheet != "" && words.Identity(name) != words.Identity(sheet) {
			continue
		}
		t, err := readSheet(book, name)
		if err != nil {
			return nil, err
		}
		tables = append(tables, t)
	}
	if len(tables) == 0 && sheet != "" {
		return nil, &input.Error{File: path, Cause: fmt.Sprintf("it has no sheet %q, but %q", sheet, book.GetSheetList())}
	}
	if len(tables) == 0 {
		return nil, errors.New("it has no sheet")
	}
	return tables, nil
}

// checkPacking goes by the sizes that a workbook declares, past which package zip does not read.
func checkPacking(path string) error {
	archive, err := zip.OpenReader(path)
	if err != nil {
		return nil // opening it as a workbook says what is wrong
	}
	defer archive.Close()
	var packed, unpacked int64
	for _, part := range archive.File {
		packed += int64(min(part.CompressedSize64, maxFileBytes))
		unpacked += int64(min(part.UncompressedSize64, maxFileBytes+1))
	}
	if unpacked > maxFileBytes {
		return fmt.Errorf("it unpacks to over the limit of %d MiB", maxFileBytes>>20)
	}
	return input.VetExpansion(packed, unpacked)
}

// readSheet reads each cell twice: as it is stored, and as it is shown.
func readSheet(book *excelize.File, sheet string) (table, error) {
	t := table{sheet: sheet}
	stored, storedErr := book.Rows(sheet)
	shown, shownErr := book.Rows(sheet)
	if err := cmp.Or(storedErr, shownErr); err != nil {
		return t, err
	}
	var rows []row
	count := 0
	for number := 1; stored.Next() && shown.Next(); number++ {
		r := row{number: number, hidden: stored.GetRowOpts().Hidden}
		values, storedErr := stored.Columns(excelize.Options{RawCellValue: true})
		texts, shownErr := shown.Columns()
		if err := cmp.Or(storedErr, shownErr); err != nil {
			return t, err
		}
		count += len(values)
		if count > maxCells {
			t.err = errManyCells
			break
		}
		texts = append(texts, make([]string, max(0, len(values)-len(texts)))...)
		for n, value := range values {
			r.cells = append(r.cells, cell{stored: value, shown: cmp.Or(texts[n], value)})
		}
		if r.cells != nil {
			rows = append(rows, r)
		}
	}
	err := cmp.Or(stored.Error(), stored.Close(), shown.Close())
	if err == nil && t.err == nil {
		err = markUnevaluated(book, sheet, rows)
	}
	for _, r := range rows {
		if !t.add(r) {
			return t, err
		}
	}
	if err != nil {
		return t, err
	}
	return t, t.fillMerged(book)
}

// markUnevaluated finds the formulas that have no saved value, as in a workbook that a script has written. They would
// pass for blank cells. A formula whose value is an empty text has the type of a text, and is blank indeed.
func markUnevaluated(book *excelize.File, sheet string, rows []row) error {
	for _, r := range rows {
		for n := range r.cells {
			if r.cells[n].stored != "" {
				continue
			}
			name, err := excelize.CoordinatesToCellName(n+1, r.number)
			if err != nil {
				return err
			}
			formula, err := book.GetCellFormula(sheet, name)
			if err != nil {
				return err
			}
			if formula != "" {
				kind, _ := book.GetCellType(sheet, name) // the cell exists
				r.cells[n].unevaluated = kind != excelize.CellTypeFormula
			}
		}
	}
	return nil
}

// fillMerged gives the value of each merged cell to all its rows that are not blank.
func (t *table) fillMerged(book *excelize.File) error {
	merged, err := book.GetMergeCells(t.sheet, true)
	if err != nil {
		return err
	}
	added := 0
	for _, m := range merged {
		column, top, startErr := excelize.CellNameToCoordinates(m.GetStartAxis())
		_, bottom, endErr := excelize.CellNameToCoordinates(m.GetEndAxis())
		if err := cmp.Or(startErr, endErr); err != nil {
			return err
		}
		first, found := slices.BinarySearchFunc(t.rows, top, func(r row, number int) int { return r.number - number })
		for n := first + 1; found && n < len(t.rows) && t.rows[n].number <= bottom; n++ {
			r := &t.rows[n]
			lacking := max(0, column-len(r.cells))
			added += 1 + lacking
			if added > maxCells {
				return errManyCells
			}
			r.cells = append(r.cells, make([]cell, lacking)...)
			r.cells[column-1] = t.rows[first].at(column - 1)
		}
	}
	return nil
}
