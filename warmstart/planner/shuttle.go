package planner

import (
	"context"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"time"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/words"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

// Service is the terms on which shuttles run. Start from [PaperService].
type Service struct {
	Fleet     []commute.Vehicle
	FarePerKM float64
	Goal      commute.Goal
	// Limits are for those whose rows give no max_detour.
	commute.Limits
	// Early is how long before their time people may arrive, and Stop how long each takes to board.
	Early, Stop time.Duration
}

// PaperService has the fleet and fare of Lima and Saúde, the limits of [commute.PaperRecipe], and arrivals up to 25 minutes early.
func PaperService() Service {
	return Service{Fleet: commute.PaperFleet(), FarePerKM: 1, Goal: commute.Profit, Limits: commute.PaperRecipe(0).Limits, Early: 25 * time.Minute}
}

// PlanShuttles is like [Plan], but everyone is a passenger, and is picked up at the road nearest their home. Of
// opts it does not use Seats and MaxDetour, and it takes no earlier plan. If those who are required
// can't all ride, the record has no solution and no people, and its Reason names them.
func PlanShuttles(ctx context.Context, g *roads.Graph, list *people.List, opts Options, service Service) (*results.Record, *commute.Instance, error) {
	switch err := opts.vet(g, list); {
	case err != nil:
		return nil, nil, err
	case opts.Previous != nil:
		return nil, nil, errors.New("shuttle routes are always planned afresh, so they take no earlier plan")
	case len(service.Fleet) == 0:
		return nil, nil, errors.New("the service has no vehicles; start from PaperService")
	case service.Early < 0:
		return nil, nil, fmt.Errorf("the time by which people may be early, %v, is negative", service.Early)
	}
	began, p := time.Now(), &planner{Options: opts, list: list, placement: placement{shuttles: true}}
	p.enrol()
	p.boarding = atTheDoor
	if err := p.place(g); err != nil {
		return nil, nil, err
	}
	in := p.poseShuttles(service)
	if opts.Solving.Start, opts.Solving.Keep = nil, nil; opts.Solving.TimeLimit > 0 {
		opts.Solving.TimeLimit = max(opts.Solving.TimeLimit-time.Since(began), 1)
	}
	record, err := warmstart.Solve(ctx, in, opts.Solving)
	if record == nil {
		return nil, nil, err
	}
	if s := record.Commute(); s != nil {
		arriveLatest(in, s)
		record.People, record.Shuttles = p.describeShuttles(in, s)
	}
	record.Reason = p.withNames(record.Reason)
	record.Warnings, record.Seconds = append(p.warnings, record.Warnings...), time.Since(began).Round(time.Millisecond).Seconds()
	return record, in, err
}

// poseShuttles puts in the instance everyone who does not walk.
func (p *planner) poseShuttles(service Service) *commute.Instance {
	in := &commute.Instance{
		Name: p.Name, Roads: p.town.Graph, Hub: p.destination, Goal: service.Goal,
		FarePerKM: service.FarePerKM, StopSeconds: service.Stop.Seconds(), Limits: service.Limits, Vehicles: service.Fleet,
	}
	town, drivers := roads.NewRouter(in.Roads, in.Hub, roads.RouterOptions{KMH: in.Speed()}), 0
	for n := range p.members {
		who := &p.members[n]
		if !who.travels() {
			continue
		}
		if walk := own(who.WalkMetres, p.WalkMetres); who.away > max(walk, doorstepMetres) {
			p.warn(who, "their home is %s from the nearest road where a shuttle may stop, beyond their walk of %s", words.Distance(who.away), words.Distance(walk))
		}
		by := own(who.ArriveBy, p.ArriveBy)
		rider := commute.Passenger{Origin: who.node, Required: who.Required, Arrival: &commute.Window{From: (by - service.Early).Seconds(), To: by.Seconds()}}
		if who.EarliestPickup != nil {
			rider.Pickup = &commute.Window{From: who.EarliestPickup.Seconds(), To: math.Inf(1)}
		}
		if who.Role == people.Driver { // their seats are those of their car
			drivers++
		} else if own(who.Seats, 1) > 1 {
			rider.Seats = who.Seats
		}
		if direct := town.ToGoal(who.node); who.MaxDetour != nil && direct.Exists() {
			limitRide(&rider, *who.MaxDetour, direct, in.StopSeconds)
		}
		p.passengers, in.Passengers = append(p.passengers, who), append(in.Passengers, rider)
	}
	if drivers > 0 {
		p.warnings = append(p.warnings, fmt.Sprintf("%s: the %d driver(s) on the list are planned as passengers of the shuttles", p.list.File, drivers))
	}
	return in
}

// limitRide gives a passenger a limit of their own: on time if it is in minutes, on distance if in metres, and on both if it is a multiple.
func limitRide(rider *commute.Passenger, d people.Detour, direct roads.Leg, stop float64) {
	if d.Minutes == 0 {
		rider.MaxMetres = new(max(d.Ratio, 1)*direct.Metres + d.Metres)
	}
	if d.Minutes > 0 || d.Ratio > 0 {
		rider.MaxSeconds = new(max(d.Ratio, 1)*direct.Seconds + 60*d.Minutes + stop)
	}
}

// arriveLatest moves each route to when its first passenger is due. No pickup has a latest time, so all limits still hold.
func arriveLatest(in *commute.Instance, s *commute.Solution) {
	for r := range s.Routes {
		route, due := &s.Routes[r], math.Inf(1)
		for _, i := range route.Passengers {
			due = min(due, in.Passengers[i].Arrival.To)
		}
		for n := range route.Pickups {
			route.Pickups[n].Time += due - route.Arrival
		}
		route.Arrival = due
	}
}

var passengerNumber = regexp.MustCompile(`passenger (\d+)`)

// withNames puts people's names in a reason that numbers them.
func (p *planner) withNames(reason string) string {
	return passengerNumber.ReplaceAllStringFunc(reason, func(mention string) string {
		i, _ := strconv.Atoi(passengerNumber.FindStringSubmatch(mention)[1]) // it is an index of the instance
		return fmt.Sprintf("%s (row %d)", p.passengers[i].Name, p.passengers[i].Row)
	})
}
