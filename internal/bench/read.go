package bench

import (
	"path/filepath"
	"strconv"

	"github.com/google/shlex"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/runstore"
)

// maxItems is the limit on the length of a list of methods, solvers or words.
const maxItems = 10_000

// OpenSpec reads a campaign file. Its errors name the file, the place and the cause.
func OpenSpec(path string) (*Spec, error) {
	file, err := input.Open(path)
	if err != nil {
		return nil, err
	}
	spec, err := readSpec(file)
	spec.Base = filepath.Dir(path)
	return spec, err
}

// SavedSpec returns the campaign that was last run in a folder.
func SavedSpec(folder runstore.Folder) (*Spec, error) {
	plan, err := folder.ReadPlan()
	if err != nil {
		return nil, err
	}
	spec, err := readSpec(&input.File{Name: folder.PlanPath() + ", campaign", Text: plan.Campaign})
	spec.Base = plan.Base
	return spec, err
}

func readSpec(file *input.File) (*Spec, error) {
	s, j, format := &Spec{}, file.JSON(), 0
	j.Object(
		j.Format(runstore.Format, &format),
		input.Field{Name: "instances", Required: true, Read: func() {
			if s.Instances = input.Items(j, runstore.MaxRuns, readSource); len(s.Instances) == 0 {
				j.Failf("name at least one instance")
			}
		}},
		input.Field{Name: "methods", Read: func() { s.Methods = input.Items(j, maxItems, readMethod) }},
		solversField(j, &s.Solvers), seedsField(j, &s.Seeds), timeLimitField(j, &s.TimeLimit),
		input.Field{Name: "threads", Read: func() {
			if s.Threads = j.Int(); s.Threads < 1 {
				j.Failf("a run needs at least 1 thread, not %d", s.Threads)
			}
		}},
		input.Field{Name: "memory", Read: func() { s.MemoryMB = parsed(j, ParseMemory) }},
	)
	return s, j.Finish()
}

func readSource(j *input.JSON) (s Source) {
	if j.IsString() {
		return Source{Path: nonEmpty(j)}
	}
	j.Object(
		input.Field{Name: "path", Required: true, Read: func() { s.Path = nonEmpty(j) }},
		input.Field{Name: "name", Read: func() { s.Name = nonEmpty(j) }},
		input.Field{Name: "flags", Read: func() { s.Flags = words(j) }},
	)
	return s
}

func readMethod(j *input.JSON) (m Method) {
	if j.IsString() {
		return Method{Method: nonEmpty(j)}
	}
	kinds := 0
	j.Object(
		input.Field{Name: "name", Read: func() { m.Name = nonEmpty(j) }},
		input.Field{Name: "method", Read: func() { m.Method = nonEmpty(j); kinds++ }},
		input.Field{Name: "flags", Read: func() { m.Flags = words(j) }},
		input.Field{Name: "command", Read: func() {
			if m.Command = words(j); len(m.Command) == 0 {
				j.Failf("the command is empty")
			}
			kinds++
		}},
		input.Field{Name: "solutions", Read: func() { m.Solutions = nonEmpty(j); kinds++ }},
		input.Field{Name: "instances", Read: func() { m.Instances = input.Items(j, runstore.MaxRuns, nonEmpty) }},
		solversField(j, &m.Solvers), seedsField(j, &m.Seeds), timeLimitField(j, &m.TimeLimit),
	)
	switch {
	case kinds != 1:
		j.Failf(`a method needs exactly one of "method", "command" and "solutions"`)
	case m.Method == "" && m.Solvers != nil:
		j.Failf(`"solvers" is only for one of Carona's methods`)
	case m.Solutions != "" && (m.Seeds != nil || m.TimeLimit > 0):
		j.Failf("a folder of solutions has no time limit, and its seeds are in the names of its files")
	}
	return m
}

func solversField(j *input.JSON, solvers *[]string) input.Field {
	return input.Field{Name: "solvers", Read: func() { *solvers = input.Items(j, maxItems, nonEmpty) }}
}

func timeLimitField(j *input.JSON, seconds *float64) input.Field {
	return input.Field{Name: "time_limit", Read: func() { *seconds = parsed(j, ParseTimeLimit) }}
}

func seedsField(j *input.JSON, seeds *[]uint64) input.Field {
	seed := func(j *input.JSON) uint64 {
		n := j.Int()
		if n < 0 {
			j.Failf("a seed can't be negative")
		}
		return uint64(n)
	}
	return input.Field{Name: "seeds", Read: func() {
		j.Embedded(func(text []byte) error {
			j := (&input.File{Text: text}).JSON()
			if text[0] != '[' {
				*seeds = parsed(j, ParseSeeds)
			} else if *seeds = input.Items(j, runstore.MaxRuns, seed); len(*seeds) == 0 {
				j.Failf("the list of seeds is empty")
			} else if err := vetSeeds(*seeds); err != nil {
				j.Failf("%v", err)
			}
			return j.Finish()
		})
	}}
}

// parsed reads a text or a number as a flag would be read.
func parsed[T any](j *input.JSON, parse func(string) (T, error)) T {
	var text string
	if j.IsString() {
		text = j.Text()
	} else {
		text = strconv.FormatFloat(j.Float(), 'f', -1, 64)
	}
	value, err := parse(text)
	if err != nil {
		j.Failf("%.40q: %v", text, err)
	}
	return value
}

// words reads a list of texts, or one text that is split as a shell would split it.
func words(j *input.JSON) []string {
	if !j.IsString() {
		return input.Items(j, maxItems, (*input.JSON).Text)
	}
	split, err := shlex.Split(j.Text())
	if err != nil {
		j.Failf("a quote is not closed, or the text ends in a backslash")
	}
	return split
}

func nonEmpty(j *input.JSON) string {
	text := j.Text()
	if text == "" {
		j.Failf("this can't be empty")
	}
	return text
}
