package practice_test

import (
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"recapture/internal/quiz"
	"recapture/internal/server"
	"recapture/internal/sitetest"
	"recapture/views"
)

var site = sitetest.Site{Handler: server.New(server.Config{})}

func get(t *testing.T, fields ...string) sitetest.Reply {
	t.Helper()
	return site.Get(t, "/practice?"+views.Fields(fields...).Encode())
}

func TestHelpComesOneStepAtATime(t *testing.T) {
	get(t).WantOK().WantNo("Not yet", "Hint.", "The working")
	get(t, "answer", "1", "helped", "0").See("#verdict", "Not yet").WantNo("Hint.", "The working")
	get(t, "answer", "1", "helped", "1").See("#verdict", "Not yet", "Hint.").WantNo("The working")
	get(t, "answer", "1", "helped", "2").See(".working", "Lincoln–Petersen")
	get(t, "answer", "", "helped", "1").See("#verdict", "one number").WantNo("Hint.")
	get(t, "answer", "", "helped", "0", "help", "2").See("#verdict", "Hint.").WantNo("one number")
}

func TestTheKeyAnswersTheWorksheets(t *testing.T) {
	sheets := get(t, "seed", "7", "level", "3", "versions", "40", "sheet", "questions").WantNo("<table").Page().All(".sheet")
	key := get(t, "seed", "7", "level", "3", "versions", "40", "sheet", "key").Page().All("table")[0].Cells()[1:]
	if len(sheets) != 40 || len(key) != 40 {
		t.Fatalf("%d sheets, and keys to %d", len(sheets), len(key))
	}
	for version, sheet := range sheets {
		for i, question := range sheet.All("li") {
			number := strconv.Itoa(6*version + i + 1)
			page := get(t, "seed", "7", "level", "3", "problem", number, "answer", key[version][i+1])
			page.See("#verdict", "That is right")
			sitetest.WantText(t, question.Text(), page.Text("#story"))
		}
	}
	get(t, "versions", "41", "sheet", "key").WantStatus(http.StatusUnprocessableEntity).See("#versions-note", "at most 40")
}

func TestTheSimulationAgreesWithEachFlaw(t *testing.T) {
	for _, flaw := range quiz.Flaws {
		mean := site.Post(t, "/api/v1/simulate", views.Study(flaw.Simulated...)).Number("chapman.mean")
		bends := quiz.AboutRight
		if mean > 210 {
			bends = quiz.TooHigh
		} else if mean < 190 {
			bends = quiz.TooLow
		}
		if bends != flaw.Bends {
			t.Errorf("%s For 200 animals, the mean estimate is %.0f.", flaw.Event, mean)
		}
	}
}

func TestAnyInput(t *testing.T) {
	values := rapid.OneOf(rapid.StringMatching(`[0-4]|\d{1,10}|key|[-+.,\d]{0,6}|"><zz>`), rapid.String())
	sitetest.Seeded(t, func(draw *rapid.T) {
		fields := url.Values{}
		for name := range strings.FieldsSeq("seed level problem helped help versions answer sheet") {
			if rapid.Bool().Draw(draw, "has "+name) {
				fields.Set(name, values.Draw(draw, name))
			}
		}
		reply := site.Get(t, "/practice?"+fields.Encode()).WantNo("NaN", "<zz>", "%!")
		if reply.Code != http.StatusOK && reply.Code != http.StatusUnprocessableEntity {
			draw.Fatalf("%q: status %d", fields, reply.Code)
		}
	})
}
