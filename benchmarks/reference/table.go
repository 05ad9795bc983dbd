package main

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/carona/carona/results/campaign"
)

// tableDepth is how many folders above an instance its reference.csv may be.
const tableDepth = 2

// row is an instance's row of a reference.csv, by column. It is empty if there is none.
type row map[string]string

// findRow looks for the row whose first cell is the instance's path from the table, with or without its extension.
func findRow(path string) (row, error) {
	folder, name := filepath.Dir(path), filepath.Base(path)
	for range tableDepth + 1 {
		table := filepath.Join(folder, "reference.csv")
		text, err := os.ReadFile(table)
		if errors.Is(err, fs.ErrNotExist) {
			name = filepath.Base(folder) + "/" + name
			folder = filepath.Dir(folder)
			continue
		}
		if err != nil {
			return nil, err
		}
		lines, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", table, err)
		}
		found := row{}
		for _, cells := range lines {
			if cells[0] == name || cells[0]+filepath.Ext(name) == name {
				for column, cell := range cells {
					found[lines[0][column]] = cell
				}
			}
		}
		return found, nil
	}
	return row{}, nil
}

// appliesTo reports whether the instance was read as the row's values assume: with the row's alpha, and no other
// change.
func (r row) appliesTo(in campaign.Instance) bool {
	if r["alpha"] == "" {
		return len(in.Flags) == 0
	}
	return slices.Equal(in.Flags, []string{fmt.Sprint("--alpha=", r.value("alpha"))})
}

// value returns the first of some columns that holds a number, or NaN.
func (r row) value(columns ...string) float64 {
	for _, column := range columns {
		if x, err := strconv.ParseFloat(r[column], 64); err == nil {
			return x
		}
	}
	return math.NaN()
}
