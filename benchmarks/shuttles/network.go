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
func describe(n *pruning.Pruned) string {
	var text strings.Builder
	fmt.Fprintln(&text, len(n.Riders), len(n.Vehicles), min(n.RouteShare, 1))
	for _, v := range n.Vehicles {
		fmt.Fprintln(&text, v.Seats, v.Count, v.Rate)
	}
	for _, r := range n.Riders {
		fmt.Fprintln(&text, r.Seats, r.Ready, r.Leaves, r.Opens, r.Closes, r.Metres, r.Seconds, r.Fare)
	}
	for i := range n.Hub() {
		for _, leg := range n.From(i) {
			fmt.Fprint(&text, min(leg.Metres, noRoad), min(leg.Seconds, noRoad), " ")
		}
		fmt.Fprintln(&text)
	}
	return text.String()
}

// parsePlan reads a peer's routes. The peers carry everyone, so as a favour to them, whatever does not pay is then left out.
func parsePlan(n *pruning.Pruned, printed string) (plan pruning.Plan, err error) {
	for line := range strings.Lines(printed) {
		var numbers []int32
		for word := range strings.FieldsSeq(line) {
			number, err := strconv.Atoi(word)
			if err != nil || number < 0 || number >= max(len(n.Riders), len(n.Vehicles)) {
				return nil, fmt.Errorf("%q is not a route", line)
			}
			numbers = append(numbers, int32(number))
		}
		if len(numbers) > 1 {
			plan = append(plan, trimmed(n, pruning.Route{Vehicle: int(numbers[0]), Riders: numbers[1:]}))
		}
	}
	return slices.DeleteFunc(plan, func(r pruning.Route) bool {
		account, _ := n.Follow(r)
		return account.Required == 0 && !n.Pays(account.Fares, account.Cost)
	}), nil
}

// trimmed drops optional riders, and takes the cheapest vehicle, for as long as that raises the profit.
func trimmed(n *pruning.Pruned, route pruning.Route) pruning.Route {
	best, _ := n.Follow(route)
	for at := -1; at < len(route.Riders) && best.Required == 0; at++ {
		riders := slices.Delete(slices.Clone(route.Riders), max(at, 0), at+1)
		for k := range n.Vehicles {
			lighter := pruning.Route{Vehicle: k, Riders: riders}
			if account, feasible := n.Follow(lighter); feasible && n.Better(account, best) {
				return trimmed(n, lighter)
			}
		}
	}
	return route
}
