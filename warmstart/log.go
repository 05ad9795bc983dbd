package warmstart

import (
	"fmt"
	"io"
	"math"
	"time"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

// logInterval is the least time between two lines of progress within a stage.
const logInterval = 2 * time.Second

// runLog adds the stages of a run to the solver's log, so that a method that needs no solver leaves an account too.
// A nil runLog writes nothing. A log that can't be written does not stop a run.
type runLog struct {
	out         io.Writer
	began, last time.Time
	stages      []loggedStage
}

type loggedStage struct {
	name  string
	began time.Time
}

// newRunLog returns nil unless the solver keeps a log.
func newRunLog(solver lp.Solver) *runLog {
	_, out := lp.SplitLog(solver)
	if out == nil {
		return nil
	}
	return &runLog{out: out, began: time.Now()}
}

// quiet returns a solver that keeps no log, for a heuristic whose many small programs would fill it.
func quiet(solver lp.Solver) lp.Solver {
	solver, _ = lp.SplitLog(solver)
	return solver
}

func (l *runLog) printf(format string, args ...any) {
	_, _ = fmt.Fprintf(l.out, "carona: "+format+"\n", args...)
}

// follow returns a progress function that writes the log, and then calls next if that is not nil.
func (l *runLog) follow(next func(Progress)) func(Progress) {
	if l == nil {
		return next
	}
	return func(p Progress) {
		l.progress(p)
		if next != nil {
			next(p)
		}
	}
}

func (l *runLog) progress(p Progress) {
	now := time.Now()
	isNewStage := len(l.stages) == 0 || l.stages[len(l.stages)-1].name != p.Stage
	if isNewStage {
		l.stages = append(l.stages, loggedStage{p.Stage, now})
	} else if now.Sub(l.last) < logInterval {
		return
	}
	l.last = now
	l.printf("%.2f s, %s: objective %s, bound %s",
		now.Sub(l.began).Seconds(), p.Stage, figure(&p.Objective), figure(&p.Bound))
}

// finish writes how the run ended, and where its time went. The record may be nil.
func (l *runLog) finish(record *results.Record) {
	if l == nil || record == nil {
		return
	}
	end := time.Now()
	l.printf("%.2f s, %s: objective %s, bound %s",
		end.Sub(l.began).Seconds(), record.Status, figure(record.Objective), figure(record.Bound))
	if record.Nodes != nil {
		l.printf("%d nodes", *record.Nodes)
	}
	if record.Cuts != nil {
		l.printf("%d cuts", *record.Cuts)
	}
	for k, stage := range l.stages {
		until := end
		if k+1 < len(l.stages) {
			until = l.stages[k+1].began
		}
		l.printf("%.2f s went to %s", until.Sub(stage.began).Seconds(), stage.name)
	}
}

func figure(x *float64) string {
	if x == nil || math.IsNaN(*x) || math.IsInf(*x, 0) {
		return "none"
	}
	return fmt.Sprintf("%.12g", *x)
}
