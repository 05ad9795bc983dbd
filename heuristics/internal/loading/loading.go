// Package loading chooses who rides on a given tour, as Bastos, Goldbarg and Goldbarg do.
package loading

import (
	"math"
	"slices"

	"github.com/carona/carona/instances/tour/pruning"
)

// Loader holds scratch memory. Each goroutine needs its own.
type Loader struct {
	*pruning.Pruned
	done <-chan struct{}

	position []int
	// least and paid have the driver's share before each place: in a full car, and as it is.
	least, paid []float64
	// change has how many more board than leave at each place.
	change []int
	// able lists in boarding order those who could meet their budget in a full car.
	able []int32
}

// New returns a loader that hurries once done is closed.
func New(t *pruning.Pruned, done <-chan struct{}) *Loader {
	places := t.Cities + 1
	return &Loader{
		Pruned: t, done: done, position: make([]int, places), change: make([]int, places),
		least: make([]float64, places), paid: make([]float64, places),
	}
}

// Load sets the riders and cost of a plan by the paper's Algorithm 2: board everyone who
// has a seat and could meet their budget, ban the one most over it, and start again until none is.
func (l *Loader) Load(p *pruning.Plan) {
	l.survey(p.Path)
	for bans := 1; ; bans++ {
		p.Riders = l.board(p.Riders[:0])
		var worst int32
		if p.Cost, worst = l.price(p.Path, p.Riders); worst < 0 {
			return
		}
		at := slices.Index(l.able, worst)
		if l.able = slices.Delete(l.able, at, at+1); bans%64 == 0 && l.hurried() {
			l.able = nil
		}
	}
}

func (l *Loader) hurried() bool {
	select {
	case <-l.done:
		return true
	default:
		return false
	}
}

func (l *Loader) survey(path []int) {
	for at, city := range path[1:] {
		l.position[city], l.least[at+1] = at+1, l.least[at]+l.Least(path[at], city)
	}
	l.able = l.able[:0]
	for at, city := range path {
		for _, rider := range l.Waiting[city] {
			if end := l.position[l.Riders[rider].Destination]; end > at && l.least[end]-l.least[at] <= l.Riders[rider].Budget {
				l.able = append(l.able, rider)
			}
		}
	}
}

func (l *Loader) ride(rider int32) (first, end int) {
	return l.position[l.Riders[rider].Origin], l.position[l.Riders[rider].Destination]
}

func (l *Loader) board(riders []int32) []int32 {
	clear(l.change)
	aboard, at := 0, 0
	for _, rider := range l.able {
		first, end := l.ride(rider)
		for ; at < first; at++ {
			aboard += l.change[at+1]
		}
		if aboard < l.Seats {
			aboard, riders = aboard+1, append(riders, rider)
			l.change[end]--
		}
	}
	return riders
}

// price returns the cost with some riders, which is infinite if they don't fit, and who is most over budget, or -1.
func (l *Loader) price(path []int, riders []int32) (cost float64, worst int32) {
	clear(l.change)
	for _, rider := range riders {
		first, end := l.ride(rider)
		l.change[first]++
		l.change[end]--
	}
	aboard, worst, most := 0, int32(-1), 0.0
	for at, city := range path[1:] {
		if aboard += l.change[at]; aboard > l.Seats {
			return math.Inf(1), worst
		}
		l.paid[at+1] = l.paid[at] + l.Share(aboard, path[at], city)
	}
	for _, rider := range riders {
		if first, end := l.ride(rider); l.paid[end]-l.paid[first]-l.Riders[rider].Budget > most {
			worst, most = rider, l.paid[end]-l.paid[first]-l.Riders[rider].Budget
		}
	}
	return l.paid[l.Cities], worst
}
