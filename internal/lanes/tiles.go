package lanes

import (
	"slices"
	"unsafe"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/kernel"
)

// These routines multiply the columns of a matrix. A panel holds eight columns, one in each lane.

type packJob struct {
	missing     Row
	from        *float64
	panel       *Row
	pitch, rows int
}

// Pack copies up to eight columns to a panel, from rows that lie stride apart. It reports false if
// a value is missing, and may do so too if one is huge. It does not write the lanes beyond the columns,
// which must be finite.
func Pack(panel []Row, data []float64, columns, stride int) (complete bool) {
	if columns >= RowLen && len(panel) >= RowLen { // for fewer rows, a call into assembly does not pay
		var j packJob
		j.from, j.panel, j.pitch, j.rows = &data[0], &panel[0], 8*stride, len(panel)
		if run(pack, unsafe.Pointer(&j)) {
			return !anyBits(&j.missing)
		}
	}
	complete = true
	for i := range panel {
		r := &panel[i]
		if columns >= RowLen {
			row := Row(data[i*stride:]) // by way of a copy, which spares a call
			*r = row
		} else {
			copy(r[:], data[i*stride:][:columns])
		}
		complete = complete && !mayHaveMissing(r)
	}
	return complete
}

// mayHaveMissing is true after an overflow as well.
func mayHaveMissing(r *Row) bool {
	return !arith.Finite(((r[0] + r[1]) + (r[2] + r[3])) + ((r[4] + r[5]) + (r[6] + r[7])))
}

// MarkMissing sets missing[i] if row i of a panel has a missing value.
func MarkMissing(missing []bool, panel []Row) {
	for i := range panel {
		r := &panel[i]
		if mayHaveMissing(r) && slices.ContainsFunc(r[:], func(x float64) bool { return !arith.Finite(x) }) {
			missing[i] = true
		}
	}
}

// Centring turns the values in a panel into weighted deviations:
//
//	((x·Before − Pivot) − Offset)·Roots[row]·After
//
// Before and After are powers of two, which keep a column of any size in range.
type Centring struct {
	Before, Pivot, Offset, After Row

	Panel *Row
	Roots *float64 // of the weights
	Rows  int      // at least 1
}

// Run centres the panel in place. It reads one root for each row.
func (c *Centring) Run() {
	if run(centre, unsafe.Pointer(c)) {
		return
	}
	panel := unsafe.Slice(c.Panel, c.Rows)
	for i, root := range unsafe.Slice(c.Roots, c.Rows) {
		for lane, x := range &panel[i] {
			panel[i][lane] = ((float64(x*c.Before[lane]) - c.Pivot[lane]) - c.Offset[lane]) * root * c.After[lane]
		}
	}
}

// A Tile holds the compensated sums of products of each column of one panel, a row of the tile,
// with each of another. Where those panels are the same, only what lies above the diagonal is right.
type Tile struct{ Hi, Lo [RowLen]Row }

// chainRows is how many products are summed before they join a tile. The last chain may have one more.
const chainRows = 32

// Products multiplies one panel by several.
type Products struct {
	Left, Right *Row // the one, and the first of the others
	PanelRows   int  // from one of those to the next
	Rows        int  // that count, at least 1
	Tiles       *Tile
	Len         int // of the tiles, and of the others

	chains, lastRows, panelBytes int
}

// Add reads Rows rows of each panel, and adds their products to the tiles. The tile of a panel with itself is
// meaningless on and below its diagonal.
func (p *Products) Add() {
	p.chains = max(p.Rows-2, 0)/chainRows + 1
	p.lastRows, p.panelBytes = p.Rows-(p.chains-1)*chainRows, p.PanelRows*rowBytes
	if run(multiply, unsafe.Pointer(p)) {
		return
	}
	left, tiles := unsafe.Slice(p.Left, p.Rows), unsafe.Slice(p.Tiles, p.Len)
	for t := range tiles {
		right := unsafe.Slice((*Row)(unsafe.Add(unsafe.Pointer(p.Right), t*p.panelBytes)), p.Rows)
		for chain := range p.chains {
			from, to := chain*chainRows, (chain+1)*chainRows
			if chain == p.chains-1 {
				to = p.Rows
			}
			if kernel.HasFMA() {
				addChain[arith.Fused](&tiles[t], left[from:to], right[from:to])
			} else {
				addChain[arith.Unfused](&tiles[t], left[from:to], right[from:to])
			}
		}
	}
}

// addChain keeps its sums in memory, and adds four products to each at a time. In registers they
// would be saved around each product where the compiler has to test for fused multiply-add.
func addChain[R arith.Rounding](t *Tile, left, right []Row) {
	var sums [RowLen]Row
	diagonal := &left[0] == &right[0]
	for ; len(left) >= 4; left, right = left[4:], right[4:] {
		l, r := (*[4]Row)(left), (*[4]Row)(right)
		for k := range RowLen {
			s, a, b, c, d := &sums[k], l[0][k], l[1][k], l[2][k], l[3][k]
			first := 0
			if diagonal {
				first = (k + 1) &^ 1
			}
			for j := first; j < RowLen; j += 2 {
				m, n := j&(RowLen-2), j&(RowLen-2)+1 // which the compiler knows to be in range
				half := arith.Step[R](b, r[1][m], arith.Step[R](a, r[0][m], s[m]))
				s[m] = arith.Step[R](d, r[3][m], arith.Step[R](c, r[2][m], half))
				half = arith.Step[R](b, r[1][n], arith.Step[R](a, r[0][n], s[n]))
				s[n] = arith.Step[R](d, r[3][n], arith.Step[R](c, r[2][n], half))
			}
		}
	}
	for i := range left {
		for k, x := range &left[i] {
			for j, y := range &right[i] {
				sums[k][j] = arith.Step[R](x, y, sums[k][j])
			}
		}
	}
	for k := range sums {
		for lane, sum := range &sums[k] {
			total := addCompensated(arith.DoubleDouble{Hi: t.Hi[k][lane], Lo: t.Lo[k][lane]}, sum)
			t.Hi[k][lane], t.Lo[k][lane] = total.Hi, total.Lo
		}
	}
}
