// Command axislife tells a factory which machine axis will wear out next, and when.
package main

import (
	"os"

	"axislife.dev/axislife/internal/cli"
)

func main() { os.Exit(cli.Main()) }
