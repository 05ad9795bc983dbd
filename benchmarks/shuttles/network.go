package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/carona/carona/instances/commute/pruning"
)

// noRoad is the length and time of a leg that can't be driven.
const noRoad = 1e9

// describe writes a network for a peer, so that measuring it is no part of the peer's time. The lines are:
//
//	riders, vehicles, the share of its fares that a route may spend
//	for each vehicle: seats, count, cost per metre
//	for each rider: seats, pickup window, arrival window, most metres, most seconds, fare
//	for each rider: the metres and seconds to each rider and to the hub
func describe(p *pruning.Pruned) string {
	var text strings.Builder
	riders := p.Riders()
	vehicles := p.Vehicles()
	legs := p.Legs()
	fmt.Fprintln(&text, len(riders), len(vehicles), min(p.Objective().RouteShare, 1))
	for _, v := range vehicles {
		fmt.Fprintln(&text, v.Seats, v.Count, v.Rate)
	}
	for _, r := range riders {
		fmt.Fprintln(&text, r.Seats, r.EarliestPickup, r.LatestPickup, r.EarliestArrival, r.LatestArrival,
			r.MaxMetres, r.MaxSeconds, r.Fare)
	}
	for from := range legs.Hub() {
		for to := range legs.Hub() + 1 {
			leg := legs.Leg(from, to)
			fmt.Fprint(&text, min(leg.Metres, noRoad), min(leg.Seconds, noRoad), " ")
		}
		fmt.Fprintln(&text)
	}
	return text.String()
}

// parsePlan reads a peer's routes. The peers carry everyone, so as a favour to them,
// whatever does not pay is then left out.
func parsePlan(p *pruning.Pruned, printed string) (plan pruning.Plan, err error) {
	riders, vehicles := len(p.Riders()), len(p.Vehicles())
	for line := range strings.Lines(printed) {
		var numbers []int32
		for word := range strings.FieldsSeq(line) {
			number, err := strconv.Atoi(word)
			if err != nil || number < 0 || number >= max(riders, vehicles) {
				return nil, fmt.Errorf("%q is not a route", line)
			}
			numbers = append(numbers, int32(number))
		}
		if len(numbers) > 1 {
			plan = append(plan, trimmed(p, pruning.Route{Vehicle: int(numbers[0]), Riders: numbers[1:]}))
		}
	}
	objective := p.Objective()
	return slices.DeleteFunc(plan, func(r pruning.Route) bool {
		account, _ := p.Evaluate(r)
		return account.Required == 0 && !objective.Pays(account.Fares, account.Cost)
	}), nil
}

// trimmed drops optional riders, and takes the cheapest vehicle, for as long as that raises the profit.
func trimmed(p *pruning.Pruned, route pruning.Route) pruning.Route {
	objective := p.Objective()
	best, _ := p.Evaluate(route)
	for at := -1; at < len(route.Riders) && best.Required == 0; at++ {
		riders := slices.Delete(slices.Clone(route.Riders), max(at, 0), at+1)
		for k := range p.Vehicles() {
			lighter := pruning.Route{Vehicle: k, Riders: riders}
			if account, feasible := p.Evaluate(lighter); feasible && objective.Better(account, best) {
				return trimmed(p, lighter)
			}
		}
	}
	return route
}
