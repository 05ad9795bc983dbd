package lpsolve

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/carona/carona/lp"
)

// option is one of lp_solve's that a user may set. Its name is that in lp_solve's parameter files, in lower case.
type option struct {
	// setWhole or setReal is the function of the library that sets it.
	setWhole func(handle, int32)
	setReal  func(handle, float64)
	// most is its largest value, if it is a whole number.
	most float64
	// keepsProofs is set if it only steers the search.
	keepsProofs bool
}

func (a *api) options() map[string]option {
	setGap := func(absolute bool) func(handle, float64) {
		return func(h handle, gap float64) { a.setGap(h, absolute, gap) }
	}
	setBranchRule := func(h handle, rule int32) { a.setBranchRule(h, rule&^reducedCostFixing) }
	return map[string]option{
		"verbose":       {setWhole: a.setVerbose, most: 5, keepsProofs: true},
		"pivoting":      {setWhole: a.setPivoting, most: 1 << 15, keepsProofs: true},
		"maxpivot":      {setWhole: a.setMaxPivot, most: 1e6, keepsProofs: true},
		"improve":       {setWhole: a.setImprove, most: improveAll, keepsProofs: true},
		"bb_floorfirst": {setWhole: a.setFloorFirst, most: 2, keepsProofs: true},
		"bb_rule":       {setWhole: setBranchRule, most: 1 << 16, keepsProofs: true},
		"anti_degen":    {setWhole: a.setAntiDegeneracy, most: 1023},
		"scaling":       {setWhole: a.setScaling, most: 2047},
		"bb_depthlimit": {setWhole: a.setDepthLimit, most: 1e6},
		"mip_gap_abs":   {setReal: setGap(true)},
		"mip_gap_rel":   {setReal: setGap(false)},
		"epsint":        {setReal: a.setIntegerTolerance},
		"epsb":          {setReal: a.setPrimalTolerance},
		"epsd":          {setReal: a.setDualTolerance},
		"epsel":         {setReal: a.setZeroTolerance},
		"epspivot":      {setReal: a.setPivotTolerance},
	}
}

// Settings returns those given to [lp.Configure].
func (s *Solver) Settings() lp.Settings {
	if s == nil || s.settings == nil {
		return lp.Settings{}
	}
	return *s.settings
}

// WithSettings implements [lp.Configurable]. An option has its name in lp_solve's
// parameter files, in any case, and a number for its value.
func (s *Solver) WithSettings(settings lp.Settings) (lp.Solver, error) {
	if err := s.checkLoaded(); err != nil {
		return nil, err
	}
	options := s.api.options()
	for _, name := range slices.Sorted(maps.Keys(settings.Options)) {
		o, known := options[strings.ToLower(name)]
		if !known {
			names := strings.Join(slices.Sorted(maps.Keys(options)), ", ")
			return nil, fmt.Errorf("lp_solve has no option %q here; its options are %s", name, names)
		}
		if err := o.check(settings.Options[name]); err != nil {
			return nil, fmt.Errorf("lp_solve's option %s: %w", name, err)
		}
	}
	return &Solver{path: s.path, api: s.api, settings: &settings}, nil
}

func (o option) check(text string) error {
	value, err := strconv.ParseFloat(text, 64)
	switch {
	case err != nil || !(value >= 0) || math.IsInf(value, 0):
		return fmt.Errorf("%q is not a number of 0 or more", text)
	case o.setWhole != nil && (value != math.Trunc(value) || value > o.most):
		return fmt.Errorf("%s is not a whole number up to %.0f", text, o.most)
	}
	return nil
}

// applySettings sets the user's options, after the bridge's own and so in their place.
func (p *problem) applySettings() {
	if p.settings.Log != nil {
		const normal = 4
		p.api.setOutputFile(p.handle, "") // Otherwise the log goes to standard error too.
		p.api.onLog(p.handle, logCallback(), 0)
		p.api.setVerbose(p.handle, normal)
	}
	for name, text := range p.settings.Options {
		o := p.api.options()[strings.ToLower(name)]
		value, _ := strconv.ParseFloat(text, 64) // WithSettings has checked it.
		if o.setWhole != nil {
			o.setWhole(p.handle, int32(value))
		} else {
			o.setReal(p.handle, value)
		}
	}
}
