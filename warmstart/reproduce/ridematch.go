package reproduce

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"time"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/results/gaps"
)

const (
	// carpoolJunctions is the size of the map in Santos's thesis. Balardino and Santos do not give that of theirs.
	carpoolJunctions = 2418
	// ridematchUnit is the unit of Balardino and Santos's objectives, in metres.
	ridematchUnit = 10
)

func generatedCarpool(name string, recipe ridematch.Recipe) paperInstance {
	generate := func(g *roads.Graph, w io.Writer, roadsPath string) error {
		in, err := ridematch.Generate(g, recipe)
		if err != nil {
			return err
		}
		in.Name = name
		return in.Write(w, roadsPath)
	}
	return paperInstance{name: name, file: name + ".json", generate: generate}
}

func designRidematch(ctx context.Context, o Options) (*experiment, error) {
	rows, err := o.pick(published("ridematch"), publishedRow.instance)
	if err != nil {
		return nil, err
	}
	var all []paperInstance
	for _, row := range rows {
		var drivers, passengers int
		if _, err := fmt.Sscanf(row.instance(), "%dM-%dP", &drivers, &passengers); err != nil {
			return nil, err
		}
		recipe := ridematch.PaperRecipe(drivers, passengers)
		recipe.Seed = seedOf(drivers, passengers, 0)
		all = append(all, generatedCarpool(row.instance(), recipe))
	}
	e, err := o.sameDesign(ctx, all, carpoolJunctions)
	if err != nil {
		return nil, err
	}
	model := cmp.Or(o.Method, "flow")
	e.spec.TimeLimit = o.timeLimit(time.Hour, 5*time.Second)
	e.spec.Seeds = o.seeds(1, 1)
	e.addMethods(slices.Compact([]string{"ils", model, "exact"})...) // the model may be either of the others
	e.layOut = func(f *findings) { f.ridematchTable(rows, model) }
	e.notef("The heuristic is ils, and the model is %s. Objectives are in the paper's unit of 10 m. "+
		"The last columns are Carona's, from exact.", model)
	if e.spec.TimeLimit < time.Hour {
		e.notef("Shortened: %g s a run, where the paper allows 3600. --full allows the same.", e.spec.TimeLimit.Seconds())
	}
	return e, nil
}

func (f *findings) ridematchTable(rows []publishedRow, method string) {
	t := f.table("Table 1", slices.Concat(
		table.Columns("", "instance", "from"),
		table.Columns("objective", "heuristic", "model"),
		table.Columns("", "gain %", "gap %"),
		table.Columns("served", "heuristic", "model"),
		table.Columns("gain", "served", "km"),
		table.Columns("Carona", "value", "is the", "served"),
	))
	var paperGaps, ourGaps []float64
	proven := 0
	for _, row := range rows {
		in := f.instances[row.instance()]
		t.Add(slices.Concat(textCells(in.Name, "paper"), row.cells(
			"heuristic", "model", "improvement", "gap", "heuristic_served", "model_served", "more_served", "fewer_km",
		))...)
		t.Add(slices.Concat(textCells("", "ours"), ridematchCells(in, method))...)
		model := in.Results[method]
		f.addRow(in.Name, row.number("model"), model.Best/ridematchUnit, SameDesign, isOptimal(in, model.Best))
		paperGaps = append(paperGaps, row.number("gap"))
		ourGaps = append(ourGaps, 100*number.OrNaN(model.BestRun().Gap))
		if in.Basis == gaps.Optimum {
			proven++
		}
	}
	t.Notes = []string{fmt.Sprintf(
		"The model's gap is under 16%% on %d of %d and under 1%% on %d; in the paper, on %d and %d. "+
			"Carona proves the optimum of %d.",
		countUnder(ourGaps, 16), len(rows), countUnder(ourGaps, 1),
		countUnder(paperGaps, 16), countUnder(paperGaps, 1), proven,
	)}
}

// ridematchCells gives our figures for a row of Table 1. As there, the model's gain over the heuristic is in passengers
// or, if both serve as many, in kilometres.
func ridematchCells(in *gaps.Instance, method string) []table.Cell {
	heuristic := in.Results["ils"].BestRun()
	model := in.Results[method].BestRun()
	before := number.OrNaN(heuristic.Objective)
	after := number.OrNaN(model.Objective)
	var servedGain, kilometreGain table.Cell
	if more := number.OrNaN(model.Served) - number.OrNaN(heuristic.Served); more == 0 {
		kilometreGain = table.Number((after-before)/1000, 2)
	} else {
		servedGain = table.Number(more, 0)
	}
	cells := []table.Cell{
		table.Number(before/ridematchUnit, 0), table.Number(after/ridematchUnit, 0),
		table.Number(100*(after-before)/math.Abs(before), 2), table.Number(100*number.OrNaN(model.Gap), 1),
		recordCell(heuristic.Served, 0), recordCell(model.Served, 0),
		servedGain, kilometreGain,
	}
	cells = append(cells, referenceCells(in, ridematchUnit, 0)...)
	return append(cells, recordCell(in.Results["exact"].BestRun().Served, 0))
}

func countUnder(values []float64, limit float64) (count int) {
	for _, value := range values {
		if value < limit {
			count++
		}
	}
	return count
}
