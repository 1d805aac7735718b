package assess_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/entry"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/test/fixture"
)

// historyLift is the axis of test/histories, whose README says how its lines are read.
const historyLift = "{dutyCycle: {strokeMm: 1000, hoursPerDay: 16, daysPerWeek: 7}, policy: {lubricationKm: 1e6, lubricationDays: 36500}}"

// newLift returns a world in which that axis is yet to be applied.
func newLift(t fixture.T, now time.Time) *world {
	w := newWorldAt(t, now, historyLift)
	w.Ledger, w.Axis.Status = nil, v1alpha1.AxisStatus{}
	return w
}

func TestHistoryFiles(t *testing.T) {
	files, err := filepath.Glob("../../../test/histories/*.txt")
	if fixture.Must(t, err); len(files) == 0 {
		t.Fatal("there are no histories")
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		fixture.Must(t, err)
		for _, history := range strings.Split("\n"+string(text), "\n== ")[1:] {
			title, lines, _ := strings.Cut(history, "\n")
			t.Run(filepath.Base(file)+"/"+title, func(t *testing.T) { play(t, lines) })
		}
	}
}

// script plays one history.
type script struct {
	*world
	t        *testing.T
	line     string
	answered string // the id of the question that was answered last
	checked  bool
}

func play(t *testing.T, lines string) {
	s := &script{t: t}
	for line := range strings.Lines(lines) {
		line, _, _ = strings.Cut(line, "#")
		if s.line = strings.TrimSpace(line); s.line == "" {
			continue
		}
		when, action, _ := strings.Cut(s.line, ": ")
		if action = strings.TrimSpace(action); when == "expect" {
			s.expect(action)
		} else {
			s.goTo(when)
			s.do(action)
		}
	}
	if !s.checked {
		t.Error("the history expects nothing")
	}
}

func (s *script) goTo(when string) {
	switch {
	case s.world == nil:
		s.world = newLift(s.t, s.time(when))
	case when == "then":
		s.later()
	default:
		s.at(s.time(when))
	}
}

const (
	dayPattern    = `today|\d+ days? ago|in \d+ days?`
	figurePattern = `([\d,.]+) (km|hours|cycles)`
)

var aDay = regexp.MustCompile(`<(` + dayPattern + `)>`)

// time reads a day, or returns zero for "".
func (s *script) time(text string) time.Time {
	words := strings.Fields(text)
	switch {
	case text == "":
		return time.Time{}
	case text == "today":
		return today
	case words[0] == "in":
		return today.Add(days(s.number(words[1])))
	default:
		return today.Add(-days(s.number(words[0])))
	}
}

func (s *script) number(text string) float64 {
	x, err := strconv.ParseFloat(strings.ReplaceAll(text, ",", ""), 64)
	if err != nil {
		s.t.Fatalf("%s: %v", s.line, err)
	}
	return x
}

// spec turns the short forms of a manifest into YAML.
func (s *script) spec(text string) string {
	text = aDay.ReplaceAllStringFunc(text, func(day string) string { return strconv.Quote(s.time(strings.Trim(day, "<>")).Format(time.RFC3339)) })
	text = regexp.MustCompile(`\b(\d+) kg somewhere`).ReplaceAllString(text, "loadCase: {masses: [{massKg: $1, positionMm: {across: 0, normal: 0}}]}")
	return "{" + regexp.MustCompile(`\b(\d+) kg`).ReplaceAllString(text, "loadCase: {masses: [{massKg: $1, positionMm: {across: 40, normal: 193}}]}") + "}"
}

func meterOf(unit string) journal.Meter {
	return journal.Meter(slices.Index([]string{"km", "hours", "cycles"}, unit))
}

// actions are the forms of a line. Each gets what its pattern has matched.
var actions = map[string]func(s *script, m []string){
	`install(?:, (.*))?`: func(s *script, m []string) {
		s.edit(s.spec(fmt.Sprintf("commissionedAt: %q, %s", s.Now.Format(time.RFC3339), m[1])))
	},
	`manifest (.*)`: func(s *script, m []string) {
		if strings.Contains(m[1], "maintenance:") {
			s.Axis.Spec.Maintenance = nil
		}
		s.edit(s.spec(m[1]))
	},
	`create anew as (\S+)(?:, (.*))?`: func(s *script, m []string) { s.recreateAs(m[1], s.spec(m[2])) },
	`read ` + figurePattern + `(?: dated (` + dayPattern + `))?( with no date)?( on a new meter)?`: func(s *script, m []string) {
		e := entry.Entry{At: s.time(m[3]), Rebase: m[5] != ""}
		if e.At.IsZero() && m[4] == "" {
			e.At = s.Now
		}
		e.Totals[meterOf(m[2])] = new(s.number(m[1]))
		s.enter(person, e)
	},
	`read ` + figurePattern + `, and ([\d,.]+) more every (\d+) days? until (` + dayPattern + `)`: func(s *script, m []string) {
		s.repeat(m[1], m[3], m[4], m[5], func(value float64) {
			s.say(journal.Fact{Kind: journal.Reading, At: s.Now, Meter: meterOf(m[2]), Value: value})
		})
	},
	`sheet (.*)`: func(s *script, m []string) { s.loadSheet(m[1]) },
	`(replace|grease)(?: dated (` + dayPattern + `))?(?: by (\w+))?`: func(s *script, m []string) {
		e := entry.Entry{At: s.time(m[2]), Lubricated: m[1] == "grease"}
		if m[1] == "replace" {
			e.Replaced = wear.AllParts
		}
		s.enter(ledger.Author{Source: journal.Command, By: m[3]}, e)
	},
	`replace the guide`: func(s *script, _ []string) { s.enter(person, entry.Entry{Replaced: wear.Parts{wear.Guide: true}}) },
	`replace the screw, which failed`: func(s *script, _ []string) {
		s.enter(person, entry.Entry{Replaced: wear.Parts{wear.Screw: true}, Failed: wear.AllParts})
	},
	`standstill from (` + dayPattern + `) until (` + dayPattern + `)`: func(s *script, m []string) {
		s.enter(person, entry.Entry{StoodFrom: s.time(m[1]), StoodUntil: s.time(m[2])})
	},
	`(answer|insist on) (\w+)(?: dated (` + dayPattern + `))?`: func(s *script, m []string) {
		s.answered = s.offering(question.Answer(m[2]), m[1] != "answer")
		s.enter(person, entry.Entry{Question: s.answered, Answer: m[2], At: s.time(m[3]), Confirm: m[1] != "answer"})
	},
	`undo the answer`: func(s *script, _ []string) { s.enter(person, entry.Entry{Undo: s.answered}) },
	`undo the reading of ` + figurePattern: func(s *script, m []string) {
		s.undo(func(e replay.Entry) bool { return e.Kind == journal.Reading && e.Value == s.number(m[1]) })
	},
	`undo the replacement`: func(s *script, _ []string) { s.enter(person, entry.Entry{Undo: "Replaced"}) },
	`count ([\d,.]+), and ([\d,.]+) more every (\d+) days? until (` + dayPattern + `)`: func(s *script, m []string) {
		s.repeat(m[1], m[2], m[3], m[4], func(value float64) {
			s.Feed = ledger.Feed{Samples: []wear.Sample{{At: s.Now, Value: value}}}
			s.at(s.Now)
		})
	},
	`undo the greasing by (\w+)`: func(s *script, m []string) {
		s.enter(ledger.Author{Source: journal.Command, By: m[1]}, entry.Entry{Undo: "Lubricated"})
	},
	`(confirm|rebase)(?: dated (` + dayPattern + `))?`: func(s *script, m []string) {
		s.enter(person, entry.Entry{At: s.time(m[2]), Confirm: m[1] == "confirm", Rebase: m[1] == "rebase"})
	},
	`rerate from (` + dayPattern + `)`: func(s *script, m []string) { s.rerate(s.time(m[1]), 0) },
	`wait`:                             func(*script, []string) {},
}

// repeat reads a figure that grows evenly, every few days.
func (s *script) repeat(first, more, everyDays, until string, read func(value float64)) {
	for value := s.number(first); ; value += s.number(more) {
		read(value)
		next := s.Now.Add(days(s.number(everyDays)))
		if next.After(s.time(until).Add(time.Hour)) {
			return
		}
		s.Now = next
	}
}

func (s *script) undo(wrong func(replay.Entry) bool) {
	for _, e := range s.book().Entries {
		if e.Verdict != replay.TakenBack && wrong(e) {
			s.enter(person, entry.Entry{Undo: e.ID().String()})
			return
		}
	}
	s.t.Fatalf("%s: there is no such fact", s.line)
}

func (s *script) expect(claims string) {
	for claim := range strings.SplitSeq(claims, "; ") {
		s.check(claim)
	}
}

var compiled = map[string]*regexp.Regexp{}

// match returns what a pattern finds in the whole of a text.
func match(pattern, text string) []string {
	if compiled[pattern] == nil {
		compiled[pattern] = regexp.MustCompile(`^` + pattern + `$`)
	}
	return compiled[pattern].FindStringSubmatch(text)
}

func (s *script) do(action string) {
	for pattern, act := range actions {
		if m := match(pattern, action); m != nil {
			act(s, m)
			return
		}
	}
	s.t.Fatalf("%q is no action", s.line)
}

// offering returns the id of the most consequential question that offers an answer, or that rules it out.
func (s *script) offering(answer question.Answer, ruledOut bool) string {
	for _, w := range s.last.Questions {
		if !ruledOut && slices.Contains(w.Answers, answer) {
			return w.ID.String()
		}
	}
	if q := s.book().Find(func(q *question.Question) bool { return ruledOut && slices.Contains(q.Ruled, answer) }); q != nil {
		return q.ID.String()
	}
	s.t.Fatalf("%s: there is no such question\n%s", s.line, s.report())
	return ""
}

func (s *script) loadSheet(rows string) {
	var facts []journal.Fact
	var firstWork, lastWork time.Time
	row := regexp.MustCompile(`^(?:` + figurePattern + `|(replaced|greased)) (` + dayPattern + `)$`)
	for text := range strings.SplitSeq(rows, "; ") {
		m := row.FindStringSubmatch(text)
		if m == nil {
			s.t.Fatalf("%q is no row", text)
		}
		f := ledger.Work(m[3] == "greased", false, wear.AllParts, 0, nil)
		if m[3] == "" {
			f = journal.Fact{Kind: journal.Reading, Meter: meterOf(m[2]), Value: s.number(m[1])}
		}
		f.At = s.time(m[4])
		if f.IsWork() && (firstWork.IsZero() || f.At.Before(firstWork)) {
			firstWork = f.At
		}
		if f.IsWork() && f.At.After(lastWork) {
			lastWork = f.At
		}
		facts = append(facts, f)
	}
	listsReplacements := slices.ContainsFunc(facts, func(f journal.Fact) bool { return f.IsReplacement() })
	log := ledger.Log{Oldest: firstWork, Newest: lastWork, ListsReplacements: listsReplacements}
	s.command(func(b *ledger.Book) { b.Load(ledger.Author{Source: journal.Sheet}, facts, log) })
}
