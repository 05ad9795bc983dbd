// Package instances opens the instance of any problem that Carona solves. Each
// problem has its own subpackage.
package instances

import (
	"bytes"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/input"
)

// Instance is an instance of some problem, such as a [*ridematch.Instance].
type Instance interface {
	// Kind names the problem, as in the "problem" field of its files.
	Kind() string
}

// Open recognises a file by its content, and reads and validates it. Its errors
// name the file, the place and the cause.
func Open(path string) (Instance, error) {
	file, err := input.Open(path)
	if err != nil {
		return nil, err
	}
	if text := bytes.TrimSpace(file.Text); len(text) > 0 && text[0] != '{' {
		return nil, &input.Error{File: path, Line: 1, Column: 1,
			Cause: `this is not an instance: expected a JSON object with "problem": "ridematch"`}
	}
	in, err := ridematch.Read(bytes.NewReader(file.Text), path)
	if err != nil {
		return nil, err
	}
	return in, nil
}
