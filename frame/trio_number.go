package frame

import (
	"encoding/binary"
	"math"
	"strconv"
)

// A quantity is a number in a scan's table. A p-value comes as its logarithm, which does not underflow.
type quantity struct {
	v     float64
	log10 bool
}

func (q quantity) value() float64 {
	if q.log10 {
		return math.Exp(q.v * math.Ln10)
	}
	return q.v
}

func (q quantity) String() string { return string(q.appendTo(nil)) }

// appendTo writes twelve decimals, of a p-value in scientific notation. The shortest
// exact form would take longer to write than the trio takes to infer.
func (q quantity) appendTo(text []byte) []byte {
	switch {
	case math.IsNaN(q.v):
		return append(text, "NA"...)
	case !q.log10:
		return appendDecimals(text, q.v)
	case q.v < -1e15:
		return append(text, '0')
	}
	exponent := math.Floor(q.v)
	mantissa := tenTo(q.v - exponent)
	if mantissa >= 10-1/decimalUnits {
		mantissa, exponent = 1, exponent+1
	}
	text = append(appendDecimals(text, mantissa), 'e')
	switch {
	case exponent == 0:
		return append(text, "+00"...)
	case exponent > -10 && exponent < 0:
		return append(text, '-', '0', byte('0'-exponent))
	}
	return strconv.AppendInt(text, int64(exponent), 10)
}

// steps holds the powers of ten from 0 to 1, in even steps.
var steps = func() (powers [257]float64) {
	for i := range powers {
		powers[i] = math.Pow(10, float64(i)/256)
	}
	return powers
}()

// tenTo returns 10ˣ for x from 0 to 1, from the step below and a short series.
func tenTo(x float64) float64 {
	step := int(x * 256)
	d := (x - float64(step)/256) * math.Ln10
	square := d * d
	return steps[step] * (1 + d + square*(1./2+d*(1./6)+square*(1./24+d*(1./120))))
}

const decimalUnits = 1e12

// quartets holds the four digits of each number below 10,000.
var quartets = func() (digits [10_000]uint32) {
	for i := range uint32(len(digits)) {
		digits[i] = 0x30303030 + i/1000 + i/100%10<<8 + i/10%10<<16 + i%10<<24
	}
	return digits
}()

func appendDecimals(text []byte, v float64) []byte {
	if !(math.Abs(v) < 1000) { // beyond that a float has no more decimals
		return strconv.AppendFloat(text, v, 'f', -1, 64)
	}
	text = append(text, '-')[:len(text)+int(math.Float64bits(v)>>63)]
	units := uint64(math.RoundToEven(math.Abs(v) * decimalUnits))
	if whole := units / decimalUnits; whole < 10 {
		text = append(text, byte('0'+whole), '.')
	} else {
		text = append(strconv.AppendUint(text, whole, 10), '.')
	}
	text = binary.LittleEndian.AppendUint64(text, uint64(quartets[units/1e8%1e4])|uint64(quartets[units/1e4%1e4])<<32)
	return binary.LittleEndian.AppendUint32(text, quartets[units%1e4])
}
