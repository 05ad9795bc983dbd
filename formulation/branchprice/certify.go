package branchprice

import (
	"fmt"
	"math"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/instances/ridematch/certificate"
)

// certifier turns the proof of a master into a part of a certificate. Its values are in the master's ticks.
type certifier struct {
	*master
	part certificate.Part
	// thousandths is how many the certificate counts in a tick.
	thousandths float64
	// bound is what the steps so far prove. It begins at what the search reported.
	bound float64
	// cutIndexes finds a cut in the part by its text.
	cutIndexes map[string]int
}

// certify returns nil if no proof was kept, or the root was never priced.
func (m *master) certify(result setpack.Result) *certificate.Certificate {
	if result.Proof == nil || result.Proof.Multipliers == nil {
		return nil
	}
	c := certifier{
		master:      m,
		thousandths: math.Round(1000 * m.objective(1)),
		bound:       max(result.Bound, result.Value),
		cutIndexes:  map[string]int{},
	}
	if math.IsInf(c.bound, -1) { // There is no solution, so any bound will do.
		c.bound = m.Constant - float64(m.maxDetours) - 1
	}
	c.part.Drivers = m.drivers
	c.part.Passengers = m.passengers
	c.addSubtree(result.Proof, math.Inf(1))
	c.part.Gain = int64((c.bound - m.Constant) * c.thousandths)
	return &certificate.Certificate{Bound: m.objective(int64(c.bound)), Parts: []certificate.Part{c.part}}
}

// addSubtree writes a node and all below it. listedGap is the gap at the last step that listed the routes.
func (c *certifier) addSubtree(p *setpack.Proof, listedGap float64) {
	for _, m := range p.Eliminations {
		c.addStep(certificate.Within, m)
		listedGap = m.Bound - c.bound
	}
	gap := p.Multipliers.Bound - c.bound
	// The plan that the search ended with may close a node that it had branched on.
	if p.Down == nil || gap < 0.9 {
		c.addStep(certificate.Leaf, p.Multipliers)
		return
	}
	// A list spares the verifier a search at each leaf. Before the cuts, the gap is too wide for one.
	const minLeaves, maxGapRatio = 4, 0.6
	if p.HadRootCuts && gap < maxGapRatio*listedGap && countLeaves(p, minLeaves) >= minLeaves {
		c.addStep(certificate.Within, p.Multipliers)
		listedGap = gap
	}
	c.part.Steps = append(c.part.Steps, c.branchingStep(p.Branching))
	c.addSubtree(p.Down, listedGap)
	c.addSubtree(p.Up, listedGap)
}

// countLeaves stops counting once it has enough.
func countLeaves(p *setpack.Proof, enough int) int {
	if p.Down == nil || enough <= 1 {
		return 1
	}
	down := countLeaves(p.Down, enough-1)
	return down + countLeaves(p.Up, enough-down)
}

func (c *certifier) branchingStep(b setpack.Branching) certificate.Step {
	switch b.Quantity {
	case setpack.Count:
		return certificate.Step{Kind: certificate.Served, AtLeast: int64(b.AtLeast)}
	case setpack.Coverage:
		return certificate.Step{Kind: certificate.Rides, Passenger: c.passengers[b.Item]}
	case setpack.Assignment:
		return certificate.Step{Kind: certificate.RidesWith, Passenger: c.passengers[b.Item], Driver: c.drivers[b.Group]}
	}
	detour := int64(b.AtLeast * c.thousandths)
	return certificate.Step{Kind: certificate.Detour, Driver: c.drivers[b.Group], AtLeast: detour}
}

// addStep rounds each multiplier up. That only lowers the value of a route against its driver's dual,
// so none comes to beat it. It raises the bound a little, which the scale keeps under the next tick if it can.
func (c *certifier) addStep(kind certificate.Kind, m *setpack.Multipliers) {
	const withinSlack = 0.02 // The search allowed for more than this when it dropped columns.
	slack := withinSlack
	if kind == certificate.Leaf {
		slack = max(c.bound+1-m.Bound, withinSlack) / 2
	}
	// weight is how many units of the last place the rounding can add to the bound.
	weight := float64(len(m.Items) + len(m.Groups) + len(m.Rows) + c.seats)
	size := math.Abs(m.Bound) + math.Abs(m.Count)*float64(c.seats) + float64(c.prize)*float64(c.seats+1)
	for _, cut := range m.Cuts {
		weight += float64(cut.Limit)
		size += cut.Multiplier * float64(cut.Limit)
	}
	for _, dual := range m.Items {
		size += math.Abs(dual)
	}
	scale := 1.0
	for weight/(scale*c.thousandths) > slack && 10*scale*c.thousandths*size < 1<<52 {
		scale *= 10
	}
	if kind == certificate.Leaf {
		c.bound = max(c.bound, math.Floor(m.Bound+weight/(scale*c.thousandths)))
	}
	c.part.Steps = append(c.part.Steps, certificate.Step{Kind: kind, Multipliers: c.round(m, scale)})
}

func (c *certifier) round(m *setpack.Multipliers, scale float64) *certificate.Multipliers {
	roundUp := func(x float64) int64 { return int64(math.Ceil(x * scale * c.thousandths)) }
	terms := func(indexes []int, multipliers []float64) (terms []certificate.Term) {
		for at, x := range multipliers {
			if rounded := roundUp(x); rounded != 0 {
				terms = append(terms, certificate.Term{int64(indexes[at]), rounded})
			}
		}
		return terms
	}
	var cuts []int
	var cutMultipliers []float64
	for _, cut := range m.Cuts {
		cuts = append(cuts, c.cutIndex(cut.RankOneCut))
		cutMultipliers = append(cutMultipliers, cut.Multiplier)
	}
	return &certificate.Multipliers{
		Scale:      int64(scale),
		Served:     roundUp(m.Count),
		Passengers: terms(c.passengers, m.Items),
		Drivers:    terms(c.drivers, m.Groups),
		Roles:      terms(c.freeRoleDrivers(), m.Rows),
		Cuts:       terms(cuts, cutMultipliers),
	}
}

// freeRoleDrivers returns the driver of each side constraint. A carpool has no others than those of free roles.
func (m *master) freeRoleDrivers() (drivers []int) {
	for _, row := range m.Rows {
		for group := range row.Groups {
			drivers = append(drivers, m.drivers[group])
		}
	}
	return drivers
}

// cutIndex adds a cut to the part if it is new.
func (c *certifier) cutIndex(cut setpack.RankOneCut) int {
	key := fmt.Sprint(cut)
	if index, known := c.cutIndexes[key]; known {
		return index
	}
	weights := func(indexes []int, numerators []setpack.Numerator) (terms []certificate.Term) {
		for _, n := range numerators {
			terms = append(terms, certificate.Term{int64(indexes[n.Index]), int64(n.Value)})
		}
		return terms
	}
	c.cutIndexes[key] = len(c.part.Cuts)
	c.part.Cuts = append(c.part.Cuts, certificate.Cut{
		Passengers: weights(c.passengers, cut.Items),
		Drivers:    weights(c.drivers, cut.Groups),
		Divisor:    int64(cut.Divisor),
		Limit:      int64(cut.Limit),
	})
	return c.cutIndexes[key]
}
