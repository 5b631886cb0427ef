package screenmin

import (
	"errors"
	"fmt"
)

// ErrInvalid is wrapped by every error that the package returns, so
// [errors.Is] tells them from others. The message names the argument at fault
// and its value; for a [FalseAltDist], its type and what CDF did at which p.
// With an error, a function's other result is its zero value.
var ErrInvalid = errors.New("screenmin: invalid input")

func checkAlpha(alpha float64) error {
	if !(alpha > 0 && alpha < 1) {
		return fmt.Errorf("%w: alpha = %v, want a level in (0, 1)", ErrInvalid, alpha)
	}
	return nil
}

func checkThreshold(c float64) error {
	if !(c > 0 && c <= 1) && c != DefaultThreshold {
		return fmt.Errorf("%w: c = %v, want a threshold in (0, 1] or DefaultThreshold", ErrInvalid, c)
	}
	return nil
}

func checkLengths(len1, len2 int) error {
	if len1 != len2 {
		return fmt.Errorf("%w: len(p1) = %d and len(p2) = %d, want equal lengths", ErrInvalid, len1, len2)
	}
	return nil
}

// invalid returns the error of this package for a bad value in the columns.
func invalid(fault error) error { return fmt.Errorf("%w: %v", ErrInvalid, fault) }
