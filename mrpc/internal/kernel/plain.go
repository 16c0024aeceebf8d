package kernel

import "math"

// dotGo keeps one sum for each lane, then folds the lanes in halves.
func dotGo(a, b []float64) float64 {
	var sums [Lanes]float64
	for i := 0; i < len(a); i += Lanes {
		x, y := (*[Lanes]float64)(a[i:]), (*[Lanes]float64)(b[i:])
		for lane := range sums {
			sums[lane] = math.FMA(x[lane], y[lane], sums[lane])
		}
	}
	for half := Lanes / 2; half > 0; half /= 2 {
		for lane := range half {
			sums[lane] += sums[lane+half]
		}
	}
	return sums[0]
}

func subtractGo(dst, coef, rows []float64, stride int) {
	for k, c := range coef {
		row := rows[k*stride:][:len(dst)]
		for i, v := range row {
			dst[i] = math.FMA(-c, v, dst[i])
		}
	}
}

// tileGo multiplies the panel a by the three panels in b, 2 × 4 cells at a time.
func tileGo(out *tile, a, b []float64) {
	for i := 0; i < tileRows; i += 2 {
		for j := 0; j < tileCols; j += 4 {
			panel := b[j/panelWidth*len(a):][:len(a)]
			var s0, s1, s2, s3, t0, t1, t2, t3 float64
			for k := 0; k < len(a); k += panelWidth {
				x, y := (*[2]float64)(a[k+i:]), (*[4]float64)(panel[k+j%panelWidth:])
				s0, s1 = math.FMA(x[0], y[0], s0), math.FMA(x[0], y[1], s1)
				s2, s3 = math.FMA(x[0], y[2], s2), math.FMA(x[0], y[3], s3)
				t0, t1 = math.FMA(x[1], y[0], t0), math.FMA(x[1], y[1], t1)
				t2, t3 = math.FMA(x[1], y[2], t2), math.FMA(x[1], y[3], t3)
			}
			*(*[4]float64)(out[i][j:]) = [4]float64{s0, s1, s2, s3}
			*(*[4]float64)(out[i+1][j:]) = [4]float64{t0, t1, t2, t3}
		}
	}
}
