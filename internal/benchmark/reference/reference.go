// Package reference finds the known values of an instance.
package reference

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// referenceDepth is how many folders above an instance its reference.csv may be.
const referenceDepth = 2

// Row is an instance's row of a reference.csv, by column. It is empty if there is none.
type Row map[string]string

// Find looks for a row whose first column is the instance's path from the table, with or without its extension.
func Find(path string) (Row, error) {
	folder, name := filepath.Dir(path), filepath.Base(path)
	for range referenceDepth + 1 {
		table := filepath.Join(folder, "reference.csv")
		text, err := os.ReadFile(table)
		if errors.Is(err, fs.ErrNotExist) {
			folder, name = filepath.Dir(folder), filepath.Base(folder)+"/"+name
			continue
		}
		if err != nil {
			return nil, err
		}
		rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", table, err)
		}
		found := Row{}
		for _, row := range rows {
			for column, value := range row {
				if row[0] == name || row[0]+filepath.Ext(name) == name {
					found[rows[0][column]] = value
				}
			}
		}
		return found, nil
	}
	return Row{}, nil
}

// Value returns the first of some columns that holds a number, or NaN.
func (r Row) Value(columns ...string) float64 {
	for _, column := range columns {
		if x, err := strconv.ParseFloat(r[column], 64); err == nil {
			return x
		}
	}
	return math.NaN()
}
