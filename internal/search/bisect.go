package search

import "math"

// Bisect narrows the gap between a threshold that is ok and one that is not, and
// returns the two in the same order.
func Bisect(good, bad, tolerance float64, ok func(threshold float64) bool) (float64, float64) {
	for apart(good, bad, tolerance) {
		middle := partWay(good, bad, 0.5)
		isGood := ok(middle)
		if isGood {
			good = middle
		} else {
			bad = middle
		}
	}
	return good, bad
}

// key numbers the thresholds in order. Keys are quicker to compare than floats.
func key(threshold float64) int64 {
	return int64(math.Float64bits(threshold))
}

// ulps counts the float64 values from a to b. As a measure of distance it is
// close to the logarithm of the ratio, and it is discrete, so that every
// bracket shrinks to an end, among subnormals too.
func ulps(a, b float64) float64 {
	return float64(key(b) - key(a))
}

// apart reports whether a and b differ by more than a relative tolerance, with
// a value between them.
func apart(a, b, tolerance float64) bool {
	const ulpsPerDoubling = 1 << 52
	return math.Abs(ulps(a, b)) > max(1, tolerance*ulpsPerDoubling)
}

// partWay returns the value that lies a share of the way from a to b, in ulps.
func partWay(a, b, share float64) float64 {
	steps := int64(share * ulps(a, b))
	return math.Float64frombits(uint64(key(a) + steps))
}
