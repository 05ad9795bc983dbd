package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strconv"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/lpfile"
	"github.com/carona/carona/lp/mps"
)

const termsPerRow, rowsPerVariable = 20, 10

// packing is an integer program whose rows each take one variable from each twentieth
// of them, scattered, with coefficients that are not whole. peers.py builds the same.
func packing(variables int) *lp.Model {
	m := lp.NewModel("packing", lp.Maximize)
	x := make([]lp.Var, variables)
	for j := range x {
		x[j] = m.Integer("x_"+strconv.Itoa(j), 0, 10)
		m.SetCost(x[j], float64(j*37%1000)/8+1)
	}
	stride, row := variables/termsPerRow, lp.Expr{}
	for i := range variables * rowsPerVariable / termsPerRow {
		row = row[:0]
		for k := range termsPerRow {
			row = row.Plus(float64((i+k)%9)+1.5, x[k*stride+(i*(2*k+1)+i/stride)%stride])
		}
		m.AtMost("c_"+strconv.Itoa(i), row, float64(100+i%50))
	}
	return m
}

func buildAndWrite(variables int, path string) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	write := mps.Write
	if filepath.Ext(path) == ".lp" {
		write = lpfile.Write
	}
	return cmp.Or(write(file, packing(variables)), file.Close())
}

func read(path string) (*lp.Model, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	parse := mps.Read
	if filepath.Ext(path) == ".lp" {
		parse = lpfile.Read
	}
	m, _, err := parse(file, path)
	return m, err
}

// sameModel makes sure that a tool wrote the benchmark's model, up to its names and their order.
func sameModel(variables int, path string) error {
	m, err := read(path)
	if err != nil {
		return err
	}
	if got, want := fingerprint(m), fingerprint(packing(variables)); got != want {
		return fmt.Errorf("%s holds another model: its fingerprint is %v, not %v", path, got, want)
	}
	return nil
}

// fingerprint has sums that are exact, as every number is a multiple of an eighth.
func fingerprint(m *lp.Model) (sums [4]float64) {
	sums[0] = float64(m.Sense())
	for v := range lp.Var(m.NumVars()) {
		d := m.Variable(v)
		sums[1] += d.Cost * (d.Upper - d.Lower) * float64(d.Kind)
	}
	for r := range lp.Row(m.NumRows()) {
		row := m.Constraint(r)
		for _, t := range row.Terms {
			sums[2] += t.Coef * m.Variable(t.Var).Cost * row.Upper
			sums[3]++
		}
	}
	return sums
}
