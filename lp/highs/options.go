package highs

import (
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/carona/carona/lp"
)

// searchOptions begin the names of the options that only steer or stop a search, so that its bound stays valid.
var searchOptions = []string{
	"parallel", "run_crossover", "random_seed", "time_limit", "log_dev_level",
	"simplex_strategy", "simplex_scale_strategy", "simplex_crash_strategy", "simplex_iteration_limit",
	"simplex_update_limit", "simplex_dual_edge_weight_strategy", "simplex_primal_edge_weight_strategy",
	"ipm_iteration_limit", "mip_rel_gap", "mip_abs_gap", "mip_max_", "mip_min_", "mip_heuristic_", "mip_pool_",
	"mip_detect_symmetry", "mip_allow_restart", "mip_lp_age_limit", "mip_pscost_minreliable", "mip_report_level",
}

// defaultTolerances has the tolerances that can be made tighter without harm.
var defaultTolerances = map[string]float64{
	"primal_feasibility_tolerance": 1e-7,
	"dual_feasibility_tolerance":   1e-7,
	"mip_feasibility_tolerance":    1e-6,
	"ipm_optimality_tolerance":     1e-8,
}

// keepsProofs reports whether an option is known to leave HiGHS's bounds as reliable as they were.
func keepsProofs(name, value string) bool {
	if loosest, isTolerance := defaultTolerances[name]; isTolerance {
		tolerance, err := strconv.ParseFloat(value, 64)
		return err == nil && tolerance <= loosest
	}
	if name == "solver" {
		return !strings.Contains(value, "pdlp") // A first-order method stops far from a vertex.
	}
	return name == "presolve" ||
		slices.ContainsFunc(searchOptions, func(prefix string) bool { return strings.HasPrefix(name, prefix) })
}

// refusal says why the bridge keeps an option to itself, or is empty.
func refusal(name string) string {
	switch {
	case name == "threads":
		return "Carona has its own setting for threads"
	case name == "output_flag", name == "log_to_console", name == "log_file":
		return "Carona has its own setting for the log"
	case strings.HasSuffix(name, "_file"):
		return "HiGHS reads and writes no files here"
	}
	return ""
}

// Settings returns those given to [lp.Configure].
func (s *Solver) Settings() lp.Settings {
	if s == nil || s.settings == nil {
		return lp.Settings{}
	}
	return *s.settings
}

// WithSettings implements [lp.Configurable]. The options are those of HiGHS's options file.
func (s *Solver) WithSettings(settings lp.Settings) (lp.Solver, error) {
	if err := s.checkLoaded(); err != nil {
		return nil, err
	}
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	trial := newInstance(s.api, 1, lp.Settings{})
	defer s.api.destroy(trial.handle)
	for _, name := range slices.Sorted(maps.Keys(settings.Options)) {
		value := settings.Options[name]
		if why := refusal(name); why != "" {
			return nil, fmt.Errorf("the option %q can't be set: %s", name, why)
		}
		if err := trial.tryOption(name, value); err != nil {
			return nil, err
		}
	}
	return &Solver{path: s.path, api: s.api, settings: &settings}, nil
}

func (in *instance) tryOption(name, value string) error {
	var kind int32
	if strings.ContainsRune(name+value, 0) || in.api.optionType(in.handle, name, &kind) == callFailed {
		return fmt.Errorf("HiGHS has no option %q", name)
	}
	// HiGHS reads a number as far as it can, and takes a word for 0.
	_, err := strconv.ParseFloat(value, 64)
	isMalformed := err != nil && (kind == optionInt || kind == optionDouble)
	if isMalformed || in.api.setString(in.handle, name, value) == callFailed {
		return fmt.Errorf("HiGHS does not take the value %q for its option %s", value, name)
	}
	return nil
}

// applyOptions sets the user's options, after the bridge's own and so in their place.
func (in *instance) applyOptions(linear bool) {
	for name, value := range in.settings.Options {
		// The time limit is combined with the deadline. Some versions solve only the relaxation if a solver is named.
		if name != "time_limit" && (linear || name != "solver") {
			in.setString(name, value)
		}
	}
}

// timeLimit returns that of the user's options, in seconds.
func (in *instance) timeLimit() float64 {
	seconds, err := strconv.ParseFloat(in.settings.Options["time_limit"], 64)
	if err != nil {
		return lp.Inf
	}
	return seconds
}

// stopsAtGap reports whether the user's options let a search end with a gap.
func (in *instance) stopsAtGap() bool {
	return in.settings.Options["mip_rel_gap"] != "" || in.settings.Options["mip_abs_gap"] != ""
}
