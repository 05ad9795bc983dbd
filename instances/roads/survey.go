package roads

import (
	"fmt"
	"slices"

	"github.com/carona/carona/internal/input"
)

// Survey is a map as it lies on the ground: every street once, the rules of driving, and the ways for walkers.
//
// A [Graph] has no rules, only arcs, so one that obeys a survey has several nodes for some junctions and
// lacks the private streets. A plan needs those streets, and so it makes its own graph from the survey.
type Survey struct {
	Nodes   []Node
	Streets []Street
	// Access has the limits on the use of streets by cars. Where several apply, the strictest counts.
	Access []AccessRule
	Bans   []TurnBan
	// SkippedRestrictions counts the turn restrictions of the source whose members were missing or did not join.
	SkippedRestrictions int
	// Footways are all the ways where a person may walk, streets included. They join each other, and
	// the streets, where they share a point. If there are none, people walk along the streets.
	Footways [][]Node
	// Obstacles are lines, such as motorways and rivers, that a walker crosses only by a footway.
	Obstacles [][]Node
}

// Shape returns the points of one of its streets, with the two ends. It is nil for a street with other ends.
func (s *Survey) Shape(street Street) []Node {
	if s == nil || min(street.From, street.To) < 0 || max(street.From, street.To) >= len(s.Nodes) {
		return nil
	}
	return slices.Concat([]Node{s.Nodes[street.From]}, street.Bends, []Node{s.Nodes[street.To]})
}

// AccessRule keeps cars out of a street.
type AccessRule struct {
	Street int
	// Closed keeps out every car. Otherwise a car may use the street to reach a place on it, but not to cut through.
	Closed bool
	// Hours is when the rule applies. If it is empty, the rule always does.
	Hours []Period
}

// TurnBan forbids driving two or more streets straight after each other.
type TurnBan struct {
	Path []Passage
	// Hours is when the ban applies. If it is empty, the ban always does.
	Hours []Period
}

// Passage is a street in one direction: from its From to its To, unless Backward is set.
type Passage struct {
	Street   int
	Backward bool
}

// Period is a part of every day, in seconds after midnight. To may be over a day, for a period that passes midnight.
type Period struct{ From, To float64 }

// Water is a lake, a river or a shore, for a map to show.
type Water struct {
	Lines [][]Node
	// Area is set if the lines are rings. A place is then under water if it is inside an odd number of them.
	Area bool
}

// Survey returns the map that the graph was made from, or nil. The caller must not change it.
func (g *Graph) Survey() *Survey { return g.orZero().survey }

// WithSurvey checks a survey, takes it over, and returns a graph like g that has it.
func (g *Graph) WithSurvey(s *Survey) (*Graph, error) {
	if s != nil {
		if err := s.validate(); err != nil {
			return nil, err
		}
	}
	with := *g.orZero()
	with.survey = s
	return &with, nil
}

// FromSurvey checks a survey, takes it over, and returns a graph that has no nodes or arcs of its own.
// That is enough for a plan.
func FromSurvey(attribution string, s *Survey) (*Graph, error) {
	return (&Graph{attribution: attribution, nodes: []Node{}}).WithSurvey(s)
}

// Water returns the water of the map, which the caller must not change.
func (g *Graph) Water() []Water { return g.orZero().water }

// WithWater checks some water, takes it over, and returns a graph like g that has it.
func (g *Graph) WithWater(water []Water) (*Graph, error) {
	for i, w := range water {
		if err := validateLines(fmt.Sprintf("water[%d].lines", i), w.Lines); err != nil {
			return nil, err
		}
	}
	with := *g.orZero()
	with.water = water
	return &with, nil
}

func (s *Survey) validate() error {
	if at := firstInvalid(s.Nodes); at >= 0 {
		return input.At(fmt.Sprintf("survey.nodes[%d]", at), notAPlace)
	}
	for i := range s.Streets {
		if err := s.Streets[i].validate("survey.streets", i, len(s.Nodes)); err != nil {
			return err
		}
	}
	for i, rule := range s.Access {
		if cause := s.ruleMistake([]Passage{{Street: rule.Street}}, rule.Hours); cause != "" {
			return input.At(fmt.Sprintf("survey.access[%d]", i), "%s", cause)
		}
	}
	for i, ban := range s.Bans {
		cause := s.ruleMistake(ban.Path, ban.Hours)
		if len(ban.Path) < 2 {
			cause = "a ban has at least two streets"
		}
		if cause != "" {
			return input.At(fmt.Sprintf("survey.bans[%d]", i), "%s", cause)
		}
	}
	if err := validateLines("survey.footways", s.Footways); err != nil {
		return err
	}
	return validateLines("survey.obstacles", s.Obstacles)
}

// ruleMistake says what is wrong with the path or the hours of a rule, or is empty.
func (s *Survey) ruleMistake(path []Passage, hours []Period) string {
	const day = 24 * 3600
	for _, p := range hours {
		if !(0 <= p.From && p.From <= day && p.From <= p.To && p.To <= p.From+day) {
			return fmt.Sprintf("%v to %v s is not a part of a day", p.From, p.To)
		}
	}
	at := -1
	for _, p := range path {
		if p.Street < 0 || p.Street >= len(s.Streets) {
			return fmt.Sprintf("street %d is out of range: the streets are 0 to %d", p.Street, len(s.Streets)-1)
		}
		from, to := s.Streets[p.Street].From, s.Streets[p.Street].To
		if p.Backward {
			from, to = to, from
		}
		if at >= 0 && from != at {
			return fmt.Sprintf("street %d does not begin where the one before it ends", p.Street)
		}
		at = to
	}
	return ""
}

func validateLines(place string, lines [][]Node) error {
	for i, line := range lines {
		if len(line) < 2 {
			return input.At(fmt.Sprintf("%s[%d]", place, i), "a line has at least two points")
		}
		if at := firstInvalid(line); at >= 0 {
			return input.At(fmt.Sprintf("%s[%d][%d]", place, i, at), notAPlace)
		}
	}
	return nil
}
