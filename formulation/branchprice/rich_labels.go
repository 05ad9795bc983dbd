package branchprice

import (
	"math/bits"

	"github.com/carona/carona/instances/ridematch/pruning/rich"
	"github.com/carona/carona/internal/hash"
)

// Most of pricing's time would go to labelling suffixes that it labelled in the round before, only to find again
// that they lead nowhere. So it remembers their bounds, and makes the labels only if it must go on from one.

// effortPerLabel sets how many labels a suffix keeps. The master's first try has so little effort that a few must do.
const effortPerLabel = 150

// richMemos is all that the rich pricers of a search remember.
type richMemos struct {
	suffixes *memo[knownSuffix]
	outs     *memo[knownDetour]
	homes    *memo[homeTrip]
}

// newRichMemos allows each memo up to about 100 MB.
func newRichMemos(drivers int) richMemos {
	return richMemos{
		suffixes: newMemo[knownSuffix](drivers, 300_000),
		outs:     newMemo[knownDetour](drivers, 2_000_000),
		homes:    newMemo[homeTrip](drivers, 3_000_000),
	}
}

type knownSuffix struct {
	// summary is nil if the suffix has no label.
	summary *rich.Summary
	thinned bool
}

// knownDetour is a lower bound, unless it is exact.
type knownDetour struct {
	detour  int32
	isExact bool
}

// labelling says how a level's suffix is made from its parent's.
type labelling struct {
	// key stands for this labelling and all those before it.
	key       uint64
	passenger int32
	maxDetour int64
	// hasLabels is false while the suffix has only the bounds that were remembered.
	hasLabels bool
}

// prepend gives the suffix at a depth its bounds. It reports whether it has any label, and whether some were dropped.
func (p *richPricer) prepend(depth int, passenger int32, maxDetour int64) (feasible, thinned bool) {
	here := &p.levels[depth]
	// The limit changes with the duals. Rounded up to a power of two, it seldom does.
	size := bits.Len64(uint64(maxDetour))
	key := hash.Sequence(int(p.levels[depth-1].key), []int32{passenger, int32(size)})
	here.labelling = labelling{key: key, passenger: passenger, maxDetour: 1<<size - 1}
	known, found := p.memos.suffixes.lookUp(p.driver, key)
	if !found {
		feasible, known.thinned = p.makeLabels(depth)
		if feasible {
			known.summary = here.suffix.Summary()
		}
		p.memos.suffixes.remember(p.driver, key, known)
	} else if known.summary != nil {
		here.suffix.Recall(known.summary)
	}
	return known.summary != nil, known.thinned
}

func (p *richPricer) makeLabels(depth int) (feasible, thinned bool) {
	here := &p.levels[depth]
	feasible = here.suffix.Prepend(here.passenger, p.labelled(depth-1), here.maxDetour)
	here.hasLabels = true
	return feasible, here.suffix.Thin(p.problem.Effort / effortPerLabel)
}

// labelled returns the suffix at a depth, with its labels.
func (p *richPricer) labelled(depth int) *rich.Suffix {
	if !p.levels[depth].hasLabels {
		p.makeLabels(depth)
	}
	return &p.levels[depth].suffix
}

// detourOut is [rich.Suffix.DetourAfter] for the suffix at a depth.
func (p *richPricer) detourOut(depth int, passenger int32, maxDetour int64) int64 {
	maxDetour = min(maxDetour, rich.Unreachable-1)
	key := hash.Sequence(int(p.levels[depth].key), []int32{passenger})
	known, _ := p.memos.outs.lookUp(p.driver, key)
	if !known.isExact && int64(known.detour) <= maxDetour {
		roomy := min(2*maxDetour, rich.Unreachable-1) // so that the answer serves when the duals have moved
		detour := p.labelled(depth).DetourAfter(passenger, roomy)
		known = knownDetour{detour: int32(min(detour, roomy+1)), isExact: detour <= roomy}
		p.memos.outs.remember(p.driver, key, known)
	}
	if int64(known.detour) > maxDetour {
		return rich.Unreachable
	}
	return int64(known.detour)
}
