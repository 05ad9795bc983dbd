package social

import (
	"cmp"
	"io"

	"github.com/carona/carona/internal/input"
)

// instanceFormat is the newest version of the JSON form. A file that names none is version 1.
const instanceFormat = 1

// Open reads and validates an instance in JSON, or the paper's cfgCarona file with the
// grafo and sociograma files beside it. Its errors name the file, the place and the cause.
func Open(path string) (*Instance, error) { return input.OpenWith(path, Read) }

// Read is like [Open] for the content of r. path names it in errors, and leads to its companions.
func Read(r io.Reader, path string) (*Instance, error) {
	in, err := input.Valid(r, path, parse)
	if err == nil {
		in.Name = cmp.Or(in.Name, input.Stem(path))
	}
	return in, err
}

func parse(file *input.File) (*Instance, error) {
	if file.IsJSON() {
		return parseJSON(file)
	}
	return parsePaper(file)
}

func parseJSON(file *input.File) (*Instance, error) {
	in, j := &Instance{}, file.JSON()
	whole := func(name string, target *int) input.Field {
		return input.Field{Name: name, Required: true, Read: func() { *target = j.Int() }}
	}
	j.Object(
		j.Problem(Kind),
		j.Format(instanceFormat, new(int)),
		input.Field{Name: "name", Read: func() { in.Name = j.Text() }},
		whole("nodes", &in.Nodes), whole("source", &in.Source), whole("target", &in.Target), whole("riders", &in.Riders),
		input.Field{Name: "alpha", Required: true, Read: func() { in.Alpha = j.Float() }},
		input.Field{Name: "candidates", Required: true, Read: func() {
			in.Candidates = input.Items(j, maxNodes, readCandidate)
		}},
		input.Field{Name: "arcs", Required: true, Read: func() { in.Arcs = input.Items(j, maxArcs, readArc) }},
	)
	return in, j.Finish()
}

func readCandidate(j *input.JSON) (c Candidate) {
	j.Object(
		input.Field{Name: "node", Required: true, Read: func() { c.Node = j.Int() }},
		input.Field{Name: "dislike", Required: true, Read: func() { c.Dislike = j.Float() }},
	)
	return c
}

func readArc(j *input.JSON) (a Arc) {
	count := j.List(3, func(index int) {
		switch index {
		case 0:
			a.From = j.Int()
		case 1:
			a.To = j.Int()
		default:
			a.Length = j.Float()
		}
	})
	if count != 3 {
		j.Failf("an arc is [from, to, length], but this has %d numbers", count)
	}
	return a
}
