// Package mix hashes sets of small numbers.
package mix

// Set returns the same key for a group and the same items in any order.
func Set(group int, items []int32) uint64 {
	key := scramble(^uint64(group))
	for _, i := range items {
		key += scramble(uint64(i))
	}
	return key
}

// Sequence returns a key that depends on the order too.
func Sequence(group int, items []int32) uint64 {
	key := scramble(^uint64(group))
	for _, i := range items {
		key = scramble(key + uint64(i))
	}
	return key
}

// scramble is the finaliser of SplitMix64.
func scramble(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
