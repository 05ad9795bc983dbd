// Package violation holds what the Check of every problem reports.
package violation

import "fmt"

// Violation is one rule that a solution, or a record's claim about it, breaks.
type Violation struct {
	// Rule is a fixed word for the kind of violation, such as "seats".
	Rule string `json:"rule"`
	// Place locates it, such as routes[2].pickups[0] or the name of a row.
	Place   string `json:"place"`
	Message string `json:"message"`
}

// New returns a violation with a formatted message.
func New(rule, place, format string, args ...any) Violation {
	return Violation{Rule: rule, Place: place, Message: fmt.Sprintf(format, args...)}
}

// String gives the rule, the place and the message.
func (v Violation) String() string { return v.Rule + ": " + v.Place + ": " + v.Message }
