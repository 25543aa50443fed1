// Finds the rounded boxes that can be seen, and tells the shaped from the plain by their computed styles.

const CORNERS = ['top-left', 'top-right', 'bottom-right', 'bottom-left'];
const SIDES = ['top', 'right', 'bottom', 'left'];
const PICTURES = new Set(['img', 'video', 'canvas', 'iframe', 'svg']);
// For as long as a bake holds, it sets a variable for each property that it draws with.
const SWITCHES = Object.entries({
  '--sb-shape': 'border-shape', '--sb-clpa': 'clip-path', '--sb-baim': 'background-image', '--sb-boim': 'border-image-source', '--sb-cosh': 'corner-shape',
});

const isHTML = element => element.namespaceURI === 'http://www.w3.org/1999/xhtml';
const isClear = color => /^rgba\(.*, 0\)$|\/ 0\)$|^transparent$/.test(color);

const isRounded = style =>
  CORNERS.some(corner => !style.getPropertyValue(`border-${corner}-radius`).split(' ').some(length => parseFloat(length) === 0));

const imagesIn = value => value.match(/(gradient|url)\(/g)?.join() ?? '';

// Unmarked children inherit the variables, so the property must be seen to have taken the value.
const isShaped = style => SWITCHES.some(([variable, property]) => {
  const offered = style.getPropertyValue(variable), taken = offered && style.getPropertyValue(property);
  return !/^(|none|round|superellipse\(1\))$/.test(taken) && imagesIn(taken) === imagesIn(offered);
});

// Painted steps give a transparent box transparent gradients.
const shows = image => /url\(|currentcolor/.test(image) || (image.match(/\b(rgba?|color|(ok)?l(ab|ch))\([^()]*\)/g) ?? []).some(color => !isClear(color));

// A box that paints nothing has no corner to see.
const paints = style =>
  !isClear(style.backgroundColor) || shows(style.backgroundImage) || shows(style.borderImageSource) || style.boxShadow !== 'none' ||
  SIDES.some(side => parseFloat(style.getPropertyValue(`border-${side}-width`)) > 0 && !isClear(style.getPropertyValue(`border-${side}-color`)));

const isShown = element => {
  const { width, height } = element.getBoundingClientRect();
  return width > 1 && height > 1 && (element.checkVisibility?.({ checkOpacity: true }) ?? true);
};

// Returns {element, pseudo, isShaped} for each box, in the order of the page.
function findBoxes(parent, boxes = []) {
  for (const element of [...parent.children, ...(parent.shadowRoot?.children ?? [])]) {
    const own = getComputedStyle(element);
    if (own.display === 'none') continue;
    for (const pseudo of ['', '::before', '::after']) {
      const style = pseudo ? getComputedStyle(element, pseudo) : own;
      if (pseudo && (style.content === 'none' || style.content === 'normal' || style.display === 'none' || style.opacity === '0')) continue;
      const shaped = isShaped(style);
      const isPainted = () => paints(style) || (!pseudo && PICTURES.has(element.localName));
      if ((shaped || isRounded(style)) && style.visibility === 'visible' && isPainted() && isShown(element)) {
        boxes.push({ element, pseudo, isShaped: shaped });
      }
    }
    if (isHTML(element) && element.localName !== 'iframe') findBoxes(element, boxes);
  }
  return boxes;
}

function labelOf({ element, pseudo }) {
  const id = element.getAttribute('id');
  return element.localName + (id ? `#${id}` : '') + [...element.classList].map(name => `.${name}`).join('') + pseudo;
}
