package screenmin

import (
	"cmp"
	"fmt"

	"golang.org/x/exp/constraints"
)

// A block is the range [from, to) of the input. It starts on a word of a
// bitset, and ends on one or with the input.
type block struct{ from, to int }

const (
	firstBlock = 64   // small, since the first block is kept whole
	maxBlock   = 4096 // small enough to be in the cache when limit reads it
)

// scan is the one pass over the whole input. It validates every value, and
// keeps at least the complete pairs whose smaller p-value is at most a falling
// limit. The limit starts at 1; after each block it is what limit returns,
// given the pairs so far.
//
// Invariant: the limit never rises, so a pair that was passed over is above
// the last limit too. Pairs kept under an earlier one stay until narrow.
func scan[P constraints.Float](p1, p2 []P, limit func(pairs[P], block) float64) (pairs[P], error) {
	if len(p1) != len(p2) {
		return pairs[P]{}, fmt.Errorf("%w: len(p1) = %d and len(p2) = %d, want equal lengths", ErrInvalid, len(p1), len(p2))
	}
	d := pairs[P]{p1: p1, p2: p2, kept: newBitset(len(p1))}
	tau := 1.0
	for from := 0; from < len(p1); {
		b := block{from, from + min(max(from, firstBlock), maxBlock, len(p1)-from)}
		if err := d.scanBlock(b, tau); err != nil {
			return pairs[P]{}, err
		}
		tau = limit(d, b)
		from = b.to
	}
	return d, nil
}

func (d *pairs[P]) scanBlock(b block, tau float64) error {
	d.tested += b.to - b.from
	for i := b.from; i < b.to; i++ {
		x, y := float64(d.p1[i]), float64(d.p2[i])
		switch {
		case x > tau && x <= 1 && y > tau && y <= 1:
		case x >= 0 && x <= 1 && y >= 0 && y <= 1:
			d.kept.add(i)
		default:
			if err := cmp.Or(checkPValue("p1", i, x), checkPValue("p2", i, y)); err != nil {
				return err
			}
			if d.missing == nil {
				d.missing = newBitset(len(d.p1))
			}
			d.missing.add(i)
			d.tested--
		}
	}
	return nil
}
