// Package emit writes bakes as CSS that the browser switches between, and switches off, on its own.
//
// Nothing overrides an important inline declaration, so each one reads a custom property. The added stylesheet sets
// that, but only while the element is as the server saw it:
//
//	style="border-shape:var(--sb-shape,revert-layer)!important"
//
//	[data-baked]:not(.rounded-0,.shadow){        what no baked element may gain
//	  @supports (border-shape:inset(0)){
//	    [data-baked~=_k3f9]&.btn:not(.card){     what this one must keep, and not gain
//	      --sb-shape:REST;
//	      :where(:hover)&{--sb-shape:HOVER}}}}
//
// Without a value, revert-layer gives the property back to the author's rules.
//
// A [Drawing] is an element's states for one kind of browser. A [Bake] is its drawings with their grounds, and a [Sheet]
// turns the bakes of a page into a tree of rules. Only printer.go makes text of that.
package emit
