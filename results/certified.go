package results

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/certificate"
	"github.com/carona/carona/instances/violation"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/lp"
)

// CheckCertified is like [Check], and also verifies a certificate for a carpool. If both pass, the record has the
// certified bound, and is optimal if its solution meets that. A certificate that fails is a violation that names
// the step.
func CheckCertified(
	ctx context.Context, instance instances.Instance, claimed *Record, proof *certificate.Certificate,
) (*Record, error) {
	r, err := Check(instance, claimed)
	if err != nil {
		return nil, err
	}
	in, isCarpool := instance.(*ridematch.Instance)
	if !isCarpool {
		return nil, fmt.Errorf("a certificate is only for a carpool, and this is a %s instance", instance.Kind())
	}
	if len(r.Violations) > 0 {
		return r, nil
	}
	err = certificate.Verify(ctx, in, proof)
	if rejection, isRejected := errors.AsType[*certificate.Rejection](err); isRejected {
		return r.failed(violation.New("certificate", rejection.Place, "%s", rejection.Cause)), nil
	}
	if err != nil {
		return nil, err
	}
	gap := number.ToMillimetre(proof.Bound - *r.Objective)
	r.Certified = true
	r.Bound = new(proof.Bound)
	r.GapMetres = &gap
	r.Gap = number.OrNil(gap / math.Abs(*r.Objective))
	if gap <= 0 {
		r.Status = lp.Optimal
		r.Gap = new(0.0)
	}
	return r, nil
}
