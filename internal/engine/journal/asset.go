package journal

import "strings"

// AssetKey returns the form in which asset ids are compared. Letter case and spaces around an id do not count.
func AssetKey(id string) string { return strings.ToLower(strings.TrimSpace(id)) }

// SameAsset reports whether two asset ids name one machine.
func SameAsset(a, b string) bool { return AssetKey(a) == AssetKey(b) }
