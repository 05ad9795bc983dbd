// Package reproduce repeats the experiments of Carona's five papers as
// campaigns, and sets the results beside the published figures.
package reproduce

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/carona/carona/internal/bench"
	"github.com/carona/carona/internal/report"
	"github.com/carona/carona/internal/runstore"
	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/results/gaps"
)

// Request is how a paper is to be reproduced. What is left empty has a default.
type Request struct {
	// Data is a folder of instances, and Map the roads on which to generate some.
	Data, Map string
	// Method takes the place of the paper's.
	Method string
	// Only picks instances by name.
	Only *regexp.Regexp
	// Full uses the paper's limits.
	Full      bool
	TimeLimit float64
	Seeds     []uint64
	// Folder is the campaign's. Generated instances go there.
	Folder runstore.Folder
}

// Verdict is how our figure stands to the paper's.
type Verdict string

// The verdicts.
const (
	Match            Verdict = "match"
	Mismatch         Verdict = "mismatch"
	KnownDiscrepancy Verdict = "known_discrepancy"
	// SameDesign is for a paper whose instances are not public. Ours only follow its recipe, so the figures can't be compared.
	SameDesign Verdict = "same_design"
)

// Row is a published objective and ours, in the paper's units.
type Row struct {
	Instance string   `json:"instance"`
	Paper    *float64 `json:"paper"`
	Ours     *float64 `json:"ours"`
	Verdict  Verdict  `json:"verdict"`
	// Proven reports whether Ours is known to be the optimum.
	Proven bool `json:"proven"`
}

// Result is a finished reproduction.
type Result struct {
	Paper string   `json:"paper"`
	Notes []string `json:"notes"`
	Rows  []Row    `json:"rows"`

	Document table.Document   `json:"-"`
	Compared *gaps.Comparison `json:"-"`
}

// Study is a reproduction that is ready to run.
type Study struct {
	Spec *bench.Spec
	// Notes say what is run, and how that differs from the paper.
	Notes []string

	paper  paper
	layOut func(*findings)
}

type paper struct {
	name, citation string
	design         func(context.Context, Request) (*Study, error)
}

func papers() []paper {
	return []paper{
		{"ridematch", `Balardino and Santos, "Transporte compartilhado com atendimento suficientemente próximo de passageiros"`, designRidematch},
		{"ridematch-heuristics", `Santos, "Heurísticas e metaheurísticas aplicadas ao problema de transporte compartilhado com atendimento suficientemente próximo"`, designThesis},
		{"social", `Nogueira, on the "Problema de Compartilhamento de Veículos com Restrições Físicas e Sociais"`, designSocial},
		{"tour", `Bastos, Goldbarg and Goldbarg, "O Problema do Caixeiro Viajante com Passageiros e Lotação"`, designTour},
		{"commute", `Lima and Saúde, "CommuteVRP: otimização de serviços privados de transporte contínuo"`, designCommute},
	}
}

// Papers lists the names of the papers.
func Papers() (names []string) {
	for _, p := range papers() {
		names = append(names, p.name)
	}
	return names
}

// Design finds or generates a paper's instances, and says what to run on them. The name is one of [Papers].
func Design(ctx context.Context, name string, r Request) (*Study, error) {
	p := papers()[slices.Index(Papers(), name)]
	study, err := p.design(ctx, r)
	if err != nil {
		return nil, err
	}
	if study.paper = p; r.Only != nil {
		study.notef("Only the instances whose names match %s are run.", r.Only)
	}
	return study, nil
}

func (s *Study) notef(format string, args ...any) {
	s.Notes = append(s.Notes, fmt.Sprintf(format, args...))
}

// choose returns one value for a full run, and another for a shortened one.
func choose[T any](r Request, full, shortened T) T {
	if r.Full {
		return full
	}
	return shortened
}

func (r Request) timeLimit(full, shortened float64) float64 {
	return cmp.Or(r.TimeLimit, choose(r, full, shortened))
}

func (r Request) seeds(full, shortened int) []uint64 {
	if r.Seeds != nil {
		return r.Seeds
	}
	return bench.FirstSeeds(choose(r, full, shortened))
}

// pick keeps the published rows whose instances were asked for.
func (r Request) pick(rows []figures, name func(figures) string) ([]figures, error) {
	example := name(rows[0])
	rows = slices.DeleteFunc(rows, func(row figures) bool { return r.Only != nil && !r.Only.MatchString(name(row)) })
	if len(rows) == 0 {
		return nil, fmt.Errorf("--only %s matches no instance; their names are like %s", r.Only, example)
	}
	return rows, nil
}

// findings is a campaign's results on their way into a paper's tables.
type findings struct {
	*Result
	instances map[string]*gaps.Instance
}

// confidence is the level of the thesis's intervals. No other paper has any.
const confidence = 0.98

// Conclude lays out the study's campaign, which must have no run pending.
func (s *Study) Conclude(c *campaign.Campaign) *Result {
	compared := gaps.Compare(c.Entries, confidence)
	f := &findings{Result: &Result{Paper: s.paper.name, Notes: s.Notes, Compared: compared}, instances: map[string]*gaps.Instance{}}
	for _, in := range compared.Instances {
		f.instances[in.Name] = in
	}
	s.layOut(f)
	if failures := report.Failures(compared); len(failures.Rows) > 0 {
		f.Document.Tables = append(f.Document.Tables, failures)
	}
	verdicts := table.Table{Title: "Verdicts", Columns: table.Columns("", "verdict", "rows")}
	for _, verdict := range []Verdict{Match, KnownDiscrepancy, Mismatch, SameDesign} {
		if count := f.Count(verdict); count > 0 {
			verdicts.Add(table.Text(string(verdict)), table.Int(count))
		}
	}
	f.Notes = append(f.Notes, report.Conditions(c.Entries)...)
	d := &f.Document
	d.Title, d.Notes, d.Tables = s.paper.citation, f.Notes, append(d.Tables, verdicts)
	d.Data.Columns = table.Columns("", "instance", "paper", "ours", "verdict", "proven")
	for _, row := range f.Rows {
		d.Data.Add(table.Text(row.Instance), table.Number(report.Value(row.Paper), 4), table.Number(report.Value(row.Ours), 4),
			table.Text(string(row.Verdict)), table.Text(fmt.Sprint(row.Proven)))
	}
	return f.Result
}

// Count returns how many rows have a verdict.
func (r *Result) Count(verdict Verdict) (count int) {
	for _, row := range r.Rows {
		if row.Verdict == verdict {
			count++
		}
	}
	return count
}

func (f *findings) add(name string, paper, ours float64, verdict Verdict, proven bool) table.Cell {
	row := Row{Instance: name, Paper: &paper, Verdict: verdict, Proven: proven}
	if !math.IsNaN(ours) {
		row.Ours = &ours
	}
	f.Rows = append(f.Rows, row)
	return table.Text(strings.ReplaceAll(string(verdict), "_", " "))
}

// judge compares an objective with one that was printed to two decimals.
func judge(paper, ours float64) Verdict {
	if math.Abs(paper-ours) <= 0.005+1e-9 {
		return Match
	}
	return Mismatch
}

func isOptimal(in *gaps.Instance, objective float64) bool {
	return in.Basis == gaps.Optimum && in.Gap(objective) == 0
}

// bestRun returns the run with the best solution, or the first if none has one.
func bestRun(r *gaps.Result) *campaign.Entry {
	return r.Runs[max(0, slices.IndexFunc(r.Runs, func(run *campaign.Entry) bool { return report.Value(run.Objective) == r.Best }))]
}

// referenceCells gives the optimum or bound, in the paper's units, and which it is.
func referenceCells(in *gaps.Instance, unit float64, decimals int) []table.Cell {
	return []table.Cell{table.Number(in.Reference/unit, decimals), table.Text(string(in.Basis))}
}

func texts(cells ...string) []table.Cell {
	row := make([]table.Cell, len(cells))
	for n, cell := range cells {
		row[n] = table.Text(cell)
	}
	return row
}

// table returns the last table, or begins another if that has a different title.
func (f *findings) table(title string, columns []table.Column) *table.Table {
	tables := &f.Document.Tables
	if len(*tables) == 0 || (*tables)[len(*tables)-1].Title != title {
		*tables = append(*tables, table.Table{Title: title, Columns: columns})
	}
	return &(*tables)[len(*tables)-1]
}
