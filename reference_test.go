package screenmin_test

import (
	"math"
	"slices"

	"github.com/screenmin/screenmin"
)

// reference computes a procedure straight from its definition. It counts where
// the package sorts, skips no pair, and takes quadratic time.
func reference(proc procedure, p1, p2 []float64, alpha float64) screenmin.Result {
	res := screenmin.Result{Adjusted: make([]float64, len(p1))}
	var index []int
	var lo, hi []float64
	for i := range p1 {
		if math.IsNaN(p1[i]) || math.IsNaN(p2[i]) {
			res.Adjusted[i] = math.NaN()
			continue
		}
		res.Adjusted[i] = 1
		index = append(index, i)
		lo = append(lo, math.Abs(min(p1[i], p2[i])))
		hi = append(hi, math.Abs(max(p1[i], p2[i])))
	}
	res.Tested = len(index)

	// Which pairs are under test, and what is each charged for?
	c := 1.0
	n := func(t float64) int { return countAtMost(lo, t) }
	switch {
	case proc.opt == screenmin.Grid:
		k := 0
		for k == 0 || countAtMost(lo, c) > k {
			k++
			c = largestFloat(alpha, func(u float64) bool { return u*float64(k) <= alpha })
		}
		n = func(float64) int { return k }
	case !proc.adaptive():
		if c = proc.c; c == screenmin.DefaultThreshold {
			c = alpha / float64(max(res.Tested, 1))
		}
		selected := countAtMost(lo, c)
		n = func(float64) int { return selected }
	}
	var under []int
	var ts []float64
	for j, i := range index {
		if lo[j] <= c {
			under, ts = append(under, i), append(ts, hi[j])
		}
	}

	for j, p := range referenceAdjusted(ts, n, proc.opt) {
		res.Adjusted[under[j]] = p
		if p <= alpha {
			res.Rejected = append(res.Rejected, under[j])
		}
	}
	r := len(res.Rejected)
	res.Cutoff = largestFloat(alpha, func(u float64) bool {
		switch proc.opt {
		case screenmin.Holm:
			return u*float64(n(u)-r) <= alpha
		case screenmin.FDR:
			return timesOver(u, n(u), max(r, 1)) <= alpha
		}
		return u*float64(n(u)) <= alpha
	})
	res.Threshold = c
	if proc.adaptive() {
		res.Threshold = res.Cutoff
	}
	for j, i := range index {
		if lo[j] <= res.Threshold {
			res.Selected = append(res.Selected, i)
		}
	}
	return res
}

// referenceAdjusted adjusts the larger p-values ts of the pairs under test.
func referenceAdjusted(ts []float64, n func(float64) int, opt screenmin.Option) []float64 {
	raw := make([]float64, len(ts))
	for i, t := range ts {
		switch opt {
		case screenmin.Holm:
			before := countAtMost(ts, math.Nextafter(t, -1))
			raw[i] = min(1, t*float64(n(t)-before))
		case screenmin.FDR:
			raw[i] = min(1, timesOver(t, n(t), countAtMost(ts, t)))
		default:
			raw[i] = min(1, t*float64(n(t)))
		}
	}
	out := slices.Clone(raw)
	if opt != screenmin.Holm && opt != screenmin.FDR {
		return out
	}
	for i, t := range ts {
		for j, other := range raw {
			if opt == screenmin.Holm && other > out[i] && ts[j] <= t ||
				opt == screenmin.FDR && other < out[i] && ts[j] >= t {
				out[i] = other
			}
		}
	}
	return out
}

// timesOver returns t·n/k, with one rounding where k divides n.
func timesOver(t float64, n, k int) float64 {
	if q := float64(n) / float64(k); q == math.Trunc(q) {
		return t * q
	}
	return t * float64(n) / float64(k)
}

func countAtMost(xs []float64, limit float64) int {
	n := 0
	for _, x := range xs {
		if x <= limit {
			n++
		}
	}
	return n
}

// largestFloat returns the largest float64 in [0, limit] that is ok, if those
// form an interval from 0. It settles the bits one by one from the top.
func largestFloat(limit float64, ok func(float64) bool) float64 {
	var bits uint64
	for bit := uint64(1) << 61; bit > 0; bit >>= 1 {
		if u := math.Float64frombits(bits | bit); u <= limit && ok(u) {
			bits |= bit
		}
	}
	return math.Float64frombits(bits)
}
