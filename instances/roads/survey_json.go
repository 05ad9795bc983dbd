package roads

import "github.com/carona/carona/internal/input"

type surveyJSON struct {
	Nodes     [][2]float64   `json:"nodes"`
	Streets   []streetJSON   `json:"streets"`
	Access    []accessJSON   `json:"access,omitempty"`
	Bans      []banJSON      `json:"bans,omitempty"`
	Skipped   int            `json:"skipped_restrictions,omitempty"`
	Footways  [][][2]float64 `json:"footways,omitempty"`
	Obstacles [][][2]float64 `json:"obstacles,omitempty"`
}

type accessJSON struct {
	Street int          `json:"street"`
	Closed bool         `json:"closed,omitempty"`
	Hours  [][2]float64 `json:"hours,omitempty"`
}

type banJSON struct {
	Path  []passageJSON `json:"path"`
	Hours [][2]float64  `json:"hours,omitempty"`
}

type passageJSON struct {
	Street   int  `json:"street"`
	Backward bool `json:"backward,omitempty"`
}

type waterJSON struct {
	Lines [][][2]float64 `json:"lines"`
	Area  bool           `json:"area,omitempty"`
}

// convert returns the result of a function for each item of a list. It is never nil.
func convert[A, B any](list []A, f func(A) B) []B {
	converted := make([]B, len(list))
	for i, item := range list {
		converted[i] = f(item)
	}
	return converted
}

func (s *Survey) toJSON() *surveyJSON {
	if s == nil {
		return nil
	}
	hours := func(periods []Period) [][2]float64 {
		return convert(periods, func(p Period) [2]float64 { return [2]float64{p.From, p.To} })
	}
	return &surveyJSON{
		Nodes:   nodesJSON(s.Nodes),
		Streets: streetsJSON(s.Streets),
		Access: convert(s.Access, func(r AccessRule) accessJSON {
			return accessJSON{r.Street, r.Closed, hours(r.Hours)}
		}),
		Bans: convert(s.Bans, func(b TurnBan) banJSON {
			return banJSON{convert(b.Path, func(p Passage) passageJSON { return passageJSON(p) }), hours(b.Hours)}
		}),
		Skipped:   s.SkippedRestrictions,
		Footways:  convert(s.Footways, nodesJSON),
		Obstacles: convert(s.Obstacles, nodesJSON),
	}
}

func (w Water) toJSON() waterJSON { return waterJSON{convert(w.Lines, nodesJSON), w.Area} }

func readSurvey(j *input.JSON) *Survey {
	s := &Survey{}
	j.Object(
		input.Field{Name: "nodes", Required: true, Read: func() { s.Nodes = readNodes(j) }},
		input.Field{Name: "streets", Read: func() { s.Streets = input.Items(j, maxArcs, readStreet) }},
		input.Field{Name: "access", Read: func() { s.Access = input.Items(j, maxArcs, readAccessRule) }},
		input.Field{Name: "bans", Read: func() { s.Bans = input.Items(j, maxArcs, readBan) }},
		input.Field{Name: "skipped_restrictions", Read: func() { s.SkippedRestrictions = j.Int() }},
		input.Field{Name: "footways", Read: func() { s.Footways = input.Items(j, maxArcs, readNodes) }},
		input.Field{Name: "obstacles", Read: func() { s.Obstacles = input.Items(j, maxArcs, readNodes) }},
	)
	return s
}

func readAccessRule(j *input.JSON) (r AccessRule) {
	j.Object(
		input.Field{Name: "street", Required: true, Read: func() { r.Street = j.Int() }},
		input.Field{Name: "closed", Read: func() { r.Closed = j.Bool() }},
		input.Field{Name: "hours", Read: func() { r.Hours = input.Items(j, maxArcs, readPeriod) }},
	)
	return r
}

func readBan(j *input.JSON) (b TurnBan) {
	j.Object(
		input.Field{Name: "path", Required: true, Read: func() { b.Path = input.Items(j, maxArcs, readPassage) }},
		input.Field{Name: "hours", Read: func() { b.Hours = input.Items(j, maxArcs, readPeriod) }},
	)
	return b
}

func readPassage(j *input.JSON) (p Passage) {
	j.Object(
		input.Field{Name: "street", Required: true, Read: func() { p.Street = j.Int() }},
		input.Field{Name: "backward", Read: func() { p.Backward = j.Bool() }},
	)
	return p
}

func readPeriod(j *input.JSON) Period {
	var ends [2]float64
	count := j.List(len(ends), func(i int) { ends[i] = j.Float() })
	if count < 2 {
		j.Failf("a period is [from, to], in seconds after midnight")
	}
	return Period{ends[0], ends[1]}
}

func readWater(j *input.JSON) (w Water) {
	j.Object(
		input.Field{Name: "lines", Required: true, Read: func() { w.Lines = input.Items(j, maxArcs, readNodes) }},
		input.Field{Name: "area", Read: func() { w.Area = j.Bool() }},
	)
	return w
}
