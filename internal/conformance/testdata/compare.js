// The browser's half of the tests. Each function returns a list of differences.

const COLOUR = /(?:rgba?|color|oklab|oklch|lab|lch)\([^()]*\)/;
const TOKEN = new RegExp(`${COLOUR.source}|"(?:[^"\\\\]|\\\\.)*"|-?[\\d.]+(?:e[+-]?\\d+)?|[a-z%-]+`, 'g');

// The probes have an odd colour, font size and scheme, so that a leftover currentcolor, em or light-dark() shows.
const shadow = document.documentElement.appendChild(document.createElement('x-probes')).attachShadow({ mode: 'open' });
const probes = shadow.appendChild(document.createElement('div'));
probes.style.cssText = 'all:initial;display:none;color:#123456;font-size:7px;color-scheme:dark';
const probe = probes.appendChild(document.createElement('div'));
const swatch = probes.appendChild(document.createElement('div'));

function premultiplied(colour) {
  swatch.style.color = `color(from ${colour} srgb r g b / alpha)`;
  const [r, g, b, a = 1] = getComputedStyle(swatch).color.replaceAll('none', '0').match(/-?[\d.]+(?:e[+-]?\d+)?/g).map(Number);
  return [r, g, b, 1].map((channel) => Math.max(0, Math.min(channel, 1)) * a * 255);
}

function sameToken(a, b) {
  if (a === b) return true;
  if (COLOUR.test(a) && COLOUR.test(b)) {
    const other = premultiplied(b);
    return premultiplied(a).every((channel, i) => Math.abs(channel - other[i]) <= 1.5);
  }
  return Math.abs(a - b) <= 0.002 + Math.abs(a) * 1e-4;
}

function sameValue(a, b) {
  const [first, second] = [a, b].map((text) => text.match(TOKEN) ?? []);
  return first.length === second.length && first.every((token, i) => sameToken(token, second[i]));
}

// getComputedStyle gives used sizes for an element that is laid out, and the typed model computed ones.
function computed(element, name) {
  if (/^(padding|line-height|(min-|max-)?(width|height))/.test(name)) return element.computedStyleMap().get(name).toString();
  return getComputedStyle(element).getPropertyValue(name);
}

// Our values go through the browser once more, so that two spellings of one value compare equal.
function compareStyle(element, ours) {
  probe.style.cssText = 'border-style:solid';
  for (const [name, value] of Object.entries(ours)) probe.style.setProperty(name, value);
  return Object.entries(ours)
    .filter(([name, value]) => !CSS.supports(name, value) || !sameValue(computed(element, name), computed(probe, name)))
    .map(([name, value]) => `${name} is ${value}, want ${computed(element, name)}`);
}

function compareDeclarations(cases) {
  const element = document.querySelector('#subject');
  return cases.flatMap(({ Name, Value, Context, Valid, Style }) => {
    const label = `${Name}: ${Value}`;
    if (CSS.supports(Name, Value) !== Valid) return [`${label} is ${Valid ? 'not ' : ''}valid`];
    element.style.cssText = `${Context};${label}`;
    return compareStyle(element, Style ?? {}).slice(0, 1).map((difference) => `${label} => ${difference}`);
  });
}

function compareElements(styles) {
  return Object.entries(styles).flatMap(([id, ours]) =>
    compareStyle(document.getElementById(id), ours).slice(0, 1).map((difference) => `#${id}: ${difference}`));
}

function sizes() {
  return Object.fromEntries([...document.querySelectorAll('[data-pixel]')].map((element) => {
    const { width, height } = element.getBoundingClientRect();
    return [element.id, [width, height]];
  }));
}
