package text_test

import (
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/moments/moments"
	"github.com/moments/moments/cmd/moments/internal/column"
	"github.com/moments/moments/cmd/moments/internal/input"
	"github.com/moments/moments/cmd/moments/internal/inputtest"
	"github.com/moments/moments/cmd/moments/internal/text"
)

// These tests go through package input, which gives a text its target.

type want = inputtest.Want

var nan = math.NaN()

const clean = "x,y\n1.5,10\n-2.25,20\n4,40\n"

var yes, no = true, false

func encode(e encoding.Encoding, text string) string {
	out, err := e.NewEncoder().String(text)
	if err != nil {
		panic(err)
	}
	return out
}

var sameAsClean = map[string]string{
	"clean":                 clean,
	"UTF-8 mark":            "\ufeff" + clean,
	"UTF-16LE":              encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), clean),
	"UTF-16BE":              encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), clean),
	"UTF-16LE without mark": encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), clean),
	"UTF-16BE without mark": encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
	"UTF-32":                encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), clean),
	"CRLF":                  strings.ReplaceAll(clean, "\n", "\r\n"),
	"CR":                    strings.ReplaceAll(clean, "\n", "\r"),
	"no last line end":      strings.TrimSpace(clean),
	"DOS end mark":          clean + "\x1a",
	"tabs":                  strings.ReplaceAll(clean, ",", "\t"),
	"semicolons":            strings.ReplaceAll(clean, ",", ";"),
	"bars":                  strings.ReplaceAll(clean, ",", "|"),
	"aligned":               "    x   y \n  1.5  10\n-2.25\t 20\n    4  40\n",
	"decimal commas":        "x;y\n1,5;10\n-2,25;20\n4;40\n",
	"the same with tabs":    "x\ty\n1,5\t10\n-2,25\t20\n4\t40\n",
	"the same with spaces":  "x y\n1,5 10,0\n-2,25 20,0\n4,0 40,0\n",
	"the same in quotes":    "x,y\n\"1,5\",10\n\"-2,25\",20\n4,40\n",
	"padding":               " x , y \n 1.5 ,\t10\n\u00a0-2.25, \" 20\" \n4\xa0,40\n",
	"comma and tab":         strings.ReplaceAll(clean, ",", ",\t"),
	"exponents and signs":   "x,y\n+15e-1,1E1\n−2.25,.2e+2\n4.,040\n",
	"title":                 "Readings\n" + clean,
	"title with a number":   "Run 7 of 12, in 2024\n\n" + clean,
	"padded title":          "Readings,\n,\n" + clean,
	"export details":        "Exported,today\nBy,hand\n\n" + clean,
	"long title on blanks":  "Readings of the second run\n" + strings.ReplaceAll(clean, ",", " "),
	"comments":              "# made today, at 5\n# version 2\nx,y\n1.5,10\n# pause\n-2.25,20\n4,40\n",
	"numpy.savetxt":         "# x y\n1.5 10\n-2.25 20\n4 40\n",
	"the same with commas":  "# " + clean,
	"Excel's sep line":      "sep=:\n" + strings.ReplaceAll(clean, ",", ":"),
	"code fence":            "```csv\n" + clean + "```\n",
	"empty rows":            "\nx,y\n\n1.5,10\n  \n-2.25,20\n,\n4,40\n\n\n",
	"trailing delimiters":   strings.ReplaceAll(clean, "\n", ",\n"),
	"only after the rows":   "x,y\n1.5,10,\n-2.25,20,\n4,40,\n",
	"only after the header": "x,y,\n1.5,10\n-2.25,20\n4,40\n",
	"text columns": "id,x,note,y\na1,1.5,\"one, \"\"two\"\"\nthree\",10\n" +
		"b2,-2.25,5\" nail,20\nc3,4,a; b; 3,40\n",
	"dates and addresses": "day,x,y,host\n31.01.2024,1.5,10,192.168.100.200\n" +
		"1/2/2024,-2.25,20,10.0.0.1\n2024-02-02,4,40,10.0.0.2\n",
	"totals":               "k,x,y\na,1.5,10\nb,-2.25,20\nc,4,40\nTotal,3.25,70\n\n",
	"a category of total":  "k,x,y\na,1.5,10\ntotal,-2.25,20\ntotal,4,40\n",
	"a firm called Total":  "k,x,y\na,1.5,10\nb,-2.25,20\nTotal,4,40\n",
	"a rating of Average":  "k,x,y\nGood,1.5,10\nPoor,-2.25,20\nAverage,4,40\n",
	"totals first":         "k,x,y\nTotal,3.25,70\na,1.5,10\nb,-2.25,20\nc,4,40\n",
	"totals and averages":  "k,x,y\na,1.5,10\nb,-2.25,20\nc,4,40\n\nTOTAL:,3.25,70\nAverage,1.08,23\n",
	"a block of summaries": "k,x,y\na,1.5,10\nb,-2.25,20\nc,4,40\nMean,1.08,23\nStd. dev.,3.1,15\nMax,4,40\n",
	"Excel's subtotals": "k,x,y\nN,1.5,10\nN,-2.25,20\nN Total,-0.75,30\n" +
		"S,4,40\nS Total,4,40\nGrand Total,3.25,70\n",
	"totals of one column":         "k,x,y\na,1.5,10\nb,-2.25,20\nc,4,40\nSub-total,,70\n",
	"totals beside a share":        "k,x,y\na,1.5,10\nb,-2.25,20\nc,4,40\nИтого,100,70\n",
	"totals among numbers":         "x,y\n1.5,10\n-2.25,20\n4,40\nTotal,70\n",
	"units":                        "day,x,y\nUTC,m/s,hPa\n1 May,1.5,10\n2 May,-2.25,20\n3 May,4,40\n",
	"one unit":                     "x,y\n[kg],\n1.5,10\n-2.25,20\n4,40\n",
	"joined files":                 "\ufeffx,y\nm,kg\n1.5,10\n\ufeffx,y\nm,kg\n-2.25,20\n4,40\n",
	"R's numbered rows":            "\"x\" \"y\"\n\"1\" 1.5 10\n\"2\" -2.25 20\n\"3\" 4 40\n",
	"the same without quotes":      "x\ty\n1\t1.5\t10\n2\t-2.25\t20\n3\t4\t40\n",
	"R's named rows":               "x y\na 1.5 10\nb -2.25 20\nc 4 40\n",
	"a long footer":                clean + "\nNotes\nAll in 2024, as of May, by hand\nSee page 3\nThe end\n",
	"a padded footer":              clean + "Source: survey,\nRevised in the spring,\n",
	"a source with a year":         clean + "Source: survey, 2020\n",
	"a count of rows":              "x|y\n1.5|10\n-2.25|20\n4|40\n(3 rows)\n",
	"currencies":                   "x,y\n$1.50,10 €\n-$2.25,20€\n$ 4,€40\n",
	"named currencies":             "x;y\nR$ 1,50;10 kr\nR$ -2,25;20 kr\nR$ 4,00;40 kr\n",
	"a sign on the first row only": "x,y\n£1.50,USD 10\n(2.25),20\n4,40\n",
	"percentages":                  "x,y\n1.5%,10 %\n(2.25%),20 %\n4%,40 %\n",
	"a trailing minus":             "x,y\n1.5,10\n2.25-,20\n4,40\n",
	"full-width digits":            "x,y\n１．５,１０\n－２．２５,２０\n４,４０\n",
	"Fortran":                      "x y\n1.5d0 1D+1\n-.225D+01 2.D1\n4 400.0d-1\n",
	"gzip":                         inputtest.Zipped(clean),
	"gzip in two members":          inputtest.Zipped(clean[:9]) + inputtest.Zipped(clean[9:]),
}

func TestTextAsPeopleSaveIt(t *testing.T) {
	for name, text := range sameAsClean {
		t.Run(name, func(t *testing.T) {
			inputtest.Check(t, want{"x": {1.5, -2.25, 4}, "y": {10, 20, 40}}, input.Options{}, text)
		})
	}
}

func TestTextShapes(t *testing.T) {
	tests := []struct {
		text string
		o    input.Options
		want want
		note string
	}{
		{text: "1\n2\n\n3", want: want{"value": {1, 2, 3}}},
		{text: "7", want: want{"value": {7}}},
		{text: "1 2 3\n", want: want{"value": {1, 2, 3}}},
		{text: "1, 2, NA, 3", want: want{"value": {1, 2, nan, 3}}},
		{text: "NA\n1\n\"\"\n", want: want{"value": {nan, 1, nan}}},
		{text: "Body Mass (g)\n1\n2\n", want: want{"Body Mass (g)": {1, 2}}},
		{text: "Delta 15 N\n1\n2\n", want: want{"Delta 15 N": {1, 2}}},
		{text: "A title\n\nx\n1\n2\n", want: want{"x": {1, 2}}, note: "line 3: the table starts here"},
		{text: "1,2\n3,4\n", want: want{"column 1": {1, 3}, "column 2": {2, 4}}},
		{text: "1,a\n3,b\n", want: want{"column 1": {1, 3}}, note: "line 1: this row was taken for data"},
		{text: "NA,a\n3,b\n4,c\n", want: want{"column 1": {nan, 3, 4}}, note: "text columns left out"},
		{text: "a,b\n1,2\n", want: want{"a": {1}, "b": {2}}},
		{text: "a,a,a (2),\n1,2,3,4\n", want: want{"a": {1}, "a (2)": {2}, "a (2) (2)": {3}, "column 4": {4}}},
		{text: "a,b\n1,\n2,NA\n", want: want{"a": {1, 2}, "b": {nan, nan}}},
		{text: "a,b,c\n1,,\n2,,\n", want: want{"a": {1, 2}, "b": {nan, nan}, "c": {nan, nan}}},
		{text: "a\tb\n\t1\n2\t\n", want: want{"a": {nan, 2}, "b": {1, nan}}},
		{text: "a,b\n1,2\n3\n", want: want{"a": {1, 3}, "b": {2, nan}},
			note: "line 3: this row has only 1 of 2 fields"},
		{text: "x\n1\nn/a\nNULL\n#N/A\n-\nNaN\n-Inf\nNone\n?\n",
			want: want{"x": {1, nan, nan, nan, nan, nan, nan, nan, nan}}},
		{text: "land,2019,2020\nfr,1,5\nde,3,4\n", want: want{"2019": {1, 3}, "2020": {5, 4}}, note: "taken for names"},
		{text: ",0,1\n0,5,6\n1,7,8\n", want: want{"column 1": {0, 1}, "0": {5, 7}, "1": {6, 8}},
			note: "taken for names"},
		{text: "x,w\n1,5 kg\n2,6 kg\n", want: want{"x": {1, 2}},
			note: `line 2: column "w": "5 kg" is not a number; the column was left out`},
		{text: "x,id\n1,a\n2,7\n3,b\n", want: want{"x": {1, 2, 3}}, note: "the column was left out"},
		{text: "x\n1.234\n2.345\n", want: want{"x": {1.234, 2.345}}},
		{text: "x;y\n1,234;0,5\n", want: want{"x": {1.234}, "y": {0.5}}},
		{text: "x;y\n1.234;1.234,5\n1 234;1'234,5\n", want: want{"x": {1234, 1234}, "y": {1234.5, 1234.5}},
			note: "-decimal"},
		{text: "x,y\n\"1,234\",\"1,234.5\"\n", want: want{"x": {1234}, "y": {1234.5}}, note: "-decimal"},
		{text: "x\n\"1,234\"\n", o: input.Options{Options: text.Options{Decimal: '.'}}, want: want{"x": {1234}}},
		{text: "x\n1,234\n2\n", o: input.Options{Options: text.Options{Decimal: '.', Delimiter: ';'}},
			want: want{"x": {1234, 2}}},
		{text: "x\n1,234\n2\n", o: input.Options{Options: text.Options{Decimal: ','}}, want: want{"x": {1.234, 2}}},
		{text: "1,5\n2,25\n", o: input.Options{Options: text.Options{Decimal: ','}}, want: want{"value": {1.5, 2.25}}},
		{text: "x,y\n\"1,234\",2\n", o: input.Options{Options: text.Options{Decimal: ','}},
			want: want{"x": {1.234}, "y": {2}}},
		{text: "1,234\n2,345\n", o: input.Options{Options: text.Options{Delimiter: ','}},
			want: want{"column 1": {1, 2}, "column 2": {234, 345}}},
		{text: "nm,400\n1,2\n", o: input.Options{Options: text.Options{Header: &yes}},
			want: want{"nm": {1}, "400": {2}}},
		{text: "1,2\n3,4\n", o: input.Options{Options: text.Options{Header: &yes}}, want: want{"1": {3}, "2": {4}}},
		{text: "\"open\n7\nx\n1\n", o: input.Options{Options: text.Options{Skip: 2}}, want: want{"x": {1}}},
		{text: "x\n1\n-999\noops\n", o: input.Options{Options: text.Options{Missing: []string{"-999", "oops"}}},
			want: want{"x": {1, nan, nan}}},
		{text: "a,b,c\n1,2,3\n4,oops,6\n", o: input.Options{Columns: []string{"3", "a"}},
			want: want{"a": {1, 4}, "c": {3, 6}}},
		{text: "x\n1\n#DIV/0!\n#¡VALOR!\n#NAME?\nErr:502\n####\n*****\n..\n",
			want: want{"x": {1, nan, nan, nan, nan, nan, nan, nan}}},
		{text: "x\n$1\n$ -\n", want: want{"x": {1, 0}}},
		{text: "x,y\n1,2\n3,oops\n5,6\n", want: want{"x": {1, 3, 5}},
			note: `line 3: column "y": "oops" is not a number; the column was left out; -stray skip`},
		{text: "x,y\n1,oops\n3,4\n5,1e999\n", o: input.Options{Options: text.Options{Stray: text.Skip}},
			want: want{"x": {1, 3, 5}, "y": {nan, 4, nan}}, note: "2 in all"},
		{text: "k,v\na,oops\nb,2\nc,3\nd,oops\n", o: input.Options{Options: text.Options{Stray: text.Skip}},
			want: want{"v": {nan, 2, 3, nan}}, note: "line 2"},
		{text: "x,y\n1,$2\n3,€4\n5,$6\n", want: want{"x": {1, 3, 5}},
			note: `"€4" is not in the unit of the numbers above`},
		{text: "x,y\n1,0.5\n3,40%\n", want: want{"x": {1, 3}}, note: "is not in the unit"},
		{text: "x,y\nfirst,second\nin,out\n8s,9n\n1,2\n3,4\n", want: want{"x": {1, 3}, "y": {2, 4}}, note: "3 in all"},
		{text: "x,y\n8s,9s\n1,2\n8s,9s\n3,4\n5,6\n", want: want{"x": {1, 3, 5}, "y": {2, 4, 6}},
			note: "repeat of the header"},
		{text: "x\ty\tz\n8s\t4s\t4s\n1\t2\t\n", want: want{"x": {1}, "y": {2}, "z": {nan}}, note: "more of the header"},
		{text: "x\ty\tnote\n0,5\t1,25\n1,5\t2,25\n", want: want{"x": {0.5, 1.5}, "y": {1.25, 2.25}, "note": {nan, nan}},
			note: "only 2 of 3"},
		{text: "trial side\n1 H\n2 S\n", want: want{"trial": {1, 2}}, note: "text columns"},
		{text: "1 H\n2 S\n", want: want{"column 1": {1, 2}}, note: "text columns"},
		{text: "1 h\n30 m\n", want: want{"value": {1, 0.5}}, note: "in h"},
		{text: "900 MS\n2 S\n", want: want{"value": {900, 2000}}, note: "in ms"},
		{text: "n country\n1 DE\n2 FR\n3 US\n4 US\n", want: want{"n": {1, 2, 3, 4}}, note: "text columns"},
		{text: "n country\n1 US\n2 DE\n3 FR\n", want: want{"n": {1, 2, 3}}, note: "text columns"},
		{text: "1 US\n2 US\n3 GB\n", want: want{"column 1": {1, 2, 3}}, note: "text columns"},
		{text: "23 f\n31 m\n40 m\n", want: want{"column 1": {23, 31, 40}}, note: "text columns"},
		{text: "k took unit\na 900 ms\nb 2 s\n", want: want{"took": {900, 2000}}, note: "in ms"},
		{text: "k size unit\na 5 MB\nb 900 kB\n", want: want{"size": {5, 900}}, note: "text columns"},
		{text: "23 m 900 ms\n31 f 2 s\n", want: want{"column 1": {23, 31}, "column 3": {900, 2000}}, note: "in ms"},
		{text: "name,first age\nDoe,Jo 30\nRoe,Al 40\n", want: want{"age": {30, 40}}, note: "text columns"},
		{text: "x\n5 %\n7 %\n", want: want{"x": {5, 7}}},
		{text: "x\n0\n40%\n", want: want{"x": {0, 40}}},
		{text: "x\n$1\n2\n", want: want{"x": {1, 2}}, note: "taken to be in $"},
		{text: "x\n\"$1,200\"\n$5\n", want: want{"x": {1200, 5}}},
		{text: "x,id\n1,12d4\n2,USD7\n3,1-2-\n4,--5\n", want: want{"x": {1, 2, 3, 4}}, note: "left out"},
		{text: "rank,firm,sales\n1,Shell,9\n2,BP,7\n3,Total,5\n",
			want: want{"rank": {1, 2, 3}, "sales": {9, 7, 5}}, note: "-totals drop"},
		{text: "k,v\na,1\nb,2\nTotal,4\n", o: input.Options{Options: text.Options{Totals: text.DropTotals}},
			want: want{"v": {1, 2}}, note: "-totals keep"},
		{text: "k,v\na,1\nb,2\nTotal,3\n", o: input.Options{Options: text.Options{Totals: text.KeepTotals}},
			want: want{"v": {1, 2, 3}}, note: "text columns"},
		{text: "k,v,p\na,1,5\nb,2,6\nc,4,9\nTotal,7,6.5\n", o: input.Options{Columns: []string{"p"}},
			want: want{"p": {5, 6, 9}}, note: "-totals keep"},
		{text: "k,v\na,1\n\nSecond part\nb,2\nNew York,\n", want: want{"v": {1, nan, 2, nan}},
			note: "only 1 of 2 fields"},
		{text: "k,v\n# a,1\nb,2\nTotal,3\nSource: us\n", o: input.Options{Options: text.Options{NoTidying: true}},
			want: want{"v": {1, 2, 3, nan}}, note: "only 1 of 2 fields"},
		{text: "x\n1\n# pause\n2\n", want: want{"x": {1, 2}}, note: "line 3: this and any other comment"},
		{text: "land,2020,2015,1990\nfr,1,5,7\n", want: want{"2020": {1}, "2015": {5}, "1990": {7}},
			note: "taken for names"},
		{text: "2021,2022\n1,2\n2021,2022\n3,4\n", want: want{"2021": {1, 3}, "2022": {2, 4}},
			note: "repeat of the header"},
		{text: "400,410,420\n1,5,2\n", want: want{"column 1": {400, 1}, "column 2": {410, 5}, "column 3": {420, 2}},
			note: "use -header"},
		{text: "0\n1.5\n2.5\n", want: want{"value": {0, 1.5, 2.5}}, note: "use -header"},
		{text: "x,y\na,1,2\n", o: input.Options{Options: text.Options{RowNames: &yes}}, want: want{"x": {1}, "y": {2}}},
		{text: "\"x\"\n\"1\" 5\n\"2\" 7\n", want: want{"x": {5, 7}}, note: "-row-names=false"},
		{text: "k|v\ncaf\xe9|1\n", want: want{"v": {1}}, note: "use -encoding"},
		{text: "e\u0301\n1\n", want: want{"é": {1}}},
		{text: encode(charmap.Windows1252, "Größe €\n1\n"), want: want{"Größe €": {1}}, note: "read as windows-1252"},
		{text: encode(japanese.ShiftJIS, "表\n1\n"),
			o:    input.Options{Options: text.Options{Encoding: japanese.ShiftJIS}},
			want: want{"表": {1}}},
	}
	for _, tt := range tests {
		t.Run(tt.text, func(t *testing.T) {
			notes := strings.Join(inputtest.Check(t, tt.want, tt.o, tt.text), "\n")
			assert.Contains(t, notes, tt.note)
			assert.Equal(t, tt.note == "", notes == "", notes)
		})
	}
}

var refusals = map[string]string{
	"":                                "f: the input is empty",
	"\n \n":                           "f: the input is empty",
	"x,y\n":                           "f: no numbers found",
	"a,b\nc,d\n":                      "f: no numeric column",
	"Some words.\nAnd, then, more.\n": "f: no numeric column",
	inputtest.Zipped(clean)[:30]:      "gzip data is cut short",
	inputtest.Zipped(clean) + "and then more": "gzip data cannot be read",
	inputtest.Zipped(inputtest.Zipped(clean)): "gzip inside gzip",
	"x,y\n1,2\n3,oops\n5,6\n":                 `f: line 3: column "y": "oops" is not a number`,
	"x,y\n1,oops\n3,4\n5,6\n":                 `line 2: column "y": "oops"`,
	"x\na\nb\nc\nlast\n1\n2\n3\n4\n5\n":       `line 5: column "x": "last"`,
	"x\noops\n1\n2\n":                         `line 2: column "x": "oops"`,
	"1\n2\noops\n":                            `line 3: column "value": "oops"`,
	"1 h\n30 min\n":                           `line 2: column "value": "30 min"`,
	"1 2 oops 4\n":                            `"oops" is not a number`,
	"x\n1\n0x10\n":                            `"0x10" is not a number`,
	"x\n1\n1_000\n":                           `"1_000" is not a number`,
	"x\n1\n1e999\n":                           `"1e999" is too large`,
	"1,oops\n2,3\n4,5\n":                      "line 1: this row has both words and numbers",
	"x,y\n\"1,234\",1\n":                      `line 2: column "x": "1,234" is ambiguous`,
	"x,y\n\"1,234\",1.5\n":                    `"1,234" is ambiguous`,
	"x;y\n1,234;1\n":                          `"1,234" is ambiguous`,
	"x;y\n1.234;1\n":                          `"1.234" is ambiguous`,
	"x;y\n1.234;1,5\n":                        `"1.234" is ambiguous`,
	"x;y\n1.5;2.5\n3,5;4.5\n":                 `line 3: column "x": "3,5" does not use the decimal mark`,
	"1,234\n2,345\n":                          "line 1: ambiguous comma",
	"12\n1,234\n999\n":                        "line 2: ambiguous comma",
	"x\n1,5\n2,5\n":                           "line 2: this row has 2 fields, but the header has 1; if the commas",
	"x,y\n1,2,3\n4,5,6\n":                     "line 2: this row has 3 fields, but the header has 2",
	"1,2,3\n4,5\n6,7,8\n":                     "line 2: this row has 2 fields, but the first row has 3",
	"a b c\n1 2 3\n4 5\n6 7 8\n":              "line 3: this row has 2 fields, but the header has 3",
	"x,t\n1,\"a\nb\"\n2,c\nz,d\n":             `line 5: column "x"`,
	"x,t\n1,a\n2,\"b\n3,c\n":                  "line 3: a quote is never closed",
	"x,t\n1,\"a\n2,b\n3,\"c\"\n":              "line 2: a quote is not closed",
	"\x1f\x8b\x08":                            "gzip data is cut short",
	"\x00\x00\x00\x00\x00\x00\xf0":            "neither text nor .npy",
}

func TestTextRefusals(t *testing.T) {
	for data, message := range refusals {
		_, _, err := inputtest.Read(inputtest.Strict, data)
		assert.ErrorContains(t, err, message, "%q", data)
	}
	_, _, err := inputtest.Read(input.Options{Options: text.Options{Header: &no}}, clean)
	assert.ErrorContains(t, err, `line 1: column "column 1": "x" is not a number`)
	_, _, err = inputtest.Read(input.Options{Columns: []string{"z"}}, clean)
	assert.EqualError(t, err, `f: no column is called "z"; there are "x", "y"`)
	_, _, err = inputtest.Read(input.Options{Columns: []string{"x", "z"}}, clean)
	assert.EqualError(t, err, `no column is called "z"`)
	_, _, err = inputtest.Read(input.Options{Options: text.Options{Skip: 9}}, clean)
	assert.EqualError(t, err, "f: -skip leaves no lines")
}

func TestLongIntegersKeepTheirDigits(t *testing.T) {
	for _, prefix := range []string{"170000000000000000", "-922337203685477580", "1844674407370955161"} {
		got, _, err := inputtest.Read(input.Options{}, strings.ReplaceAll("t\n@0\n@1\nNA\n@2\n@3.0\n@4\n", "@", prefix))
		require.NoError(t, err)
		assert.Equal(t, []any{int64(5), int64(1), 2.0},
			[]any{got["t"].Count(), got["t"].Skipped(), got["t"].PopVariance()}, prefix)
	}
}

func TestFilesMergeByName(t *testing.T) {
	got, _, err := inputtest.Read(input.Options{}, "a,b\n1,10\n2,20\n", "b;c\n60;5\n", "a,b\nNA,NA\n")
	require.NoError(t, err)
	assert.Equal(t, []float64{1.5, 30, 5}, []float64{got["a"].Mean(), got["b"].Mean(), got["c"].Mean()})
	assert.EqualValues(t, 1, got["a"].Skipped())

	for conflict, files := range map[string][]string{
		`column "b" holds numbers in one file and text in another: f: line 2`: {"a,b\n1,x\n", "a,b\n1,2\n"},
		`column "b" is in € here, and in $ in another file`:                   {"a,b\n1,$3\n", "a,b\n1,2€\n"},
	} {
		_, _, err = inputtest.Read(inputtest.Strict, files...)
		assert.ErrorContains(t, err, conflict)
		got, notes, err := inputtest.Read(input.Options{}, files...)
		require.NoError(t, err)
		assert.Equal(t, map[string]moments.State{"a": moments.Of([]int{1, 1})}, got)
		assert.Contains(t, strings.Join(notes, "\n"), conflict)
	}

	got, _, err = inputtest.Read(input.Options{Options: text.Options{Stray: text.Skip}}, "a,b\n1,x\n", "a,b\n1,2\n")
	require.NoError(t, err)
	assert.Equal(t, moments.Of([]float64{nan, 2}), got["b"])
}

// The text is many buffers long, so rows, quotes and line ends straddle them.
func TestLongTextHasTheBitsOfOf(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	xs := make([]float64, 2*column.SegmentLen+77)
	var text strings.Builder
	text.WriteString("note,x\r\n")
	for i := range xs {
		xs[i] = 1e9 + r.NormFloat64()
		fmt.Fprintf(&text, "\"a\"\"\r\nb\",%v\r\n", xs[i])
	}
	inputtest.Check(t, want{"x": xs}, input.Options{}, text.String())

	_, _, err := inputtest.Read(inputtest.Strict, text.String()+"c,oops\r\n")
	assert.ErrorContains(t, err, fmt.Sprintf("line %d:", 2*len(xs)+2))
}

func TestLimitsAreRefusedQuickly(t *testing.T) {
	for _, tt := range [][3]string{
		{"", "1", "line 1: the row is longer than 4 MiB"},
		{"x\n1\n\"", "1\n", "line 3: the row is longer than 4 MiB"},
		{"", "1,", "line 1: more than 16384 columns"},
		{"x\n1\noops\n", "1\n", `line 3: column "x"`},
		{strings.Repeat("x", 2000) + "\n", "1\n", "longer than 1024 bytes"},
	} {
		tail := &inputtest.Endless{Text: tt[1]}
		err := (&input.Table{Options: inputtest.Strict}).Read("f", io.MultiReader(strings.NewReader(tt[0]), tail))
		assert.ErrorContains(t, err, tt[2])
		assert.LessOrEqual(t, tail.Served, 8<<20)
	}

	got, _, err := inputtest.Read(input.Options{}, strings.Repeat(strings.Repeat("1,", column.Max-1)+"1\n", 3))
	require.NoError(t, err)
	assert.Len(t, got, column.Max)
}

func TestReadErrorsAreReported(t *testing.T) {
	failure := errors.New("disk on fire")
	for _, o := range []input.Options{{}, {RawSize: 4}, {RawSize: 8}} {
		for _, length := range []int64{0, 1 << 20} {
			r := io.MultiReader(io.LimitReader(&inputtest.Endless{Text: "1\n"}, length), iotest.ErrReader(failure))
			assert.ErrorIs(t, (&input.Table{Options: o}).Read("f", r), failure)
		}
	}
}

// A terminal gives more after an end of input, and waits for it.
type terminal []string

func (t *terminal) Read(buf []byte) (int, error) {
	line := (*t)[0]
	*t = (*t)[1:]
	if line == "" {
		return 0, io.EOF
	}
	return copy(buf, line), nil
}

func TestTheFirstEndOfInputCounts(t *testing.T) {
	typed := terminal{"1\n", "2\n", "", "3\n", ""}
	require.NoError(t, new(input.Table).Read("f", &typed))
	assert.Len(t, typed, 2)
}

func TestNamesOfEncodings(t *testing.T) {
	for name, want := range map[string]encoding.Encoding{
		"cp1252": charmap.Windows1252, "latin-1": charmap.Windows1252,
		"ISO_8859_2": charmap.ISO8859_2, "Win1251": charmap.Windows1251,
		"utf-8-sig": unicode.UTF8, "UTF8": unicode.UTF8, "cp932": japanese.ShiftJIS,
		"mac_roman": charmap.Macintosh, "cp850": charmap.CodePage850,
		"utf-16-le": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "morse": nil,
	} {
		assert.Equal(t, want, text.EncodingNamed(name), name)
	}
}
