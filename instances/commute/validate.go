package commute

import (
	"cmp"
	"fmt"
	"math"

	"github.com/carona/carona/instances/internal/roadsource"
	"github.com/carona/carona/internal/input"
)

// The limits on an instance. The tables of legs between the most passengers take 5.4 GB.
const (
	maxPassengers = 15_000
	maxVehicles   = 1_000
	maxPlaces     = roadsource.MaxMatrixSide
	maxSeats      = 100_000_000
	maxMetres     = 1e9
	maxSeconds    = 1e10
	maxRate       = 1e9
	maxTolerance  = 1e6
)

// Validate returns the first mistake in the instance, naming its place.
func (in *Instance) Validate() error {
	switch {
	case in == nil || in.Roads == nil && in.Distance == nil:
		return input.At("roads", `the instance needs "roads" or a "distance" matrix`)
	case in.Roads != nil && (in.Distance != nil || in.Time != nil):
		return input.At("distance", `give either "roads" or a "distance" matrix, not both`)
	case in.Goal != "" && in.Goal != Profit && in.Goal != Served && in.Goal != Cost:
		return input.At("goal", "the goal is %.40q, not %q, %q or %q", in.Goal, Profit, Served, Cost)
	case len(in.Passengers) > maxPassengers:
		return input.At("passengers", "%d passengers are over the limit of %d", len(in.Passengers), maxPassengers)
	case len(in.Vehicles) == 0 || len(in.Vehicles) > maxVehicles:
		return input.At("vehicles", "there must be from 1 to %d types of vehicle, not %d", maxVehicles, len(in.Vehicles))
	}
	return cmp.Or(
		in.validateMatrix("distance", in.Distance, maxMetres),
		in.validateMatrix("time", in.Time, maxSeconds),
		in.validatePlace("hub", in.Hub),
		between("speed_kmh", new(in.Speed()), 0.001, 1e6),
		between("fare_per_km", &in.FarePerKM, 0, maxRate),
		between("stop_seconds", &in.StopSeconds, 0, maxSeconds),
		in.validateLimits(),
		in.validateVehicles(),
		in.validatePassengers(),
	)
}

// between accepts nil too.
func between(place string, x *float64, least, most float64) error {
	switch {
	case x == nil || *x >= least && *x <= most:
		return nil
	case *x < 0 && least >= 0:
		return input.At(place, "%v is negative", *x)
	}
	return input.At(place, "%v is not between %v and %v", *x, least, most)
}

func (in *Instance) validateLimits() error {
	tolerance := func(place string, x *float64) error {
		if x != nil && *x < 1 {
			return input.At(place, "a tolerance is a multiple of the direct ride, so at least 1, not %v", *x)
		}
		return between(place, x, 1, maxTolerance)
	}
	margin := func(place string, x *float64) error {
		if x != nil && *x > 1 {
			return input.At(place, "a margin is a share of the revenue, such as 0.05 for 5%%, so at most 1, not %v", *x)
		}
		return between(place, x, -maxTolerance, 1)
	}
	return cmp.Or(
		tolerance("distance_tolerance", in.DistanceTolerance), tolerance("time_tolerance", in.TimeTolerance),
		between("extra_metres", in.ExtraMetres, 0, maxMetres), between("extra_seconds", in.ExtraSeconds, 0, maxSeconds),
		margin("route_margin", in.RouteMargin), margin("total_margin", in.TotalMargin),
	)
}

func (in *Instance) validateMatrix(name string, matrix [][]float64, most float64) error {
	size := len(in.Distance)
	if matrix != nil && len(matrix) != size {
		return input.At(name, "it has %d rows, but the distance matrix has %d", len(matrix), size)
	}
	if matrix != nil && (size == 0 || size > maxPlaces) {
		return input.At(name, "a matrix has 1 to %d rows, not %d; give a larger map as roads", maxPlaces, size)
	}
	for i, row := range matrix {
		if len(row) != size {
			place := fmt.Sprintf("%s[%d]", name, i)
			return input.At(place, "the row has %d entries, but the matrix has %d rows", len(row), size)
		}
		for j, x := range row {
			if !(x >= 0 && x <= most) && !math.IsInf(x, 1) {
				return between(fmt.Sprintf("%s[%d][%d]", name, i, j), &row[j], 0, most)
			}
		}
	}
	return nil
}

func (in *Instance) validatePlace(place string, node int) error {
	size := len(in.Distance)
	if in.Roads != nil {
		size = in.Roads.NumNodes()
	}
	if node < 0 || node >= size {
		return input.At(place, "node %d is out of range: the nodes are 0 to %d", node, size-1)
	}
	return nil
}

func (in *Instance) validateVehicles() error {
	named := map[string]int{}
	for k, v := range in.Vehicles {
		place := fmt.Sprintf("vehicles[%d].", k)
		earlier, taken := named[v.Name]
		switch {
		case v.Name == "":
			return input.At(place+"name", "the name is empty")
		case taken:
			return input.At(place+"name", "vehicle %d is named %.40q too; a plan needs to tell them apart", earlier, v.Name)
		case v.Seats < 1 || v.Seats > maxSeats:
			return input.At(place+"seats", "a vehicle has from 1 to %d seats, not %d", maxSeats, v.Seats)
		case v.Count != nil && *v.Count < 0:
			return input.At(place+"count", "%d is negative", *v.Count)
		}
		if err := between(place+"cost_per_km", &v.CostPerKM, 0, maxRate); err != nil {
			return err
		}
		if v.Origin != nil {
			if err := in.validatePlace(place+"origin", *v.Origin); err != nil {
				return err
			}
		}
		named[v.Name] = k
	}
	return nil
}

func (in *Instance) validatePassengers() error {
	fewestSeats := 1
	if in.Goal == Cost { // a VRP file may have a customer with no demand
		fewestSeats = 0
	}
	for i, p := range in.Passengers {
		place := fmt.Sprintf("passengers[%d].", i)
		if p.Load() < fewestSeats || p.Load() > maxSeats {
			return input.At(place+"seats", "a passenger takes from %d to %d seats, not %d", fewestSeats, maxSeats, p.Load())
		}
		err := cmp.Or(
			in.validatePlace(place+"origin", p.Origin),
			p.Pickup.validate(place+"pickup"),
			p.Arrival.validate(place+"arrival"),
			between(place+"max_metres", p.MaxMetres, 0, maxTolerance*maxMetres),
			between(place+"max_seconds", p.MaxSeconds, 0, maxTolerance*maxSeconds),
		)
		if err != nil {
			return err
		}
	}
	return nil
}

func (w *Window) validate(place string) error {
	from, to := w.Span()
	fromInRange := math.Abs(from) <= maxSeconds || math.IsInf(from, -1)
	toInRange := math.Abs(to) <= maxSeconds || math.IsInf(to, 1)
	switch {
	case !fromInRange || !toInRange:
		return input.At(place, "the times %v and %v must be within the limit of %v seconds", from, to, maxSeconds)
	case to < from:
		return input.At(place, "the window ends before it starts: it runs from %s to %s", number(from), number(to))
	}
	return nil
}
