package web

import (
	"net/http"
	"slices"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/explain"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
	"axislife.dev/axislife/internal/output/words"
)

type axisPage struct {
	frame
	subject
	offer
	Verdict     string
	Path        string
	Receipts    []receipt
	Joined      bool   // an answer has just joined another history to this one
	SteadyOnce  string // for the forms in the parts that refresh themselves
	Urgent      []questionCard
	Quiet       []questionCard
	Problems    []problem
	Sound       []metav1.Condition
	Notes       []string
	Wear        *chart
	Speed, Load *chart
	Views       []view
	History     []historyRow
	Sheet       *explain.Sheet
	Spectrum    *figure.Table
	Origin      string // of the spectrum
	Levers      *explain.Section
}

// subject is the axis that a page is about.
type subject struct {
	*v1alpha1.Axis
	standing
}

// questionCard is a question with what its buttons need.
type questionCard struct {
	asked
	Path, Once string
	MayRecord  bool
}

// axisPage takes its verdicts from status. Status has no room for the drawings
// and the sheet, so those come from the engine that made it.
func (v *visit) axisPage() {
	axis, stored, ok := v.lookUp()
	if !ok {
		return
	}
	p := axisPage{frame: v.frame(axis.Title()), subject: subject{axis, standing{&axis.Status}}, Path: axisPath(axis), offer: v.offerFor(axis)}
	p.Sample, p.Verdict = axis.Labels[sampleLabel] != "", unbroken.Replace(verdict(p.Now, &axis.Status))
	p.Joined = v.r.URL.Query().Has("joined")
	design, invalid := sizing.ForUpkeep(&axis.Spec)
	rated := invalid == nil && !design.Unrated()
	if rated {
		p.Speed, p.Load = cycleCharts(design)
		p.Views, p.Sheet = sketch(design), new(explain.Of(axis, design))
		if given := axis.Spec.DutyCycle.Spectrum; given != nil {
			p.Spectrum, p.Origin = new(explain.SpectrumTable(given)), explain.SpectrumOrigin(given)
		}
		p.Levers = p.Sheet.Levers()
	}
	book := v.openLedger(axis, design, stored)
	if book != nil {
		reliability := 1.0
		if rated {
			reliability = design.Reliability
			p.Wear = wearChart(book.Life(reliability), &axis.Status)
		}
		rows := rowsOf(book, reliability)
		p.History, p.Receipts = notable(rows), receipts(book, rows, v.r.URL.Query())
	}
	p.SteadyOnce = steadyOnce(book)
	aboutTravel, travelIsAsked := asked{}, false
	if id := travelQuestion(&axis.Status, book); id != "" {
		aboutTravel, travelIsAsked = v.findQuestion(axis, id)
	}
	questions := v.listedQuestions(axis)
	if travelIsAsked { // it makes the axis a Warning, however little hangs on it
		aboutTravel.Urgent = true
		others := slices.DeleteFunc(questions, func(q asked) bool { return q.ID == aboutTravel.ID })
		questions = append([]asked{aboutTravel}, others...)
	}
	p.addQuestions(questions)
	p.addFindings(book, travelIsAsked)
	v.warnOfLedger(&p.frame)
	render(v, http.StatusOK, "axis.html", p)
}

// SafetyChecked reports whether a safety factor that is absent means that there is no load.
func (p axisPage) SafetyChecked() bool {
	return !meta.IsStatusConditionPresentAndEqual(p.Status.Conditions, v1alpha1.StaticSafe, metav1.ConditionUnknown)
}

// verdict does not ask the question that stands right below it, but says what hangs on that.
func verdict(now time.Time, s *v1alpha1.AxisStatus) string {
	if s.Reason != v1alpha1.NeedsAnswer {
		return words.Verdict(now, s)
	}
	why := message.Of("page.verdictDepends")
	if life := s.RemainingLife; life != nil && life.WorstPercent != nil {
		why = message.Of("words.worstCase").Number("percent", life.Percent).Number("worst", *life.WorstPercent)
	}
	return message.Of("words.finding").With("what", words.Phrase(s.Reason)).With("why", why.String()).String()
}

func (p *axisPage) addQuestions(questions []asked) {
	for _, q := range questions {
		card := questionCard{q, p.Path, p.SteadyOnce, p.MayRecord}
		if q.Urgent {
			p.Urgent = append(p.Urgent, card)
		} else {
			p.Quiet = append(p.Quiet, card)
		}
	}
}

// addFindings adds the notes, and the conditions that no question stands for. The ledger may be nil.
func (p *axisPage) addFindings(book *ledger.Book, travelIsAsked bool) {
	for _, c := range p.Status.Conditions {
		c.Message = message.Condition(&p.Status, &c)
		switch {
		case c.Type == v1alpha1.NeedsAnswer, c.Type == v1alpha1.TravelCurrent && travelIsAsked:
		case v1alpha1.Unfavourable(&c):
			p.Problems = append(p.Problems, problemOf(c, book))
		case c.Type != v1alpha1.Ready && c.Type != v1alpha1.ModelValid:
			p.Sound = append(p.Sound, c)
		}
	}
	for i := range p.Status.Notes {
		p.Notes = append(p.Notes, message.Note(&p.Status, i))
	}
}
