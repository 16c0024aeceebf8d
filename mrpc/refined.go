package mrpc

import (
	"context"

	"github.com/gomrpc/gomrpc/mrpc/internal/pdag"
)

// refined finds a skeleton whose edges pass Benjamini and Hochberg's rule, and orients it.
func (s *search) refined(ctx context.Context) (*pdag.Graph, error) {
	if err := s.findSkeleton(ctx, s.strategy()); err != nil {
		return nil, err
	}
	return s.orientByContrast(ctx)
}
