package main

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

// reference is an instance's row of a reference.csv, by column. It is empty if there is none.
type reference map[string]string

// findReference looks for a row whose first column is the instance's path from the table, with or without its extension.
func findReference(path string) (reference, error) {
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
		found := reference{}
		for _, row := range rows {
			for column, value := range row {
				if row[0] == name || row[0]+filepath.Ext(name) == name {
					found[rows[0][column]] = value
				}
			}
		}
		return found, nil
	}
	return reference{}, nil
}

// value returns the first of some columns that holds a number, or NaN.
func (r reference) value(columns ...string) float64 {
	for _, column := range columns {
		if x, err := strconv.ParseFloat(r[column], 64); err == nil {
			return x
		}
	}
	return math.NaN()
}

// rounding is that of a table with four decimals.
const rounding = 1e-4

// contradiction compares a run with a known solution and a known bound.
func (r reference) contradiction(m measurement) error {
	best, bound := r.value("optimum", "best"), r.value("optimum", "bound")
	switch {
	case m.Bound != nil && m.gain(best, *m.Bound) > rounding:
		return fmt.Errorf("%s on %s: the bound %v cuts off the known solution %v", m.Method, m.Instance, *m.Bound, best)
	case m.Objective != nil && m.gain(*m.Objective, bound) > rounding:
		return fmt.Errorf("%s on %s: the objective %v passes the known bound %v", m.Method, m.Instance, *m.Objective, bound)
	}
	return nil
}
