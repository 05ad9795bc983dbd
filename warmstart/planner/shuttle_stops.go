package planner

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/highs"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart/planner/internal/cover"
)

// prepareStops says where people may board, and which stops have to be found on the map.
func (s *shuttleService) prepareStops() {
	switch {
	case len(s.service.Stops) > 0:
		s.boarding = atFixedStops
		for _, stop := range s.service.Stops {
			what := fmt.Sprintf("the stop %q at", stop.Name)
			s.givenStops = append(s.givenStops, &landmark{what: what, at: stop.Place, isStop: true})
		}
	case s.service.SharedStops:
		s.boarding = atSharedStops
		s.findEarlierStops()
	default:
		s.boarding = atTheDoor
	}
	s.landmarks = slices.Concat(s.landmarks, s.givenStops, s.earlierStops)
}

// findEarlierStops lists the shared stops of the earlier plan that someone who is still on the list boarded at.
func (s *shuttleService) findEarlierStops() {
	if !s.keepsEarlierPlan() || s.Previous.Overview == nil || s.Previous.Overview.Stops == nil {
		return
	}
	listed := map[roads.Node]bool{}
	for _, who := range s.members {
		if who.before == nil || who.before.Pickup == nil {
			continue
		}
		if at := nodeAt(who.before.Pickup.Place); !listed[at] && at.Valid() {
			listed[at] = true
			s.earlierStops = append(s.earlierStops, &landmark{at: at, isStop: true, optional: true})
		}
	}
}

// chooseBoardingNodes takes, of a place's nodes for the different directions, the one nearest the destination.
func (s *shuttleService) chooseBoardingNodes() {
	s.boardingNodes = map[roads.Node]int{}
	for _, who := range s.travellers() {
		for _, node := range who.points {
			best, met := s.boardingNodes[s.town.Node(node)]
			if !met || s.outward.ToGoal(node).Metres < s.outward.ToGoal(best).Metres {
				s.boardingNodes[s.town.Node(node)] = node
			}
		}
	}
}

// boardingNode returns the node at which people board at a stop, or -1 if nobody can.
func (s *shuttleService) boardingNode(stop *landmark) int {
	if stop.node < 0 {
		return -1
	}
	if node, met := s.boardingNodes[s.town.Node(stop.node)]; met {
		return node
	}
	return -1
}

// stopsInReach returns the places where someone may board, with their walks to the metre.
func (s *shuttleService) stopsInReach(who *member) (options []cover.Option) {
	for _, node := range who.points {
		site := s.boardingNodes[s.town.Node(node)]
		isListed := slices.ContainsFunc(options, func(o cover.Option) bool { return o.Site == site })
		if site != s.destination && !isListed {
			options = append(options, cover.Option{Site: site, Metres: math.Round(s.walkMetres(who, node))})
		}
	}
	return options
}

// assignStops settles where each member boards.
func (s *shuttleService) assignStops(ctx context.Context) {
	s.stopOf = map[*member]int{}
	if s.boarding == atTheDoor {
		for _, who := range s.travellers() {
			if len(who.points) > 0 || s.mustWalkFarther(who) {
				s.stopOf[who] = who.node
			}
		}
		return
	}
	s.chooseBoardingNodes()
	var walkers []*member
	var problem cover.Problem
	for _, who := range s.travellers() {
		if options := s.stopOptions(who); len(options) > 0 {
			walkers = append(walkers, who)
			problem.People = append(problem.People, options)
		}
	}
	for _, stop := range slices.Concat(s.givenStops, s.earlierStops) {
		problem.Open = append(problem.Open, s.boardingNode(stop))
	}
	chosen := s.chooseStops(ctx, problem)
	stops := &results.SharedStops{Given: s.boarding == atFixedStops}
	if !stops.Given {
		stops.Fewest, stops.LeastWalking = chosen.Fewest, chosen.LeastWalking
	}
	used := map[int]bool{}
	for n, option := range chosen.Choices {
		s.stopOf[walkers[n]] = option.Site
		stops.WalkMetres += option.Metres
		if !used[option.Site] && !stops.Given && slices.Contains(problem.Open, option.Site) {
			stops.Kept++
		}
		used[option.Site] = true
	}
	stops.Count = len(used)
	s.overview.Stops = stops
}

// stopOptions returns the stops that someone may be sent to. One who can still walk to their earlier stop keeps it.
func (s *shuttleService) stopOptions(who *member) []cover.Option {
	options := s.stopsInReach(who)
	if len(options) == 0 && s.boarding == atSharedStops && s.mustWalkFarther(who) {
		return []cover.Option{{Site: who.node, Metres: math.Round(s.walkMetres(who, who.node))}}
	}
	if who.before == nil || who.before.Pickup == nil {
		return options
	}
	for _, stop := range s.earlierStops {
		n := slices.IndexFunc(options, func(o cover.Option) bool { return o.Site == s.boardingNode(stop) })
		if n >= 0 && stop.at == nodeAt(who.before.Pickup.Place) {
			return options[n : n+1]
		}
	}
	return options
}

// chooseStops has an eighth of the time, as the routes need more. With no solver, or if that fails, it keeps the
// best choice that it has.
func (s *shuttleService) chooseStops(ctx context.Context, problem cover.Problem) cover.Solution {
	ctx, cancel := parallel.ShareTime(ctx, 8)
	defer cancel()
	solver := s.Solving.Solver
	if solver == nil {
		if installed, err := highs.Load(); err == nil {
			solver = installed
		}
	}
	chosen, err := cover.Solve(ctx, solver, problem, lp.Options{Threads: 1})
	if err != nil {
		s.warnings = append(s.warnings, fmt.Sprintf("the stops may not be the best: %v", err))
	}
	return chosen
}

// mustWalkFarther reports, with a warning, whether someone with no road within their walk is fetched from the nearest
// all the same. That is so if they are required.
func (s *shuttleService) mustWalkFarther(who *member) bool {
	if who.Required {
		s.warn(who, "they are required, so they are fetched although %s", who.beyondWalk().In(results.English))
	}
	return who.Required
}

// stopName returns what the user calls the stop at a node, or "".
func (s *shuttleService) stopName(node int) string {
	for n, stop := range s.givenStops {
		if s.town.Node(stop.node) == s.town.Node(node) {
			return s.service.Stops[n].Name
		}
	}
	return ""
}
