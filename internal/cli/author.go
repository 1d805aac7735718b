package cli

import (
	"context"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"
	typedauthenticationv1 "k8s.io/client-go/kubernetes/typed/authentication/v1"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/fleet"
)

// author is the flags that say who records something, and why.
type author struct{ by, note string }

func authorFlags(cmd *cobra.Command) *author {
	var a author
	cmd.Flags().StringVar(&a.by, "by", "", "the `name` of who says so; your login is kept too")
	cmd.Flags().StringVar(&a.note, "note", "", "a `text` to keep with it")
	return &a
}

func (a *author) check() error {
	if utf8.RuneCountInString(a.by) > ledger.MaxBy || utf8.RuneCountInString(a.note) > ledger.MaxNote {
		return fmt.Errorf("--by may have %d characters and --note %d; shorten it", ledger.MaxBy, ledger.MaxNote)
	}
	return nil
}

// at returns the author with the login that they have on a server.
func (a *author) at(ctx context.Context, s server, source journal.Source) ledger.Author {
	by := ledger.Author{Source: source, By: strings.ToValidUTF8(a.by, "\ufffd"), Note: strings.ToValidUTF8(a.note, "\ufffd")}
	if login := s.login(ctx); login != by.By {
		by.Login = login
	}
	return by
}

// login returns "" if the server will not say. That is no reason to lose an entry.
func (s server) login(ctx context.Context) string {
	config, err := s.config()
	if err != nil {
		return ""
	}
	config.ContentType = "application/json" // standalone reads no other
	reviews, err := typedauthenticationv1.NewForConfig(config)
	if err != nil {
		return ""
	}
	name, _ := fleet.Login(ctx, reviews)
	return ledger.LoginName(name)
}
