package setpack

// Tightener is a Pricer that searches a relaxation, such as ng-routes, and can make that relaxation tighter.
type Tightener interface {
	Pricer
	// Tighten is given the columns that the LP uses. It may rule out columns that list an item more often than it has
	// copies, for all the problem's pricers; no other is running during the call. It returns a function that tells
	// whether a column is still allowed, or nil if nothing has changed.
	Tighten(support []*Column) (allows func(*Column) bool)
}

// maxTightenings is how often the root's relaxation is tightened.
const maxTightenings = 10

// tightenRelaxation lets a Tightener rule out columns of the LP. If it does, the node must be solved again.
func (w *worker) tightenRelaxation() (tightened bool) {
	tightener, ok := w.activePricers().pricers[0].(Tightener)
	if !ok {
		return false
	}
	n := w.node
	support := make([]*Column, len(n.support))
	for k, c := range n.support {
		support[k] = c.Column
	}
	allows := tightener.Tighten(support)
	if allows == nil {
		return false
	}
	w.trim(true)
	n.dropColumns(func(c *Column) bool { return c.overcovers && !allows(c) })
	return true
}
