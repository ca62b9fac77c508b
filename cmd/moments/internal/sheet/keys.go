package sheet

import (
	"bytes"
	"fmt"
	"hash/maphash"
	"strings"
)

// A Key is the cells that name a group. Each is UTF-8, and is followed by a byte that
// UTF-8 never has.
type Key string

const keyEnd = "\xff"

// AppendCell appends one cell to a key.
func AppendCell(key, cell []byte) []byte {
	return append(append(key, cell...), keyEnd...)
}

// Cells returns the cells of k.
func (k Key) Cells() []string {
	cells := strings.Split(string(k), keyEnd)
	return cells[:len(cells)-1]
}

// groups numbers the keys in order of first appearance. A map of strings would take over a
// hundred bytes for each, and the collector would have to visit them all.
type groups struct {
	text   []byte           // the keys, one after another
	bounds []int32          // key i is text[bounds[i]:bounds[i+1]]
	byHash map[uint32]int32 // a key whose hash is taken goes under the next free number
}

var seed = maphash.MakeSeed()

// Groups returns the number of groups.
func (g *groups) Groups() int { return len(g.byHash) }

// Key returns the key of a group.
func (g *groups) Key(group int) Key { return Key(g.key(group)) }

func (g *groups) key(group int) []byte { return g.text[g.bounds[group]:g.bounds[group+1]] }

// Group returns the number of the group with a key, which it adds if need be.
func (g *groups) Group(key []byte) (int, error) {
	n := g.Groups()
	if n == 0 {
		*g = groups{bounds: []int32{0}, byHash: map[uint32]int32{}}
	}
	for hash := uint32(maphash.Bytes(seed, key)); ; hash++ {
		group, taken := g.byHash[hash]
		switch {
		case taken && bytes.Equal(key, g.key(int(group))):
			return int(group), nil
		case taken:
			continue
		case n == MaxStates:
			return 0, errTooMany
		case len(g.text)+len(key) > MaxKeyBytes:
			return 0, fmt.Errorf("the keys of the groups take more than %d MiB, which is the limit", MaxKeyBytes>>20)
		}
		g.text = append(g.text, key...)
		g.bounds = append(g.bounds, int32(len(g.text)))
		g.byHash[hash] = int32(n)
		return n, nil
	}
}
