// Package reproduce repeats the experiments of the five papers that Carona is built on, and sets the results beside
// the published figures. Each reproduction is a campaign of package bench.
package reproduce

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/carona/carona/internal/quantity"
	"github.com/carona/carona/warmstart/bench"
)

// Options says how a paper is to be reproduced. The zero value is a run of some minutes, whose notes say what it
// has shortened.
type Options struct {
	// Data is a folder with the instances. The papers "social" and "tour", whose instances are public, need it.
	Data string
	// Map is the OpenStreetMap extract or road graph on which the other papers' instances are generated.
	// By default, they are generated on a synthetic town.
	Map string
	// Method takes the place of the paper's.
	Method string
	// Only picks instances by name.
	Only *regexp.Regexp
	// Full uses the paper's limits, which can take days.
	Full bool
	// TimeLimit and Seeds, if set, take the place of those of every run.
	TimeLimit time.Duration
	Seeds     []uint64
	// Folder keeps the campaign and its generated instances, so that it can be resumed. By default, nothing is kept.
	Folder string
	// Campaign says how the runs are carried out. On Slurm, [Run] always waits for them.
	Campaign bench.Options
}

type paper struct {
	name, citation string
	design         func(context.Context, Options) (*experiment, error)
}

var papers = []paper{
	{
		"ridematch",
		`Balardino and Santos, "Transporte compartilhado com atendimento suficientemente próximo de passageiros"`,
		designRidematch,
	},
	{
		"ridematch-heuristics",
		`Santos, "Heurísticas e metaheurísticas aplicadas ao problema de transporte compartilhado com atendimento ` +
			`suficientemente próximo"`,
		designThesis,
	},
	{
		"social",
		`Nogueira, on the "Problema de Compartilhamento de Veículos com Restrições Físicas e Sociais"`,
		designSocial,
	},
	{
		"tour",
		`Bastos, Goldbarg and Goldbarg, "O Problema do Caixeiro Viajante com Passageiros e Lotação"`,
		designTour,
	},
	{
		"commute",
		`Lima and Saúde, "CommuteVRP: otimização de serviços privados de transporte contínuo"`,
		designCommute,
	},
}

// Papers lists the names that [Run] knows the papers by.
func Papers() (names []string) {
	for _, p := range papers {
		names = append(names, p.name)
	}
	return names
}

// Run finds or generates the instances of one of [Papers], runs the paper's methods on them, and lays out its tables.
// A figure that differs from the paper's is no error, but a row with the verdict [Mismatch].
func Run(ctx context.Context, name string, opts Options) (*Result, error) {
	n := slices.Index(Papers(), name)
	if n < 0 {
		return nil, fmt.Errorf("unknown paper %q; the papers are %s", name, strings.Join(Papers(), ", "))
	}
	if slurm := opts.Campaign.Slurm; slurm != nil {
		if opts.Folder == "" {
			return nil, errors.New("a reproduction on Slurm needs a folder that the nodes can see")
		}
		opts.Campaign.Slurm = &bench.Slurm{SbatchOptions: slurm.SbatchOptions, Wait: true}
	}
	if opts.Folder != "" {
		return papers[n].reproduce(ctx, opts)
	}
	folder, err := os.MkdirTemp("", "carona-reproduce-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	opts.Folder = folder
	result, err := papers[n].reproduce(ctx, opts)
	if stopped, ok := errors.AsType[*bench.StoppedError](err); ok {
		return nil, stopped.Cause // there is nothing to resume
	}
	return result, err
}

func (p paper) reproduce(ctx context.Context, opts Options) (*Result, error) {
	e, err := p.design(ctx, opts)
	if err != nil {
		return nil, err
	}
	if opts.Only != nil {
		e.notef("Only the instances whose names match %s are run.", opts.Only)
	}
	c, err := bench.Run(ctx, e.spec, opts.Folder, opts.Campaign)
	if err != nil {
		return nil, err
	}
	if c.Pending > 0 {
		return nil, fmt.Errorf("%s: the records of %d run(s) have gone; run the same command again",
			opts.Folder, c.Pending)
	}
	return conclude(p, e, c), nil
}

// experiment is a paper's campaign, ready to run.
type experiment struct {
	spec bench.Spec
	// notes say what is run, and how that differs from the paper.
	notes []string
	// layOut makes the paper's tables once the campaign has run.
	layOut func(*findings)
}

func (e *experiment) notef(format string, args ...any) {
	e.notes = append(e.notes, fmt.Sprintf(format, args...))
}

func (e *experiment) addMethods(names ...string) {
	for _, name := range names {
		e.spec.Methods = append(e.spec.Methods, bench.Method{Method: name})
	}
}

// addReference adds one run of the exact method on each instance, for its optimum or bound.
func (e *experiment) addReference(limit time.Duration) {
	e.spec.Methods = append(e.spec.Methods, bench.Method{Method: "exact", Seeds: []uint64{1}, TimeLimit: limit})
}

// timeLimit returns the limit that was asked for, or else that of a full or a shortened run.
func (o Options) timeLimit(full, shortened time.Duration) time.Duration {
	if o.Full {
		return cmp.Or(o.TimeLimit, full)
	}
	return cmp.Or(o.TimeLimit, shortened)
}

// seeds returns the seeds that were asked for, or else as many as a full or a shortened run has.
func (o Options) seeds(full, shortened int) []uint64 {
	switch {
	case len(o.Seeds) > 0:
		return o.Seeds
	case o.Full:
		return quantity.FirstSeeds(full)
	}
	return quantity.FirstSeeds(shortened)
}

// pick keeps the published rows whose instances were asked for.
func (o Options) pick(rows []publishedRow, name func(publishedRow) string) ([]publishedRow, error) {
	example := name(rows[0])
	rows = slices.DeleteFunc(rows, func(row publishedRow) bool { return o.Only != nil && !o.Only.MatchString(name(row)) })
	if len(rows) == 0 {
		return nil, fmt.Errorf("--only %s matches no instance; their names are like %s", o.Only, example)
	}
	return rows, nil
}
