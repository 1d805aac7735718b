package web

import (
	"slices"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/message"
	"axislife.dev/axislife/internal/output/history"
)

// rowsOf lists a ledger's facts, oldest first, in words that name no ids. An answer stands at the time when it was given.
func rowsOf(book *ledger.Book, reliability float64) []history.Row {
	rows := history.Of(book.Account, reliability)
	for i := range rows {
		row := &rows[i]
		id, _ := journal.ParseID(row.ID) // it was made from one
		if text, ok := plainText(book, book.Entry(id)); ok {
			row.Text = text.String()
		}
		if row.Kind == journal.Answered {
			row.At = row.SaidAt
		}
	}
	slices.SortStableFunc(rows, func(a, b history.Row) int { return a.At.Compare(b.At) })
	return rows
}

// plainText reports false for a fact whose row is plain as it is.
func plainText(book *ledger.Book, e *replay.Entry) (message.Text, bool) {
	switch e.Kind {
	case journal.Stood:
		return message.Of("page.row.stood").Time("at", e.At).Time("until", e.Until), true
	case journal.Answered:
		return answerText(book, e), true
	case journal.Rebased:
		return aboutTarget(message.Of("page.row.rebased"), book, e), true
	case journal.Confirmed:
		return aboutTarget(message.Of("page.row.confirmed"), book, e), true
	case journal.Retracted:
		return aboutTarget(message.Of("page.tookBack"), book, e), true
	default:
		return message.Text{}, false
	}
}

// answerText says what an answer has settled.
func answerText(book *ledger.Book, answer *replay.Entry) message.Text {
	target := book.Entry(answer.Target)
	aboutWork := target != nil && target.IsReplacement()
	switch {
	case answer.Answer == question.Typo && aboutWork:
		return message.Of("page.row.workTotalWrong").Time("of", target.At)
	case answer.Answer == question.Correction && aboutWork:
		return message.Of("page.row.workTotalRight").Time("of", target.At)
	case answer.Answer == question.Mistake && target != nil && target.Kind == journal.Commissioned:
		return message.Of("page.row.mistakenInstallDate")
	case answer.Answer == question.Other && answer.Name != "":
		return message.Of("page.row.otherThanLedger").With("name", answer.Name)
	}
	text := message.Of(message.Key("page.said." + answer.Answer))
	return aboutTarget(text, book, answer).Time("at", answer.At).Time("until", answer.Until)
}

// aboutTarget returns a text with what a remark is about, and the time of that. A full ledger may have let it go.
func aboutTarget(text message.Text, book *ledger.Book, remark *replay.Entry) message.Text {
	target := book.Entry(remark.Target)
	if target == nil {
		return text.With("what", message.Of("page.earlierEntry").String()).Time("of", remark.At)
	}
	return text.With("what", target.What()).Time("of", target.At)
}

func undoable(row history.Row) bool {
	stands := row.Verdict != replay.TakenBack && row.Verdict != replay.Mended
	return stands && row.Source.ByPerson() && row.Kind != journal.Retracted && row.Kind != journal.Rerated
}

// settles reports whether a fact is an answer, a way of giving one, or a standstill, which spares a question.
func settles(row history.Row) bool {
	return slices.Contains([]journal.Kind{journal.Answered, journal.Rebased, journal.Confirmed, journal.Stood}, row.Kind)
}

// historyRow is a fact on an axis's page.
type historyRow struct {
	history.Row
	Undoable bool // from there; the record page has the other facts
}

// notable keeps the newest facts of each sort, and every replacement, answer and doubt. It puts the newest first.
func notable(rows []history.Row) (kept []historyRow) {
	room := map[journal.Kind]int{journal.Reading: 3, journal.Lubricated: 3, journal.Load: maxListed, journal.ValidFrom: 0, journal.Unfinished: 0}
	for _, row := range slices.Backward(rows) {
		left, limited := room[row.Kind]
		hasRoom := left > 0 || !limited
		speaksForItself := row.Target == "" || settles(row)
		if row.Verdict == replay.Held || row.Verdict == replay.Counts && speaksForItself && hasRoom {
			kept = append(kept, historyRow{row, settles(row) && undoable(row)})
			if limited {
				room[row.Kind]--
			}
		}
	}
	return kept
}
