package driving

import "slices"

// errand is why a vehicle is on a local street. The values from firstVisit on number the expansion's visits.
type errand int32

const (
	// noErrand is that of a vehicle on the public streets.
	noErrand errand = iota
	// leaving may take any exit of the zone where the vehicle set out.
	leaving
	// arriving has entered the destination's zone, and can't leave it.
	arriving
	firstVisit
)

// state is a node of the network, with as much of a vehicle's history as decides where it may go next.
type state struct {
	node int32
	// ban is the state of the ban matcher.
	ban int32
	// cameBy is the passage that may not be reversed, or noPassage if the vehicle may turn round here.
	cameBy passage
	errand errand
	// role is 0 unless the state is one where trips begin or end.
	role role
}

type role uint8

const (
	begins role = 1 << iota
	ends
)

func withoutHistory(node int32) state { return state{node: node, cameBy: noPassage} }

// expansion finds the states of a network, and the links between them.
type expansion struct {
	network *Network
	// public is the last class that counts as public.
	public Class
	// noTurning marks the nodes where a vehicle may not turn round.
	noTurning []bool
	matcher   *banMatcher
	// remembers marks the nodes where a vehicle can be part of the way through a ban.
	remembers []bool

	destinationZone int32
	visits          []visit
	visitsFrom      map[int32][]errand // by entrance

	states []state
	links  []link
	// The number of a state is in plain, by node, if it has no history, and otherwise in numbers.
	plain   []int32
	numbers map[state]int32
	// terminals lists, by node, the states where trips end.
	terminals map[int32][]int32
}

func (n *Network) newExpansion(public Class, noTurning []bool) *expansion {
	e := &expansion{
		network:         n,
		public:          public,
		noTurning:       noTurning,
		matcher:         newBanMatcher(n.bans, len(n.Streets)),
		remembers:       make([]bool, len(n.Nodes)),
		destinationZone: NoZone,
		visitsFrom:      map[int32][]errand{},
		states:          make([]state, 0, len(n.Nodes)),
		links:           make([]link, 0, len(n.exits)),
		plain:           slices.Repeat([]int32{-1}, len(n.Nodes)),
		numbers:         map[state]int32{},
		terminals:       map[int32][]int32{},
	}
	for _, ban := range n.bans {
		for _, p := range ban[:len(ban)-1] {
			e.remembers[n.head(p)] = true
		}
	}
	return e
}

// number returns that of a state, and adds the state if it is new.
func (e *expansion) number(s state) int32 {
	next := int32(len(e.states))
	if s == withoutHistory(s.node) {
		if e.plain[s.node] >= 0 {
			return e.plain[s.node]
		}
		e.plain[s.node] = next
	} else {
		if number, known := e.numbers[s]; known {
			return number
		}
		e.numbers[s] = next
	}
	e.states = append(e.states, s)
	return next
}

// terminal returns a state where trips begin or end. One that ends them is entered from every direction, and one
// that begins them is left in every direction. If it does only one of the two, no vehicle can turn there.
func (e *expansion) terminal(node int32, r role, why errand) int32 {
	s := withoutHistory(node)
	if e.network.isPublic[node] && !e.noTurning[node] && !e.remembers[node] {
		return e.number(s)
	}
	s.role = r
	if !e.network.isPublic[node] {
		s.errand = why
	}
	number := e.number(s)
	if r&ends != 0 && !slices.Contains(e.terminals[node], number) {
		e.terminals[node] = append(e.terminals[node], number)
	}
	return number
}

// allowVisit returns the errand of a visit, and adds the visit if it is new.
func (e *expansion) allowVisit(v visit) errand {
	for _, known := range e.visitsFrom[v.entrance] {
		if e.visits[known-firstVisit] == v {
			return known
		}
	}
	added := firstVisit + errand(len(e.visits))
	e.visits = append(e.visits, v)
	e.visitsFrom[v.entrance] = append(e.visitsFrom[v.entrance], added)
	return added
}

// explore adds the state at the end of each public passage, and every state that follows from those it has.
func (e *expansion) explore() {
	n := e.network
	entered := make([]bool, len(n.Nodes))
	for p := range n.eachPassage {
		if n.Classes[p.street()] <= e.public {
			e.number(e.after(0, p, noErrand))
			entered[n.head(p)] = true
		}
	}
	if !n.HasRules {
		// Such a graph is taken as it is, with any nodes that can only be left.
		for node := range int32(len(n.Nodes)) {
			if !entered[node] {
				e.number(withoutHistory(node))
			}
		}
	}
	for from := int32(0); int(from) < len(e.states); from++ {
		s := e.states[from]
		if s.role == ends {
			continue
		}
		for _, p := range n.exitsFrom(s.node) {
			if p != s.cameBy.opposite() {
				e.tryPassage(from, p)
			}
		}
	}
}

// tryPassage links a state along a passage, once for each errand that allows it.
func (e *expansion) tryPassage(from int32, p passage) {
	s := e.states[from]
	switch class := e.network.Classes[p.street()]; {
	case class <= e.public:
		e.drive(from, p, noErrand)
	case class != Local || e.network.zones == nil: // the zones are not known while streets are being classified
	case s.errand != noErrand:
		e.drive(from, p, s.errand)
	default:
		zone := e.network.zones[p.street()]
		if zone == e.destinationZone {
			e.drive(from, p, arriving)
		}
		for _, why := range e.visitsFrom[s.node] {
			if e.visits[why-firstVisit].zone == zone {
				e.drive(from, p, why)
			}
		}
	}
}

// drive adds the links along a passage, unless it completes a ban or leaves a zone by the wrong exit.
func (e *expansion) drive(from int32, p passage, why errand) {
	head := e.network.head(p)
	if why != noErrand && e.network.isPublic[head] {
		if why == arriving || why >= firstVisit && e.visits[why-firstVisit].exit != head {
			return
		}
		why = noErrand
	}
	to := e.after(e.states[from].ban, p, why)
	if e.matcher.banned[to.ban] {
		return
	}
	e.links = append(e.links, link{from, e.number(to), p})
	for _, end := range e.terminals[head] {
		// A home that is both entered and left keeps to one visit, so that it joins no two entrances.
		if own := e.states[end].errand; own < firstVisit || own == why {
			e.links = append(e.links, link{from, end, p})
		}
	}
}

// after returns the state at the end of a passage, given that of the ban matcher before it.
func (e *expansion) after(ban int32, p passage, why errand) state {
	s := state{node: e.network.head(p), ban: e.matcher.next(ban, p), cameBy: noPassage, errand: why}
	if e.noTurning[s.node] && !e.network.Streets[p.street()].OneWay {
		s.cameBy = p
	}
	return s
}
