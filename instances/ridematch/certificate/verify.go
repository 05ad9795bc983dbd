package certificate

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/memory"
)

// Rejection is the error for a certificate that does not prove its bound.
type Rejection struct {
	// Place is a path into the certificate, such as "parts[0].steps[12]".
	Place string
	Cause string
}

func (r *Rejection) Error() string { return r.Place + ": " + r.Cause }

func reject(place string, cause error) error { return &Rejection{place, cause.Error()} }

var errMemory = fmt.Errorf("%w to verify the certificate", memory.ErrInsufficient)

// Verify returns nil only if no solution of the instance has an objective above c.Bound.
// If the certificate does not show that, the error is a [*Rejection]. Any other error means that nothing was decided:
// the instance is not valid or is too large, or ctx ended.
func Verify(ctx context.Context, in *ridematch.Instance, c *Certificate) error {
	if err := in.Validate(); err != nil {
		return err
	}
	if c == nil {
		return errors.New("there is no certificate")
	}
	p, err := newProblem(in)
	if err != nil {
		return err
	}
	verifiers, err := p.divide(c.Parts)
	if err != nil {
		return err
	}
	if bound := p.bound(c.Parts); !(c.Bound >= bound) {
		return reject("bound", fmt.Errorf("it is %v, but the parts add up to %v", c.Bound, bound))
	}
	for _, v := range verifiers {
		if err := v.verify(ctx); err != nil {
			return err
		}
	}
	return nil
}

// divide shows that each driver is in exactly one part, and each passenger in one at most.
func (p *problem) divide(parts []Part) ([]*partVerifier, error) {
	driverParts := make([]*Part, len(p.drivers))
	passengerParts := make([]*Part, len(p.passengers))
	var verifiers []*partVerifier
	for index := range parts {
		part := &parts[index]
		place := fmt.Sprintf("parts[%d]", index)
		if err := assign(driverParts, part.Drivers, part); err != nil {
			return nil, reject(place+".drivers", err)
		}
		if err := assign(passengerParts, part.Passengers, part); err != nil {
			return nil, reject(place+".passengers", err)
		}
		verifiers = append(verifiers, &partVerifier{
			problem: p, part: part, place: place, driverParts: driverParts, passengerParts: passengerParts,
		})
	}
	if k := slices.Index(driverParts, nil); k >= 0 {
		return nil, reject("parts", fmt.Errorf("driver %d is in none", k))
	}
	return verifiers, nil
}

func assign(parts []*Part, members []int, part *Part) error {
	for _, member := range members {
		if member < 0 || member >= len(parts) || parts[member] != nil {
			return fmt.Errorf("%d is not in the instance, or is listed twice", member)
		}
		parts[member] = part
	}
	return nil
}

// partVerifier walks the tree of one part.
type partVerifier struct {
	*problem
	part                        *Part
	place                       string
	driverParts, passengerParts []*Part

	// next is the index of the step to verify, and decisions holds those on the way to it.
	next         int
	decisions    []decision
	exactDetours map[string]int64
}

func (v *partVerifier) checkDriver(k int64) error {
	if k < 0 || k >= int64(len(v.drivers)) || v.driverParts[k] != v.part {
		return fmt.Errorf("driver %d is not of this part", k)
	}
	return nil
}

func (v *partVerifier) checkPassenger(i int64) error {
	if i < 0 || i >= int64(len(v.passengers)) || v.passengerParts[i] != v.part {
		return fmt.Errorf("passenger %d is not of this part", i)
	}
	return nil
}

func (v *partVerifier) verify(ctx context.Context) error {
	v.exactDetours = map[string]int64{}
	defer clear(v.exactDetours)
	for index, c := range v.part.Cuts {
		if err := v.checkCut(c); err != nil {
			return reject(fmt.Sprintf("%s.cuts[%d]", v.place, index), err)
		}
	}
	if err := v.checkIndependence(ctx); err != nil {
		return err
	}
	if err := v.walk(ctx, routeSet{}, 0); err != nil {
		return err
	}
	if v.next < len(v.part.Steps) {
		return reject(v.stepPlace(v.next), errors.New("the tree has already ended"))
	}
	return nil
}

func (v *partVerifier) stepPlace(index int) string {
	return fmt.Sprintf("%s.steps[%d]", v.place, index)
}

// checkIndependence shows that the part's drivers can't carry anyone else. It searches with a profit for each
// outsider, none for the rest, and no charge for detours.
func (v *partVerifier) checkIndependence(ctx context.Context) error {
	p, err := v.newPrices(&Multipliers{Scale: 1})
	if err != nil {
		return reject(v.place, err)
	}
	everyone := make([]int, len(v.passengers))
	for i := range everyone {
		everyone[i] = i
		p.profits[i] = 0
		if v.passengerParts[i] != v.part {
			p.profits[i] = 1
		}
	}
	p.scale = 0
	var found *route
	err = v.search(ctx, p, everyone, 0, func(r route) bool {
		found = &r
		return false
	})
	if found != nil {
		return reject(v.place, fmt.Errorf("driver %d can take passengers %v, who are not all of this part",
			found.driver, found.passengers))
	}
	return err
}

// search calls found with the part's routes whose value, less their driver's dual, is above a threshold.
func (v *partVerifier) search(
	ctx context.Context, p *prices, passengers []int, threshold int64, found func(route) bool,
) error {
	for _, k := range v.part.Drivers {
		s := routeSearch{
			problem: v.problem, ctx: ctx, prices: p, driver: k,
			threshold: p.duals[k] + threshold, found: found, exactDetours: v.exactDetours,
		}
		if !s.run(passengers) {
			break
		}
		if memory.Low() {
			return errMemory
		}
	}
	return ctx.Err()
}

// maxDepth keeps the walk's recursion, and the work of each leaf, within reason.
const maxDepth = 10_000

// walk verifies the subtree that begins at the next step, for the plans that use only some routes.
// Each branching has two sides that cover all its plans, so the leaves cover every plan.
func (v *partVerifier) walk(ctx context.Context, routes routeSet, depth int) error {
	place := v.stepPlace(v.next)
	if v.next == len(v.part.Steps) {
		return reject(place, errors.New("the steps end, but a branch is missing"))
	}
	if depth > maxDepth {
		return reject(place, fmt.Errorf("the tree is over %d steps deep", maxDepth))
	}
	step := v.part.Steps[v.next]
	v.next++
	switch step.Kind {
	case Leaf:
		return v.verifyLeaf(ctx, place, step.Multipliers, routes)
	case Within:
		remaining, err := v.narrow(ctx, place, step.Multipliers, routes)
		if err != nil {
			return err
		}
		return v.walk(ctx, remaining, depth+1)
	}
	if err := v.checkBranching(step); err != nil {
		return reject(place, err)
	}
	for _, isUp := range []bool{false, true} {
		v.decisions = append(v.decisions, decision{step, isUp})
		if err := v.walk(ctx, routes, depth+1); err != nil {
			return err
		}
		v.decisions = v.decisions[:len(v.decisions)-1]
	}
	return nil
}

func (v *partVerifier) checkBranching(step Step) error {
	if step.AtLeast < 0 || step.AtLeast > maxInteger {
		return fmt.Errorf("it can't branch at %d", step.AtLeast)
	}
	switch step.Kind {
	case Served:
		return nil
	case Rides:
		return v.checkPassenger(int64(step.Passenger))
	case RidesWith:
		return errors.Join(v.checkPassenger(int64(step.Passenger)), v.checkDriver(int64(step.Driver)))
	case Detour:
		return v.checkDriver(int64(step.Driver))
	}
	return fmt.Errorf("there is no step %.40q", step.Kind)
}
