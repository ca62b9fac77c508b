package main

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/fixture"
)

// Each of these has names of its own, and a first numeric column whose mean is 2.
var smallTables = []struct{ name, text string }{
	{"dose", "dose,gain\n1.5,7\n2.5,9\n"},
	{"od", "well,od,ratio,plate\nA1,1,0.5,p\nA2,2,0.25,p\nA3,3,0.75,q\n"},
	{"column", "column,meaning,formula\n1,first,raw*20\n2,second,raw\n3,third,raw/2\n"},
	{"mass", "mass,age\n1,30\n2,40\n3,50\n"},
}

var suggestedLines = regexp.MustCompile(`-lines ([\d,-]+)`)

// Whichever table the command reads, its figures are right, and the note leads to each of the others.
func TestEveryTableOfATextCanBeRead(t *testing.T) {
	r := fixture.Seeded(49)
	for range fixture.Size(10, 200, 1000) {
		var parts, want []string
		for _, i := range r.Perm(len(smallTables))[:2+r.IntN(3)] {
			parts, want = append(parts, smallTables[i].text), append(want, smallTables[i].name+",2")
		}
		text := strings.Join(parts, pick(r, "\n", "\n\n", "\nLegend\n", "Part\n", "\n# next\n"))
		text = strings.ReplaceAll(text, ",", pick(r, ",", ";", "\t", " "))

		firstMean := func(args ...string) (row, notes string) {
			stdout, stderr, status := command(text, append(args, "-csv", "-stats", "mean")...)
			require.Zero(t, status, "%v of\n%s%s", args, text, stderr)
			return strings.Split(stdout, "\n")[1], stderr
		}
		row, notes := firstMean()
		require.Contains(t, notes, "several tables", text)
		got := []string{row}
		for _, flag := range suggestedLines.FindAllStringSubmatch(notes, -1) {
			row, _ := firstMean("-lines", flag[1])
			got = append(got, row)
		}
		require.ElementsMatch(t, want, got, "%s%s", text, notes)
	}
}

func TestATableBeyondTheSampleIsLeftOutWithANote(t *testing.T) {
	text := "k,x,y\n" + strings.Repeat("a,1,2\nb,3,4\n", 1500) + "\n" + smallTables[2].text
	stdout, stderr, _ := command(text, "-csv", "-stats", "count,mean")
	assert.Equal(t, "column,count,mean\nx,3000,2\ny,3000,3\n", stdout)
	assert.Contains(t, stderr, "for another, use -lines 3003-3006")
	assert.NotContains(t, stderr, "footer")
}

func TestARowOfFailuresStartsNoTable(t *testing.T) {
	for _, c := range [][]string{
		{"k,x,y\na,1,2\n\nb,oom,oom\nc,3,4\n"},
		{"k,x,y\na,1,2\n\nb,oom,timeout\nc,3,4\n", "-stray", "skip"},
		{"k,x,y\na,1,2\n\nk,x,y\nc,3,4\n"},
	} {
		_, stderr, _ := command(c[0], c[1:]...)
		assert.NotContains(t, stderr, "several tables", c[0])
	}
}

func TestARefusalNamesTheTables(t *testing.T) {
	_, stderr, status := command("x,y\n1,2\n3,4,5\n6,7\n\n" + smallTables[2].text)
	assert.Equal(t, 1, status)
	assert.Contains(t, stderr, "several tables, so try -lines 1-4 or -lines 6-9")
}

func TestSmallFilesWithSeveralReadings(t *testing.T) {
	for _, c := range []struct{ file, flags, row, note string }{
		{"legend-below.tsv", "", "OD1,2", "for another, use -lines 7-9"},
		{"legend-wins.tsv", "", "Column,1.5", "for another, use -lines 1-5"},
		{"legend-wins.tsv", "-lines 1-5", "OD,2", ""},
		{"id-under-header.csv", "", "Births,102949", `line 2: "000512345" is written unlike .* -lines 1,4-\n`},
		{"id-under-header.csv", "-lines 1,4-", "Births,600", ""},
		{"id-and-date-under-header.csv", "", "", `line 2: "010512345" is written unlike .* -lines 1,5-\n`},
		{"id-and-date-under-header.csv", "-stray skip", "Index,2102549", `line 2: "010512345" .* -lines 1,5-\n`},
		{"id-and-date-under-header.csv", "-lines 1,5-", "Index,100", ""},
		{"short-row-no-header.tsv", "", "column 3,6", "line 3: this row has only 4 of 6 fields"},
		{"one-comma-cell.csv", "", "pulse,155", `"2,75" .* the column was left out`},
		{"one-comma-cell.csv", "-stray skip", "km,4.416666666666667", `"2,75" .* counted such cells as skipped`},
		{"one-comma-cell.csv", "-stray error", "", `"2,75" does not use the decimal mark`},
		{"thousands-one-column.csv", "", "people,4433300.333333333", "^$"},
		{"step-lines.txt", "-lines 1,3-5,7-", "volt,1", "^$"},
	} {
		args := append(strings.Fields(c.flags), "-csv", "-stats", "mean", "testdata/several/"+c.file)
		stdout, stderr, status := command("", args...)
		assert.Equal(t, c.row == "", status != 0, args)
		assert.True(t, c.row == "" || strings.Contains(stdout, "\n"+c.row+"\n"), "%v gives %s", args, stdout)
		assert.Regexp(t, c.note, stderr, args)
	}
}

func TestOnlyANumberUnlikeAllTheRestIsDoubted(t *testing.T) {
	for column, isDoubted := range map[string]bool{
		"0042 7 8 9": true, "10565692 4.5 4.77 5": true, "001763 101763 101764": true,
		"09 10 11 12": false, "007 008 009": false, "0 1.5 2.5": false, "1000 1 2": false, "123456 1,234 5": false,
		"1000000 1e6 2e6": false, "0042 7": false,
	} {
		_, stderr, _ := command(fmt.Sprint("k;x\na;", strings.ReplaceAll(column, " ", "\nb;"), "\n"), "-decimal", ".")
		assert.Equal(t, isDoubted, strings.Contains(stderr, "identifier"), "%s: %s", column, stderr)
	}
}
