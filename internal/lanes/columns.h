// The twin of columns.go.

#define top        INT3 // the places in hand, in the first long row
#define xs         INT4
#define pitch      INT5
#define places     INT6
#define placesLeft INT7
#define ahead      INT8

#define s1    VEC0
#define s2    VEC1
#define s3    VEC2
#define s4    VEC3
#define lo    VEC4
#define hi    VEC5
#define n     VEC6
#define pivot VEC7
#define zero  VEC8
#define one   VEC9

#define ADD_TO_PLACES(s, offset) GET_AT(places, offset, a); PLUS(a, s, a); PUT_AT(a, places, offset)

#define ANY_VALUE    LEAST(a, lo, lo); MOST(a, hi, hi); MINUS(a, pivot, a)
#define FINITE_VALUE GIVE(a, zero, a); WHERE_EQUAL(a, a); ANY_VALUE; KEEP(a); COPY(one, b); KEEP(b); PLUS(n, b, n)

#define SUM_PLACES(VALUE, row) \
	ALIGN; \
row: \
	FETCH(ahead, 0); STEP(pitch, ahead); \
	GET(xs, 0, a); VALUE; \
	TIMES(a, a, b); PLUS(s1, a, s1); GIVE(a, a, s2); GIVE(b, a, s3); GIVE(b, b, s4); \
	STEP(pitch, xs); \
	REPEAT(left, row)

sumColumns:
	FIELD(Run_Values, top); FIELD(Run_Pitch, pitch); FIELD(Run_Places, places); FIELD(Run_Len, placesLeft)
	ZERO(zero); ONE(one)

nextPlaces:
	SET(const_Count/WIDTH, lane)

nextVector:
	GET_AT(places, Places_Pivot, pivot); GET_AT(places, Places_Min, lo); GET_AT(places, Places_Max, hi)
	ZERO(s1); ZERO(s2); ZERO(s3); ZERO(s4)
	MOVE(top, xs); MOVE(top, ahead); STEP_BY(Run_Ahead, ahead); FIELD(Run_Rows, left)
	FIELD(Run_masked, spare); IF_ZERO(spare, gaplessPlaces)
	ZERO(n)
	SUM_PLACES(FINITE_VALUE, maskedLongRow)
	ADD_TO_PLACES(n, Places_Count)
	GOTO(summedPlaces)

gaplessPlaces:
	ZERO(n)
	SUM_PLACES(ANY_VALUE, longRow)

summedPlaces:
	ADD_TO_PLACES(s1, Places_Sums); ADD_TO_PLACES(s2, Places_Sums+64); ADD_TO_PLACES(s3, Places_Sums+128); ADD_TO_PLACES(s4, Places_Sums+192)
	PUT_AT(lo, places, Places_Min); PUT_AT(hi, places, Places_Max)
	ADVANCE(8*WIDTH, top); ADVANCE(8*WIDTH, places)
	REPEAT(lane, nextVector)
	ADVANCE(Places__size-const_rowBytes, places)
	REPEAT(placesLeft, nextPlaces)
	RETURN

#undef top
#undef xs
#undef pitch
#undef places
#undef placesLeft
#undef ahead
#undef s1
#undef s2
#undef s3
#undef s4
#undef lo
#undef hi
#undef n
#undef pivot
#undef zero
#undef one
