package bench

import (
	"errors"
	"fmt"
	"io"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/warmstart"
)

// solveSettings is what the flags of "carona solve" stand for. Campaign files and records hold them as such flags.
type solveSettings struct {
	overrides instances.Overrides
	options   warmstart.Options
}

// reservedFlags are the flags of solve that a campaign sets itself, or has no use for.
var reservedFlags = []string{
	"method", "solver", "time-limit", "seed", "threads", "json", "output", "html", "start", "solution",
	"certificate", "solver-log", "solver-option",
}

// instanceFlags binds the flags that change an instance.
func (s *solveSettings) instanceFlags() *pflag.FlagSet {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.StringVar(&s.overrides.Matrix, "matrix", "", "")
	flags.Var(numberFlag{target: &s.overrides.Alpha}, "alpha", "")
	flags.StringVar((*string)(&s.overrides.Goal), "goal", "", "")
	limits := &s.overrides.Limits
	for name, limit := range map[string]**float64{
		"distance-tolerance": &limits.DistanceTolerance, "time-tolerance": &limits.TimeTolerance,
		"extra-metres": &limits.ExtraMetres, "extra-seconds": &limits.ExtraSeconds,
		"route-margin": &limits.RouteMargin, "total-margin": &limits.TotalMargin,
	} {
		flags.Var(numberFlag{target: limit, none: new(math.Inf(1))}, name, "")
	}
	return flags
}

// allFlags binds the flags that change an instance, and those that tune a method.
func (s *solveSettings) allFlags() *pflag.FlagSet {
	flags := s.instanceFlags()
	flags.SetOutput(io.Discard)
	flags.Float64Var(&s.options.Gap, "gap", 0, "")
	flags.IntVar(&s.options.Iterations, "iterations", 0, "")
	flags.Var(numberFlag{target: &s.options.ThresholdAlpha}, "threshold-alpha", "")
	flags.BoolVar(&s.options.NoWarmStart, "no-warm-start", false, "")
	flags.BoolVar(&s.options.NoPrune, "no-prune", false, "")
	return flags
}

// parsedFlags is some flags of solve, and their meaning.
type parsedFlags struct {
	solveSettings
	// ofInstance and ofMethod are the flags in the form --name=value, in order of name, as the ids of runs have them.
	ofInstance, ofMethod []string
}

func parseFlags(args []string) (*parsedFlags, error) {
	for _, arg := range args {
		name, _, _ := strings.Cut(arg, "=")
		if slices.Contains(reservedFlags, strings.TrimPrefix(name, "--")) && strings.HasPrefix(name, "--") {
			return nil, fmt.Errorf("%s can't be among these flags; the campaign has its own settings for it", name)
		}
	}
	parsed := &parsedFlags{}
	flags := parsed.allFlags()
	if err := flags.Parse(args); err != nil {
		return nil, err
	}
	if flags.NArg() > 0 {
		return nil, fmt.Errorf("%q is not a flag", flags.Arg(0))
	}
	ofInstance := new(solveSettings).instanceFlags()
	flags.Visit(func(flag *pflag.Flag) {
		if ofInstance.Lookup(flag.Name) != nil {
			parsed.ofInstance = append(parsed.ofInstance, spell(flag)...)
		} else {
			parsed.ofMethod = append(parsed.ofMethod, spell(flag)...)
		}
	})
	return parsed, nil
}

// asFlags writes the settings that differ from their defaults. A setting that no flag stands for is an error.
func (s solveSettings) asFlags() ([]string, error) {
	var bound solveSettings
	flags := bound.allFlags()
	bound = s
	var args []string
	flags.VisitAll(func(flag *pflag.Flag) {
		if flag.Value.String() != flag.DefValue {
			args = append(args, spell(flag)...)
		}
	})
	parsed, err := parseFlags(args)
	if err != nil {
		return nil, err
	}
	if !reflect.DeepEqual(parsed.options, s.options) {
		return nil, errors.New("its Options can't have a method, solver, seed, time limit, threads, start or progress; " +
			"the campaign has its own settings for those")
	}
	return args, nil
}

// spell writes a flag as --name=value, once for each value that it was given.
func spell(flag *pflag.Flag) []string {
	values := []string{flag.Value.String()}
	if repeated, ok := flag.Value.(pflag.SliceValue); ok {
		values = slices.Clone(repeated.GetSlice())
	}
	for n, value := range values {
		values[n] = "--" + flag.Name + "=" + value
	}
	return values
}

// numberFlag is a flag whose number may be absent. The word "none" sets it to the value of none.
type numberFlag struct {
	target **float64
	none   *float64
}

func (f numberFlag) Type() string { return "number" }

func (f numberFlag) String() string {
	switch number := *f.target; {
	case number == nil && f.none != nil:
		return ""
	case number == nil || math.IsInf(*number, 0):
		return "none"
	default:
		return fmt.Sprint(*number)
	}
}

func (f numberFlag) Set(text string) error {
	if strings.EqualFold(text, "none") {
		*f.target = f.none
		return nil
	}
	number, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
		return errors.New("expected a number, or none")
	}
	*f.target = &number
	return nil
}
