package screenmin

import (
	"cmp"
	"math"
	"slices"
)

// A search finds the threshold in (0, alpha] with the most power among the
// feasible ones, whose FWER is at most alpha.
//
// The feasible set may be several intervals, and the best threshold may be a
// peak of the power or the edge of an interval. So the search walks a grid,
// and then closes in on each peak, each dip of the FWER that could hide a
// narrow interval, and each edge. It assumes only that neither curve turns
// twice between neighbours on the grid.
type search struct {
	alpha     float64
	step      float64 // the finest spacing of the grid, in log c
	tolerance float64 // the relative width at which to stop closing in
	evaluate  func(c float64) trial

	trials []trial
	best   float64 // the most power in a feasible trial
}

// A trial is what is known at one threshold.
type trial struct {
	c, power, fwer float64
	ceiling        float64 // no feasible threshold below c has more power
}

// flat is the relative difference up to which two values count as equal. It
// is some twenty roundings, which is the noise in a computed power.
const flat = 4e-15

// maximise returns the best threshold, the largest among equals, or alpha if
// none is feasible. The power must not rise after top.
func (s *search) maximise(top float64) float64 {
	s.walk(top)
	s.climb(func(t trial) float64 { return t.power }, func(_, _, _ trial) bool { return true })
	s.climb(func(t trial) float64 { return -t.fwer }, func(a, b, c trial) bool {
		return !s.feasible(b) && (s.better(a) || s.better(b) || s.better(c))
	})
	s.findEdges()
	return s.largestBest()
}

func (s *search) feasible(t trial) bool { return t.fwer <= s.alpha }
func (s *search) better(t trial) bool   { return t.power > s.best*(1+flat) }

func (s *search) try(c float64) trial {
	t := s.evaluate(c)
	t.c = c
	s.trials = append(s.trials, t)
	if s.feasible(t) {
		s.best = max(s.best, t.power)
	}
	return t
}

// sorted returns the trials so far by threshold. Later ones are added after
// its end, so a loop over it may go on trying.
func (s *search) sorted() []trial {
	slices.SortFunc(s.trials, func(a, b trial) int { return cmp.Compare(a.c, b.c) })
	return s.trials
}

// walk tries thresholds from top down, until none below can do better. The
// curves vary ever more slowly in log c, so the steps lengthen. Growing by their
// first length whenever c falls by a factor of e³ leaves them fine near top, where
// the peaks usually are, and still reaches the smallest float64 in a few thousand.
func (s *search) walk(top float64) {
	for depth := 0.0; ; depth += s.step * (1 + depth/3) {
		c := top * math.Exp(-depth)
		if c == 0 || s.try(c).ceiling <= s.best {
			return
		}
	}
}

// climb closes in, by golden sections, on each local maximum b of height that
// is worth it, given its neighbours a and c.
func (s *search) climb(height func(trial) float64, worthIt func(a, b, c trial) bool) {
	trials := s.sorted()
	for i, b := range trials {
		a, c := trials[max(i-1, 0)], trials[min(i+1, len(trials)-1)]
		isPeak := height(b) >= max(height(a), height(c)) &&
			height(b)-min(height(a), height(c)) > flat*math.Abs(height(b))
		if !isPeak || !worthIt(a, b, c) {
			continue
		}
		// Invariant: b lies between a and c, and is at least as high.
		for apart(a.c, c.c, s.tolerance) {
			if math.Abs(ulps(b.c, a.c)) > math.Abs(ulps(b.c, c.c)) {
				a, c = c, a
			}
			if x := s.try(partWay(b.c, c.c, 2-math.Phi)); height(x) > height(b) {
				a, b = b, x
			} else {
				c = x
			}
		}
	}
}

// findEdges closes in on each edge of the feasible set that has more power
// beyond it than the best so far.
func (s *search) findEdges() {
	trials := s.sorted()
	for i := len(trials) - 1; i > 0; i-- {
		in, out := trials[i], trials[i-1]
		if s.feasible(out) {
			in, out = out, in
		}
		if s.feasible(in) && !s.feasible(out) && s.better(out) {
			bisect(in.c, out.c, s.tolerance, func(c float64) bool { return s.feasible(s.try(c)) })
		}
	}
}

// largestBest follows the best power to the right for as long as it is flat.
func (s *search) largestBest() float64 {
	least := s.best * (1 - flat)
	isBest := func(t trial) bool { return s.feasible(t) && t.power >= least }
	next := s.alpha
	for _, t := range slices.Backward(s.sorted()) {
		if !isBest(t) {
			next = t.c
			continue
		}
		if next == s.alpha && isBest(s.try(next)) {
			break
		}
		c, _ := bisect(t.c, next, s.tolerance, func(c float64) bool { return isBest(s.try(c)) })
		return c
	}
	return s.alpha
}

// bisect narrows the gap between a threshold that is ok and one that is not.
func bisect(good, bad, tolerance float64, ok func(float64) bool) (float64, float64) {
	for apart(good, bad, tolerance) {
		if c := partWay(good, bad, 0.5); ok(c) {
			good = c
		} else {
			bad = c
		}
	}
	return good, bad
}

// ulps counts the float64 values from a to b. As a measure of distance it is
// close to the logarithm of the ratio, and it is discrete, so that every
// bracket shrinks to an end, among subnormals too.
func ulps(a, b float64) float64 { return float64(int64(math.Float64bits(b) - math.Float64bits(a))) }

// apart reports whether a and b differ by more than a relative tolerance, with
// a value between them.
func apart(a, b, tolerance float64) bool { return math.Abs(ulps(a, b)) > max(1, tolerance*(1<<52)) }

func partWay(a, b, share float64) float64 {
	return math.Float64frombits(math.Float64bits(a) + uint64(int64(share*ulps(a, b))))
}
