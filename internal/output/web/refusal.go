package web

import (
	"errors"
	"fmt"
	"net"
	"net/http"
	"strings"

	apierrors "k8s.io/apimachinery/pkg/api/errors"

	"axislife.dev/axislife/internal/engine/entry"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/message"
)

const notARecorder = "Your login may not record on this axis. Ask for the recorder role."

// refused is a reason not to record something, in the page's own words.
type refused struct {
	status int
	text   message.Text
}

func (r refused) Error() string { return r.text.String() }

func badForm(key message.Key) error { return refused{http.StatusBadRequest, message.Of(key)} }

func conflict(key message.Key) error { return refused{http.StatusConflict, message.Of(key)} }

// fromServer reports whether an error is the API server's, or one of the way there.
func fromServer(err error) bool {
	_, unreachable := errors.AsType[net.Error](err)
	return unreachable || apierrors.ReasonForError(err) != ""
}

// refusal says why something was not recorded. With the status 503 it may have been, since the answer to a write can be lost.
func refusal(err error) (status int, text string) {
	own, isOwn := errors.AsType[refused](err)
	switch {
	case isOwn:
		return own.status, own.Error()
	case apierrors.IsForbidden(err) && strings.Contains(err.Error(), " cannot "):
		return http.StatusForbidden, notARecorder
	case apierrors.IsUnauthorized(err):
		return http.StatusUnauthorized, "Your login is no longer valid."
	case errors.Is(err, ledger.ErrNothingHeld):
		return http.StatusConflict, "That is no longer held."
	case errors.Is(err, entry.ErrNotOpen):
		return http.StatusConflict, message.Of("page.notOpen").String()
	case errors.Is(err, entry.ErrUndone):
		return http.StatusConflict, sentence(err)
	case fromServer(err):
		return http.StatusServiceUnavailable, fmt.Sprintf("The server did not confirm it; send it again, which counts once. It says: %.300v", err)
	default:
		return http.StatusBadRequest, sentence(err)
	}
}

// notRecorded is a [refusal] that first says what became of the entry.
func notRecorded(err error) (status int, text string) {
	status, why := refusal(err)
	lead := message.Of("page.nothingRecorded")
	if status == http.StatusServiceUnavailable {
		lead = message.Of("page.perhapsNotRecorded")
	}
	return status, lead.String() + " " + why
}

// notRecordedFor is the same for one of several axes.
func notRecordedFor(title string, err error) (status int, text string) {
	status, why := refusal(err)
	lead := message.Of("page.notRecordedFor")
	if status == http.StatusServiceUnavailable {
		lead = message.Of("page.perhapsNotRecordedFor")
	}
	return status, lead.With("axis", title).With("why", why).String()
}
