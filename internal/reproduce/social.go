package reproduce

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/carona/carona/internal/bench"
	"github.com/carona/carona/internal/report"
	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/results/gaps"
)

const (
	socialWhere = "They are public, at https://github.com/deyvisonnogueira/instancias: folders such as 100n/densos, with cfgCarona(0).txt in each."
	// socialTableRows is how many instances each of the paper's eight tables has.
	socialTableRows = 15
)

func socialName(row figures) string { return row["density"] + "-" + row.instance() }

func designSocial(_ context.Context, r Request) (*Study, error) {
	rows := published("social")
	for n, row := range rows {
		row["table"] = strconv.Itoa(n/socialTableRows + 1)
	}
	rows, err := r.pick(rows, socialName)
	if err != nil {
		return nil, err
	}
	var all []wanted
	for _, row := range rows {
		nodes, number, _ := strings.Cut(row.instance(), "n")
		index, _ := strconv.Atoi(number)
		folder := map[string]string{"dense": "densos", "sparse": "esparsos"}[row["density"]]
		in := wanted{name: socialName(row), file: fmt.Sprintf("%sn/%s/cfgCarona(%d).txt", nodes, folder, index-1)}
		if row["alpha"] != "" {
			in.flags = []string{"--alpha=" + row["alpha"]}
		}
		all = append(all, in)
	}
	methods := []string{"dfj", "mtz"}
	if r.Method != "" {
		methods = []string{r.Method}
	}
	s := &Study{Spec: &bench.Spec{TimeLimit: r.timeLimit(3600, 60), Seeds: r.seeds(1, 1)}, layOut: func(f *findings) { f.socialTables(rows, methods) }}
	for _, method := range methods {
		m := bench.Method{Name: method, Method: method}
		if r.Full && (method == "dfj" || method == "mtz") {
			m.Flags = []string{"--no-prune", "--no-warm-start"}
		}
		s.Spec.Methods = append(s.Spec.Methods, m)
	}
	s.notef("The alpha in the public files is mostly not the one that the paper ran, so each group has the one of its three that gives its values.")
	s.notef("Known discrepancy: the sparse groups of 100 and 120 nodes match under none of the three, so their public files seem not to be those that were run. " +
		"Ours are at the files' own alpha, and one that happens to agree is not counted as a match.")
	if !r.Full {
		s.notef("Shortened: %g s a run, where the paper allows 3600, and with Carona's pruning and heuristic start, which leave z as it is but shrink bb, cpu and gap. "+
			"--full solves the paper's bare models.", s.Spec.TimeLimit)
	}
	s.Spec.Instances, err = r.publicSources(all, socialWhere)
	return s, err
}

func (f *findings) socialTables(rows []figures, methods []string) {
	groups := []string{"dfj", "mtz"}
	if !slices.Contains(groups, methods[0]) {
		groups = append(groups, methods[0])
	}
	columns := table.Columns("", "inst", "from", "z")
	for _, group := range groups {
		columns = append(columns, table.Columns(strings.ToUpper(group), "bb", "cpu", "gap")...)
	}
	columns = append(columns, table.Columns("", "verdict")...)
	for _, row := range rows {
		t := f.table(fmt.Sprintf("Table %s: %s graphs", row["table"], row["density"]), columns)
		in := f.instances[socialName(row)]
		paper, ours := append(texts(row.instance(), "paper"), row.cells("z")...), append(texts("", "ours"), table.Number(in.Best, 2))
		for _, group := range groups {
			paper = append(paper, row.cells(group+"_nodes", group+"_seconds", group+"_gap")...)
			ours = append(ours, socialCells(in, in.Results[group])...)
		}
		verdict := judge(row.number("z"), in.Best)
		if row["alpha"] == "" && !math.IsNaN(in.Best) {
			verdict = KnownDiscrepancy
		}
		t.Add(paper...)
		t.Add(append(ours, f.add(in.Name, row.number("z"), in.Best, verdict, isOptimal(in, in.Best)))...)
	}
	f.Notes = append(f.Notes, "z is the optimum, bb the nodes of the search, cpu its seconds, and gap that of the root relaxation, in %. Ours has the root's cuts. "+
		"A method that did not prove the optimum has no bb or cpu, unless it is a heuristic.")
}

func socialCells(in *gaps.Instance, r *gaps.Result) []table.Cell {
	cells := make([]table.Cell, 3)
	if r == nil {
		return cells
	}
	run := bestRun(r)
	if run.Limit == nil && run.Objective != nil {
		cells[0], cells[1] = table.Number(report.Value(run.Nodes), 0), table.Number(run.Seconds, 2)
	}
	cells[2] = table.Number(100*(in.Best-report.Value(run.LPBound))/in.Best, 2)
	return cells
}
