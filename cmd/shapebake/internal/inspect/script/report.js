// Asks the server why boxes are plain, and sorts them by its answers.

const HEADINGS = {
  unmarked: 'Not marked',
  scripted: 'Made by a script',
  changed: 'Changed in a way that was not baked',
  refused: 'Refused',
  unsupported: 'Not supported by this browser',
  pending: 'Looking for the cause',
  intended: 'Left as they are',
};
const PENDING = { reason: 'pending', cause: '', cure: '' };
const IN_SHADOW = { reason: 'refused', cause: 'it is in a shadow root, whose styles are not read', cure: 'mark the shadow host instead' };
const NATIVE = { reason: 'refused', cause: 'the browser draws this control itself', cure: 'give it appearance: none, and a border or background' };
const lacking = css => ({ reason: 'unsupported', cause: `its bake needs ${css}, which this browser lacks`, cure: 'none is needed; newer browsers show it' });
const BOXES_PER_POST = 200;

// Deferred scripts have not run yet, so these are the classes that the server sent.
const firstClasses = new WeakMap([...document.querySelectorAll('*')].map(element => [element, element.getAttribute('class') ?? '']));

const isNativeControl = element => element.matches('input:is([type=checkbox], [type=radio], [type=range])') && getComputedStyle(element).appearance !== 'none';

// Boxes with one signature are plain for one cause.
function signatureOf({ element, pseudo }) {
  const parts = [pseudo, firstClasses.has(element), element.childElementCount > 0, ...[...element.attributes].map(a => `${a.name}=${publicValue(a)}`)];
  for (let above = element.parentElement; above; above = above.parentElement) parts.push(above.localName, above.getAttribute('class'));
  return `${element.localName} ${parts}`;
}

class Diagnoses {
  warnings = [];
  #verdicts = new Map();
  #hasAsked = false;

  verdictOf(box) {
    if (box.element.getRootNode() !== document) return IN_SHADOW;
    if (!box.pseudo && isNativeControl(box.element)) return NATIVE;
    return this.#verdicts.get(signatureOf(box)) ?? PENDING;
  }

  // Returns false if there was nothing to ask.
  async ask(all) {
    const pending = all.filter(box => !box.isShaped && box.element.isConnected && this.verdictOf(box) === PENDING);
    const asked = [...new Map(pending.map(box => [signatureOf(box), box]))].slice(0, BOXES_PER_POST);
    if (asked.length === 0 && this.#hasAsked) return false;
    const boxes = asked.map(([, { element, pseudo }]) => ({
      path: pathTo(element), pseudo, firstClass: firstClasses.get(element), hasBake: element.hasAttribute('data-baked'),
    }));
    const browser = {
      hasBorderShape: CSS.supports('border-shape', 'inset(0)'),
      readsBakes: CSS.supports('selector(&)') && CSS.supports('selector(:has(a))'),
      forcesColors: matchMedia('(forced-colors: active)').matches,
    };
    const page = await snapshot(all);
    // The cure depends on whether the samples had the box before.
    await record(page);
    const { verdicts, needs, warnings } = await post('diagnose', JSON.stringify({ page, boxes, browser }));
    asked.forEach(([signature], i) => this.#verdicts.set(signature, needs?.[i] && !CSS.supports(needs[i]) ? lacking(needs[i]) : verdicts[i]));
    this.warnings = warnings ?? [];
    return (this.#hasAsked = true);
  }
}

// Returns the counts, and the boxes that are not shaped by verdict and then by label.
function makeReport(boxes, diagnoses) {
  const groups = new Map(), plain = [];
  for (const box of boxes.filter(box => !box.isShaped)) {
    const verdict = diagnoses.verdictOf(box), key = JSON.stringify(verdict), label = labelOf(box);
    if (!groups.has(key)) groups.set(key, { ...verdict, count: 0, elements: new Map() });
    const group = groups.get(key);
    group.count++;
    if (!group.elements.has(label)) group.elements.set(label, []);
    group.elements.get(label).push(box.element);
    if (verdict.reason !== 'intended') plain.push(box.element);
  }
  const rank = group => Object.keys(HEADINGS).indexOf(group.reason);
  return {
    shaped: boxes.filter(box => box.isShaped).length,
    plain,
    groups: [...groups.values()].sort((a, b) => rank(a) - rank(b) || b.count - a.count),
    warnings: diagnoses.warnings,
  };
}
