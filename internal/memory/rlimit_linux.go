package memory

import "golang.org/x/sys/unix"

// resourceLimits returns those that `ulimit -d` and `ulimit -v` set.
func resourceLimits() []limit {
	var limits []limit
	for resource, counter := range map[int]string{unix.RLIMIT_DATA: "VmData", unix.RLIMIT_AS: "VmSize"} {
		var l unix.Rlimit
		if err := unix.Getrlimit(resource, &l); err == nil && l.Cur != unix.RLIM_INFINITY {
			limits = append(limits, limit{bytes: float64(l.Cur), counter: counter})
		}
	}
	return limits
}
