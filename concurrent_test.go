package screenmin_test

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/screenmin/screenmin"
)

// Every function is called by several goroutines at once, on the same input. Each must get
// what a call gets alone, and the race detector must see no write to anything shared.
func TestConcurrentCalls(t *testing.T) {
	p1, p2 := simulate(newRand(4), 5000, 500, 100, 4)
	model := normalModel(200, 0.1, 0.05, 3)

	// Each call returns its results and its error as text, which has every digit.
	calls := map[string]func() string{
		"Sieve":          func() string { return fmt.Sprint(screenmin.Sieve(p1, p2)) },
		"ConditionalCDF": func() string { return fmt.Sprint(screenmin.ConditionalCDF(model.F, 0.05, 0.005)) },
	}
	for _, proc := range procedures {
		calls[proc.String()] = func() string { return fmt.Sprint(call(proc, p1, p2, 0.05)) }
	}
	for name, planner := range planners(0.001) {
		calls[name] = func() string { return fmt.Sprint(planner(model, 0.05)) }
	}

	// The calls at once come first, so that nothing can have been set up by a call alone.
	const copies = 4
	got := make(map[string]*[copies]string)
	var wg sync.WaitGroup
	for name, f := range calls {
		results := new([copies]string)
		got[name] = results
		for k := range results {
			wg.Add(1)
			go func() {
				defer wg.Done()
				results[k] = f()
			}()
		}
	}
	wg.Wait()

	for name, f := range calls {
		want := f()
		if !strings.HasSuffix(want, " <nil>") {
			t.Errorf("%s gives an error: %s", name, want)
		}
		for _, result := range got[name] {
			if result != want {
				t.Errorf("%s gives %.200s beside other calls, and %.200s alone", name, result, want)
			}
		}
	}
}
