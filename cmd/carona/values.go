package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"
)

// timeLimit is a flag that takes a duration or a plain number of seconds.
type timeLimit time.Duration

func (t *timeLimit) String() string { return fmt.Sprintf("%gs", time.Duration(*t).Seconds()) }

func (t *timeLimit) Type() string { return "duration" }

func (t *timeLimit) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit <= 0 {
		return errors.New("expected a positive time, such as 90s or 5m")
	}
	*t = timeLimit(limit)
	return nil
}

// optional is a flag that takes a number, or "none" for nil.
type optional struct{ target **float64 }

func (o optional) String() string {
	if o.target == nil || *o.target == nil {
		return ""
	}
	return fmt.Sprint(**o.target)
}

func (o optional) Type() string { return "number" }

func (o optional) Set(text string) error {
	if strings.EqualFold(text, "none") {
		*o.target = nil
		return nil
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || !(math.Abs(x) < math.Inf(1)) {
		return errors.New("expected a number, or none")
	}
	*o.target = &x
	return nil
}

// valueOf returns a text that would give a flag its present value.
func valueOf(flag *pflag.Flag) string {
	if _, isOptional := flag.Value.(optional); isOptional {
		return cmp.Or(flag.Value.String(), "none")
	}
	return flag.Value.String()
}
