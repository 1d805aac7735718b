package message

import (
	"fmt"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
)

// AboutNote names the note at an index of status.notes.
func AboutNote(index int) string { return fmt.Sprintf("notes[%d]", index) }

// Stored returns the sentences that need no terminal, as a status carries them.
func (all Texts) Stored(about string) (stored []v1alpha1.Message) {
	for _, t := range all.Plain() {
		stored = append(stored, v1alpha1.Message{About: about, Key: string(t.Key), Args: t.Args})
	}
	return stored
}

// In returns the sentences that a status carries about a condition or a note.
func In(status *v1alpha1.AxisStatus, about string) (all Texts) {
	for _, m := range status.Messages {
		if m.About == about {
			all = append(all, Text{Key(m.Key), m.Args})
		}
	}
	return all
}

// Condition says what a condition says, for someone with no terminal.
func Condition(status *v1alpha1.AxisStatus, c *metav1.Condition) string {
	return orElse(In(status, c.Type), c.Message)
}

// Note does the same for the note at an index.
func Note(status *v1alpha1.AxisStatus, index int) string {
	return orElse(In(status, AboutNote(index)), status.Notes[index])
}

// orElse falls back on the English, which is all that status has of a favourable condition with no command.
func orElse(all Texts, english string) string {
	if len(all) == 0 {
		return english
	}
	return all.String()
}

// Question returns the text of a question.
func Question(q *v1alpha1.Question) Text { return Text{Key(q.Key), q.Args} }

// Answer returns what an answer to a kind of question means.
func Answer(kind, name string) Text { return Of(Key("answer." + kind + "." + name)) }
