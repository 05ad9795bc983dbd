package social

import "github.com/carona/carona/internal/input"

// Solution is a path.
type Solution struct {
	// Path has its nodes, from the source to the target.
	Path []int `json:"path"`
}

// UnmarshalJSON reads a solution strictly.
func (s *Solution) UnmarshalJSON(data []byte) error {
	*s = Solution{}
	j := (&input.File{Name: "solution", Text: data}).JSON()
	readPath := func() { s.Path = input.Items(j, 2*maxNodes, (*input.JSON).Int) }
	j.Object(input.Field{Name: "path", Required: true, Read: readPath})
	return j.Finish()
}
