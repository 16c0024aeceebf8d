//go:build (amd64 || arm64) && !purego

package kernel

// These have one vector form on each architecture, AVX2 or NEON, for every level above [Go].

//go:noescape
func eliminate(first *Pivot, earlier int, row *float64, n, i int, scale, loading float64)

//go:noescape
func explaining(p *Pivot, n int, bar float64) uint64
