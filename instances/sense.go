package instances

import (
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/lp"
)

// Sense says whether an instance's objective is to be raised or lowered.
func Sense(instance Instance) lp.Sense {
	switch in := instance.(type) {
	case *ridematch.Instance:
		return lp.Maximize
	case *commute.Instance:
		if in.Goal != commute.Cost {
			return lp.Maximize
		}
	case *model.Instance:
		return in.Model.Sense()
	}
	return lp.Minimize
}
