// The switch over the conversions of generic.go, which every back end shares. It is included in the
// body of the back end's entry point, after that has loaded its arguments. The back end defines:
//
//	ON(conversion, f)    jumps to the function f if that is the conversion in hand
//	EACH_ROW(size, ROW)  executes ROW for every row of size-byte values, and returns
//	FLOAT_ROW, INT8_ROW, …, INT64_ROW      each convert one row
//	START_UINT32, START_INT64              load the constants that those two need
//
// and the function hideNulls<>. The functions below take their arguments in registers.

	ON(const_widenFloat, widenFloat<>)
	ON(const_widen64, widen64<>)
	ON(const_widenInt32, widenInt32<>)
	ON(const_widenInt16, widenInt16<>)
	ON(const_widenUint8, widenUint8<>)
	ON(const_widenUint16, widenUint16<>)
	ON(const_widenUint32, widenUint32<>)
	ON(const_widenInt8, widenInt8<>)
	JMP hideNulls<>(SB)

TEXT widenFloat<>(SB), NOSPLIT, $0
	EACH_ROW(4, FLOAT_ROW)

TEXT widenInt8<>(SB), NOSPLIT, $0
	EACH_ROW(1, INT8_ROW)

TEXT widenUint8<>(SB), NOSPLIT, $0
	EACH_ROW(1, UINT8_ROW)

TEXT widenInt16<>(SB), NOSPLIT, $0
	EACH_ROW(2, INT16_ROW)

TEXT widenUint16<>(SB), NOSPLIT, $0
	EACH_ROW(2, UINT16_ROW)

TEXT widenInt32<>(SB), NOSPLIT, $0
	EACH_ROW(4, INT32_ROW)

TEXT widenUint32<>(SB), NOSPLIT, $0
	START_UINT32
	EACH_ROW(4, UINT32_ROW)

TEXT widen64<>(SB), NOSPLIT, $0
	START_INT64
	EACH_ROW(8, INT64_ROW)
