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

// figures is one row of a published table, by column.
type figures map[string]string

func published(name string) (rows []figures) {
	text, _ := publishedFiles.ReadFile("published/" + name + ".csv")
	lines := strings.Fields(string(text))
	columns := strings.Split(lines[0], ",")
	for _, line := range lines[1:] {
		row := figures{}
		for n, cell := range strings.Split(line, ",") {
			row[columns[n]] = cell
		}
		rows = append(rows, row)
	}
	return rows
}

func (f figures) instance() string { return f["instance"] }

func (f figures) number(column string) float64 {
	x, err := strconv.ParseFloat(f[column], 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

// cells shows figures with the decimals that they were printed with.
func (f figures) cells(columns ...string) []table.Cell {
	cells := make([]table.Cell, len(columns))
	for n, column := range columns {
		_, decimals, _ := strings.Cut(f[column], ".")
		cells[n] = table.Number(f.number(column), len(decimals))
	}
	return cells
}
