// Package number parses decimal numbers from bytes, without allocating and
// with the same correctly rounded result as strconv.ParseFloat.
//
// It accepts only what people mean by a number in a table: an optional sign,
// digits with one decimal mark, and an optional exponent. Hexadecimal,
// underscores, "Inf" and "NaN" are not numbers here.
package number

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/bits"
	"strconv"
	"unsafe"
)

const (
	maxDigits = 19 // any 19 digits fit a uint64
	maxTen    = 22 // the largest power of ten that a float64 holds exactly
	maxFive   = 27 // the largest power of five that a uint64 holds
)

var tens, fives = powers()

func powers() (tens [maxTen + 1]float64, fives [maxFive + 1]uint64) {
	for k := range tens {
		tens[k] = math.Pow10(k)
	}
	fives[0] = 1
	for k := 1; k <= maxFive; k++ {
		fives[k] = 5 * fives[k-1]
	}
	return tens, fives
}

// Parse reads all of b as a finite number whose decimal mark is mark.
func Parse(b []byte, mark byte) (float64, bool) {
	v, n := Prefix(b, mark)
	return v, n > 0 && n == len(b)
}

// Prefix reads the finite number that b starts with, and returns it with its
// length in bytes. The length is 0 if there is none.
func Prefix(b []byte, mark byte) (float64, int) {
	if len(b) == 0 {
		return 0, 0
	}
	// Half of all values are negative, so the sign is handled without a jump.
	var negative, positive int
	if b[0] == '-' {
		negative = 1
	}
	if b[0] == '+' {
		positive = 1
	}
	start := negative + positive
	mantissa, i := digits(b, start, 0)
	count, exponent := i-start, 0
	if i < len(b) && b[i] == mark {
		point := i + 1
		// Eight bytes at a time, since the count of decimals is hard to predict.
		n := 8
		for i = point; n == 8 && i+8 <= len(b); i += n {
			var v uint64
			v, n = leadingDigits(binary.LittleEndian.Uint64(b[i:]))
			mantissa = mantissa*(fives[n]<<n) + v
		}
		if n == 8 {
			mantissa, i = digits(b, i, mantissa)
		}
		count, exponent = count+i-point, point-i
	}
	if count == 0 {
		return 0, 0
	}
	if i < len(b) && b[i]|0x20 == 'e' {
		e, n := exponentPart(b[i:])
		exponent, i = exponent+e, i+n
	}
	var v float64
	switch {
	case count > maxDigits && significant(b[start:i], count, mark) > maxDigits:
		return slow(b[:i], mark)
	case mantissa < 1<<53 && -maxTen <= exponent && exponent <= 0:
		v = float64(int64(mantissa)) / tens[-exponent] // both exact, so one rounding
	case mantissa != 0 && -maxFive <= exponent && exponent <= 0:
		v = divide(mantissa, -exponent)
	default:
		return slow(b[:i], mark)
	}
	return math.Float64frombits(math.Float64bits(v) | uint64(negative)<<63), i
}

// digits appends the digits at b[i:] to m, and returns the index after them.
func digits(b []byte, i int, m uint64) (uint64, int) {
	for ; i < len(b) && b[i]-'0' <= 9; i++ {
		m = m*10 + uint64(b[i]-'0')
	}
	return m, i
}

// leadingDigits returns the value and the count of the digits that a word of
// eight bytes starts with.
func leadingDigits(w uint64) (uint64, int) {
	w ^= 0x3030303030303030 // digits become 0 to 9
	n := bits.TrailingZeros64((w+0x7676767676767676|w)&0x8080808080808080) >> 3
	w <<= uint(64 - 8*n)
	w = w * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff    // pairs
	w = w * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff // fours
	return w * (10000<<32 + 1) >> 32, n
}

// significant takes the leading zeros of b off its count of digits.
func significant(b []byte, count int, mark byte) int {
	for _, c := range b {
		if c == '0' {
			count--
		} else if c != mark {
			break
		}
	}
	return count
}

// exponentPart reads "e-12" and the like; its length is 0 if no digit follows.
func exponentPart(b []byte) (exponent, length int) {
	start, sign := 1, 1
	if len(b) > 1 && (b[1] == '-' || b[1] == '+') {
		start = 2
		if b[1] == '-' {
			sign = -1
		}
	}
	e, end := digits(b, start, 0)
	if end == start {
		return 0, 0
	}
	if end-start > 6 {
		return 1 << 30, end // out of the fast paths' range
	}
	return sign * int(e), end
}

// divide returns m / 10^k. Integer division by 5^k gives at least 63 exact
// bits; a remainder is kept in the lowest, so the conversion rounds correctly.
func divide(m uint64, k int) float64 {
	mShift, dShift := bits.LeadingZeros64(m), bits.LeadingZeros64(fives[k])
	m <<= mShift
	q, r := bits.Div64(m>>1, m<<63, fives[k]<<dShift)
	if r != 0 {
		q |= 1
	}
	scale := math.Float64frombits(uint64(1023+dShift-mShift-63-k) << 52)
	return float64(q) * scale
}

func slow(b []byte, mark byte) (float64, int) {
	if mark != '.' {
		b = bytes.Replace(b, []byte{mark}, []byte{'.'}, 1)
	}
	v, err := strconv.ParseFloat(unsafe.String(unsafe.SliceData(b), len(b)), 64)
	if err != nil {
		return 0, 0
	}
	return v, len(b)
}
