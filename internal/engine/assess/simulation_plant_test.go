package assess_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/entry"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/test/fixture"
)

// slip is something that people get wrong.
type slip string

const (
	droppedDigit     slip = "a dropped digit"
	extraDigit       slip = "an extra digit"
	swappedPLC       slip = "a swapped PLC"
	stuckMeter       slip = "a meter that sticks for months"
	lateCommit       slip = "a load that is committed late"
	wrongMass        slip = "a wrong mass that is corrected later"
	wrongReplacement slip = "a replacement on the wrong axis"
	rename           slip = "a rename"
	newInstallDate   slip = "an install date that is set anew"
	noMoreReadings   slip = "readings that stop"
)

var slips = []slip{droppedDigit, extraDigit, swappedPLC, stuckMeter, lateCommit, wrongMass, wrongReplacement, rename, newInstallDate, noMoreReadings}

// simulated is the lift of the histories in a plant whose true wear is known. Days count from its commissioning.
type simulated struct {
	*world
	random  *rand.Rand
	slips   map[slip]int // the day of each
	lastDay int          // the day on which it is looked at

	// The truth.
	share     float64 // of the plan that it runs
	shutdowns [2]int  // the first day of each
	massKg    float64
	used      float64   // of its life
	usedOn    []float64 // at the end of each day
	changeDay int
	replaces  bool // it is replaced when it is used up

	// What people see and do.
	meter    journal.Meter
	shows    float64
	every    int // days between readings
	route    int
	waiting  []journal.Fact // readings for the next sheet
	hoards   bool           // no sheet is loaded at all
	truths   map[int64]question.Answer
	missed   [][2]int // the days in which the meter missed travel
	mistaken int64    // the time of the edit that corrected a wrong mass
}

const shutdownDays = 18

func lifeKmAt(massKg float64) float64 { return 7587 * math.Pow(30/massKg, 3) }

// newSimulated draws a plant with some slips. It has not run yet.
func newSimulated(seed uint64, slipCount int) *simulated {
	random := rand.New(rand.NewPCG(seed, 19))
	p := &simulated{
		random: random, slips: map[slip]int{}, truths: map[int64]question.Answer{}, share: 0.6 + 0.55*random.Float64(), massKg: float64(27 + random.IntN(7)),
		meter: journal.Meter(random.IntN(2)), every: []int{7, 14, 28}[random.IntN(3)], route: random.IntN(4), replaces: random.IntN(4) == 0,
	}
	lifeDays := lifeKmAt(p.massKg) / (9.6 * p.share)
	p.lastDay = int(lifeDays * (0.3 + 0.95*random.Float64()))
	p.shutdowns, p.changeDay = [2]int{random.IntN(p.lastDay), random.IntN(p.lastDay)}, -1
	if random.IntN(3) == 0 {
		p.changeDay = 2 + random.IntN(p.lastDay-4)
	}
	for range slipCount {
		p.slips[slips[random.IntN(len(slips))]] = 30 + random.IntN(p.lastDay-30)
	}
	if day, late := p.slips[lateCommit]; late {
		p.changeDay = max(2, day-30-random.IntN(200))
	}
	for _, digit := range []slip{droppedDigit, extraDigit} { // half of them are in the last reading, where they do most harm
		if _, slipped := p.slips[digit]; slipped && random.IntN(2) == 0 {
			p.slips[digit] = p.lastDay - p.lastDay%p.every
		}
	}
	return p
}

// play runs the plant up to its last day.
func (p *simulated) play(t fixture.T) *simulated {
	p.world = newLift(t, p.timeOf(0))
	p.quick = true
	described := p.massKg
	if _, wrong := p.slips[wrongMass]; wrong {
		described = 20
	}
	p.commit(fmt.Sprintf("commissionedAt: %q, %s", p.Now.Format(time.RFC3339), mass(int(described))))
	for day := 1; day <= p.lastDay; day++ {
		p.Now = p.timeOf(day)
		p.run(day)
		p.maintain(day)
		p.usedOn = append(p.usedOn, p.used)
		p.slipUp(day)
		if stop, stops := p.slips[noMoreReadings]; day%p.every == 0 && (!stops || day < stop) {
			p.takeReading(day)
		}
	}
	p.flush()
	p.at(p.Now.Add(time.Hour))
	return p
}

func (p *simulated) timeOf(day int) time.Time { return today.AddDate(0, 0, day-p.lastDay) }

func (p *simulated) dayOf(t time.Time) int {
	return p.lastDay + int(math.Round(t.Sub(today).Hours()/24))
}

// during reports whether a day is within some days from a slip on.
func (p *simulated) during(s slip, day, days int) bool {
	from, slipped := p.slips[s]
	return slipped && day >= from && day < from+days
}

func (p *simulated) run(day int) {
	km := 9.6 * p.share * max(0, 1+0.15*p.random.NormFloat64())
	if slices.ContainsFunc(p.shutdowns[:], func(first int) bool { return day > first && day <= first+shutdownDays }) {
		km = 0
	}
	p.used += km / lifeKmAt(p.massKg)
	switch {
	case p.during(stuckMeter, day, 120):
		p.missed = append(p.missed, [2]int{day - 1, day})
	case p.during(swappedPLC, day, 1):
		p.shows, p.missed = 0, append(p.missed, [2]int{day - 1, day})
	case p.meter == journal.HourMeter:
		p.shows += km / 0.6
	default:
		p.shows += km
	}
}

// percentLeft is what was truly left at the time that the status's figure is of.
func (p *simulated) percentLeft() float64 {
	travel := p.Axis.Status.Travel
	day := p.dayOf(cmp.Or(travel.EstimatedAt, &travel.At).Time)
	if replacedSince := p.usedOn[max(1, day)-1] > p.used; replacedSince {
		return 100 * (1 - p.used)
	}
	return 100 * max(0, 1-p.usedOn[max(1, day)-1])
}

// daysLeft is what is truly left, at the plant's true rate.
func (p *simulated) daysLeft() float64 { return (1 - p.used) * lifeKmAt(p.massKg) / (9.6 * p.share) }

func (p *simulated) commit(spec string) {
	p.flush()
	p.Now = p.Now.Add(time.Minute)
	p.edit("{" + spec + "}")
}

func (p *simulated) maintain(day int) {
	if p.replaces && p.used > 0.97 {
		p.used = 0
		p.waiting = append(p.waiting, journal.Fact{Kind: journal.Replaced, At: p.Now, Parts: wear.AllParts})
	}
	if day != p.changeDay {
		return
	}
	if corrected, wrong := p.slips[wrongMass]; wrong && day <= corrected { // the machine stays as it is until its description is right
		p.changeDay = -1
		return
	}
	p.massKg += float64([]int{-3, -2, 2, 3}[p.random.IntN(4)])
	if _, late := p.slips[lateCommit]; !late {
		p.commit(fmt.Sprintf("validFrom: %q, %s", p.Now.Format(time.RFC3339), mass(int(p.massKg))))
	}
}

func (p *simulated) slipUp(day int) {
	if p.during(wrongMass, day, 1) {
		p.commit(mass(int(p.massKg)))
		p.mistaken = p.Now.Unix()
	}
	if p.during(lateCommit, day, 1) && p.changeDay > 0 {
		p.commit(mass(int(p.massKg)))
	}
	if p.during(wrongReplacement, day, 1) {
		p.commit(fmt.Sprintf("maintenance: [{action: Replaced, at: %q}]", p.Now.Format(time.RFC3339)))
	}
	if from, wrong := p.slips[wrongReplacement]; wrong && day == min(from+9, p.lastDay) {
		p.commit("maintenance: []")
	}
	if p.during(newInstallDate, day, 1) {
		p.commit(fmt.Sprintf("commissionedAt: %q", p.timeOf(day-10).Format(time.RFC3339)))
	}
	if p.during(rename, day, 1) {
		p.flush()
		p.recreateAs("renamed", "{}")
	}
}

func (p *simulated) takeReading(day int) {
	value, truth := math.Round(p.shows), question.Correction
	switch {
	case p.during(droppedDigit, day, p.every):
		value, truth = math.Floor(value/10), question.Typo
	case p.during(extraDigit, day, p.every):
		value, truth = 10*value+7, question.Typo
	case p.during(swappedPLC, day, p.every):
		truth = question.Reset
	}
	p.Now = p.Now.Add(time.Minute)
	p.truths[p.Now.Unix()] = truth
	f := journal.Fact{Kind: journal.Reading, At: p.Now, Meter: p.meter, Value: value}
	switch p.route {
	case 0: // by command, with no date
		f.At = time.Time{}
		p.write(func(b *ledger.Book) { b.Say(person, f) })
	case 1: // in Git
		unit := []string{"totalKm", "totalHours"}[p.meter]
		p.edit(fmt.Sprintf("observedTravel: {%s: %g, at: %q}", unit, value, p.Now.Format(time.RFC3339)))
	default: // on a sheet that is loaded now and then
		p.waiting = append(p.waiting, f)
	}
	if len(p.waiting) > 12 {
		p.flush()
	}
}

func (p *simulated) flush() {
	if len(p.waiting) > 0 && !p.hoards {
		p.write(func(b *ledger.Book) { b.Load(ledger.Author{Source: journal.Sheet}, p.waiting, ledger.Log{}) })
		p.waiting = nil
	}
}

// answerTruthfully has somebody who knows what happened answer every open question, and read the meter if that is asked for.
func (p *simulated) answerTruthfully() {
	for range 40 {
		p.Now = p.Now.Add(time.Minute)
		if len(p.last.Questions) == 0 {
			return
		}
		q := p.last.Questions[0].Question
		e := entry.Entry{Question: q.ID.String(), Answer: string(p.truthOf(q)), Confirm: true}
		switch {
		case q.Kind == question.NoRecentReading:
			e = entry.Entry{At: p.Now}
			e.Totals[p.meter] = new(math.Round(p.shows))
			p.truths[p.Now.Unix()] = question.Correction
			if _, swapped := p.slips[swappedPLC]; swapped {
				p.truths[p.Now.Unix()] = question.Reset
			}
		case e.Answer == string(question.Change):
			e.At = p.timeOf(p.changeDay)
		}
		p.enter(person, e)
	}
}

func (p *simulated) truthOf(q *question.Question) question.Answer {
	switch q.Kind {
	case question.ReadingDoesNotFit:
		truth := p.truths[q.Facts[0].At.Unix()]
		if _, swapped := p.slips[swappedPLC]; truth == question.Correction && swapped && slices.Contains(q.Answers, question.Reset) {
			return question.Reset // the first reading of the new meter was itself mistyped
		}
		return truth
	case question.LessThanExpected:
		answer := q.Fact(question.True)
		from, until := p.dayOf(answer.At), p.dayOf(answer.Until)
		if slices.ContainsFunc(p.missed, func(days [2]int) bool { return days[1] > from && days[0] < until }) {
			return question.Missed
		}
		if slices.ContainsFunc(p.shutdowns[:], func(first int) bool { return first+shutdownDays > from && first < until }) {
			return question.Paused
		}
		return question.True
	case question.DescriptionEdited:
		if q.Facts[0].Said.Unix() == p.mistaken || p.changeDay < 0 {
			return question.Mistake
		}
		return question.Change
	case question.ReplacementWithdrawn:
		return question.Never
	default:
		return question.Same
	}
}
