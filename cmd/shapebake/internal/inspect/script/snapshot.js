// Describes the page for the server: its elements and its stylesheets, without the user's words.

// The value of any other attribute is sent only as far as a selector spells it out.
const KEPT_ATTRIBUTES =
  /^(class|style|type|role|dir|lang|width|height|size|multiple|hidden|disabled|required|readonly|open|popover|data-(state|theme|pixel.*|squircle.*))$/;
// The browser's own stylesheet looks for these.
const NOTED_ATTRIBUTES = new Set(['href', 'placeholder']);
const ATTRIBUTE_TEST = /(?<!\\)\[(?:[\w*-]*\|(?!=))?([^\]=~|^$*\s]+)(?:([~|^$*]?)="((?:[^"\\]|\\.)*)"( i)?)?/g;
const ID_TEST = /(?<!\\)#((?:[\w\u0080-\uffff-]|\\[0-9a-f]{1,6} ?|\\.)+)/g;
const PASSES = {
  '': (value, word) => value === word,
  '^': (value, word) => value.startsWith(word),
  '|': (value, word) => `${value}-`.startsWith(`${word}-`),
  '~': (value, word) => value.split(/\s+/).includes(word),
  '*': (value, word) => value.includes(word),
  $: (value, word) => value.endsWith(word),
};

const unescapeCSS = text => text.replace(/\\(?:([0-9a-f]{1,6}) ?|(.))/g, (_, hex, letter) => letter ?? String.fromCodePoint(parseInt(hex, 16)));
const isBake = node => node?.matches?.(':is(style, link, meta)[data-baked]') ?? false;

// A sheet from another origin cannot be read.
function rulesIn(sheet) {
  try {
    return [...sheet.cssRules];
  } catch {
    return null;
  }
}

// attributeTests maps each attribute that a selector looks at to the tests of its value.
const attributeTests = new Map();
const rulesRead = new WeakSet();

function noteTest(name, operator, word, ignoresCase) {
  if (!attributeTests.has(name)) attributeTests.set(name, new Map());
  if (word !== undefined) attributeTests.get(name).set(`${operator}=${word}`, { operator, word: unescapeCSS(word), ignoresCase });
}

function noteTests(rules) {
  for (const rule of rules ?? []) {
    if (rulesRead.has(rule)) continue;
    const selectors = [rule.selectorText, rule.start, rule.end].join(' ');
    for (const [, name, operator, word, flag] of selectors.matchAll(ATTRIBUTE_TEST)) noteTest(unescapeCSS(name).toLowerCase(), operator, word, !!flag);
    for (const [, id] of selectors.matchAll(ID_TEST)) noteTest('id', '', id, false);
    if (rule instanceof CSSImportRule) noteTests(rulesIn(rule.styleSheet));
    else rulesRead.add(rule);
    noteTests(rule.cssRules);
  }
}

// Returns a value that passes the same tests and holds only the stylesheets' own words, or null to leave it out.
function publicValue({ name, value }) {
  if (KEPT_ATTRIBUTES.test(name)) return value;
  const tests = attributeTests.get(name);
  if (!tests) return NOTED_ATTRIBUTES.has(name) ? '' : null;
  const passed = operator => [...tests.values()]
    .filter(t => t.operator === operator && (t.ignoresCase ? PASSES[operator](value.toLowerCase(), t.word.toLowerCase()) : PASSES[operator](value, t.word)))
    .map(t => t.word);
  const words = passed('')[0] ?? ['^', '|', '~', '*', '$'].flatMap(passed).join(' ');
  if (words === '' && name === 'id') return null;
  // An empty value may mean something of its own.
  return words === '' && value !== '' ? '_' : words;
}

const childrenOf = element => (isHTML(element) ? [...element.children].filter(child => !isBake(child)) : []);

function describeElement(element, plain, children = childrenOf(element)) {
  const attributes = {};
  for (const attribute of element.attributes) {
    const value = publicValue(attribute);
    if (value !== null) attributes[attribute.name] = value;
  }
  const hasText = [...element.childNodes].some(node => node.nodeType === Node.TEXT_NODE && /[^ \t\r\n\f]/.test(node.data));
  return { tag: element.localName, attributes, hasText, isPlain: plain.has(element), children: children.map(child => describeElement(child, plain)) };
}

// Returns the index of the element and of each ancestor below <body>, as a snapshot has them.
function pathTo(element) {
  const parent = element.parentElement;
  return element === document.body ? [] : [...pathTo(parent), childrenOf(parent).indexOf(element)];
}

function printRule(rule) {
  if (!(rule instanceof CSSImportRule)) return rule.cssText;
  let css = (rulesIn(rule.styleSheet) ?? []).map(printRule).join('\n');
  if (typeof rule.layerName === 'string') css = `@layer ${rule.layerName}{${css}}`;
  if (rule.supportsText) css = `@supports (${rule.supportsText}){${css}}`;
  return rule.media.length > 0 ? `@media ${rule.media.mediaText}{${css}}` : css;
}

const linkTexts = new WeakMap();

// The author's text is better than the browser's print of it, which loses parts of shorthands with var(). But a library
// such as Emotion inserts rules that have no text.
async function cssOf(sheet, rules) {
  if (sheet.href && !linkTexts.has(sheet)) {
    linkTexts.set(sheet, fetch(sheet.href, { cache: 'force-cache' }).then(response => (response.ok ? response.text() : ''), () => ''));
  }
  const text = sheet.href ? await linkTexts.get(sheet) : sheet.ownerNode?.textContent;
  if (text?.startsWith('/*! shapebake ')) return '';
  const isWhole = text && (sheet.href || !gainedRules(sheet, text)) && !rules.some(rule => rule instanceof CSSImportRule);
  return isWhole ? text : rules.map(printRule).join('\n');
}

const ruleCounts = new WeakMap();

function gainedRules(sheet, text) {
  if (!ruleCounts.has(sheet)) {
    const parsed = new CSSStyleSheet();
    parsed.replaceSync(text.replace(/@import[^;]*;/g, 'a{}'));
    ruleCounts.set(sheet, parsed.cssRules.length);
  }
  return sheet.cssRules.length > ruleCounts.get(sheet);
}

async function describeSheet(sheet) {
  const node = sheet.ownerNode, media = sheet.media.mediaText, rules = rulesIn(sheet);
  if (sheet.href && (!rules || settings.servedLinks.includes(node.getAttribute('href')))) return { url: sheet.href, media };
  const added = !!sheet.href || !settings.servedStyles.includes(node?.textContent) || gainedRules(sheet, node.textContent);
  return { added, css: await cssOf(sheet, rules), media };
}

const authorSheets = () => [...document.styleSheets, ...document.adoptedStyleSheets].filter(sheet => !sheet.disabled && !isBake(sheet.ownerNode));

// The elements are read at once, before anything can change them.
async function snapshot(boxes) {
  const sheets = authorSheets();
  for (const sheet of sheets) noteTests(rulesIn(sheet));
  const plain = new Set(boxes.filter(box => !box.isShaped).map(box => box.element));
  const root = describeElement(document.documentElement, plain, [document.body]);
  return { quirks: document.compatMode === 'BackCompat', root, sheets: await Promise.all(sheets.map(describeSheet)) };
}
