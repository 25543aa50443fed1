package style

// IconOptions is what data-pixel-icon asks for.
type IconOptions struct {
	Name string
}
