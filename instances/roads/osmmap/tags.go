package osmmap

import "slices"

// objectKind is one of OpenStreetMap's three kinds of object, as its files name them.
type objectKind string

const (
	nodeObject     objectKind = "node"
	wayObject      objectKind = "way"
	relationObject objectKind = "relation"
)

// tag is a key and its value, such as highway=residential.
type tag struct{ key, value string }

// tagList is the tags of an object. They are few, so a search is quicker than a map.
type tagList []tag

// value returns "" for a key that the list lacks.
func (tags tagList) value(key string) string {
	for _, t := range tags {
		if t.key == key {
			return t.value
		}
	}
	return ""
}

func (tags tagList) has(key string) bool {
	return slices.ContainsFunc(tags, func(t tag) bool { return t.key == key })
}
