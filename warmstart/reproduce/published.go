package reproduce

import (
	"embed"
	"math"
	"strconv"
	"strings"

	"github.com/carona/carona/internal/table"
)

// publishedFiles has the papers' tables, as printed. An empty cell was not printed, or could not be read.
//
//go:embed published/*.csv
var publishedFiles embed.FS

// publishedRow is one row of a published table, by column.
type publishedRow map[string]string

func published(name string) (rows []publishedRow) {
	text, _ := publishedFiles.ReadFile("published/" + name + ".csv")
	lines := strings.Fields(string(text))
	columns := strings.Split(lines[0], ",")
	for _, line := range lines[1:] {
		row := publishedRow{}
		for n, cell := range strings.Split(line, ",") {
			row[columns[n]] = cell
		}
		rows = append(rows, row)
	}
	return rows
}

func (r publishedRow) instance() string { return r["instance"] }

func (r publishedRow) number(column string) float64 {
	x, err := strconv.ParseFloat(r[column], 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

// cells shows figures with the decimals that they were printed with.
func (r publishedRow) cells(columns ...string) []table.Cell {
	cells := make([]table.Cell, len(columns))
	for n, column := range columns {
		_, decimals, _ := strings.Cut(r[column], ".")
		cells[n] = table.Number(r.number(column), len(decimals))
	}
	return cells
}
