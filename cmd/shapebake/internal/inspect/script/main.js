// Follows the page, and keeps the samples and the panel up to date.

const PAUSE_MS = 150;
// Each of these may show a box, or change one, with no change to the document.
const SHOWING_EVENTS = ['load', 'resize', 'toggle', 'change', 'focusin', 'pointerover', 'transitionend', 'animationend', 'hashchange', 'pageshow'];

const source = new URL(document.currentScript.src);
// The page's :last-child rules must match as they will once it is published.
document.currentScript.remove();
// The app may wrap fetch later, to add its own headers or to mock its backend.
const fetch = window.fetch.bind(window);

const hasTopLayer = 'showPopover' in HTMLElement.prototype;
if (settings.showsPanel && !hasTopLayer) console.warn('shapebake: this browser is too old for the panel, and shows every box plain; use a newer one');
const panel = settings.showsPanel && hasTopLayer ? new Panel() : null;
const diagnoses = new Diagnoses();

async function post(name, body) {
  const options = { method: 'POST', body, headers: { 'Content-Type': 'application/json' }, referrerPolicy: 'same-origin' };
  const response = await fetch(new URL(name + source.search, source), options).catch(() => {
    throw new Error('the server does not answer; start it, and reload the page');
  });
  if (!response.ok) throw new Error((await response.text()).trim());
  return response.json();
}

function tellFailure(error) {
  panel ? panel.tell(sentence(error.message), true) : console.warn(`shapebake: ${error.message}`);
}

const recording = { body: '', done: null, elements: 0, isStale: true };

// A failure is told once, and does not stop the diagnosis.
function record(page) {
  const body = JSON.stringify({ page });
  if (settings.recordDir && body !== recording.body) {
    recording.body = body;
    recording.done = post('record', body).then(({ elements }) => {
      recording.elements += elements;
      panel?.tell(`Recording in ${settings.recordDir}. New elements on this page: ${recording.elements}.`, false);
    }, tellFailure);
  }
  return recording.done;
}

async function recordIfStale(boxes) {
  if (!settings.recordDir || !recording.isStale || !document.body) return;
  recording.isStale = false;
  await record(await snapshot(boxes ?? findBoxes(document.body)));
}

let isAsking = false;

async function updatePanel(boxes) {
  panel.show(makeReport(boxes, diagnoses));
  if (isAsking) return;
  isAsking = true;
  try {
    if (await diagnoses.ask(boxes)) {
      if (!settings.recordDir) panel.tell('', false);
      updateSoon();
    }
  } finally {
    isAsking = false;
  }
}

let pause = PAUSE_MS, isDue = false;

function updateSoon() {
  if (isDue) return;
  isDue = true;
  setTimeout(() => {
    const start = performance.now();
    isDue = false;
    const boxes = panel && document.body && findBoxes(document.body);
    recordIfStale(boxes).catch(tellFailure);
    if (boxes) updatePanel(boxes).catch(tellFailure);
    // A large page that never rests keeps most of its time.
    pause = Math.min(Math.max(PAUSE_MS, 3 * (performance.now() - start)), 2000);
  }, pause);
}

function noteChange() {
  recording.isStale = true;
  updateSoon();
}

new MutationObserver(noteChange).observe(document, { subtree: true, childList: true, attributes: true });
// Events of elements reach the document even if they do not bubble, and those of the window do not.
for (const type of SHOWING_EVENTS) {
  for (const target of [document, window]) target.addEventListener(type, type === 'load' ? noteChange : updateSoon, { capture: true, passive: true });
}
// What the user is about to close or leave is recorded first.
for (const type of ['pointerdown', 'keydown']) addEventListener(type, () => recordIfStale().catch(tellFailure), { capture: true, passive: true });
// A rule that a script inserts causes no event.
let ruleCount = 0;
setInterval(() => {
  const count = authorSheets().reduce((sum, sheet) => sum + (sheet.href ? 1 : sheet.cssRules.length), 0);
  if (count !== ruleCount) noteChange();
  ruleCount = count;
}, 1000);
noteChange();
