// Package planner makes a carpool or shuttle plan from a map and a list of people. Both take the same four steps:
// place everyone on the streets, pose an instance, solve it, and describe what each person is to do.
package planner

import (
	"context"
	"fmt"
	"time"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

// Plan plans a carpool. It returns a record that has everyone on the list among its People, and the instance that it
// solves, which holds every rule of the plan.
//
// Its errors are those of [warmstart.Solve], and those of the list, which name each person's row. If a solver fails
// when a plan has been found, that plan is returned with the error.
func Plan(
	ctx context.Context, g *roads.Graph, list *people.List, opts Options,
) (*results.Record, *ridematch.Instance, error) {
	if err := opts.vet(g, list); err != nil {
		return nil, nil, err
	}
	if opts.Previous != nil && opts.Previous.Takings != nil {
		return nil, nil, fmt.Errorf("the earlier plan, %q, is of shuttles, and not of a carpool", opts.Previous.Instance)
	}
	c := &carpool{planner: newPlanner(list, opts)}
	record, err := c.run(ctx, g, c)
	if record == nil {
		return nil, nil, err
	}
	return record, c.instance, err
}

// PlanShuttles is like [Plan], but everyone is a passenger of hired vehicles. Of opts it does not use the settings
// that are for a carpool. The instance is that of the routes to the destination. If those who are required can't all
// ride, the record has no solution and no people, and its Reason names them.
func PlanShuttles(
	ctx context.Context, g *roads.Graph, list *people.List, opts Options, service Service,
) (*results.Record, *commute.Instance, error) {
	if err := service.vet(); err != nil {
		return nil, nil, err
	}
	opts.Early, opts.Stop = service.Early, service.Stop
	if err := opts.vet(g, list); err != nil {
		return nil, nil, err
	}
	if opts.Previous != nil && opts.Previous.Takings == nil {
		return nil, nil, fmt.Errorf("the earlier plan, %q, is of a carpool, and not of shuttles", opts.Previous.Instance)
	}
	s := &shuttleService{planner: newPlanner(list, opts), service: service}
	record, err := s.run(ctx, g, s)
	if record == nil {
		return nil, nil, err
	}
	return record, s.morning.instance, err
}

// transport is what a carpool and a shuttle service each do in their own way.
type transport interface {
	// prepare says what placing has to find.
	prepare()
	// vetMembers rejects those whose rows can't be planned, now that their places are known.
	vetMembers()
	pose(ctx context.Context) error
	// solve may return both a record and an error, as [warmstart.Solve] does.
	solve(ctx context.Context) (*results.Record, error)
	// describe fills in the part of each member who travels, and what the overview says of the vehicles.
	describe(record *results.Record)
}

// planner holds what the steps share.
type planner struct {
	Options
	list    *people.List
	members []member
	// successor has, by the name of someone in the earlier plan, the member who is that person.
	successor map[string]*member
	placement
	// outward finds the paths to the destination.
	outward *roads.Router

	overview results.Overview
	warnings []string
	// mistakes are those of the list that have been found so far.
	mistakes []error
	// names finds the nearest street that has one. It is nil until it is needed.
	names *nameIndex
}

func newPlanner(list *people.List, opts Options) *planner {
	p := &planner{Options: opts, list: list}
	p.enrol()
	p.schedule()
	p.matchEarlierPlan()
	return p
}

// run takes a plan through its steps.
func (p *planner) run(ctx context.Context, g *roads.Graph, t transport) (*results.Record, error) {
	began := time.Now()
	if p.Solving.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, p.Solving.TimeLimit)
		defer cancel()
	}
	t.prepare()
	if err := p.place(g); err != nil {
		return nil, err
	}
	p.measureDirectTrips()
	p.vetTimes()
	t.vetMembers()
	if err := input.Join(p.mistakes); err != nil {
		return nil, err
	}
	placing := time.Since(began)
	if err := t.pose(ctx); err != nil {
		return nil, err
	}
	ctx, cancel := keepTimeToDescribe(ctx, placing)
	defer cancel()
	record, err := t.solve(ctx)
	if record == nil {
		return nil, err
	}
	if record.Solution != nil {
		p.describePlan(record, t)
	}
	record.Warnings = append(p.warnings, record.Warnings...)
	record.Seconds = time.Since(began).Round(time.Millisecond).Seconds()
	return record, err
}

// keepTimeToDescribe ends the solving early. Drawing and describing the routes grow with the map and the list as
// placing does, and take up to twice as long. They get at most a tenth of what is left.
func keepTimeToDescribe(ctx context.Context, placing time.Duration) (context.Context, context.CancelFunc) {
	deadline, limited := ctx.Deadline()
	if !limited {
		return context.WithCancel(ctx)
	}
	return context.WithDeadline(ctx, deadline.Add(-min(2*placing, time.Until(deadline)/10)))
}

// solving returns the options for one instance of the plan. The plan's time limit is that of its context.
func (p *planner) solving(start any) warmstart.Options {
	opts := p.Solving
	opts.TimeLimit = 0
	opts.Start = nil
	opts.Keep = nil
	if start != nil {
		opts.Start = &results.Record{Solution: start}
	}
	return opts
}
