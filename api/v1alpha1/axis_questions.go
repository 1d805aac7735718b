package v1alpha1

// Question is something that the facts leave open. Answer it with "axislife answer", or on the page.
type Question struct {
	// ID names the question.
	ID string `json:"id"`
	// Kind is ReadingDoesNotFit, LessThanExpected, DescriptionEdited, ReplacementWithdrawn,
	// SameMachine, NoRecentReading or GuessedFigure.
	Kind string `json:"kind"`
	// Matters says that the verdict depends on the answer.
	Matters bool `json:"matters"`
	// Text is the question in English.
	Text string `json:"text"`
	// Key names that text in the message catalogue.
	Key string `json:"key"`
	// Args are the text's figures, times and names.
	// +optional
	Args map[string]string `json:"args,omitempty"`
	// Assumed is the answer that the figures in status follow.
	Assumed string `json:"assumed"`
	// Answers are the possible ones, the assumed one first. A GuessedFigure has none: giving the figure settles it.
	// +optional
	// +kubebuilder:validation:MaxItems=8
	// +listType=atomic
	Answers []Answer `json:"answers,omitempty"`
	// WorstPercent is the least life that this question alone could leave. It is absent if that is no less than now.
	// +optional
	WorstPercent *float64 `json:"worstPercent,omitempty"`
}

// Answer is what a person can say to a question, and what that would mean.
type Answer struct {
	// Name is the word to give to "axislife answer".
	Name string `json:"name"`
	// RemainingPercent is the life that would be left. It is absent if there would be no
	// forecast, or if the axis has too many questions to work each one out.
	// +optional
	RemainingPercent *float64 `json:"remainingPercent,omitempty"`
	// Due is the reason that ReplacementDue would have, if it would be true.
	// +optional
	Due string `json:"due,omitempty"`
}

// Message is a sentence of a condition or a note, for those who put it into their own words.
type Message struct {
	// About is the type of the condition, or the place of the note, as in notes[0].
	About string `json:"about"`
	// Key names the sentence in the message catalogue.
	Key string `json:"key"`
	// Args are its figures, times and names. Figures have a decimal point, and times are as in RFC 3339.
	// +optional
	Args map[string]string `json:"args,omitempty"`
}
