//go:build !js

package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/xuri/excelize/v2"
)

// workbook holds a sheet of notes and then the rows, whose second column has the given format.
func workbook(t *testing.T, format excelize.Style, rows ...[]any) string {
	t.Helper()
	book := excelize.NewFile()
	_, noSheet := book.NewSheet("Data")
	style, noStyle := book.NewStyle(&format)
	err := errors.Join(noSheet, noStyle, book.SetCellStr("Sheet1", "A1", "Made-up data"))
	for i, row := range rows {
		err = errors.Join(err, book.SetSheetRow("Data", "A"+strconv.Itoa(i+3), &row))
	}
	err = errors.Join(err, book.SetCellStyle("Data", "B4", "B20", style))
	var content bytes.Buffer
	if err := errors.Join(err, book.Write(&content)); err != nil {
		t.Fatal(err)
	}
	return content.String()
}

func TestWorkbookSheets(t *testing.T) {
	content := workbook(t, excelize.Style{CustomNumFmt: new(`#,##0.000 "fish"`)},
		[]any{"site", "M", "C", "R"}, []any{"Mühle", 93, 103, 20}, []any{"Lac\nLéman", 1200, 950, 61})
	read, a := Surveys(uploaded(content))
	if !slices.Equal(read.Rows, wantSurveys) || a.Reading.Sheet != "Data" || a.Reading.HeaderLine != 3 || !a.Warned("other_sheets") {
		t.Errorf("got %v, %v, %+v", read, a.Errors, a.Reading)
	}
	wantFault(t, account(Surveys(resent(a, "sheet=Sheet1"))), 1, "No column")
}

func TestWorkbookDatesAndLongIDs(t *testing.T) {
	day := func(month, d int) time.Time { return time.Date(2026, time.Month(month), d, 8, 30, 0, 0, time.UTC) }
	const tag = 985121012345670
	for _, format := range []excelize.Style{{NumFmt: 14}, {NumFmt: 16}, {NumFmt: 22}, {CustomNumFmt: new("dd/mm/yy")}} {
		c, a := Histories(uploaded(workbook(t, format, []any{"tag", "date"}, []any{tag, day(4, 9)}, []any{tag, day(5, 2)},
			[]any{tag + 1, day(5, 2)}, []any{tag + 1, day(5, 11)}, []any{tag + 2, day(5, 2)}, []any{tag + 2, day(5, 11)}, []any{tag + 3, day(5, 11)})))
		if written(c) != wantHistories || c.Labels[0] != "2026-04-09" {
			t.Errorf("format %v gives %s from %q: %v", format.NumFmt, written(c), a.Fields, a.Errors)
		}
	}
	padded, _ := Histories(uploaded(workbook(t, excelize.Style{CustomNumFmt: new("000")}, []any{"freq", "ch"}, []any{1, 110}, []any{2, 11}, []any{1, 1})))
	if got := written(padded); got != wantHistories {
		t.Errorf("histories padded by their format give %s", got)
	}
	lists, _ := Lists(uploaded(workbook(t, excelize.Style{NumFmt: 11}, []any{"first", "second"}, []any{tag, tag}, []any{tag + 1, tag + 2})))
	if got := lists.Matched; !slices.Equal(got, []string{"985121012345670"}) {
		t.Errorf("long IDs match as %v", got)
	}
}

func TestWorkbookThatUnpacksTooLargeIsRefused(t *testing.T) {
	var content bytes.Buffer
	archive := zip.NewWriter(&content)
	part, err := archive.Create("xl/worksheets/sheet1.xml")
	for range 101 {
		_, failed := part.Write(make([]byte, 1<<20))
		err = errors.Join(err, failed)
	}
	if err := errors.Join(err, archive.Close()); err != nil {
		t.Fatal(err)
	}
	wantFault(t, account(Surveys(uploaded(content.String()))), 0, "100 MB")
}

func TestWorkbookThatWouldSwellIsRefused(t *testing.T) {
	for name, parts := range map[string]map[string]string{
		"a long text many times in a row": {
			"xl/sharedStrings.xml":     "<sst><si><t>" + strings.Repeat("x", 30_000) + "</t></si></sst>",
			"xl/worksheets/sheet1.xml": "<x:row>" + strings.Repeat(`<x:c t="s"><x:v>0</x:v></x:c>`, 10_000) + "</x:row>",
		},
		"endless styles": {"xl/styles.xml": strings.Repeat("<xf/>", 400_000)},
	} {
		var content bytes.Buffer
		archive, files := zip.NewWriter(&content), fstest.MapFS{}
		for path, text := range parts {
			files[path] = &fstest.MapFile{Data: []byte(text)}
		}
		if err := errors.Join(archive.AddFS(files), archive.Close()); err != nil {
			t.Fatal(err)
		}
		if _, err := surveyWorkbook(content.Bytes()); !errors.Is(err, errWorkbookTooLarge) {
			t.Errorf("%s gives %v", name, err)
		}
	}
}
