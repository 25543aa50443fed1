// Draws a frame around each plain box, in a layer of our own, so that no element of the page is touched.

function create(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const openModal = () => [...document.querySelectorAll('dialog:modal')].at(-1);

class Outlines {
  layer = create('div', { class: 'outlines', popover: 'manual', 'aria-hidden': 'true' });
  #host;
  #elements = [];
  #chosen = null;
  #isDue = false;

  constructor(host) {
    this.#host = host;
    for (const type of ['scroll', 'resize']) addEventListener(type, () => this.#drawSoon(), { capture: true, passive: true });
  }

  show(elements) {
    this.#elements = [...new Set(elements)];
    this.#drawSoon();
  }

  // Sets one element apart from the others, or none.
  choose(element) {
    this.#chosen = element;
    this.#drawSoon();
  }

  #drawSoon() {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => {
      this.#isDue = false;
      const frames = [...new Set([...this.#elements, this.#chosen])].map(element => element && this.#frameOf(element));
      this.layer.replaceChildren(...frames.filter(Boolean));
    });
  }

  #frameOf(element) {
    const { left, top, right, bottom, width, height } = element.getBoundingClientRect();
    if (bottom <= 0 || right <= 0 || top >= innerHeight || left >= innerWidth) return null;
    const x = (Math.max(left, 0) + Math.min(right, innerWidth)) / 2, y = (Math.max(top, 0) + Math.min(bottom, innerHeight)) / 2;
    if (element !== this.#chosen && this.#isCovered(element, x, y)) return null;
    const frame = create('div', { class: element === this.#chosen ? 'frame chosen' : 'frame' });
    Object.assign(frame.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
    return frame;
  }

  // A frame for a box behind a dialog would be drawn across the dialog.
  #isCovered(element, x, y) {
    const modal = openModal();
    if (modal && element.getRootNode() === document) return !modal.contains(element);
    const front = element.getRootNode().elementFromPoint(x, y);
    if (!front || front === this.#host || element.contains(front) || front.contains(element)) return false;
    // What is smaller than the box leaves some of it to see.
    const over = front.getBoundingClientRect(), own = element.getBoundingClientRect();
    return over.width * over.height > own.width * own.height;
  }
}
