package testkit

import (
	"math"
	"math/rand/v2"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
)

// TinyRich draws carpools that [ExhaustiveRich] can solve, each with its own mix of the optional fields. Speeds differ
// tenfold between roads, so a longer way is often quicker. The amounts are round, so limits are also met exactly.
// A few instances have no solution, as a passenger who is required can't ride.
func TinyRich() *rapid.Generator[*ridematch.Instance] {
	return rapid.Custom(func(t *rapid.T) *ridematch.Instance {
		m := &richMaker{Rand: evenSource(t), in: &ridematch.Instance{Name: "rich", SpeedKMH: 36}}
		m.layRoads()
		m.addPeople(int(m.of(3, 3, 2, 2, 1)), 3+m.IntN(4))
		for _, field := range richFields {
			// Each field has a source of its own, so that shrinking can take one away and leave the others as they are.
			own := rand.New(rand.NewPCG(m.Uint64(), 0))
			kept := rapid.IntRange(0, 1000).Draw(t, field.name) > 0
			if kept && own.Float64() < field.chance {
				field.add(&richMaker{Rand: own, in: m.in})
			}
		}
		m.letDriversDriveAlone()
		return m.in
	})
}

type richMaker struct {
	*rand.Rand
	in *ridematch.Instance
}

type richField struct {
	name   string
	chance float64
	add    func(*richMaker)
}

var richFields = []richField{
	{"quickest legs", 0.3, (*richMaker).addQuickest},
	{"round trips", 0.4, (*richMaker).addRoundTrips},
	{"stops", 0.7, func(m *richMaker) { m.in.StopSeconds = m.of(10, 30, 2.5) }},
	{"car cost", 0.4, func(m *richMaker) { m.in.CarCost = m.of(50, 500, 0.125) }},
	{"arrivals", 0.6, (*richMaker).addArrivals},
	{"earliest", 0.6, (*richMaker).addEarliest},
	{"drivers' seconds", 0.5, (*richMaker).addDrivingLimits},
	{"passengers' seconds", 0.5, (*richMaker).addRideLimits},
	{"parties", 0.4, (*richMaker).addParties},
	{"free roles", 0.4, (*richMaker).addFreeRoles},
	{"company", 0.5, (*richMaker).addCompany},
	{"required", 0.2, (*richMaker).addRequired},
}

// due is when most people arrive, and evening when most leave.
const due, evening = 28_800, 61_200

func (m *richMaker) of(values ...float64) float64 { return values[m.IntN(len(values))] }

func (m *richMaker) chance(p float64) bool { return m.Float64() < p }

func (m *richMaker) maybe(p float64, values ...float64) *float64 {
	if !m.chance(p) {
		return nil
	}
	return new(m.of(values...))
}

// layRoads makes a ring, so that every driver has a way there and back, and adds roads across it and a dead end.
func (m *richMaker) layRoads() {
	ring := 5 + m.IntN(4)
	var arcs []roads.Arc
	for n := range 2 * ring {
		arc := roads.Arc{From: n % ring, To: (n + 1) % ring, Metres: m.of(100, 100, 200, 300, 500, 150.5, 0)}
		if n >= ring {
			arc.To = m.IntN(ring + 1)
		}
		arc.HasSeconds = m.chance(0.8)
		if arc.HasSeconds {
			arc.Seconds = arc.Metres * m.of(0.05, 0.1, 0.5)
		}
		arcs = append(arcs, arc)
		if m.chance(0.7) {
			arc.From, arc.To = arc.To, arc.From
			arcs = append(arcs, arc)
		}
	}
	m.in.Roads = Must(roads.New("", make([]roads.Node, ring+1), arcs))
	m.in.Destination = m.IntN(ring)
}

func (m *richMaker) addPeople(drivers, passengers int) {
	nodes := m.in.Roads.NumNodes()
	m.in.Prize = m.of(100_000, 100_000, 1000, 300, 0)
	for k := range drivers {
		driver := ridematch.Driver{
			Origin:    m.IntN(nodes - 1),
			Seats:     int(m.of(3, 3, 2, 2, 4, 1, 0)),
			MaxLength: m.of(0, 800, 1200, 2000, 2000, 1e6),
		}
		if k > 0 && m.chance(0.2) {
			driver = m.in.Drivers[k-1]
		}
		m.in.Drivers = append(m.in.Drivers, driver)
	}
	for range passengers {
		p := ridematch.Passenger{Origin: m.IntN(nodes), Points: []int{}}
		for range int(m.of(1, 1, 1, 1, 2, 2, 2, 3, 0)) {
			p.Points = append(p.Points, m.IntN(nodes))
		}
		m.in.Passengers = append(m.in.Passengers, p)
	}
}

func (m *richMaker) window(around float64) *ridematch.Window {
	if m.chance(0.25) {
		return nil
	}
	end := around + m.of(0, 0, 0, 60, 120, 300)
	w := &ridematch.Window{From: end - m.of(0, 120, 300, 600, math.Inf(1)), To: end}
	if m.chance(0.1) {
		w.To = math.Inf(1)
	}
	return w
}

func (m *richMaker) addQuickest() { m.in.Legs = ridematch.Quickest }

func (m *richMaker) addRoundTrips() {
	m.in.RoundTrip = true
	hasWindows := m.chance(0.5)
	hasSeconds := m.chance(0.7)
	for k := range m.in.Drivers {
		d := &m.in.Drivers[k]
		d.MaxLengthHome = m.maybe(0.6, 0, 500, 800, 1200, 2000)
		if hasSeconds {
			d.MaxSecondsHome = m.maybe(0.8, 0, 0, 60, 120)
		}
		if hasWindows {
			d.Leaving = m.window(evening)
		}
	}
	for i := range m.in.Passengers {
		if hasWindows {
			m.in.Passengers[i].Leaving = m.window(evening)
		}
	}
}

func (m *richMaker) addArrivals() {
	for k := range m.in.Drivers {
		m.in.Drivers[k].Arrival = m.window(due)
	}
	for i := range m.in.Passengers {
		m.in.Passengers[i].Arrival = m.window(due)
	}
}

func (m *richMaker) addEarliest() {
	for k := range m.in.Drivers {
		m.in.Drivers[k].Earliest = m.maybe(0.7, due, due-60, due-120, due-240)
	}
	for i := range m.in.Passengers {
		m.in.Passengers[i].Earliest = m.maybe(0.6, due+30, due-30, due-60, due-120)
	}
}

func (m *richMaker) addDrivingLimits() {
	for k := range m.in.Drivers {
		d := &m.in.Drivers[k]
		d.MaxSeconds = m.maybe(0.8, 0, 60, 100, 150, 240)
		if d.MaxSeconds != nil && m.chance(0.3) {
			d.MaxLength = math.Inf(1)
		}
	}
}

func (m *richMaker) addRideLimits() {
	for i := range m.in.Passengers {
		m.in.Passengers[i].MaxSeconds = m.maybe(0.6, 40, 60, 100, 150)
	}
}

func (m *richMaker) addParties() {
	for i := range m.in.Passengers {
		m.in.Passengers[i].Seats = int(m.of(0, 1, 1, 2, 2, 3))
	}
}

func (m *richMaker) addFreeRoles() {
	for k, d := range m.in.Drivers {
		if m.chance(0.7) {
			p := &m.in.Passengers[k]
			p.Driver = new(k)
			p.Origin = d.Origin
			p.Points = append(p.Points[:min(len(p.Points), 1)], d.Origin)
		}
	}
}

func (m *richMaker) addCompany() {
	in := m.in
	largestCar := 0
	for _, d := range in.Drivers {
		largestCar = max(largestCar, d.Seats)
	}
	for range m.IntN(3) {
		pair := m.Perm(len(in.Passengers))[:2]
		if in.Passengers[pair[0]].Party()+in.Passengers[pair[1]].Party() <= largestCar {
			in.Together = append(in.Together, pair)
		}
	}
	for range m.IntN(4) {
		in.Apart = append(in.Apart, [2]int(m.Perm(len(in.Passengers))))
	}
	for i := range in.Passengers {
		if m.chance(0.3) {
			in.Passengers[i].Drivers = m.Perm(len(in.Drivers))[:m.IntN(len(in.Drivers)+1)]
		}
	}
}

func (m *richMaker) addRequired() {
	p := &m.in.Passengers[m.IntN(len(m.in.Passengers))]
	p.Required = true
	if m.chance(0.5) {
		p.Drivers = []int{m.IntN(len(m.in.Drivers))}
	}
}

// letDriversDriveAlone eases each limit that a driver's own trips would break, until they just meet it.
func (m *richMaker) letDriversDriveAlone() {
	legs := allLegs(m.in)
	ease := func(limit *float64, needed float64) {
		if limit != nil {
			*limit = max(*limit, needed)
		}
	}
	for k := range m.in.Drivers {
		d := &m.in.Drivers[k]
		out := legs[d.Origin][m.in.Destination]
		home := legs[m.in.Destination][d.Origin]
		ease(&d.MaxLength, out.metres)
		ease(d.MaxSeconds, out.seconds)
		ease(d.MaxLengthHome, home.metres)
		ease(d.MaxSecondsHome, home.seconds)
		if d.Earliest != nil && d.Arrival != nil {
			*d.Earliest = min(*d.Earliest, d.Arrival.To-out.seconds)
		}
	}
}
