package pruning

import (
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/roads"
)

// Paths is [commute.Paths].
func Paths(in *commute.Instance, s *commute.Solution) []roads.Path { return commute.Paths(in, s) }
