package notify

import (
	"k8s.io/apimachinery/pkg/api/meta"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/outline"
	"axislife.dev/axislife/internal/message"
	"axislife.dev/axislife/internal/output/words"
)

// Question is what an item asks. Its text is in the item's summary.
type Question struct {
	ID      string   `json:"id"`
	Kind    string   `json:"kind"`
	Assumed string   `json:"assumed"`
	Answers []Answer `json:"answers"`
}

// Answer is an answer from status, and its meaning in words.
type Answer struct {
	v1alpha1.Answer
	Text string `json:"text"`
}

// ask adds a question to an item, with some sentences about it. An item that leads to no page gets the command.
func (i *Item) ask(q *v1alpha1.Question, detail message.Texts) {
	i.Question = &Question{ID: q.ID, Kind: q.Kind, Assumed: q.Assumed, Answers: make([]Answer, len(q.Answers))}
	for index, a := range q.Answers {
		i.Question.Answers[index] = Answer{a, words.Answer(q, a)}
	}
	switch {
	case len(q.Answers) == 0:
		detail = append(detail, message.Of("run.giveFigure"))
	case i.URL == "":
		detail = append(detail, message.Of("run.words.answer").With("axis", i.Axis).With("namespace", i.Namespace).With("id", q.ID))
	}
	i.Detail = detail.String()
}

// stakes says what depends on the questions of an axis that needs an answer.
func (n *Notifier) stakes(axis *outline.Axis) (all message.Texts) {
	s := &axis.Status
	if left := s.RemainingLife; left != nil && left.WorstPercent != nil {
		all = append(all, message.Of("words.worstCase").Number("percent", left.Percent).Number("worst", *left.WorstPercent))
	}
	_, wasDue := n.memory.Told[keyOf(axis.Namespace, axis.Name, v1alpha1.ReplacementDue)]
	if wasDue && !meta.IsStatusConditionTrue(s.Conditions, v1alpha1.ReplacementDue) {
		all = append(all, message.Of("words.replacementInDoubt"))
	}
	if s.OpenQuestions > 1 {
		all = append(all, questionsInAll(s))
	}
	return all
}

func questionsInAll(s *v1alpha1.AxisStatus) message.Text {
	return message.Of("words.questionsInAll").Count(int(s.OpenQuestions))
}

// quietQuestions returns an item for each question that does not matter yet. Those that only ask
// for a reading share one, since a plant that reads no meters has one for every axis.
func (n *Notifier) quietQuestions(axes []*outline.Axis) (items []Item) {
	unread := 0
	for _, axis := range axes {
		if axis.Status.OpenQuestions == 0 {
			continue
		}
		questions := axis.Whole().Status.Questions
		for i := range questions {
			q := &questions[i]
			switch {
			case q.Matters:
			case q.Kind == "NoRecentReading":
				unread++
			default:
				items = append(items, n.quietQuestion(axis, q, len(questions)))
			}
		}
	}
	if unread > 0 {
		items = append(items, Item{State: Asked, Condition: v1alpha1.NeedsAnswer, Summary: message.Of("words.unread").Count(unread).String()})
	}
	return items
}

func (n *Notifier) quietQuestion(axis *outline.Axis, q *v1alpha1.Question, listed int) Item {
	var detail message.Texts
	someUnlisted := int(axis.Status.OpenQuestions) > listed
	if someUnlisted {
		detail = append(detail, questionsInAll(&axis.Status))
	}
	item := n.item(axis, Asked, v1alpha1.NeedsAnswer)
	item.Summary = words.Quiet(q)
	item.ask(q, detail)
	return item
}
