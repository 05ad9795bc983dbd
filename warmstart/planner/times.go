package planner

import (
	"math"
	"slices"

	"github.com/carona/carona/internal/words"
)

// day is in seconds, as are all times in the planner.
const day = 24 * 60 * 60

// window is a span of time.
type window struct{ from, to float64 }

// times is when a member travels. It counts from one midnight for everyone, so it may be past the next.
type times struct {
	// arrival is when they may reach the destination, and leaving when they may leave it for home.
	arrival, leaving window
	// earliest is when they can set out, or nil.
	earliest *float64
}

// schedule gives each member their times.
func (p *planner) schedule() {
	arrivals := make([]float64, len(p.members))
	leavings := make([]float64, len(p.members))
	for n := range p.members {
		arrivals[n] = own(p.members[n].ArriveBy, p.ArriveBy).Seconds()
		leavings[n] = own(p.members[n].LeaveAt, p.LeaveAt).Seconds()
	}
	p.unwrap(arrivals, p.Early.Seconds())
	if p.Return {
		p.unwrap(leavings, p.Late.Seconds())
	}
	for n := range p.members {
		who := &p.members[n]
		who.arrival = window{arrivals[n] - p.Early.Seconds(), arrivals[n]}
		who.leaving = window{leavings[n], leavings[n] + p.Late.Seconds()}
		who.part.ArriveBy = words.Clock(arrivals[n])
		if p.Return {
			who.part.LeaveAt = words.Clock(leavings[n])
		}
		if who.EarliestPickup != nil {
			who.earliest = new(lastOccurrence(who.EarliestPickup.Seconds(), arrivals[n]))
			who.part.Earliest = words.Clock(*who.earliest)
		}
	}
	if !p.Return && slices.ContainsFunc(p.members, func(who member) bool { return who.LeaveAt != nil }) {
		p.warnOfList("leave_at is not used, as the trip home was not asked for (--return)")
	}
}

// unwrap moves some times of day to the next day, so that 23:58 and 00:10 lie 12 minutes apart. People can share a
// vehicle if their times are within reach of each other, so the day must begin in a gap that is longer than that.
// If there is none, the plan says where it began.
func (p *planner) unwrap(clock []float64, reach float64) {
	if len(clock) == 0 {
		return
	}
	sorted := slices.Sorted(slices.Values(clock))
	first := sorted[0]
	widest := first + day - sorted[len(sorted)-1]
	if widest > reach {
		return
	}
	for n := 1; n < len(sorted); n++ {
		if gap := sorted[n] - sorted[n-1]; gap > widest {
			first, widest = sorted[n], gap
		}
	}
	if widest <= reach {
		p.overview.DaySplitAt = words.Clock(first - widest/2)
	}
	for n := range clock {
		if clock[n] < first {
			clock[n] += day
		}
	}
}

// lastOccurrence returns the last moment with some time of day that is no later than a deadline.
func lastOccurrence(clock, deadline float64) float64 {
	return clock + day*math.Floor((deadline-clock)/day)
}

// vetTimes rejects those whose window ends before it starts. An earliest pickup that is later in the day than the
// arrival can be meant for the evening before, but only if that leaves less than half a day between them.
func (p *planner) vetTimes() {
	for _, who := range p.travellers() {
		if who.earliest == nil {
			continue
		}
		isLater := *who.EarliestPickup > own(who.ArriveBy, p.ArriveBy)
		if isLater && who.arrival.to-*who.earliest >= day/2 {
			p.reject(who, "their window ends before it starts: earliest_pickup is %s, and they must arrive by %s",
				who.part.Earliest, who.part.ArriveBy)
		}
	}
}
