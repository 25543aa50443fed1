package sample

import (
	"maps"
	"slices"
)

// examples returns as few elements of a kind as show all kinds of child. One may not be enough: an element has only one
// first child.
func (k *kind) examples() []*Element {
	if len(k.children) == 0 {
		return []*Element{k.repeat()}
	}
	children := k.sortedChildren()
	l := layout{unshown: map[*kind][]*Element{}, shown: map[neighbours]bool{}}
	for _, child := range children {
		l.unshown[child] = child.examples()
	}
	var examples []*Element
	for _, child := range children {
		for len(l.unshown[child]) > 0 || l.newNeighbour(child, forward) != nil {
			example := k.element
			example.Children = l.rowThrough(child)
			examples = append(examples, &example)
		}
	}
	return examples
}

// repeat is an element that is only there as a sibling. Its contents are shown elsewhere.
func (k *kind) repeat() *Element {
	e := k.element
	if k.hasChildren {
		e.Children = []*Element{{Tag: standIn}}
	}
	return &e
}

// layout arranges the children of one kind in rows. Each has only neighbours that it has had in the browser, and in the
// end has had them all, so that selectors such as ":first-child" and "a + b" match as they did there.
type layout struct {
	unshown map[*kind][]*Element
	shown   map[neighbours]bool
}

type neighbours struct{ earlier, later *kind }

type direction bool

const forward, backward direction = true, false

func (d direction) neighboursOf(k *kind) []*kind {
	if d == forward {
		return slices.SortedFunc(maps.Keys(k.after), compareKinds)
	}
	return slices.SortedFunc(maps.Keys(k.before), compareKinds)
}

func (d direction) pair(from, to *kind) neighbours {
	if d == forward {
		return neighbours{from, to}
	}
	return neighbours{to, from}
}

func (d direction) endsAt(k *kind) bool {
	return d == forward && k.isLast || d == backward && k.isFirst
}

// rowThrough returns a whole row, from a first child to a last one.
func (l *layout) rowThrough(k *kind) (row []*Element) {
	later, earlier := l.walk(k, forward), l.walk(k, backward)
	slices.Reverse(earlier)
	for _, child := range slices.Concat(earlier, []*kind{k}, later) {
		examples := l.unshown[child]
		switch {
		case len(examples) == 0:
			row = append(row, child.repeat())
		case child.isMiddle():
			row, l.unshown[child] = append(row, examples...), nil
		default:
			row, l.unshown[child] = append(row, examples[0]), examples[1:]
		}
	}
	return row
}

// walk returns the siblings from k to one end of its row. It takes new neighbours where there are any.
func (l *layout) walk(k *kind, d direction) (path []*kind) {
	for !d.endsAt(k) {
		next := l.newNeighbour(k, d)
		if next == nil {
			next = l.towardsEnd(k, d)
		}
		l.shown[d.pair(k, next)] = true
		path, k = append(path, next), next
	}
	return path
}

func (l *layout) newNeighbour(k *kind, d direction) *kind {
	for _, next := range d.neighboursOf(k) {
		if !l.shown[d.pair(k, next)] {
			return next
		}
	}
	return nil
}

// towardsEnd returns the first step of the shortest way to an end, or to a new neighbour. There is one, as every kind
// has stood in a whole row.
func (l *layout) towardsEnd(k *kind, d direction) *kind {
	queue, firstStep := d.neighboursOf(k), map[*kind]*kind{k: k}
	for _, next := range queue {
		firstStep[next] = next
	}
	for ; !d.endsAt(queue[0]) && l.newNeighbour(queue[0], d) == nil; queue = queue[1:] {
		for _, next := range d.neighboursOf(queue[0]) {
			if firstStep[next] == nil {
				firstStep[next], queue = firstStep[queue[0]], append(queue, next)
			}
		}
	}
	return firstStep[queue[0]]
}
