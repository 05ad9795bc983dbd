package osmmap

import (
	"cmp"
	"slices"
	"strings"

	"github.com/carona/carona/instances/roads"
)

// restriction is a turn restriction that binds cars.
type restriction struct {
	id int64
	// value is like "no_left_turn" or "only_straight_on".
	value string
	// hours is empty if it always applies.
	hours             []roads.Period
	from, to          []int64
	viaWays, viaNodes []int64
}

func (r *restriction) ways() []int64 { return slices.Concat(r.from, r.viaWays, r.to) }

// restrictionKeys are those that bind a car, most specific first.
var restrictionKeys = []string{
	"restriction:motorcar", "restriction:motor_vehicle", "restriction:vehicle", "restriction",
}

// addRestriction keeps a relation if it is a turn restriction that binds cars.
func (e *extract) addRestriction(o *object) {
	kind := o.tags.value("type")
	if !slices.Contains(restrictionKeys, kind) || exceptsCars(o.tags.value("except")) {
		return
	}
	r := restriction{id: o.id}
	for _, m := range o.members {
		switch {
		case m.role == "via" && m.kind == nodeObject:
			r.viaNodes = append(r.viaNodes, m.id)
		case m.kind != wayObject:
		case m.role == "via":
			r.viaWays = append(r.viaWays, m.id)
		case m.role == "from":
			r.from = append(r.from, m.id)
		case m.role == "to":
			r.to = append(r.to, m.id)
		}
	}
	for _, key := range restrictionKeys {
		values := parseConditional(o.tags.value(key + ":conditional"))
		if o.tags.has(key) {
			values = append(values, conditionalValue{value: o.tags.value(key)})
		}
		for _, v := range values {
			r.value, r.hours = v.value, v.hours
			// A ban on turning at a red light only makes a car wait.
			isTurn := strings.HasPrefix(r.value, "no_") || strings.HasPrefix(r.value, "only_")
			if isTurn && !strings.HasSuffix(r.value, "_on_red") {
				e.restrictions = append(e.restrictions, r)
			}
		}
		if o.tags.has(key) {
			return
		}
	}
}

func exceptsCars(vehicles string) bool {
	for vehicle := range strings.SplitSeq(vehicles, ";") {
		if slices.Contains(carKeys, strings.TrimSpace(vehicle)) {
			return true
		}
	}
	return false
}

// addBans turns each restriction into the sequences of streets that it forbids.
func (s *surveyor) addBans(e *extract) {
	if len(e.restrictions) == 0 {
		return
	}
	slices.SortStableFunc(e.restrictions, func(a, b restriction) int { return cmp.Compare(a.id, b.id) })
	exits := s.exitsAtRestrictions()
	skipped := map[int64]bool{}
	for _, r := range e.restrictions {
		m := turnMatcher{surveyor: s, restriction: r, exits: exits, stepsLeft: maxMatchSteps}
		m.onlyIntoClosedRoad = strings.HasPrefix(r.value, "only_") && len(r.to) == 1 && e.isClosedRoad(r.to[0])
		paths := m.match(e)
		if len(paths) == 0 && m.isBroken(e) {
			skipped[r.id] = true
		}
		if strings.HasPrefix(r.value, "only_") {
			paths = m.deviations(paths)
		}
		for _, path := range paths {
			s.Bans = append(s.Bans, roads.TurnBan{Path: path, Hours: r.hours})
		}
	}
	s.SkippedRestrictions = len(skipped)
}

func (e *extract) isClosedRoad(id int64) bool {
	at, found := slices.BinarySearchFunc(e.ways, id, func(w mapWay, id int64) int { return cmp.Compare(w.id, id) })
	return found && e.ways[at].road != nil && e.ways[at].road.access == closed
}

// exitsAtRestrictions lists the passages out of each end of the streets that restrictions name.
func (s *surveyor) exitsAtRestrictions() map[int][]roads.Passage {
	exits := map[int][]roads.Passage{}
	for _, streets := range s.streetsOf {
		for _, street := range streets {
			exits[s.Streets[street].From] = nil
			exits[s.Streets[street].To] = nil
		}
	}
	for street := range s.Streets {
		for _, p := range s.passages(street) {
			tail := s.head(roads.Passage{Street: street, Backward: !p.Backward})
			if known, wanted := exits[tail]; wanted {
				exits[tail] = append(known, p)
			}
		}
	}
	return exits
}

// passages returns the directions in which a street can be driven.
func (s *surveyor) passages(street int) []roads.Passage {
	both := []roads.Passage{{Street: street}, {Street: street, Backward: true}}
	if s.Streets[street].OneWay {
		return both[:1]
	}
	return both
}

func (s *surveyor) head(p roads.Passage) int {
	if p.Backward {
		return s.Streets[p.Street].From
	}
	return s.Streets[p.Street].To
}

// maxMatchSteps bounds the search along the via ways of one restriction, which real ones never come near.
const maxMatchSteps = 1000

// noStreet stands for a closed road in a path, as the survey joins none to a junction.
const noStreet = -1

// turnMatcher finds the sequences of passages that a restriction describes.
type turnMatcher struct {
	*surveyor
	restriction
	exits     map[int][]roads.Passage
	stepsLeft int
	// onlyIntoClosedRoad is set if the one way on is closed to cars, so that they have none.
	onlyIntoClosedRoad bool
	found              [][]roads.Passage
}

func (m *turnMatcher) match(e *extract) [][]roads.Passage {
	via := -1
	if len(m.viaWays) == 0 {
		if len(m.viaNodes) != 1 || e.node(m.viaNodes[0]) == nil {
			return nil
		}
		via = int(e.node(m.viaNodes[0]).junction - 1)
	}
	for _, way := range m.from {
		for _, street := range m.streetsOf[way] {
			for _, p := range m.passages(street) {
				if len(m.viaWays) > 0 || m.head(p) == via {
					m.extend([]roads.Passage{p})
				}
			}
		}
	}
	return m.found
}

// extend follows a path along the via ways, and records it where it has used them all and turns into a "to" way.
func (m *turnMatcher) extend(path []roads.Passage) {
	if m.stepsLeft == 0 {
		return
	}
	m.stepsLeft--
	usedAll := !slices.ContainsFunc(m.viaWays, func(way int64) bool {
		return !slices.ContainsFunc(path[1:], func(p roads.Passage) bool { return m.isOn(p, way) })
	})
	if usedAll && m.onlyIntoClosedRoad {
		m.found = append(m.found, append(slices.Clip(path), roads.Passage{Street: noStreet}))
	}
	for _, next := range m.exits[m.head(path[len(path)-1])] {
		longer := append(slices.Clip(path), next)
		isNew := !slices.ContainsFunc(path, func(p roads.Passage) bool { return p.Street == next.Street })
		if usedAll && m.isOn(next, m.to...) && m.isMeant(longer) {
			m.found = append(m.found, longer)
		} else if isNew && m.isOn(next, m.viaWays...) {
			m.extend(longer)
		}
	}
}

func (m *turnMatcher) isOn(p roads.Passage, ways ...int64) bool {
	return slices.ContainsFunc(ways, func(way int64) bool { return slices.Contains(m.streetsOf[way], p.Street) })
}

// isMeant settles a restriction from a way to itself, which may run through the via node. It is
// about going straight on if it says so and the way does run on, and otherwise about turning round.
func (m *turnMatcher) isMeant(path []roads.Passage) bool {
	if len(path) > 2 || !slices.Equal(m.from, m.to) {
		return true
	}
	turnsRound := path[1] == roads.Passage{Street: path[0].Street, Backward: !path[0].Backward}
	return turnsRound != strings.HasSuffix(m.value, "straight_on")
}

// isBroken reports whether a restriction that matches no path should have. It should not if it is about a way
// that is not for cars, or if it forbids what a one-way street or a barrier forbids already.
func (m *turnMatcher) isBroken(e *extract) bool {
	if len(m.from) == 0 || len(m.to) == 0 || len(m.viaWays) == 0 && len(m.viaNodes) != 1 {
		return true
	}
	missing := func(way int64) bool {
		_, found := slices.BinarySearch(e.wayIDs, way)
		return !found
	}
	if slices.ContainsFunc(m.ways(), missing) || len(m.viaWays) == 0 && e.node(m.viaNodes[0]) == nil {
		return true
	}
	return strings.HasPrefix(m.value, "only_") && len(m.streetsOf[m.from[0]]) > 0
}

// deviations returns the paths that begin like some of those given and then leave them all.
func (m *turnMatcher) deviations(allowed [][]roads.Passage) (banned [][]roads.Passage) {
	begins := func(paths [][]roads.Passage, start []roads.Passage) bool {
		return slices.ContainsFunc(paths, func(path []roads.Passage) bool {
			return len(path) >= len(start) && slices.Equal(path[:len(start)], start)
		})
	}
	for _, path := range allowed {
		for length := 1; length < len(path); length++ {
			for _, next := range m.exits[m.head(path[length-1])] {
				other := append(slices.Clone(path[:length]), next)
				if !begins(allowed, other) && !begins(banned, other) {
					banned = append(banned, other)
				}
			}
		}
	}
	return banned
}
