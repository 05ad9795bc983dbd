package instances

import (
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/social"
)

// Companions lists the files, beside its own, that an instance was read from.
func Companions(instance Instance) []string {
	switch in := instance.(type) {
	case *ridematch.Instance:
		if in.RoadsFile != "" {
			return []string{in.RoadsFile}
		}
	case *commute.Instance:
		if in.RoadsFile != "" {
			return []string{in.RoadsFile}
		}
	case *social.Instance:
		return in.Companions
	}
	return nil
}
