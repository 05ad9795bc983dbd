package bench

import (
	"encoding/json"
	"path/filepath"
	"strconv"
	"time"

	"github.com/google/shlex"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/quantity"
	"github.com/carona/carona/internal/runstore"
)

// maxItems is the limit on the length of a list of methods, solvers or words.
const maxItems = 10_000

// OpenSpec reads a campaign file, whose paths start from its own folder. Its errors name the file, the place and the
// cause.
func OpenSpec(path string) (Spec, error) {
	file, err := input.Open(path)
	if err != nil {
		return Spec{}, err
	}
	return readSpec(file, filepath.Dir(path))
}

// SavedSpec returns the campaign that was last run in a folder. If there is none, the error wraps [io/fs.ErrNotExist].
func SavedSpec(folder string) (Spec, error) {
	store := runstore.Folder(folder)
	saved, err := store.ReadPlan()
	if err != nil {
		return Spec{}, err
	}
	return readSpec(&input.File{Name: store.PlanPath() + ", campaign", Text: saved.Campaign}, saved.Base)
}

func readSpec(file *input.File, base string) (Spec, error) {
	s := Spec{Base: base}
	j := file.JSON()
	j.Object(
		j.Format(runstore.Format, new(int)),
		input.Field{Name: "instances", Required: true, Read: func() {
			s.Instances = input.Items(j, runstore.MaxRuns, readSource)
			if len(s.Instances) == 0 {
				j.Failf("name at least one instance")
			}
		}},
		input.Field{Name: "methods", Read: func() { s.Methods = input.Items(j, maxItems, readMethod) }},
		solversField(j, &s.Solvers),
		seedsField(j, &s.Seeds),
		timeLimitField(j, &s.TimeLimit),
		input.Field{Name: "threads", Read: func() {
			s.Threads = j.Int()
			if s.Threads < 1 {
				j.Failf("a run needs at least 1 thread, not %d", s.Threads)
			}
		}},
		input.Field{Name: "certify", Read: func() { s.Certify = j.Bool() }},
		input.Field{Name: "memory", Read: func() { s.MemoryMB = readQuantity(j, quantity.ParseMemory) }},
	)
	err := j.Finish()
	return s, err
}

func readSource(j *input.JSON) (s Source) {
	if j.IsString() {
		return Source{Path: readName(j)}
	}
	j.Object(
		input.Field{Name: "path", Required: true, Read: func() { s.Path = readName(j) }},
		input.Field{Name: "name", Read: func() { s.Name = readName(j) }},
		input.Field{Name: "flags", Read: func() { s.Flags = readWords(j) }},
	)
	return s
}

func readMethod(j *input.JSON) (m Method) {
	if j.IsString() {
		return Method{Method: readName(j)}
	}
	j.Object(
		input.Field{Name: "name", Read: func() { m.Name = readName(j) }},
		input.Field{Name: "method", Read: func() { m.Method = readName(j) }},
		input.Field{Name: "flags", Read: func() { m.Flags = readWords(j) }},
		input.Field{Name: "command", Read: func() {
			m.Command = readWords(j)
			if len(m.Command) == 0 {
				j.Failf("the command is empty")
			}
		}},
		input.Field{Name: "solutions", Read: func() { m.Solutions = readName(j) }},
		input.Field{Name: "instances", Read: func() { m.Instances = input.Items(j, runstore.MaxRuns, readName) }},
		solversField(j, &m.Solvers),
		seedsField(j, &m.Seeds),
		timeLimitField(j, &m.TimeLimit),
	)
	if err := m.check(); err != nil {
		j.Failf("%v", err)
	}
	return m
}

func solversField(j *input.JSON, solvers *[]string) input.Field {
	return input.Field{Name: "solvers", Read: func() { *solvers = input.Items(j, maxItems, readName) }}
}

func timeLimitField(j *input.JSON, limit *time.Duration) input.Field {
	return input.Field{Name: "time_limit", Read: func() { *limit = readQuantity(j, quantity.ParseTimeLimit) }}
}

// seedsField reads a list of seeds, or a count or text as the flag --seeds takes it.
func seedsField(j *input.JSON, seeds *[]uint64) input.Field {
	return input.Field{Name: "seeds", Read: func() {
		j.Embedded(func(text []byte) error {
			value := (&input.File{Text: text}).JSON()
			if text[0] == '[' {
				*seeds = readSeedList(value)
			} else {
				*seeds = readQuantity(value, quantity.ParseSeeds)
			}
			return value.Finish()
		})
	}}
}

func readSeedList(j *input.JSON) []uint64 {
	seeds := input.Items(j, runstore.MaxRuns, func(j *input.JSON) uint64 {
		seed := j.Int()
		if seed < 0 {
			j.Failf("a seed can't be negative")
		}
		return uint64(seed)
	})
	if len(seeds) == 0 {
		j.Failf("the list of seeds is empty")
	}
	if err := quantity.CheckSeeds(seeds); err != nil {
		j.Failf("%v", err)
	}
	return seeds
}

// readQuantity reads a text or a number as a flag would be read.
func readQuantity[T any](j *input.JSON, parse func(string) (T, error)) T {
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

// readWords reads a list of texts, or one text that is split as a shell would split it.
func readWords(j *input.JSON) []string {
	if !j.IsString() {
		return input.Items(j, maxItems, (*input.JSON).Text)
	}
	split, err := shlex.Split(j.Text())
	if err != nil {
		j.Failf("a quote is not closed, or the text ends in a backslash")
	}
	return split
}

// readName reads a text that is not empty.
func readName(j *input.JSON) string {
	text := j.Text()
	if text == "" {
		j.Failf("this can't be empty")
	}
	return text
}

// marshalSpec writes a campaign file. The spec's options must be among its flags.
func marshalSpec(s *Spec) ([]byte, error) {
	type source struct {
		Path  string   `json:"path"`
		Name  string   `json:"name,omitempty"`
		Flags []string `json:"flags,omitempty"`
	}
	type inherited struct {
		Solvers   []string `json:"solvers,omitempty"`
		Seeds     []uint64 `json:"seeds,omitempty"`
		TimeLimit float64  `json:"time_limit,omitempty"`
	}
	type method struct {
		Name      string   `json:"name,omitempty"`
		Method    string   `json:"method,omitempty"`
		Flags     []string `json:"flags,omitempty"`
		Command   []string `json:"command,omitempty"`
		Solutions string   `json:"solutions,omitempty"`
		Instances []string `json:"instances,omitempty"`
		inherited
	}
	file := struct {
		Instances []source `json:"instances"`
		Methods   []method `json:"methods,omitempty"`
		inherited
		Threads  int  `json:"threads,omitempty"`
		MemoryMB int  `json:"memory,omitempty"`
		Certify  bool `json:"certify,omitempty"`
	}{
		inherited: inherited{s.Solvers, s.Seeds, s.TimeLimit.Seconds()},
		Threads:   s.Threads,
		MemoryMB:  s.MemoryMB,
		Certify:   s.Certify,
	}
	for _, in := range s.Instances {
		file.Instances = append(file.Instances, source{in.Path, in.Name, in.Flags})
	}
	for _, m := range s.Methods {
		file.Methods = append(file.Methods, method{
			Name: m.Name, Method: m.Method, Flags: m.Flags, Command: m.Command, Solutions: m.Solutions,
			Instances: m.Instances, inherited: inherited{m.Solvers, m.Seeds, m.TimeLimit.Seconds()},
		})
	}
	return json.Marshal(file)
}
