package driving

// banMatcher is the Aho-Corasick automaton of the banned sequences of passages. Its state after a path is the
// longest end of that path that begins some ban, so bans that overlap are all obeyed. State 0 is the empty one.
type banMatcher struct {
	children map[banEdge]int32
	// fallback has, for each state, its longest proper suffix that is also a state.
	fallback []int32
	// banned marks the states that end with a whole ban.
	banned []bool
	// begins marks the passages that begin a ban. It spares most passages a look in children.
	begins []bool
}

type banEdge struct {
	state   int32
	passage passage
}

func newBanMatcher(bans [][]passage, streets int) *banMatcher {
	m := &banMatcher{
		children: map[banEdge]int32{},
		fallback: []int32{0},
		banned:   []bool{false},
		begins:   make([]bool, 2*streets),
	}
	// The trie grows a level at a time, so that every shorter state is complete when a longer one falls back on it.
	type cursor struct {
		state int32
		rest  []passage
	}
	var level []cursor
	for _, ban := range bans {
		level = append(level, cursor{0, ban})
		m.begins[ban[0]] = true
	}
	for len(level) > 0 {
		firstNew := len(m.banned)
		var deeper []cursor
		for _, c := range level {
			child := m.addChild(c.state, c.rest[0])
			if len(c.rest) == 1 {
				m.banned[child] = true
			} else {
				deeper = append(deeper, cursor{child, c.rest[1:]})
			}
		}
		for state := firstNew; state < len(m.banned); state++ {
			m.banned[state] = m.banned[state] || m.banned[m.fallback[state]]
		}
		level = deeper
	}
	return m
}

func (m *banMatcher) addChild(state int32, p passage) int32 {
	if child, known := m.children[banEdge{state, p}]; known {
		return child
	}
	var fallback int32
	if state != 0 {
		fallback = m.next(m.fallback[state], p)
	}
	child := int32(len(m.banned))
	m.children[banEdge{state, p}] = child
	m.fallback = append(m.fallback, fallback)
	m.banned = append(m.banned, false)
	return child
}

// next returns the state after one more passage.
func (m *banMatcher) next(state int32, p passage) int32 {
	for ; state != 0; state = m.fallback[state] {
		if child, known := m.children[banEdge{state, p}]; known {
			return child
		}
	}
	if !m.begins[p] {
		return 0
	}
	return m.children[banEdge{0, p}]
}
