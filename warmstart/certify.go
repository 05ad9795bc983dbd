package warmstart

import (
	"errors"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/certificate"
)

var errNoCertificate = errors.New("a certificate is only written for a carpool, by the method " + DefaultMethod)

// certify gives the record the better of the method's certificate and the one that only counts seats.
// The run's bound becomes the certified one, so that the record claims nothing that a checker can't confirm.
func (r *run[S]) certify() error {
	in, isCarpool := r.instance.(*ridematch.Instance)
	if !isCarpool {
		return errNoCertificate
	}
	if r.incumbent == nil {
		return nil
	}
	best := r.certificate
	if best == nil || r.sign*best.Bound < r.objective {
		bySeats, err := certificate.Assemble(in)
		if err != nil {
			return err
		}
		if best == nil || bySeats.Bound < best.Bound {
			best = bySeats
		}
	}
	r.record.Certificate = best
	r.bound = r.sign * best.Bound
	return nil
}
