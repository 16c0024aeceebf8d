package kernel

import "math/bits"

// Words returns the length of a bit set of n members, as [Common] and [And] take it.
func Words(n int) int { return max(1, (n+511)/512) * 8 }

// Common returns the size of the intersection of two bit sets.
func Common(a, b []uint64) int32 { return int32(intersect(nil, a, b[:len(a)])) }

// And stores the intersection of two bit sets, and returns its size.
func And(dst, a, b []uint64) int32 { return int32(intersect(dst, a[:len(dst)], b[:len(dst)])) }

// intersectGo counts the bits that a and b share, and stores them unless dst is nil.
func intersectGo(dst, a, b []uint64) (size int) {
	for i := 0; i < len(a); i += 4 {
		p, q := (*[4]uint64)(a[i:]), (*[4]uint64)(b[i:])
		w, x, y, z := p[0]&q[0], p[1]&q[1], p[2]&q[2], p[3]&q[3]
		size += bits.OnesCount64(w) + bits.OnesCount64(x) + bits.OnesCount64(y) + bits.OnesCount64(z)
		if dst != nil {
			*(*[4]uint64)(dst[i:]) = [4]uint64{w, x, y, z}
		}
	}
	return size
}
