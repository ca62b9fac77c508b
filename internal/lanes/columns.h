// The twin of columns.go.

#define top        INT3 // the places in hand, in the first long row
#define xs         INT4
#define pitch      INT5
#define places     INT6
#define placesLeft INT7
#define ahead      INT8
#define aheadTop   INT9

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

#define SUMS(k) (((k)+1)*Places_Sums) // which follow one strip

#define ADD_TO_PLACES(s, offset) GET_AT(places, offset, a); PLUS(a, s, a); PUT_AT(a, places, offset)

#define ANY_VALUE    LEAST(a, lo, lo); MOST(a, hi, hi); MINUS(a, pivot, a)
#define FINITE_VALUE GIVE(a, zero, a); WHERE_EQUAL(a, a); ANY_VALUE; KEEP(a); COPY(one, b); KEEP(b); PLUS(n, b, n)

#define SUM_PLACES(VALUE, row) \
	ALIGN; \
row: \
	FETCH(ahead, 0); STEP_BY(Run_AheadPitch, ahead); \
	GET(xs, 0, a); VALUE; \
	TIMES(a, a, b); PLUS(s1, a, s1); GIVE(a, a, s2); GIVE(b, a, s3); GIVE(b, b, s4); \
	STEP(pitch, xs); \
	REPEAT(left, row)

sumColumns:
	FIELD(Run_Values, top); FIELD(Run_Pitch, pitch); FIELD(Run_Places, places); STEP_BY(Run_firstBytes, places); FIELD(Run_Len, placesLeft)
	FIELD(Run_Ahead, aheadTop); ZERO(zero); ONE(one)

nextPlaces:
	SET(const_Count/WIDTH, lane)

nextVector:
	GET_AT(places, Places_Pivot, pivot); GET_AT(places, Places_Min, lo); GET_AT(places, Places_Max, hi)
	ZERO(s1); ZERO(s2); ZERO(s3); ZERO(s4)
	MOVE(top, xs); MOVE(aheadTop, ahead); FIELD(Run_Rows, left)
	FIELD(Run_masked, spare); IF_ZERO(spare, gaplessPlaces)
	ZERO(n)
	SUM_PLACES(FINITE_VALUE, maskedLongRow)
	ADD_TO_PLACES(n, Places_Count)
	GOTO(summedPlaces)

gaplessPlaces:
	ZERO(n)
	SUM_PLACES(ANY_VALUE, longRow)

summedPlaces:
	ADD_TO_PLACES(s1, SUMS(0)); ADD_TO_PLACES(s2, SUMS(1)); ADD_TO_PLACES(s3, SUMS(2)); ADD_TO_PLACES(s4, SUMS(3))
	PUT_AT(lo, places, Places_Min); PUT_AT(hi, places, Places_Max)
	ADVANCE(8*WIDTH, top); ADVANCE(8*WIDTH, places)
	REPEAT(lane, nextVector)
	STEP_BY(Run_AheadStep, aheadTop)
	REPEAT(placesLeft, nextPlaces)
	RETURN

// FOLD takes the lanes from `places` on, which are `pitch` apart. Beyond the last column it
// overwrites the second lane, which has been used by then.
#define NEXT_LANE(at, d) STEP(pitch, xs); GET_AT(xs, at, d)
#define FOLD(op, at) \
	MOVE(places, xs); GET_AT(xs, at, VEC0); NEXT_LANE(at, VEC1); NEXT_LANE(at, VEC2); NEXT_LANE(at, VEC3); \
	NEXT_LANE(at, a); op(VEC0, a, VEC0); NEXT_LANE(at, a); op(VEC1, a, VEC1); \
	NEXT_LANE(at, a); op(VEC2, a, VEC2); NEXT_LANE(at, a); op(VEC3, a, VEC3); \
	op(VEC0, VEC2, VEC0); op(VEC1, VEC3, VEC1); op(VEC0, VEC1, VEC0); \
	PUT_AT(VEC0, places, at)

foldColumns:
	FIELD(folding_places, places); FIELD(folding_laneBytes, pitch); MOVE(places, top); STEP(pitch, top)

foldVector:
	FOLD(PLUS, SUMS(0)); FOLD(PLUS, SUMS(1)); FOLD(PLUS, SUMS(2)); FOLD(PLUS, SUMS(3)); FOLD(PLUS, Places_Count)
	FOLD(LEAST, Places_Min); FOLD(MOST, Places_Max)
	ADVANCE(8*WIDTH, places)
	IF_BELOW(places, top, foldVector)
	RETURN

#undef top
#undef xs
#undef pitch
#undef places
#undef placesLeft
#undef ahead
#undef aheadTop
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
