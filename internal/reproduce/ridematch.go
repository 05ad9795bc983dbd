package reproduce

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/bench"
	"github.com/carona/carona/internal/report"
	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/results/gaps"
)

const (
	// carpoolJunctions is the size of the thesis's map. The first paper does not give that of its own.
	carpoolJunctions = 2418
	// tableMetres is the unit of the first paper's objectives, and tableSeconds its time limit.
	tableMetres, tableSeconds = 10, 3600
)

func carpool(name string, recipe ridematch.Recipe) wanted {
	return wanted{name: name, file: name + ".json", generate: func(g *roads.Graph, w io.Writer, roadsPath string) error {
		in, err := ridematch.Generate(g, recipe)
		if err != nil {
			return err
		}
		in.Name = name
		return in.Write(w, roadsPath)
	}}
}

// seedOf gives each instance people of its own, whichever others are run.
func seedOf(drivers, passengers, copyNumber int) uint64 {
	return uint64((drivers*1000+passengers)*10 + copyNumber)
}

func designRidematch(ctx context.Context, r Request) (*Study, error) {
	rows, err := r.pick(published("ridematch"), figures.instance)
	if err != nil {
		return nil, err
	}
	var all []wanted
	for _, row := range rows {
		var drivers, passengers int
		if _, err := fmt.Sscanf(row.instance(), "%dM-%dP", &drivers, &passengers); err != nil {
			return nil, err
		}
		recipe := ridematch.PaperRecipe(drivers, passengers)
		recipe.Seed = seedOf(drivers, passengers, 0)
		all = append(all, carpool(row.instance(), recipe))
	}
	s, err := r.designSources(ctx, all, carpoolJunctions)
	if err != nil {
		return nil, err
	}
	model := cmp.Or(r.Method, "flow")
	s.Spec.TimeLimit, s.Spec.Seeds, s.layOut = r.timeLimit(tableSeconds, 5), r.seeds(1, 1), func(f *findings) { f.ridematchTable(rows, model) }
	for _, method := range slices.Compact([]string{"ils", model, "exact"}) { // the model may be either of the others
		s.Spec.Methods = append(s.Spec.Methods, bench.Method{Method: method})
	}
	s.notef("The heuristic is ils, and the model is %s. Objectives are in the paper's unit of 10 m. The last columns are Carona's, from exact.", model)
	if s.Spec.TimeLimit < tableSeconds {
		s.notef("Shortened: %g s a run, where the paper allows %d. --full allows the same.", s.Spec.TimeLimit, tableSeconds)
	}
	return s, nil
}

func (f *findings) ridematchTable(rows []figures, method string) {
	t := f.table("Table 1", slices.Concat(
		table.Columns("", "instance", "from"), table.Columns("objective", "heuristic", "model"), table.Columns("", "gain %", "gap %"),
		table.Columns("served", "heuristic", "model"), table.Columns("gain", "served", "km"), table.Columns("Carona", "value", "is the", "served"),
	))
	var paperGaps, ourGaps []float64
	proven := 0
	for _, row := range rows {
		in := f.instances[row.instance()]
		heuristic, model := bestRun(in.Results["ils"]), bestRun(in.Results[method])
		before, after := report.Value(heuristic.Objective), report.Value(model.Objective)
		more, gain := report.Value(model.Served)-report.Value(heuristic.Served), make([]table.Cell, 2)
		if more == 0 {
			gain[1] = table.Number((after-before)/1000, 2)
		} else {
			gain[0] = table.Number(more, 0)
		}
		t.Add(append(texts(in.Name, "paper"), row.cells("heuristic", "model", "improvement", "gap", "heuristic_served", "model_served", "more_served", "fewer_km")...)...)
		t.Add(slices.Concat(texts("", "ours"), []table.Cell{
			table.Number(before/tableMetres, 0), table.Number(after/tableMetres, 0), table.Number(100*(after-before)/max(before, -before), 2),
			table.Number(100*report.Value(model.Gap), 1), table.Number(report.Value(heuristic.Served), 0), table.Number(report.Value(model.Served), 0),
		}, gain, referenceCells(in, tableMetres, 0), []table.Cell{table.Number(report.Value(bestRun(in.Results["exact"]).Served), 0)})...)
		f.add(in.Name, row.number("model"), after/tableMetres, SameDesign, isOptimal(in, after))
		if paperGaps, ourGaps = append(paperGaps, row.number("gap")), append(ourGaps, 100*report.Value(model.Gap)); in.Basis == gaps.Optimum {
			proven++
		}
	}
	t.Notes = []string{fmt.Sprintf("The model's gap is under 16%% on %d of %d and under 1%% on %d; in the paper, on %d and %d. Carona proves the optimum of %d.",
		countUnder(ourGaps, 16), len(rows), countUnder(ourGaps, 1), countUnder(paperGaps, 16), countUnder(paperGaps, 1), proven)}
}

func countUnder(values []float64, limit float64) (count int) {
	for _, value := range values {
		if value < limit {
			count++
		}
	}
	return count
}
