package notify

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"axislife.dev/axislife/internal/engine/outline"
	"axislife.dev/axislife/internal/engine/rollup"
)

// Store keeps what each receiver has been told. Load returns nothing for a new one.
type Store interface {
	Load(ctx context.Context, receiver string) ([]byte, error)
	Save(ctx context.Context, receiver string, data []byte) error
}

// Notifier keeps one receiver told.
type Notifier struct {
	Config           *Config
	Receiver         *Receiver
	Store            Store
	PageURL, Install string

	Fleet    func() (rollup.Fleet, error)
	Readable func() map[string]bool // by namespace, or "" for all
	Warnings func() map[string]string
	Warn     func(subject, text string)

	memory    *memory
	unsaved   bool
	changedAt time.Time // since when there has been something to tell
}

// memory is saved before a message is sent, and again after. So only a crash
// between the two can repeat one, and then it has the same id.
type memory struct {
	Told     map[string]told `json:"told"`
	Outbox   *Message        `json:"outbox,omitempty"`
	DigestAt time.Time       `json:"digestAt"`
}

const maxPause = 5 * time.Minute

func (n *Notifier) subject() string { return "receiver/" + n.Receiver.Name }

// Start works until the context ends. A manager runs it only on the leader.
func (n *Notifier) Start(ctx context.Context) error {
	tick := min(5*time.Second, n.group())
	for pause := tick; ; {
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(pause):
		}
		if err := n.step(ctx, time.Now()); err == nil {
			pause = tick
			n.Warn(n.subject(), "")
		} else if ctx.Err() == nil {
			pause = min(maxPause, 2*pause)
			n.Warn(n.subject(), fmt.Sprintf("There is trouble with the messages to %s, which are tried again: %.300v.", n.Receiver.Name, err))
		}
	}
}

func (n *Notifier) group() time.Duration {
	return time.Duration(n.Config.GroupSeconds * float64(time.Second))
}

func (n *Notifier) step(ctx context.Context, now time.Time) error {
	if n.memory == nil {
		if err := n.load(ctx, now); err != nil {
			return fmt.Errorf("what it has been told cannot be read: %w", err)
		}
	}
	if fleet, filling := n.Fleet(); n.memory.Outbox == nil && filling == nil {
		n.compose(now, slices.DeleteFunc(fleet.Axes, func(a *outline.Axis) bool { return !n.Receiver.hearsOf(a.Namespace) }))
	}
	saveErr := n.save(ctx) // a full disk is no reason to keep quiet
	if n.memory.Outbox == nil {
		return saveErr
	}
	if err := n.Receiver.Send(ctx, n.memory.Outbox); err != nil {
		return err
	}
	n.memory.Outbox, n.unsaved = nil, true
	return n.save(context.WithoutCancel(ctx))
}

// compose puts a message in the outbox if one is due.
func (n *Notifier) compose(now time.Time, axes []*outline.Axis) {
	m, changes := n.memory, n.changes(now, axes)
	if len(changes) == 0 {
		n.changedAt = time.Time{}
	} else if n.changedAt.IsZero() || n.changedAt.After(now) {
		n.changedAt = now
	}
	switch due := n.Config.lastDigest(now); {
	case len(changes) > 0 && now.Sub(n.changedAt) >= n.group():
		if len(changes) <= maxItems {
			n.changedAt = time.Time{}
		}
		m.Outbox, n.unsaved = newMessage("changes", now, changes[:min(len(changes), maxItems)]), true
		for _, item := range m.Outbox.Items {
			if m.Told[item.key()] = (told{item.ID, item.Reason}); item.State == Recovered || item.State == Removed {
				delete(m.Told, item.key())
			}
		}
	case due.After(m.DigestAt):
		m.Outbox, m.DigestAt, n.unsaved = newMessage("digest", now, n.digest(now, axes)), due, true
	case m.DigestAt.After(now): // the clock was ahead
		m.DigestAt, n.unsaved = now, true
	}
}

// load starts afresh from what is damaged: to be told twice is better than never.
func (n *Notifier) load(ctx context.Context, now time.Time) error {
	data, err := n.Store.Load(ctx, n.Receiver.Name)
	if err != nil {
		return err
	}
	n.memory = &memory{}
	if in, err := gzip.NewReader(bytes.NewReader(data)); err != nil || json.NewDecoder(in).Decode(n.memory) != nil || n.memory.Told == nil {
		n.memory, n.unsaved = &memory{Told: map[string]told{}, DigestAt: now}, true
	}
	return nil
}

func (n *Notifier) save(ctx context.Context) error {
	if !n.unsaved {
		return nil
	}
	var data bytes.Buffer
	out := gzip.NewWriter(&data)
	err := errors.Join(json.NewEncoder(out).Encode(n.memory), out.Close())
	if err == nil {
		err = n.Store.Save(ctx, n.Receiver.Name, data.Bytes())
	}
	if n.unsaved = err != nil; n.unsaved {
		return fmt.Errorf("what it has been told cannot be saved, so a restart would repeat it: %w", err)
	}
	return nil
}
