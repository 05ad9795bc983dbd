package pruning

import (
	"fmt"
	"strings"
)

// mostNamed is how many passengers a reason names.
const mostNamed = 20

// Hopeless says why the instance has no plan, where that is plain.
func (n *Pruned) Hopeless() string {
	var reasons []string
	for i, p := range n.Instance.Passengers {
		if p.Required && n.barred[i] != "" {
			reasons = append(reasons, fmt.Sprintf("passenger %d is required, but %s", i, n.barred[i]))
		}
	}
	if more := len(reasons) - mostNamed; more > 0 {
		reasons = append(reasons[:mostNamed], fmt.Sprintf("and %d more", more))
	}
	if reasons != nil {
		return strings.Join(reasons, "; ")
	}
	var wanted, offered int64
	var required []int
	for _, r := range n.Riders {
		if r.Required {
			wanted, required = wanted+int64(r.Seats), append(required, r.Passenger)
		}
	}
	for _, v := range n.Vehicles {
		offered += int64(v.Seats) * int64(min(v.Count, len(n.Riders)))
	}
	if wanted > offered {
		return fmt.Sprintf("those who are required (%s) take %d seats, and the whole fleet has %d", Name(required), wanted, offered)
	}
	return ""
}

// Name lists some passengers.
func Name(passengers []int) string {
	var names []string
	for _, i := range passengers[:min(len(passengers), mostNamed)] {
		names = append(names, fmt.Sprint("passenger ", i))
	}
	if more := len(passengers) - mostNamed; more > 0 {
		names = append(names, fmt.Sprintf("and %d more", more))
	}
	return strings.Join(names, ", ")
}
