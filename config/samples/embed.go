// Package samples embeds the sample factory, so that an installed binary can show it.
package samples

import "embed"

// Factory holds the manifests under factory/.
//
//go:embed factory/*.yaml
var Factory embed.FS
