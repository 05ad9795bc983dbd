package stopflow

import (
	"context"
	"math"
	"slices"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
)

const (
	// nonzerosPerLeg and nonzerosPerPair are the most that a leg, and two passengers of one driver, add to the rows.
	nonzerosPerLeg  = 12
	nonzerosPerPair = 8
	// pruningMargin, in metres or seconds, keeps a leg that misses a limit only by the rounding of the router's sums.
	pruningMargin = 1e-4
)

// findLegs settles whom each driver may take, and which legs they may drive.
func (m *Model) findLegs(ctx context.Context) error {
	p := m.pruned
	graph, err := withTimes(m.in)
	if err != nil {
		return err
	}
	finders := []*legFinder{newLegFinder(m.rules, graph, false, p.KeepsAll())}
	if m.in.RoundTrip {
		finders = append(finders, newLegFinder(m.rules, graph, true, p.KeepsAll()))
	}
	size := &sizeGuard{}
	for k := range m.in.Drivers {
		riders := slices.DeleteFunc(p.Candidates(k), func(i int) bool { return !m.rules.mayTake(k, i) })
		for _, f := range finders {
			riders = f.addDriver(k, riders)
		}
		m.cars = append(m.cars, car{riders: riders})
		if err := size.add(ctx, nonzerosPerPair*len(riders)*len(riders)); err != nil {
			return err
		}
	}
	for _, f := range finders {
		t, err := f.connect(ctx, m.cars, size)
		if err != nil {
			return err
		}
		m.trips = append(m.trips, t)
	}
	return nil
}

// sizeGuard stops the search for legs as soon as the model is known to be too large.
type sizeGuard struct{ nonzeros int }

func (g *sizeGuard) add(ctx context.Context, nonzeros int) error {
	g.nonzeros += nonzeros
	if err := milp.CheckSize(formulation.Size{Nonzeros: g.nonzeros}); err != nil {
		return err
	}
	return ctx.Err()
}

// withTimes returns the roads with the time of each arc as the instance reckons it.
func withTimes(in *ridematch.Instance) (*roads.Graph, error) {
	arcs := make([]roads.Arc, in.Roads.NumArcs())
	for a := range arcs {
		arcs[a] = in.Roads.Arc(a)
		arcs[a].Seconds = in.ArcSeconds(arcs[a])
		arcs[a].HasSeconds = true
	}
	return roads.New("", make([]roads.Node, in.Roads.NumNodes()), arcs)
}

// legFinder lists the legs of one trip, and leaves out those that no feasible route has.
//
// The prescribed legs obey the triangle inequality in only one measure, so a way through a further stop may be quicker
// than the direct leg, or shorter. The bounds here therefore take lengths from shortest paths and times from quickest
// paths, which no sequence of legs can beat.
type legFinder struct {
	rules              *rules
	home, keepAll      bool
	shortest, quickest *roads.Router
	// prescribed is the one of these two searches whose paths the cars take.
	byLength, byTime, prescribed *roads.Search
	// visits has, by driver, the stops that they may make.
	visits [][]visit
}

// visit is a stop that a driver may make.
type visit struct {
	stop
	// first is the leg to it from the driver's origin, and leastBefore a lower bound on any way from there.
	first, leastBefore roads.Leg
}

func newLegFinder(rules *rules, graph *roads.Graph, home, keepAll bool) *legFinder {
	f := &legFinder{
		rules:    rules,
		home:     home,
		keepAll:  keepAll,
		shortest: roads.NewRouter(graph, rules.Destination, roads.RouterOptions{Reversed: home}),
		quickest: roads.NewRouter(graph, rules.Destination, roads.RouterOptions{Reversed: home, Quickest: true}),
	}
	f.byLength = f.shortest.NewSearch()
	f.byTime = f.quickest.NewSearch()
	f.prescribed = f.byLength
	if rules.Legs == ridematch.Quickest {
		f.prescribed = f.byTime
	}
	return f
}

func (f *legFinder) lastLeg(node int) roads.Leg {
	if f.rules.Legs == ridematch.Quickest {
		return f.quickest.ToGoal(node)
	}
	return f.shortest.ToGoal(node)
}

func (f *legFinder) leastOnward(node int) roads.Leg {
	return roads.Leg{Metres: f.shortest.ToGoal(node).Metres, Seconds: f.quickest.ToGoal(node).Seconds}
}

// searchLimits returns how far a search for a driver need go, in metres and in seconds.
func (f *legFinder) searchLimits(driver int) roads.Leg {
	if f.keepAll {
		return roads.Leg{Metres: math.Inf(1), Seconds: math.Inf(1)}
	}
	limits := f.rules.limits(f.home, driver)
	return roads.Leg{Metres: limits.metres + pruningMargin, Seconds: min(limits.driving, limits.duration) + pruningMargin}
}

// addDriver finds the stops of the next driver, and returns those of some passengers who have one.
func (f *legFinder) addDriver(driver int, passengers []int) (riders []int) {
	limits := f.searchLimits(driver)
	f.byLength.Within(f.rules.Drivers[driver].Origin, limits.Metres)
	f.byTime.Within(f.rules.Drivers[driver].Origin, limits.Seconds)
	var visits []visit
	for _, i := range passengers {
		before := len(visits)
		for _, point := range slices.Compact(slices.Sorted(slices.Values(f.rules.Passengers[i].Points))) {
			v := visit{
				stop:        stop{i, point},
				first:       f.prescribed.To(point),
				leastBefore: roads.Leg{Metres: f.byLength.To(point).Metres, Seconds: f.byTime.To(point).Seconds},
			}
			if point != f.rules.Destination && f.fits(driver, v, f.leastOnward(point), 1) {
				visits = append(visits, v)
			}
		}
		if len(visits) > before {
			riders = append(riders, i)
		}
	}
	f.visits = append(f.visits, visits)
	return riders
}

// fits reports whether a driver may make a stop, if the rest of the trip takes at least so much driving and so many
// stops, this one included.
func (f *legFinder) fits(driver int, v visit, rest roads.Leg, stops int) bool {
	whole := plus(v.leastBefore, rest)
	if !whole.Exists() || f.keepAll {
		return whole.Exists()
	}
	limits := f.rules.limits(f.home, driver)
	standing := f.rules.StopSeconds * float64(stops)
	return whole.Metres <= limits.metres+pruningMargin &&
		whole.Seconds <= min(limits.driving, limits.duration-standing)+pruningMargin &&
		rest.Seconds+standing <= f.rules.longestRide(f.home, driver, v.passenger)+pruningMargin
}

func plus(a, b roads.Leg) roads.Leg {
	return roads.Leg{Metres: a.Metres + b.Metres, Seconds: a.Seconds + b.Seconds}
}

// driverVisit is a visit, and whose it is.
type driverVisit struct {
	driver int
	visit
}

// connect joins the stops of the cars' riders by legs. It searches once from each point.
func (f *legFinder) connect(ctx context.Context, cars []car, size *sizeGuard) (*trip, error) {
	t := &trip{home: f.home, legs: make([][]leg, len(cars))}
	var points []int
	visitsAt := map[int][]driverVisit{}
	for k, c := range cars {
		f.visits[k] = slices.DeleteFunc(f.visits[k], func(v visit) bool { // the other trip may have ruled them out
			_, rides := slices.BinarySearch(c.riders, v.passenger)
			return !rides
		})
		t.legs[k] = f.endLegs(k)
		if err := size.add(ctx, nonzerosPerLeg*len(t.legs[k])); err != nil {
			return nil, err
		}
		for _, v := range f.visits[k] {
			if visitsAt[v.point] == nil {
				points = append(points, v.point)
			}
			visitsAt[v.point] = append(visitsAt[v.point], driverVisit{k, v})
		}
	}
	for _, point := range points {
		f.searchFrom(point, visitsAt[point])
		for _, from := range visitsAt[point] {
			legs := f.legsFrom(from)
			t.legs[from.driver] = append(t.legs[from.driver], legs...)
			if err := size.add(ctx, nonzerosPerLeg*len(legs)); err != nil {
				return nil, err
			}
		}
	}
	return t, nil
}

// endLegs returns a driver's legs that begin at their origin or end at the destination.
func (f *legFinder) endLegs(driver int) []leg {
	legs := []leg{{from: origin, to: destination, Leg: f.lastLeg(f.rules.Drivers[driver].Origin)}}
	for _, v := range f.visits[driver] {
		onward := f.leastOnward(v.point)
		if f.fits(driver, visit{stop: v.stop, leastBefore: v.first}, onward, 1) {
			legs = append(legs, leg{from: origin, to: v.stop, Leg: v.first, leastOnward: onward.Seconds})
		}
		if last := f.lastLeg(v.point); f.fits(driver, v, last, 1) {
			legs = append(legs, leg{from: v.stop, to: destination, Leg: last})
		}
	}
	return legs
}

// searchFrom searches as far as any of the drivers who stop at a point can go on.
func (f *legFinder) searchFrom(point int, visits []driverVisit) {
	furthest := 0.0
	for _, v := range visits {
		limits := f.searchLimits(v.driver)
		if f.rules.Legs == ridematch.Quickest {
			furthest = max(furthest, limits.Seconds-v.leastBefore.Seconds)
		} else {
			furthest = max(furthest, limits.Metres-v.leastBefore.Metres)
		}
	}
	f.prescribed.Within(point, furthest)
}

// legsFrom returns the legs from a stop, from which the last search began, to those of other passengers.
func (f *legFinder) legsFrom(from driverVisit) []leg {
	var legs []leg
	for _, to := range f.visits[from.driver] {
		between := f.prescribed.To(to.point)
		onward := f.leastOnward(to.point)
		if f.fits(from.driver, from.visit, plus(between, onward), 2) &&
			f.rules.mayShare(from.driver, from.passenger, to.passenger) {
			legs = append(legs, leg{from: from.stop, to: to.stop, Leg: between, leastOnward: onward.Seconds})
		}
	}
	return legs
}
