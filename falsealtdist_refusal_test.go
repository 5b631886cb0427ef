package screenmin_test

import (
	"fmt"
	"math"
	"runtime"
	"sort"
	"sync"
	"testing"

	"github.com/screenmin/screenmin"
)

// This file checks that a caller's F is touched through CDF alone, even when it is refused.

// A cachedRoot is √p, and NaN below 1e-13. It is safe for concurrent use.
type cachedRoot struct {
	mu     sync.Mutex
	values map[float64]float64
}

func (c *cachedRoot) CDF(p float64) float64 {
	if p < 1e-13 {
		return nan
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	_, known := c.values[p]
	if !known {
		c.values[p] = math.Sqrt(p)
	}
	return c.values[p]
}

// Some goroutines fill the cache while others are refused. To read it without its lock
// would be a race, and could end the process.
func TestConcurrentRefusals(t *testing.T) {
	const (
		goroutines = 4
		calls      = 200
	)
	cached := modelOf(&cachedRoot{values: map[float64]float64{}})
	var wg sync.WaitGroup
	for g := range goroutines {
		wg.Add(1)
		go func() {
			defer wg.Done()
			rng := newRand(uint64(g))
			for range calls {
				c := logUniform(rng, 1e-6, 0.1)
				want := must(screenmin.FWER(modelOf(root), 0.05, c))
				got, err := screenmin.FWER(cached, 0.05, c)
				if got != want || err != nil {
					t.Errorf("FWER at c = %v is %v with error %v, want %v", c, got, err, want)
				}
				_, err = screenmin.FWER(cached, 0.05, 1e-14)
				wantInvalid(t, err, "Model.F = *screenmin_test.cachedRoot: CDF(1e-14) = NaN")
			}
		}()
	}
	wg.Wait()
}

// A sortedSample is the empirical distribution of its p-values.
type sortedSample []float64

func (s sortedSample) CDF(p float64) float64 {
	atMost := sort.Search(len(s), func(i int) bool { return s[i] > p })
	return float64(atMost) / float64(len(s))
}

// The sample takes 80 MB, and its refusal needs only the memory of a message.
func TestRefusalOfALargeF(t *testing.T) {
	const (
		size     = 10_000_000
		maxBytes = 64 << 10
	)
	sample := make(sortedSample, size)
	for i := range sample {
		sample[i] = float64(i+1) / (2 * size)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := screenmin.FWER(modelOf(sample), 0.05, 0.01)
	runtime.ReadMemStats(&after)

	wantInvalid(t, err, "Model.F = screenmin_test.sortedSample: CDF(1e-12) = 0,", "max(p, F(p))")
	allocated := after.TotalAlloc - before.TotalAlloc
	if allocated > maxBytes {
		t.Errorf("the refusal allocated %d bytes, want at most %d", allocated, maxBytes)
	}
}

// A loop is a map that can contain itself, so that to print it would overflow the stack.
type loop map[string]loop

func (loop) CDF(float64) float64 { return nan }

func newLoop() loop {
	l := loop{}
	l["itself"] = l
	return l
}

func TestRefusalOfAnFThatContainsItself(t *testing.T) {
	const fault = "screenmin_test.loop: CDF(0.5) = NaN"
	wantRefusedByAll(t, newLoop(), "Model.F = "+fault)
	refusal(t, "ConditionalCDF", "f = "+fault)(screenmin.ConditionalCDF(newLoop(), 0.05, 0.01))
}

// A tripwire fails the test if fmt prints it. Its CDF panics with the tripwire itself.
type tripwire struct{ t *testing.T }

func (w tripwire) CDF(float64) float64 { panic(w) }

func (w tripwire) Error() string {
	w.t.Error("a method other than CDF was called")
	return ""
}

func TestRefusalCallsNoOtherMethod(t *testing.T) {
	wantRefusedByAll(t, tripwire{t}, "Model.F = screenmin_test.tripwire: CDF(0.5) panicked")
}

// The value of a panic can be a part of F. So it is shown only if it is a message.
func TestRefusalOfAPanic(t *testing.T) {
	var empty []float64
	for want, f := range map[string]cdf{
		"panicked: no table":                          func(float64) float64 { panic("no table") },
		"panicked: no table for 0.5":                  func(p float64) float64 { panic(fmt.Errorf("no table for %v", p)) },
		"panicked: runtime error: index out of range": func(float64) float64 { return empty[0] },
		"panicked: a value of type []screenmin_test.loop": func(float64) float64 {
			panic([]loop{newLoop()})
		},
	} {
		wantRefusedByAll(t, f, want)
	}
}
