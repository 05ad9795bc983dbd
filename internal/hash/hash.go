// Package hash gives 64-bit keys to sets and sequences of small numbers, such as the passengers of a route.
package hash

// Set returns a key for a group and its items that does not depend on their order.
func Set(group int, items []int32) uint64 {
	key := splitMix64(^uint64(group))
	for _, i := range items {
		key += splitMix64(uint64(i))
	}
	return key
}

// Sequence returns a key for a group and its items that depends on their order.
func Sequence(group int, items []int32) uint64 {
	key := splitMix64(^uint64(group))
	for _, i := range items {
		key = splitMix64(key + uint64(i))
	}
	return key
}

// splitMix64 is one step of the generator of Steele, Lea and Flood, "Fast splittable pseudorandom number generators".
func splitMix64(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
