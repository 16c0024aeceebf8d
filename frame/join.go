package frame

import (
	"fmt"
	"slices"
)

// Join adds the phenotypes of another frame, such as clinical traits or a second
// tissue. Samples are joined by ID, and those that either frame lacks are left out.
//
// The new columns come as they stand at their own frame's step. This frame's
// covariates are regressed out of them too, whether [Frame.Adjust] comes before or after.
func (f *Frame) Join(phenotypes *Frame) *Frame {
	return f.then("Join", func(next *Frame) error {
		if err := f.needValues(); err != nil {
			return err
		}
		columns, err := next.borrow("phenotypes", phenotypes)
		if err != nil {
			return err
		}
		ours := indexOf(f.Names())
		for _, c := range columns {
			if c.variant {
				return fmt.Errorf("%w: %s is a variant, and only phenotypes can be added; start the chain from %s",
					ErrArgument, c.Name, phenotypes.name)
			}
			if _, ok := ours[c.Name]; ok {
				return fmt.Errorf("%w: both %s and %s have a column named %s; Drop one, or rename it in Apply",
					ErrDuplicate, f.name, phenotypes.name, c.Name)
			}
		}
		next.name, next.columns = f.name+" + "+phenotypes.name, slices.Concat(next.columns, columns)
		return nil
	})
}
