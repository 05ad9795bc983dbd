package osmmap

import (
	"iter"

	"google.golang.org/protobuf/encoding/protowire"
)

// message is a Protocol Buffers message. It and its parts share one flag for damage, so that callers check it once.
type message struct {
	data    []byte
	damaged *bool
}

func newMessage(data []byte) message { return message{data, new(bool)} }

func (m message) err() error {
	if *m.damaged {
		return errDamaged
	}
	return nil
}

// each yields the content of each field that has some number.
func (m message) each(wanted protowire.Number) iter.Seq[message] {
	return func(yield func(message) bool) {
		for rest := m.data; len(rest) > 0; {
			number, kind, length := protowire.ConsumeField(rest)
			if length < 0 {
				*m.damaged = true
				return
			}
			_, _, tag := protowire.ConsumeTag(rest)
			content := rest[tag:length]
			if kind == protowire.BytesType {
				content, _ = protowire.ConsumeBytes(content)
			}
			rest = rest[length:]
			if number == wanted && !yield(message{content, m.damaged}) {
				return
			}
		}
	}
}

func (m message) parts(field protowire.Number) (parts []message) {
	for part := range m.each(field) {
		parts = append(parts, part)
	}
	return parts
}

func (m message) joined(field protowire.Number) (data []byte) {
	for part := range m.each(field) {
		data = append(data, part.data...)
	}
	return data
}

// numbers reads a repeated field, packed or not.
func (m message) numbers(field protowire.Number) (numbers []uint64) {
	for part := range m.each(field) {
		for rest := part.data; len(rest) > 0; {
			x, length := protowire.ConsumeVarint(rest)
			if length < 0 {
				*m.damaged = true
				return nil
			}
			numbers = append(numbers, x)
			rest = rest[length:]
		}
	}
	return numbers
}

func (m message) number(field protowire.Number, absent uint64) uint64 {
	if all := m.numbers(field); len(all) > 0 {
		return all[len(all)-1]
	}
	return absent
}

// deltaCoded reads signed numbers that are stored as the difference from the one before.
func (m message) deltaCoded(field protowire.Number) []int64 {
	differences := m.numbers(field)
	sums := make([]int64, len(differences))
	var sum int64
	for n, difference := range differences {
		sum += protowire.DecodeZigZag(difference)
		sums[n] = sum
	}
	return sums
}
