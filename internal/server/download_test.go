//go:build !js

package server

import (
	"encoding/xml"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"recapture/internal/sitetest"

	"github.com/xuri/excelize/v2"
)

const hostileLabels = "site,M,C,R\n=1+1,50,40,10\n@<b>x</b>,30,25,2\n+A1,30,25,2\n-A1,31,25,2\n"

func TestCSVKeepsLabelsAsText(t *testing.T) {
	reply := site.Post(t, "/surveys", url.Values{"data": {hostileLabels}, "download": {"csv"}, "confidence": {"90"}})
	reply.WantOK().Want("\r\n'=1+1,50,40,10,200,189.09090909", "\r\n'@<b>x</b>,", "\r\n'+A1,", "\r\n'-A1,",
		"Input: confidence,90", "Method,", "Warning,")
	sitetest.WantText(t, reply.Header().Get("Content-Disposition"), `"recapture-surveys.csv"`)
	if page := site.Post(t, "/surveys", url.Values{"data": {hostileLabels}}).Body.String(); strings.Contains(page, "<b>x") {
		t.Error("a label became markup")
	}
}

func TestWorkbookKeepsLabelsAsText(t *testing.T) {
	book, err := excelize.OpenReader(site.Post(t, "/surveys", url.Values{"data": {hostileLabels}, "download": {"xlsx"}}).Body)
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	label, _ := book.GetCellValue("Each survey", "A2")
	formula, _ := book.GetCellFormula("Each survey", "A2")
	estimate, _ := book.GetCellValue("Each survey", "E2")
	if label != "=1+1" || formula != "" || estimate != "200" {
		t.Errorf("the row has %q, the formula %q and %q", label, formula, estimate)
	}
}

func TestINPReadsBack(t *testing.T) {
	original := url.Values{"data": {"ch,freq\n110,-2\n101,3\n011,1\n111,4\n"}}
	want := site.Post(t, "/api/v1/repeated", original).At("occasions")
	original.Set("download", "inp")
	saved := site.Post(t, "/repeated", original).WantOK()
	if got := site.Post(t, "/api/v1/repeated", url.Values{"data": {saved.String()}}).At("occasions"); got != want || got == "null" {
		t.Errorf("%q reads as %s, want %s", saved, got, want)
	}
}

func TestEveryTableToolDownloads(t *testing.T) {
	for _, tool := range Tools() {
		if !tool.HasDownloads() {
			continue
		}
		template := site.Get(t, "/"+tool.Name+"?download=template").WantOK()
		site.Post(t, "/api/v1/"+tool.Name, url.Values{"data": {template.String()}}).WantOK()
		for _, example := range tool.Examples {
			link := "/" + tool.Name + "?" + example.Values.Encode() + "&download="
			site.Get(t, link+"csv").WantOK().Want("Method,")
			site.Get(t, link+"xlsx").WantOK().Want("PK")
			var chart struct {
				XMLName xml.Name `xml:"http://www.w3.org/2000/svg svg"`
				Title   string   `xml:"title"`
			}
			if err := xml.Unmarshal(site.Get(t, link+"svg").Body.Bytes(), &chart); err != nil || chart.Title == "" {
				t.Errorf("the chart of %s is titled %q: %v", tool.Name, chart.Title, err)
			}
			site.Get(t, link+"pdf").WantStatus(http.StatusUnprocessableEntity)
		}
	}
}
