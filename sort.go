package screenmin

import (
	"cmp"
	"slices"
)

// An entry is a p-value to be sorted, with or without the index of its pair.
type entry[I int | struct{}] struct {
	index I
	p     float64
}

type (
	value   = entry[struct{}]
	indexed = entry[int]
)

func sortEntries[I int | struct{}](e []entry[I]) {
	slices.SortFunc(e, func(a, b entry[I]) int { return cmp.Compare(a.p, b.p) })
}
