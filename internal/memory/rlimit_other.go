//go:build !linux

package memory

// resourceLimits returns none, since only Linux holds mapped memory against them.
func resourceLimits() []limit { return nil }
