package certificate

import "fmt"

// maxDivisor keeps the sum of a cut's weights far from overflow.
const maxDivisor = 1 << 20

// checkCut shows that every plan satisfies a cut. Each person is in one route with passengers at most, whether they
// ride in it or drive it. So Σ ⌊weights of a route / divisor⌋ ≤ ⌊Σ the greater weight of each person / divisor⌋.
func (v *partVerifier) checkCut(c Cut) error {
	if c.Divisor < 1 || c.Divisor > maxDivisor {
		return fmt.Errorf("its divisor is not from 1 to %d", maxDivisor)
	}
	passengers, err := weightsOf(c.Passengers, c.Divisor, v.checkPassenger)
	if err != nil {
		return err
	}
	drivers, err := weightsOf(c.Drivers, c.Divisor, v.checkDriver)
	if err != nil {
		return err
	}
	var total int64
	for _, weight := range passengers {
		total += weight
	}
	for k, weight := range drivers {
		total += max(weight-passengers[v.drivers[k].passenger], 0)
	}
	if valid := total / c.Divisor; c.Limit < valid {
		return fmt.Errorf("its limit is %d, but its weights only justify %d", c.Limit, valid)
	}
	return nil
}

func weightsOf(terms []Term, divisor int64, checkIndex func(int64) error) (map[int]int64, error) {
	weights := map[int]int64{}
	for _, t := range terms {
		if err := checkIndex(t[0]); err != nil {
			return nil, err
		}
		if _, repeated := weights[int(t[0])]; repeated || t[1] < 0 || t[1] >= divisor {
			return nil, fmt.Errorf("the weight of index %d is given twice, or is not under the divisor", t[0])
		}
		weights[int(t[0])] = t[1]
	}
	return weights, nil
}
