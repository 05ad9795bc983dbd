package report

import (
	"math"
	"strconv"

	"gonum.org/v1/plot"
)

type axis struct {
	label string
	log   bool
	// percent runs from 0 to 100.
	percent bool
}

func (a axis) apply(to *plot.Axis) {
	to.Label.Text = a.label
	to.Tick.Marker = plot.TickerFunc(linearTicks)
	switch {
	case a.percent:
		to.Min, to.Max = 0, 100
		to.Tick.Marker = plot.ConstantTicks(labelled(0, 20, 40, 60, 80, 100))
	case a.log:
		to.Min /= 1.1
		to.Max *= 1.1
		to.Scale = plot.LogScale{}
		to.Tick.Marker = plot.TickerFunc(logTicks)
	default:
		pad := max((to.Max-to.Min)/40, math.Abs(to.Max)*1e-7, 1e-6)
		to.Min -= pad
		to.Max += pad
	}
}

// linearTicks steps by 1, 2 or 5 times a power of ten, and prints every digit that tells two ticks apart.
func linearTicks(low, high float64) []plot.Tick {
	step := math.Pow10(int(math.Floor(math.Log10((high - low) / 7))))
	for _, factor := range []float64{2, 2.5, 2} {
		if (high-low)/step > 7 {
			step *= factor
		}
	}
	var values []float64
	for n := math.Ceil(low / step); n*step <= high; n++ {
		values = append(values, n*step)
	}
	return labelled(values...)
}

// logTicks labels as many round values as there is room for.
func logTicks(low, high float64) []plot.Tick {
	if high/low < 8 {
		return linearTicks(low, high)
	}
	factors := []float64{1}
	if high/low < 2000 {
		factors = []float64{1, 2, 5}
	}
	var values []float64
	for power := int(math.Floor(math.Log10(low))); math.Pow10(power) <= high; power++ {
		for _, factor := range factors {
			if value := factor * math.Pow10(power); value >= low && value <= high {
				values = append(values, value)
			}
		}
	}
	return labelled(values...)
}

func labelled(values ...float64) []plot.Tick {
	ticks := make([]plot.Tick, len(values))
	for n, value := range values {
		ticks[n] = plot.Tick{Value: value, Label: strconv.FormatFloat(value+0, 'g', 12, 64)}
	}
	return ticks
}
