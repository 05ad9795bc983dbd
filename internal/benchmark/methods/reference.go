package main

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"

	"github.com/carona/carona/results"
)

// compareWithReference looks the instance up in the reference.csv beside it, if
// there is one. Its first columns are a name, a known solution's value and a bound.
func compareWithReference(path string, r *results.Record) error {
	file, err := os.Open(filepath.Join(filepath.Dir(path), "reference.csv"))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		return fmt.Errorf("%s: %w", file.Name(), err)
	}
	for _, row := range rows {
		if len(row) < 3 || row[0] != r.Instance {
			continue
		}
		best, bestErr := strconv.ParseFloat(row[1], 64)
		bound, boundErr := strconv.ParseFloat(row[2], 64)
		switch err := cmp.Or(bestErr, boundErr); {
		case err != nil:
			return fmt.Errorf("%s: %s: %w", file.Name(), row[0], err)
		case r.Bound != nil && *r.Bound < best:
			return fmt.Errorf("%s on %s: the bound %.0f is below the known solution %.0f", r.Method, r.Instance, *r.Bound, best)
		case r.Objective != nil && *r.Objective > bound:
			return fmt.Errorf("%s on %s: the objective %.0f is above the known bound %.0f", r.Method, r.Instance, *r.Objective, bound)
		}
	}
	return nil
}
