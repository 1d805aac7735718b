package cli

import (
	"cmp"
	"errors"
	"io"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"axislife.dev/axislife/config/rbac"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/output/qr"
	"axislife.dev/axislife/internal/server/standalone"
)

func userCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "user",
		Short: "Add, list and revoke the users of a standalone",
		Long:  "Add, list and revoke the users of a standalone, whether or not it is running.\nOn a cluster, bind the roles axislife-viewer, -recorder and -editor instead.",
	}
	var users standalone.Users
	cmd.PersistentFlags().StringVar(&users.Dir, "data-dir", defaultDataDir, "standalone's data `folder`")
	cmd.AddCommand(addUserCommand(&users), &cobra.Command{
		Use: "list", Short: "List the users", Args: needs(cobra.NoArgs),
		RunE: func(cmd *cobra.Command, _ []string) error {
			all, err := users.List()
			if err != nil {
				return err
			}
			t := figure.NewTable("ROLE", "ADDED", "NAME")
			for _, u := range all {
				t.Add(u.Role, figure.Day(u.AddedAt), u.Name)
			}
			_, err = io.WriteString(cmd.OutOrStdout(), t.Text(""))
			return err
		},
	}, &cobra.Command{
		Use: "revoke NAME", Short: "End a user's token; what they recorded stays", Args: needs(cobra.ExactArgs(1)),
		RunE: func(cmd *cobra.Command, args []string) error {
			err := users.Revoke(args[0])
			if err == nil {
				say(cmd.OutOrStdout(), "Revoked %s.", args[0])
			}
			return err
		},
	})
	return cmd
}

func addUserCommand(users *standalone.Users) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "add NAME --role ROLE",
		Short: "Add a user, and print their kubeconfig",
		Long: `Add a user, and print a kubeconfig whose token also logs in to the page. Only
the token's hash is kept, so it cannot be shown again.

A viewer reads; a recorder also records work and readings; an editor also writes
axes and cells.`,
		Example: "  axislife user add Kim --role recorder --page-url https://cell-pc:8443 > kim.kubeconfig",
		Args:    needs(cobra.ExactArgs(1)),
	}
	var role string
	cmd.Flags().Var(oneOf(&role, rbac.Roles...), "role", "what the user may do")
	page := cmd.Flags().String("page-url", "", "the `URL` of the page, to print a login link and its QR code")
	server := cmd.Flags().String("server", "", "the `URL` of the API server in the kubeconfig, for another computer")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if _, err := pageHost(page); err != nil || role == "" {
			return cmp.Or(err, errors.New("give --role "+strings.Join(rbac.Roles, ", ")))
		}
		if *server != "" && !strings.HasPrefix(*server, "https://") {
			return errors.New("--server must have the form https://host:port")
		}
		token, kubeconfig, err := users.Add(args[0], role, *server, time.Now())
		if err != nil {
			return err
		}
		if _, err := cmd.OutOrStdout().Write(kubeconfig); err != nil || *page == "" {
			return err
		}
		link := *page + "/login#" + token
		say(cmd.ErrOrStderr(), "Login link for %s, as secret as the token: %s", args[0], link)
		code, err := qr.New(link)
		if screen, ok := cmd.ErrOrStderr().(*os.File); ok && err == nil && term.IsTerminal(int(screen.Fd())) {
			_, err = screen.WriteString(code.Terminal())
		}
		return err
	}
	return cmd
}
