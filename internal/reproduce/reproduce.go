// Package reproduce repeats the experiments of Carona's five papers as
// campaigns, and sets the results beside the published figures.
package reproduce

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"

	"github.com/carona/carona/internal/bench"
	"github.com/carona/carona/internal/runstore"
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
