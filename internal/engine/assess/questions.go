package assess

import (
	"slices"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/message"
)

// maxQuestions is how many a status has.
const maxQuestions = 3

// Consider adds the questions that rest on an axis's policy, on its guesses and on the ledgers beside it.
func Consider(book *ledger.Book, axis *v1alpha1.Axis, s *sizing.Sizing, orphans []question.Namesake) {
	consider(book, axis, s, guessesOf(s), orphans)
}

func consider(book *ledger.Book, axis *v1alpha1.Axis, s *sizing.Sizing, g guesses, orphans []question.Namesake) {
	self := question.Identity{Name: axis.Name, AssetID: axis.Spec.AssetID, Model: s.Model.Code, Since: known(book, axis)}
	staleAfter := rule.Duration(s.Policy.StaleAfterDays)
	if s.Unrated() { // no life hangs on its estimate
		staleAfter = 0
	}
	book.Consider(staleAfter, self, orphans, g.question())
}

// reportQuestions fills in the questions, the worst case and NeedsAnswer.
func (r *report) reportQuestions() {
	if fact, since := r.book.KnownUntil(); fact != nil {
		r.waitsFor(r.book.Plan.After(since, rule.Duration(r.sizing.Policy.StaleAfterDays)))
	}
	weighing := r.book.Weigh(r.judge(r.book.Story, r.forecast), func(story *question.Story) question.Outlook {
		if r.sizing.Unrated() {
			return r.judge(story, r.forecast)
		}
		return r.judge(story, r.forecastOf(story.Account))
	})
	r.Questions = weighing.Questions
	if life := r.Status.RemainingLife; life != nil && weighing.Lowest < life.Percent {
		life.WorstPercent = new(weighing.Lowest)
	}
	for _, w := range weighing.Questions {
		if !w.Listed() {
			continue
		}
		r.Status.OpenQuestions++
		if len(r.Status.Questions) < maxQuestions {
			r.Status.Questions = append(r.Status.Questions, Describe(w))
		}
	}
	if len(r.Questions) > 0 && r.Questions[0].Matters {
		r.say(v1alpha1.NeedsAnswer, metav1.ConditionTrue, v1alpha1.NeedsAnswer, r.needsAnswer(r.Questions[0])...)
	}
}

func (r *report) needsAnswer(first *question.Weighed) message.Texts {
	texts := message.Texts{first.Text(), message.Of("answer.decides")}
	if life := r.Status.RemainingLife; life != nil && life.WorstPercent != nil {
		texts = append(texts, message.Of("answer.worstCase").Number("percent", *life.WorstPercent))
	}
	if first.Kind == question.GuessedFigure {
		return append(texts, message.Of("run.giveFigure"))
	}
	return append(texts, r.command(message.Of("run.questions")))
}

// Describe returns a question as a status has it.
func Describe(w *question.Weighed) v1alpha1.Question {
	text := w.Text()
	q := v1alpha1.Question{
		ID: w.ID.String(), Kind: string(w.Kind), Matters: w.Matters, Assumed: string(w.Answers[0]),
		Text: text.String(), Key: string(text.Key), Args: text.Args,
	}
	answers := w.Answers
	if w.Kind == question.GuessedFigure { // nobody can give them
		answers = nil
	}
	for _, answer := range answers {
		outlook := w.Outlooks[answer]
		a := v1alpha1.Answer{Name: string(answer), Due: outlook.Due}
		if outlook.Known {
			a.RemainingPercent = new(outlook.Percent)
		}
		q.Answers = append(q.Answers, a)
	}
	if w.Lowest < w.Outlooks[w.Answers[0]].Percent {
		q.WorstPercent = new(w.Lowest)
	}
	return q
}

const twinKey message.Key = "asset.shared"

func (r *report) reportTwin() {
	if r.Twin != "" {
		shared := message.Of(twinKey).With("asset", r.Axis.Spec.AssetID).With("name", r.Twin)
		r.say(v1alpha1.DuplicateAssetID, metav1.ConditionTrue, v1alpha1.DuplicateAssetID, shared, message.Of("asset.giveOwn"))
	}
}

// Neighbours returns what a status says of the axis's namespace: the ledgers without
// an axis that it asks about, and the axis that shares its asset id, or "".
func Neighbours(status *v1alpha1.AxisStatus) (orphans []string, twin string) {
	for i := range status.Questions {
		if name := question.LedgerIn(message.Question(&status.Questions[i])); name != "" {
			orphans = append(orphans, name)
		}
	}
	if i := slices.IndexFunc(status.Messages, func(m v1alpha1.Message) bool { return m.Key == string(twinKey) }); i >= 0 {
		twin = status.Messages[i].Args["name"]
	}
	return orphans, twin
}
