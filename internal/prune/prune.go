// Package prune finds the few p-values that can matter to a procedure, in about the
// time that it takes to read them all. The proof of what a function may leave out
// stands beside it.
//
// The two columns must have equal lengths. A pair with a NaN is missing, and m counts
// the others. A value outside [0, 1] is an error. A function that takes adjusted sets it
// to 1, or to NaN for a missing pair, which is the final value for every pair that it
// leaves out.
//
// Each procedure has a type here that holds a bound τ, and the p-values up to it. The
// bound falls as the scan goes on. Those types do the work on each pair, and are not
// generic: a generic function is compiled in the user's package, where calls into this
// one are not inlined.
package prune

import "github.com/screenmin/screenmin/internal/order"

// Kept holds the p-values that are not left out, in the order of their rows.
type Kept struct {
	M               int
	Smaller, Larger []order.Entry // the smaller and the larger p-values of pairs
}
