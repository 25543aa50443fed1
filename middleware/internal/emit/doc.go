// Package emit writes bakes as CSS that the browser switches between, and switches off, on its own.
//
// Nothing overrides an important inline declaration, so each one reads a custom property. The added stylesheet sets
// that, but only while the element is as the server saw it:
//
//	style="background:var(--sb-ba,revert-layer)!important"
//
//	[data-baked]:not(.rounded-0,.shadow){         what no baked element may gain
//	  [data-baked~=_k3f9]&.btn:not(.card){     what this one must keep, and not gain
//	    --sb-ba:REST;
//	    :where(:hover)&{--sb-ba:HOVER}}}
//
// Without a value, revert-layer gives the property back to the author's rules. A [Look] is an element's states, a
// [Plan] adds its grounds, and a [Sheet] writes the plans of a page.
package emit
