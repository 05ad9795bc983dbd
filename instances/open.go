// Package instances opens the instance of any problem that Carona solves. Each
// problem has its own subpackage.
package instances

import (
	"bytes"

	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/input"
)

// Instance is an instance of some problem: a [*ridematch.Instance] or a [*model.Instance].
type Instance interface {
	// Kind names the problem, as in the "problem" field of its results.
	Kind() string
}

// Open recognises a file by its content, and reads and validates it. Its errors
// name the file, the place and the cause.
func Open(path string) (Instance, error) {
	return input.WithStream(path, func(s *input.Stream) (Instance, error) {
		if s.IsJSON() {
			return orNil(ridematch.Read(s, path))
		}
		if len(bytes.TrimSpace(s.Head())) == 0 && s.Buffered() < input.BufferSize {
			return nil, s.Errorf("the file is empty")
		}
		return orNil(model.Read(s, path))
	})
}

// orNil keeps a nil pointer out of the interface.
func orNil[T Instance](in T, err error) (Instance, error) {
	if err != nil {
		return nil, err
	}
	return in, nil
}
