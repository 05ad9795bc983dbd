package backward

import "slices"

// bandCount is how many rankings a vertex has. A label is dominated only by one that is better and no longer, so the
// search for that can skip the bands of the longer ones.
const bandCount = 16

// ranking is some labels in the form that is quickest to search, the best first.
type ranking struct {
	values []float64
	keys   []dominanceKey
	// places says where each label is.
	places []int32
}

func (r *ranking) reset() {
	r.values = r.values[:0]
	r.keys = r.keys[:0]
	r.places = r.places[:0]
}

// countAtLeast returns how many of the labels are worth so much.
func (r *ranking) countAtLeast(value float64) int {
	low, high := 0, len(r.values)
	for low < high {
		middle := (low + high) / 2
		if r.values[middle] >= value {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

func (r *ranking) insert(at int, value float64, key dominanceKey, place int) {
	r.values = slices.Insert(r.values, at, value)
	r.keys = slices.Insert(r.keys, at, key)
	r.places = slices.Insert(r.places, at, int32(place))
}

func (r *ranking) delete(at int) {
	r.values = slices.Delete(r.values, at, at+1)
	r.keys = slices.Delete(r.keys, at, at+1)
	r.places = slices.Delete(r.places, at, at+1)
}

// merge adds the labels of another ranking. It works from the back, and so needs no copy.
func (r *ranking) merge(more *ranking) {
	old := len(r.values) - 1
	r.values = append(r.values, more.values...)
	r.keys = append(r.keys, more.keys...)
	r.places = append(r.places, more.places...)
	for k := len(more.values) - 1; k >= 0; {
		at := old + k + 1
		if old >= 0 && r.values[old] < more.values[k] {
			r.values[at] = r.values[old]
			r.keys[at] = r.keys[old]
			r.places[at] = r.places[old]
			old--
		} else {
			r.values[at] = more.values[k]
			r.keys[at] = more.keys[k]
			r.places[at] = more.places[k]
			k--
		}
	}
}
