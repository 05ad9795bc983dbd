package modeltext

import (
	"encoding/binary"
	"hash/maphash"

	"github.com/carona/carona/lp/internal/grow"
)

// Index numbers names in order of arrival. Looking them up is most of the work of
// reading a large file, and a map misses the cache three times for each. Here a
// short name lies in its slot, so it misses once.
type Index struct {
	names []string
	slots []slot
	// These serve Prefetch.
	homes   []int
	fetched int32
}

// key is a name of up to 11 bytes and its length, or else the hash of a longer one.
type key struct {
	head uint64
	tail uint32
}

type slot struct {
	head   uint64
	tail   uint32
	number int32 // plus one; 0 is an empty slot
}

const longName = 0xff << 24

var seed = maphash.MakeSeed()

func keyOf(name []byte) key {
	var packed [12]byte
	if len(name) >= len(packed) {
		return key{maphash.Bytes(seed, name), longName}
	}
	packed[11] = byte(copy(packed[:], name))
	return key{binary.LittleEndian.Uint64(packed[:]), binary.LittleEndian.Uint32(packed[8:])}
}

func (x *Index) home(k key) int {
	return int(maphash.Comparable(seed, [2]uint64{k.head, uint64(k.tail)}) & uint64(len(x.slots)-1))
}

// Find returns the number of a name, if it has one.
func (x *Index) Find(name []byte) (number int32, known bool) {
	if len(x.slots) == 0 {
		return 0, false
	}
	k := keyOf(name)
	for at := x.home(k); x.slots[at].number != 0; at = (at + 1) & (len(x.slots) - 1) {
		s := x.slots[at]
		if s.head == k.head && s.tail == k.tail && (k.tail != longName || x.names[s.number-1] == string(name)) {
			return s.number - 1, true
		}
	}
	return 0, false
}

// Prefetch fetches the slots of some names into the cache, all at once, so that the misses overlap.
func (x *Index) Prefetch(names [][]byte) {
	x.homes = x.homes[:0]
	for _, name := range names {
		x.homes = append(x.homes, x.home(keyOf(name)))
	}
	for _, at := range x.homes {
		x.fetched += x.slots[at].number
	}
}

// Add gives the next number to a name that has none.
func (x *Index) Add(name []byte) int32 {
	if old := x.slots; 4*len(x.names) >= 3*len(old) {
		x.slots = make([]slot, max(64, 2*len(old)))
		for _, s := range old {
			if s.number != 0 {
				x.place(s)
			}
		}
	}
	k := keyOf(name)
	x.names = grow.Append(x.names, string(name))
	x.place(slot{k.head, k.tail, int32(len(x.names))})
	return int32(len(x.names) - 1)
}

func (x *Index) place(s slot) {
	at := x.home(key{s.head, s.tail})
	for x.slots[at].number != 0 {
		at = (at + 1) & (len(x.slots) - 1)
	}
	x.slots[at] = s
}

// Name returns the name that has a number.
func (x *Index) Name(number int32) string { return x.names[number] }
