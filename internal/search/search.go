// Package search finds the threshold in (0, alpha] with the most power among the
// feasible ones, whose FWER is at most alpha.
//
// The feasible set may be several intervals, and the best threshold may be a
// peak of the power or the edge of an interval. So the search walks a grid,
// and then closes in on each peak, each dip of the FWER that could hide a
// narrow interval, and each edge. It assumes only that neither curve turns
// twice between neighbours on the grid.
package search

import (
	"cmp"
	"math"
	"slices"
)

// A Trial is what is known at one threshold.
type Trial struct {
	Power, FWER float64
	Ceiling     float64 // no feasible threshold below this one has more power
	c           float64
}

type search struct {
	alpha, tolerance float64
	evaluate         func(c float64) Trial
	trials           []Trial
	best             float64 // the most power in a feasible trial
}

// flat is the relative difference up to which two values count as equal. It
// is some twenty roundings, which is the noise in a computed power.
const flat = 4e-15

// Maximise returns the best threshold, the largest among equals, or alpha if none is
// feasible. The power must not rise after top. The grid's finest spacing is step, in
// log c, and closing in stops at a relative width of tolerance.
func Maximise(alpha, top, step, tolerance float64, evaluate func(c float64) Trial) float64 {
	s := search{alpha: alpha, tolerance: tolerance, evaluate: evaluate}
	s.walk(top, step)
	s.climb(func(t Trial) float64 { return t.Power }, func(_, _, _ Trial) bool { return true })
	s.climb(func(t Trial) float64 { return -t.FWER }, func(a, b, c Trial) bool {
		return !s.feasible(b) && (s.better(a) || s.better(b) || s.better(c))
	})
	s.findEdges()
	return s.largestBest()
}

func (s *search) feasible(t Trial) bool { return t.FWER <= s.alpha }
func (s *search) better(t Trial) bool   { return t.Power > s.best*(1+flat) }

func (s *search) try(c float64) Trial {
	t := s.evaluate(c)
	t.c = c
	s.trials = append(s.trials, t)
	if s.feasible(t) {
		s.best = max(s.best, t.Power)
	}
	return t
}

// sorted returns the trials so far by threshold. Later ones are added after
// its end, so a loop over it may go on trying.
func (s *search) sorted() []Trial {
	slices.SortFunc(s.trials, func(a, b Trial) int { return cmp.Compare(a.c, b.c) })
	return s.trials
}

// walk tries thresholds from top down, until none below can do better.
//
// The peaks are usually near top, so the grid must be fine there. But a walk may have
// to go on to the smallest float64, over 700 below top in log c, where the curves vary
// slowly. So the step grows with the depth: it has doubled at a depth of 3, and is
// eleven times as long at 30. That reaches any depth in about 17/step trials.
func (s *search) walk(top, step float64) {
	for depth := 0.0; ; depth += step * (1 + depth/3) {
		c := top * math.Exp(-depth)
		if c == 0 || s.try(c).Ceiling <= s.best {
			return
		}
	}
}

// climb closes in, by golden sections, on each local maximum b of height that
// is worth it, given its neighbours a and c.
func (s *search) climb(height func(Trial) float64, worthIt func(a, b, c Trial) bool) {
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
			Bisect(in.c, out.c, s.tolerance, func(c float64) bool { return s.feasible(s.try(c)) })
		}
	}
}

// largestBest follows the best power to the right for as long as it is flat.
func (s *search) largestBest() float64 {
	least := s.best * (1 - flat)
	isBest := func(t Trial) bool { return s.feasible(t) && t.Power >= least }
	next := s.alpha
	for _, t := range slices.Backward(s.sorted()) {
		if !isBest(t) {
			next = t.c
			continue
		}
		if next == s.alpha && isBest(s.try(next)) {
			break
		}
		c, _ := Bisect(t.c, next, s.tolerance, func(c float64) bool { return isBest(s.try(c)) })
		return c
	}
	return s.alpha
}

// Bisect narrows the gap between a threshold that is ok and one that is not.
func Bisect(good, bad, tolerance float64, ok func(float64) bool) (float64, float64) {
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
