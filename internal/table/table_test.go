package table

import (
	"fmt"
	"net/url"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"recapture/internal/calc"
	"recapture/internal/input"
)

// uploaded returns a form with a file, and further fields as name=value.
func uploaded(content string, more ...string) *Source {
	values, _ := url.ParseQuery(strings.Join(more, "&"))
	return Open(input.NewForm(values, map[string][]byte{"file": []byte(content)}))
}

// resent returns the form that a page sends once it holds an upload's text.
func resent(a Account, more ...string) *Source {
	values, _ := url.ParseQuery(strings.Join(more, "&"))
	return Open(input.NewForm(a.Fields, nil).With(values))
}

// data returns what a reader gave, without its account.
func data[T any](value T, _ Account) T { return value }

// account returns how a reader read, without its data.
func account[T any](_ T, a Account) Account { return a }

func encoded(e encoding.Encoding, text string) string {
	out, _ := e.NewEncoder().String(text)
	return out
}

func wantFault(t *testing.T, a Account, line int, words string) {
	t.Helper()
	if e := a.Errors.In(Data); e == nil || e.Line != line || !strings.Contains(e.Message, words) {
		t.Errorf("got %+v, want line %d and %q", e, line, words)
	}
}

const cleanSurveys = "site,marked,caught,recaptured\nMühle,93,103,20\nLac Léman,1200,950,61\n"

var wantSurveys = []SurveyRow{
	{Label: "Mühle", Survey: calc.Survey{Marked: 93, Caught: 103, Recaptured: 20}},
	{Label: "Lac Léman", Survey: calc.Survey{Marked: 1200, Caught: 950, Recaptured: 61}},
}

func headed(header string) string {
	return strings.Replace(cleanSurveys, "site,marked,caught,recaptured", header, 1)
}

var resavedSurveys = map[string]string{
	"clean":             cleanSurveys,
	"BOM and CRLF":      "\ufeff" + strings.ReplaceAll(cleanSurveys, "\n", "\r\n"),
	"CR":                strings.ReplaceAll(cleanSurveys, "\n", "\r"),
	"UTF-16":            encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), strings.ReplaceAll(cleanSurveys, ",", "\t")),
	"UTF-16 unmarked":   encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), cleanSurveys),
	"Windows-1252":      encoded(charmap.Windows1252, cleanSurveys),
	"a stray byte":      "Année été\n" + strings.Replace(cleanSurveys, "ü", "\xfc", 1),
	"sep line":          "sep=;\n" + strings.ReplaceAll(cleanSurveys, ",", ";"),
	"titles":            "Spring survey, 2026\nSite:,several,Marked:,3 May\n\n" + cleanSurveys + "\nChecked by the warden\n",
	"semicolon in note": "site,M,C,R,notes\nMühle,93,103,20,cold; wet\nLac Léman,1200,950,61,warm; dry\n",
	"quoted groups":     "\"site\", \"M\", \"C\", \"R\"\nMühle,93,103,20\n\"Lac Léman\",\"1,200\",950.0,61\n",
	"exponents":         strings.Replace(cleanSurveys, "1200", "1.2e+03", 1),
	"inch mark":         "site,M,C,R,net\nMühle,93,103,20,2\" mesh\nLac Léman,1200,950,61,\n",
	"Markdown":          "```\n| site | M | C | R |\n|---|---|---|---|\n| Mühle | 93 | 103 | 20 |\n| Lac Léman | 1200 | 950 | 61 |\n```\n",
	"from R":            "\"site\" \"M\" \"C\" \"R\"\n\"1\" \"Mühle\" 93 103 20\n\"2\" \"Lac Léman\" 1200 950 61\n",
	"units":             headed("site,M,C,R\n-,-,-,-"),
	"area":              "area,site,M,C,R\n1.5,Mühle,93,103,20\n2,Lac Léman,1200,950,61\n",
	"no header":         headed(""),
	"header again":      strings.Replace(cleanSurveys, "Lac", "site,marked,caught,recaptured\nLac", 1),
	"total":             cleanSurveys + "TOTAL:,1293,1053,81\n",
	"unnamed total":     cleanSurveys + ",1293,1053,81\n",
	"both lakes":        cleanSurveys + "Both lakes,1293,1053,81\n",
	"unmarked":          "site,marked,unmarked,recaptured\nMühle,93,83,20\nLac Léman,1200,889,61\n",
	"sentences":         headed("Pond,Number marked in first sample,Total caught in second sample,Number marked in second sample"),
	"brackets":          headed("Pond,First catch (M),Recapture sample (C),Marked ones (R)"),
	"subscripts":        headed("Pond,n₁,n₂,m₂"),
	"lower case":        headed("pond,m,c,r"),
	"estimate beside":   "site,M,C,R,N,Recapture rate,Temp (C)\nMühle,93,103,20,479,0.19,8\nLac Léman,1200,950,61,18689,0.06,9\n",
}

func TestResavedSurveysReadTheSame(t *testing.T) {
	for name, content := range resavedSurveys {
		read, a := Surveys(uploaded(content))
		if !slices.Equal(read.Rows, wantSurveys) {
			t.Errorf("%s: got %v, errors %v", name, read, a.Errors)
		}
		if again := data(Surveys(resent(a))); !slices.Equal(again.Rows, wantSurveys) {
			t.Errorf("%s: its text reads as %v", name, again)
		}
	}
}

func TestCodePageCanBeChosenWithoutTheFile(t *testing.T) {
	for page, c := range map[string]struct {
		encoding.Encoding
		label string
	}{"windows-1251": {charmap.Windows1251, "Пруд Ђќ"}, "shift_jis": {japanese.ShiftJIS, "北の池"}} {
		_, a := Surveys(uploaded(encoded(c.Encoding, "site,M,C,R\n"+c.label+",9,8,7\n")))
		if !a.Warned("encoding_guessed") {
			t.Errorf("%s was guessed in silence", page)
		}
		if got := data(Surveys(resent(a, "encoding="+page))).Rows[0].Label; got != c.label {
			t.Errorf("%s gives %q", page, got)
		}
	}
}

func TestReadingLeavesTheFormAlone(t *testing.T) {
	values := url.Values{"data": {"typed before"}}
	_, a := Surveys(Open(input.NewForm(values, map[string][]byte{"file": []byte(encoded(charmap.Windows1252, cleanSurveys))})))
	if values.Encode() != "data=typed+before" || a.Fields.Get(Data) != cleanSurveys {
		t.Errorf("the form is now %v, and the page gets %v", values, a.Fields)
	}
}

func TestTableFaults(t *testing.T) {
	for _, c := range []struct {
		content string
		line    int
		words   string
	}{
		{"title\nsite,M,C\nA,1,2\n", 2, "Recaptured (R)"},
		{"site,marked,tagged,C,R\nA,9,9,8,7\n", 1, "Both column 2 (marked) and column 3 (tagged)"},
		{"site,M,C,R\n\"A,9,8,7\nB,9,8,7\n", 2, "never closed"},
		{"site,M,C,R\n", 1, "no rows"},
		{"\xd0\xcf\x11\xe0\x00\x00junk", 0, "Save it as CSV"},
		{"M,C,R\n" + strings.Repeat("9,8,7\n", MaxRows+1), 0, "more than 200,000 rows"},
		{"M,C,R\n" + strings.Repeat(",", 2<<20), 1, "longer than 1 MB"},
		{"M,C,R\n" + strings.Repeat("90000000,80000000,70000000\n", 400), 333, "too long"},
	} {
		wantFault(t, account(Surveys(uploaded(c.content))), c.line, c.words)
	}
}

func TestBadRowsNameLineAndColumn(t *testing.T) {
	rows := data(Surveys(uploaded("site,M,C,R\n\nA,1.000,8,7\nB,9,,7\nC,1,200,950,1\nD,9,8,7\nAll Saints,9,8,7\n"))).Rows
	for i, want := range []string{"Line 3, column 2 (M): Marked (M), given as “1.000”, could be 1 or 1000", "Line 4, column 3 (C)", "Line 5: there are 5 cells"} {
		if rows[i].Error == nil || !strings.HasPrefix(rows[i].Error.Message, want) {
			t.Errorf("row %d has the error %v, want %s", i, rows[i].Error, want)
		}
	}
	if len(rows) != 5 || rows[4].Error != nil {
		t.Errorf("the good rows are %v", rows[3:])
	}
}

func TestChosenColumnsOverride(t *testing.T) {
	read, a := Surveys(uploaded("site,marked,caught,x,recaptured\nA,50,99,40,10\n", "column_4=caught"))
	if got := read.Rows[0].Survey; got.Caught != 40 || a.Reading.Columns[2].Role != "" {
		t.Errorf("got %v from %+v", got, a.Reading.Columns)
	}
}

func TestLists(t *testing.T) {
	l, a := Lists(Open(input.NewForm(url.Values{
		"first":  {"Tag,Length\nAB-01,31\nab-02,28\n0071,30\nK10,5\n9.85E+14,3\n"},
		"second": {"AB01; AB-02 \t71\nK1O\n9,85E+14"},
	}, nil)))
	if got := fmt.Sprint(l.Counts, l.Matched, l.Near); got != "{5 5 2} [ab-02 9.85E+14] [[AB-01 AB01] [0071 71] [K10 K1O]]" {
		t.Errorf("got %s", got)
	}
	if !a.Warned("scientific_notation") || !a.Warned("list_header") {
		t.Errorf("the warnings are %v", a.Warnings)
	}
	if got := data(Lists(uploaded("first,second\nA,B\nB,C\n,D\n```\n"))).Counts; got != (calc.Survey{Marked: 2, Caught: 3, Recaptured: 1}) {
		t.Errorf("a table gives %v", got)
	}
}

// FuzzTable sends any bytes to every reader of tables. None may panic, and
// each gives either a value or an error with words.
func FuzzTable(f *testing.F) {
	for _, content := range resavedSurveys {
		f.Add(content)
	}
	for _, content := range historyForms {
		f.Add(content)
	}
	f.Add("0(C)!MArk 0  R\n0\nA A0") // a row that ends before its label
	f.Add("site,marked,caught,A,B\nA,100,200,10,9\nB,300,200,11,12\n")
	f.Fuzz(func(t *testing.T, content string) {
		form := uploaded(content)
		wantDataOrAReason(t, Surveys, form)
		wantDataOrAReason(t, Repeated, form)
		wantDataOrAReason(t, Movement, form)
		wantDataOrAReason(t, Latent, form)
		wantDataOrAReason(t, Histories, form)
		wantDataOrAReason(t, Lists, form)
	})
}

func wantDataOrAReason[T any](t *testing.T, read func(*Source) (T, Account), form *Source) {
	t.Helper()
	value, a := read(form)
	if a.Errors.OK() && reflect.ValueOf(value).IsZero() || !a.Errors.OK() && a.Errors[0].Message == "" {
		t.Errorf("got %#v, and the errors %v", value, a.Errors)
	}
}
