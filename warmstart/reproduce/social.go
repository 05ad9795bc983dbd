package reproduce

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/results/gaps"
	"github.com/carona/carona/warmstart"
	"github.com/carona/carona/warmstart/bench"
)

const (
	socialHint = "They are public, at https://github.com/deyvisonnogueira/instancias: " +
		"folders such as 100n/densos, with cfgCarona(0).txt in each."
	// socialTableRows is how many instances each of the paper's eight tables has.
	socialTableRows = 15
)

// socialModels are the two models that Nogueira compares.
var socialModels = []string{"dfj", "mtz"}

func socialName(row publishedRow) string { return row["density"] + "-" + row.instance() }

// socialInstance finds the file of a row such as 100n01. The row has no alpha if none gives its published value.
func socialInstance(row publishedRow) paperInstance {
	nodes, ordinal, _ := strings.Cut(row.instance(), "n")
	index, _ := strconv.Atoi(ordinal)
	folder := map[string]string{"dense": "densos", "sparse": "esparsos"}[row["density"]]
	in := paperInstance{name: socialName(row), file: fmt.Sprintf("%sn/%s/cfgCarona(%d).txt", nodes, folder, index-1)}
	in.overrides.Alpha = number.OrNil(row.number("alpha"))
	return in
}

func designSocial(_ context.Context, o Options) (*experiment, error) {
	rows := published("social")
	for n, row := range rows {
		row["table"] = strconv.Itoa(n/socialTableRows + 1)
	}
	rows, err := o.pick(rows, socialName)
	if err != nil {
		return nil, err
	}
	var all []paperInstance
	for _, row := range rows {
		all = append(all, socialInstance(row))
	}
	methods := socialModels
	if o.Method != "" {
		methods = []string{o.Method}
	}
	e := &experiment{layOut: func(f *findings) { f.socialTables(rows, methods) }}
	e.spec.TimeLimit = o.timeLimit(time.Hour, time.Minute)
	e.spec.Seeds = o.seeds(1, 1)
	for _, method := range methods {
		bare := o.Full && slices.Contains(socialModels, method)
		tuning := warmstart.Options{NoPrune: bare, NoWarmStart: bare}
		e.spec.Methods = append(e.spec.Methods, bench.Method{Name: method, Method: method, Options: tuning})
	}
	e.notef("The alpha in the public files is mostly not the one that the paper ran, " +
		"so each group has the one of its three that gives its values.")
	e.notef("Known discrepancy: the sparse groups of 100 and 120 nodes match under none of the three, " +
		"so their public files seem not to be those that were run. " +
		"Ours are at the files' own alpha, and one that happens to agree is not counted as a match.")
	if !o.Full {
		e.notef("Shortened: %g s a run, where the paper allows 3600, and with Carona's pruning and heuristic start, "+
			"which leave z as it is but shrink bb, cpu and gap. --full solves the paper's bare models.",
			e.spec.TimeLimit.Seconds())
	}
	e.spec.Instances, err = o.publicSources(all, socialHint)
	return e, err
}

func (f *findings) socialTables(rows []publishedRow, methods []string) {
	groups := slices.Clone(socialModels)
	if !slices.Contains(groups, methods[0]) {
		groups = append(groups, methods[0])
	}
	columns := table.Columns("", "inst", "from", "z")
	for _, group := range groups {
		columns = append(columns, table.Columns(strings.ToUpper(group), "bb", "cpu", "gap")...)
	}
	columns = append(columns, table.Columns("", "verdict")...)
	for _, row := range rows {
		in := f.instances[socialName(row)]
		paper := append(textCells(row.instance(), "paper"), row.cells("z")...)
		ours := append(textCells("", "ours"), table.Number(in.Best, 2))
		for _, group := range groups {
			paper = append(paper, row.cells(group+"_nodes", group+"_seconds", group+"_gap")...)
			ours = append(ours, socialCells(in, in.Results[group])...)
		}
		verdict := verdictOf(row.number("z"), in.Best)
		if row["alpha"] == "" && !math.IsNaN(in.Best) {
			verdict = KnownDiscrepancy
		}
		t := f.table(fmt.Sprintf("Table %s: %s graphs", row["table"], row["density"]), columns)
		t.Add(paper...)
		t.Add(append(ours, verdict.cell())...)
		f.addRow(in.Name, row.number("z"), in.Best, verdict, isOptimal(in, in.Best))
	}
	f.Notes = append(f.Notes, "z is the optimum, bb the nodes of the search, cpu its seconds, and gap that of the root "+
		"relaxation, in %. Ours has the root's cuts. "+
		"A method that did not prove the optimum has no bb or cpu, unless it is a heuristic.")
}

// socialCells gives a method's nodes, seconds and root gap.
func socialCells(in *gaps.Instance, r *gaps.Result) []table.Cell {
	cells := make([]table.Cell, 3)
	if r == nil {
		return cells
	}
	run := r.BestRun()
	if run.Limit == nil && run.Objective != nil {
		cells[0] = recordCell(run.Nodes, 0)
		cells[1] = table.Number(run.Seconds, 2)
	}
	cells[2] = table.Number(100*(in.Best-number.OrNaN(run.LPBound))/in.Best, 2)
	return cells
}
