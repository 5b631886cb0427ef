package screenmin_test

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/screenmin/screenmin"
)

// floor is the least that any procedure must do: read both columns, and write
// a new one.
func floor(p1, p2 []float64) []float64 {
	out := make([]float64, len(p1))
	p2 = p2[:len(p1)]
	for i, p := range p1 {
		out[i] = p + p2[i]
	}
	return out
}

// textbook returns the adjusted p-values of Adaptive by sorting every pair.
func textbook(p1, p2 []float64) []float64 {
	type larger struct {
		p     float64
		index int
	}
	lo, hi := make([]float64, len(p1)), make([]larger, len(p1))
	for i := range p1 {
		lo[i], hi[i] = min(p1[i], p2[i]), larger{max(p1[i], p2[i]), i}
	}
	slices.Sort(lo)
	slices.SortFunc(hi, func(a, b larger) int { return cmp.Compare(a.p, b.p) })
	out, n := make([]float64, len(p1)), 0
	for _, t := range hi {
		for n < len(lo) && lo[n] <= t.p {
			n++
		}
		out[t.index] = min(1, t.p*float64(n))
	}
	return out
}

// This keeps the baseline honest, and reaches sizes that the reference cannot.
func TestAdaptiveMatchesTextbook(t *testing.T) {
	t.Parallel()
	for _, s := range slices.Concat(typical, adverse) {
		p1, p2 := s.make(200_000)
		if !slices.Equal(run(t, adaptive, p1, p2, 0.05).Adjusted, textbook(p1, p2)) {
			t.Errorf("%s: the adjusted p-values differ", s.name)
		}
	}
}

// A shape makes m pairs.
type shape struct {
	name string
	make func(m int) (p1, p2 []float64)
}

// mixed has signals at SNR 4. It is sorted by the smaller p-value if direction
// is 1 or −1, and shuffled if it is 0.
func mixed(name string, pi1, pi2, direction float64) shape {
	return shape{name, func(m int) (p1, p2 []float64) {
		rng := newRand(15)
		p1, p2 = simulate(rng, m, int(pi1*float64(m)), int(pi2*float64(m)), 4)
		order := rng.Perm(m)
		if direction != 0 {
			sortBy(order, func(i int) float64 { return direction * min(p1[i], p2[i]) })
		}
		return pick(p1, order), pick(p2, order)
	}}
}

var (
	typical = []shape{mixed("sparse", 0.001, 0.0001, 0), mixed("dense", 0.1, 0.05, 0)}
	adverse = []shape{
		mixed("sorted", 0.1, 0.05, 1),
		mixed("reversed", 0.1, 0.05, -1),
		{"equal", func(m int) (p1, p2 []float64) {
			return slices.Repeat([]float64{0.03}, m), slices.Repeat([]float64{0.03}, m)
		}},
		{"significant", func(m int) (p1, p2 []float64) { return simulate(newRand(16), m, 0, m, 12) }},
	}
)

// A contender is a call to be timed.
type contender struct {
	name string
	call func(p1, p2 []float64)
}

func contenders(b *testing.B) []contender {
	all := []contender{{"Sieve", func(p1, p2 []float64) { sieve(b, p1, p2) }}}
	for _, proc := range []procedure{screenDefault, bonferroni, adaptive, adaptiveHolm, adaptiveFDR} {
		all = append(all, contender{proc.String(), func(p1, p2 []float64) { run(b, proc, p1, p2, 0.05) }})
	}
	return all
}

var (
	sink          []float64
	floorBaseline = contender{"floor", func(p1, p2 []float64) { sink = floor(p1, p2) }}
	sortBaseline  = contender{"sort", func(p1, _ []float64) { slices.Sort(slices.Clone(p1)) }}
	baselines     = []contender{floorBaseline, sortBaseline, {"textbook", func(p1, p2 []float64) { sink = textbook(p1, p2) }}}
)

// A cost is the median time of a call and the bytes that it allocates.
type cost struct{ ns, bytes float64 }

// race times two calls turn about, so that a busy machine slows both alike. It
// reports the cost of the first, which handles m pairs. Both are warmed up, and
// each starts from a collected heap, so that neither pays for the other's garbage.
func race(b *testing.B, m int, first, second func()) (costs [2]cost) {
	var times [2][]float64
	round := func() {
		for i, call := range []func(){first, second} {
			var before, after runtime.MemStats
			sink = nil
			runtime.GC()
			runtime.ReadMemStats(&before)
			elapsed := timed(call)
			runtime.ReadMemStats(&after)
			times[i], costs[i].bytes = append(times[i], float64(elapsed)), float64(after.TotalAlloc-before.TotalAlloc)
		}
	}
	round()
	for b.Loop() {
		round()
	}
	for i, t := range times {
		costs[i].ns = slices.Sorted(slices.Values(t[1:]))[b.N/2]
	}
	b.ReportMetric(costs[0].ns, "ns/op")
	b.ReportMetric(costs[0].ns/float64(m), "ns/pair")
	b.ReportMetric(costs[0].bytes/float64(m), "B/pair")
	return costs
}

// BenchmarkSpeed reports each time over that of the floor, as x-floor, or for
// FDR over that of sorting one column, as x-sort.
func BenchmarkSpeed(b *testing.B) {
	for _, s := range typical {
		for _, m := range []int{1e5, 1e6, 1e7} {
			b.Run(fmt.Sprintf("%s/m=%.0e", s.name, float64(m)), func(b *testing.B) {
				p1, p2 := s.make(m)
				for _, c := range slices.Concat(baselines, contenders(b)) {
					baseline := floorBaseline
					if c.name == adaptiveFDR.String() {
						baseline = sortBaseline
					}
					b.Run(c.name, func(b *testing.B) {
						costs := race(b, m, func() { c.call(p1, p2) }, func() { baseline.call(p1, p2) })
						b.ReportMetric(costs[0].ns/costs[1].ns, "x-"+baseline.name)
					})
				}
			})
		}
	}
}

// BenchmarkScaling reports the cost of 10⁷ pairs, and as x-time and x-memory how
// many times that of 10⁶ it is.
func BenchmarkScaling(b *testing.B) {
	for _, s := range adverse {
		b.Run(s.name, func(b *testing.B) {
			small1, small2 := s.make(1e6)
			large1, large2 := s.make(1e7)
			for _, c := range append(contenders(b), floorBaseline) {
				b.Run(c.name, func(b *testing.B) {
					costs := race(b, len(large1), func() { c.call(large1, large2) }, func() { c.call(small1, small2) })
					b.ReportMetric(costs[0].ns/costs[1].ns, "x-time")
					b.ReportMetric(costs[0].bytes/costs[1].bytes, "x-memory")
				})
			}
		})
	}
}

// BenchmarkSmall cycles through more inputs than a branch predictor can learn,
// as a simulation does.
func BenchmarkSmall(b *testing.B) {
	rng := newRand(17)
	var p1, p2 [1024][]float64
	for i := range p1 {
		p1[i], p2[i] = simulate(rng, 200, 20, 10, 3)
	}
	for _, c := range slices.Concat(baselines, contenders(b)) {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for i := 0; b.Loop(); i = (i + 1) % len(p1) {
				c.call(p1[i], p2[i])
			}
		})
	}
}

// BenchmarkBillion streams 10⁹ sparse pairs through Sieve into one call of
// Adaptive. Run it alone: peak-MB is all that the process has ever mapped.
func BenchmarkBillion(b *testing.B) {
	const chunks, size, m1, m2 = 1000, 1_000_000, 1000, 100
	p1, p2 := make([]float64, size), make([]float64, size)
	for b.Loop() {
		rng := newRand(18)
		var kept1, kept2 []float64
		var spent time.Duration
		limit := size
		for range chunks {
			s1, s2 := simulate(rng, m1+m2, m1, m2, 4)
			for i := range p1 {
				p1[i], p2[i] = rng.Float64(), rng.Float64()
			}
			for i := range s1 {
				at := i * (size / len(s1))
				p1[at], p2[at] = s1[i], s2[i]
			}
			spent += timed(func() {
				rows := sieve(b, p1, p2)
				kept1, kept2 = append(kept1, pick(p1, rows)...), append(kept2, pick(p2, rows)...)
				if len(kept1) > limit {
					rows = sieve(b, kept1, kept2)
					kept1, kept2, limit = pick(kept1, rows), pick(kept2, rows), max(size, 2*len(rows))
				}
			})
		}
		var res screenmin.Result
		spent += timed(func() { res = run(b, adaptiveHolm, kept1, kept2, 0.05) })
		b.ReportMetric(spent.Seconds(), "s-testing")
		b.ReportMetric(float64(res.Tested), "kept")
		b.ReportMetric(float64(len(res.Rejected)), "rejected")
	}
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	b.ReportMetric(float64(stats.Sys)/1e6, "peak-MB")
}
