package roadsource

import (
	"slices"

	"github.com/carona/carona/internal/input"
)

// tableReply is what OSRM's table service answers.
type tableReply struct {
	// given is set once any of its fields has been read.
	given                bool
	code, message        string
	distances, durations [][]float64
	// sources and destinations have the place of each row and of each column.
	sources, destinations [][2]float64
}

func (t *tableReply) fields(j *input.JSON) []input.Field {
	field := func(name string, read func()) input.Field {
		return input.Field{Name: name, Read: func() {
			t.given = true
			read()
		}}
	}
	return []input.Field{
		field("code", func() { t.code = j.Text() }),
		field("message", func() { t.message = j.Text() }),
		field("distances", func() { t.distances = readMatrix(j) }),
		field("durations", func() { t.durations = readMatrix(j) }),
		field("sources", func() { t.sources = input.Items(j, MaxMatrixSide, readWaypoint) }),
		field("destinations", func() { t.destinations = input.Items(j, MaxMatrixSide, readWaypoint) }),
		field("data_version", j.Skip),
		field("fallback_speed_cells", j.Skip),
	}
}

func readWaypoint(j *input.JSON) (location [2]float64) {
	j.OpenObject(input.Field{Name: "location", Read: func() {
		j.List(len(location), func(i int) { location[i] = j.Float() })
	}})
	return location
}

func (t *tableReply) validate() error {
	switch {
	case t.code != "" && t.code != "Ok":
		return input.At("code", "OSRM gave no table: %.40q, %.200q", t.code, t.message)
	case t.distances == nil:
		return input.At("durations", `OSRM's table has no "distances"; ask for it with annotations=distance,duration`)
	case t.sources != nil && t.destinations != nil && !slices.Equal(t.sources, t.destinations):
		return input.At("sources", "the rows and the columns of OSRM's table must be the same places, in one order")
	}
	return nil
}
