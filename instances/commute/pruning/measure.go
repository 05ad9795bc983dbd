package pruning

import (
	"context"
	"fmt"
	"math"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/parallel"
)

// bytesPerPair is the size of a leg, and of the heuristics' copy of its length in both directions.
const bytesPerPair = 16 + 8

// measure makes a rider of each passenger who has a road to the hub, chooses the vehicles, and fills in the legs.
func (t *tables) measure(ctx context.Context, opts Options) error {
	in := t.instance
	ways := newWays(in, opts.Threads)
	for i, p := range in.Passengers {
		if direct := ways.toHub(p.Origin); direct.Exists() {
			t.riders = append(t.riders, newRider(in, i, direct))
		} else {
			t.excluded[i] = commute.Unserved{
				Passenger: i, Cause: commute.CauseNoRoad, Reason: "no road leads from them to the hub",
			}
		}
	}
	garages := t.chooseVehicles(opts.KeepAll)
	riders := len(t.riders)
	what := fmt.Sprintf("measuring the legs between %d passengers", riders)
	if err := memory.Check(what, bytesPerPair*float64(riders)*float64(riders+len(garages))); err != nil {
		return err
	}
	t.legs = Legs{
		riders:     riders,
		table:      make([]roads.Leg, riders*(riders+1)),
		approaches: make([]float64, riders*(len(garages)+1)),
	}
	err := parallel.For(ctx, opts.Threads, len(garages), func(worker, g int) {
		to := ways.from(worker, garages[g], math.Inf(1))
		for i := range t.legs.Hub() {
			t.legs.approaches[(g+1)*riders+int(i)] = to(t.origin(i)).Metres
		}
	})
	if err != nil {
		return err
	}
	groups := t.groupByOrigin()
	return parallel.For(ctx, opts.Threads, len(groups), func(worker, g int) {
		t.measureFrom(groups[g], ways, worker, opts.KeepAll)
	})
}

func (t *tables) origin(rider int32) int {
	return t.instance.Passengers[t.riders[rider].Passenger].Origin
}

// groupByOrigin groups the riders who board at one node, and so can share a search.
func (t *tables) groupByOrigin() (groups [][]int32) {
	groupAt := map[int]int{}
	for i := range t.legs.Hub() {
		g, known := groupAt[t.origin(i)]
		if !known {
			g = len(groups)
			groupAt[t.origin(i)] = g
			groups = append(groups, nil)
		}
		groups[g] = append(groups[g], i)
	}
	return groups
}

// measureFrom fills in the rows of the riders at one node. It need look no farther than their longest ride.
func (t *tables) measureFrom(group []int32, ways *ways, worker int, keepAll bool) {
	in := t.instance
	longestRide := 0.0
	for _, i := range group {
		longestRide = max(longestRide, t.riders[i].MaxMetres)
	}
	if keepAll {
		longestRide = math.Inf(1)
	}
	node := t.origin(group[0])
	to := ways.from(worker, node, longestRide)
	row := t.legs.row(group[0])
	for j := range t.legs.Hub() {
		row[j] = to(t.origin(j))
	}
	row[t.legs.Hub()] = ways.toHub(node)
	for j := range row {
		row[j].Seconds += in.StopSeconds
	}
	if in.SharedStops {
		for _, j := range group {
			row[j].Seconds = 0
		}
	}
	for _, i := range group[1:] {
		copy(t.legs.row(i), row)
	}
}

// ways finds the drives of an instance, on its roads or in its matrices.
type ways struct {
	in *commute.Instance
	// router is nil if there are no roads. searches has its scratch memory, by worker.
	router   *roads.Router
	searches []*roads.Search
}

func newWays(in *commute.Instance, workers int) *ways {
	w := &ways{in: in, searches: make([]*roads.Search, workers)}
	if in.Roads != nil {
		w.router = roads.NewRouter(in.Roads, in.Hub, roads.RouterOptions{KMH: in.Speed()})
	}
	return w
}

func (w *ways) toHub(node int) roads.Leg {
	if w.router != nil {
		return w.router.ToGoal(node)
	}
	return w.inMatrix(node, w.in.Hub)
}

// from returns the drives from a node, which last until the worker's next call. It may leave out
// those after which the hub is more than so many metres from that node.
func (w *ways) from(worker, node int, metres float64) func(to int) roads.Leg {
	if w.router == nil {
		return func(to int) roads.Leg { return w.inMatrix(node, to) }
	}
	if w.searches[worker] == nil {
		w.searches[worker] = w.router.NewSearch()
	}
	w.searches[worker].Within(node, metres)
	return w.searches[worker].To
}

func (w *ways) inMatrix(from, to int) roads.Leg {
	if from == to {
		return roads.Leg{}
	}
	leg := roads.Leg{Metres: w.in.Distance[from][to]}
	if w.in.Time != nil {
		leg.Seconds = w.in.Time[from][to]
	} else {
		leg.Seconds = roads.DrivingSeconds(leg.Metres, w.in.Speed())
	}
	if !leg.Exists() {
		return roads.NoLeg()
	}
	return leg
}
