// The twins of tiles.go.

#define panel INT3
#define roots INT4

#define before VEC0
#define pivot  VEC1
#define offset VEC2
#define after  VEC3

#define from    INT5
#define pitch   INT6
#define zero    VEC8
#define missing VEC9

#define PACK(at, x, t) GET_AT(from, at, x); PUT_AT(x, panel, at); TIMES(x, zero, t); OR(missing, t, missing)

pack:
	FIELD(packJob_from, from); FIELD(packJob_pitch, pitch); FIELD(packJob_panel, panel); FIELD(packJob_rows, left)
	ZERO(zero); ZERO(missing)

packRow:
	FETCH(from, 2048) // as far ahead as the block kernels
	EACH_VECTOR(PACK)
	STEP(pitch, from); DOWN(1, panel)
	REPEAT(left, packRow)
	PUT_AT(missing, args, packJob_missing)
	RETURN

centre:
	MOVE(args, spare); STEP(lane, spare)
	GET_AT(spare, Centring_Before, before); GET_AT(spare, Centring_Pivot, pivot)
	GET_AT(spare, Centring_Offset, offset); GET_AT(spare, Centring_After, after)
	POINT(Centring_Panel, panel); FIELD(Centring_Roots, roots); FIELD(Centring_Rows, left)

centreRow:
	GET(panel, 0, a); SPREAD(roots, 0, b)
	TIMES(a, before, a); MINUS(a, pivot, a); MINUS(a, offset, a); TIMES(a, b, a); TIMES(a, after, a)
	PUT(a, panel, 0)
	DOWN(1, panel); ADVANCE(8, roots)
	REPEAT(left, centreRow)
	NEXT_LANES(centre)

#define xs        INT3 // the row in hand of the one panel
#define ys        INT4 // and of the other
#define other     INT5
#define tile      INT6
#define tilesLeft INT7
#define chains    INT8
#define ahead     INT9 // the next tile, which is prefetched two lines for each chain

// Eight sums hold WIDTH rows of a tile. They take a row of the other panel, and WIDTH values of the one.
#define GET_FACTOR(at, y)            GET_AT(ys, at, y)
#define CLEAR_SUM(k, at, y, sum)     ZERO(sum)
#define ADD_PRODUCT(k, at, y, sum)   GIVE(a, y, sum)
#define FIRST_PRODUCT(k, at, y, sum) SPREAD(xs, 8*k, a); GIVE(a, y, sum)
#define JOIN_TILE(k, at, y, sum) \
	GET_AT(tile, Tile_Hi+k*const_rowBytes+at, y); GET_AT(tile, Tile_Lo+k*const_rowBytes+at, b); \
	ADD_COMPENSATED(y, b, sum); \
	PUT_AT(y, tile, Tile_Hi+k*const_rowBytes+at); PUT_AT(b, tile, Tile_Lo+k*const_rowBytes+at)

multiply:
	FIELD(Products_Right, other); FIELD(Products_Tiles, tile); FIELD(Products_Len, tilesLeft)

nextPanel:
	SET(0, lane); MOVE(tile, ahead); ADVANCE(Tile__size, ahead)

nextColumns:
	POINT(Products_Left, xs); MOVE(other, ys); FIELD(Products_chains, chains)

nextChain:
	SET(const_chainRows, left); SET(1, spare); IF_BELOW(spare, chains, chain)
	FIELD(Products_lastRows, left)

chain:
	FETCH(ahead, 0); FETCH(ahead, const_rowBytes); ADVANCE(2*const_rowBytes, ahead)
	EACH_SUM(CLEAR_SUM, CLEAR_SUM)
	ALIGN

productRow:
	EACH_FACTOR(GET_FACTOR)
	EACH_SUM(FIRST_PRODUCT, ADD_PRODUCT)
	DOWN(1, xs); DOWN(1, ys)
	REPEAT(left, productRow)
	EACH_SUM(JOIN_TILE, JOIN_TILE)
	REPEAT(chains, nextChain)
	DOWN(WIDTH, tile); ADVANCE(8*WIDTH, lane); SET(const_rowBytes, spare)
	IF_BELOW(lane, spare, nextColumns)
	STEP_BY(Products_panelBytes, other); DOWN(const_RowLen, tile)
	REPEAT(tilesLeft, nextPanel)
	RETURN

#undef panel
#undef roots
#undef before
#undef pivot
#undef offset
#undef after
#undef from
#undef pitch
#undef zero
#undef missing
#undef xs
#undef ys
#undef other
#undef tile
#undef tilesLeft
#undef chains
#undef ahead
