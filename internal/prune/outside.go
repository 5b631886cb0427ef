package prune

import (
	"math"
	"math/bits"

	"golang.org/x/exp/constraints"
)

const keyOfOne = 0x3ff << 52 // order.Key(1)

// outside sets bit j unless p1[j] and p2[j] both lie between 1 and the p-value
// whose key is least. Most of a large call is spent here, so no branch in the
// loop depends on the data. Four pairs a turn are as many as fit in registers.
//
// Read as integers, the numbers of that range are consecutive, and all others,
// NaN and the negatives included, lie beyond them. So one unsigned comparison
// both validates a pair and holds it against the limit.
func outside[P constraints.Float](p1, p2 *[blockSize]P, least uint64) uint64 {
	count := keyOfOne + 1 - least
	var inside uint64
	push := func(x, y P) {
		offset := max(math.Float64bits(float64(x))-least, math.Float64bits(float64(y))-least)
		_, isInside := bits.Sub64(offset, count, 0)      // 1 if offset < count
		inside, _ = bits.Add64(inside, inside, isInside) // shifts that bit in
	}
	// These keep the nil checks out of the loop.
	_ = p1[0]
	_ = p2[0]
	for j := 0; j <= blockSize-4; j += 4 {
		push(p1[j], p2[j])
		push(p1[j+1], p2[j+1])
		push(p1[j+2], p2[j+2])
		push(p1[j+3], p2[j+3])
	}
	if ^inside == 0 {
		return 0
	}
	return bits.Reverse64(^inside)
}

// outsideFew is outside for less than a block, and the range (limit, 1].
func outsideFew[P constraints.Float](p1, p2 []P, limit float64) (suspects uint64) {
	for j := range p1 {
		x := float64(p1[j])
		y := float64(p2[j])
		if !(min(x, y) > limit && max(x, y) <= 1) {
			suspects |= 1 << j
		}
	}
	return suspects
}
