// The panel. It lives in a shadow root after <body>, and is drawn in the top layer.

const STORAGE_KEY = 'shapebake-inspect';
const OWN_EVENTS = ['click', 'dblclick', 'keydown', 'keyup', 'keypress', 'focus', 'focusin', 'focusout', 'pointerdown', 'pointerup',
  'mousedown', 'mouseup', 'touchstart', 'touchmove', 'touchend', 'wheel'];

const sentence = text => `${text[0].toUpperCase()}${text.slice(1)}.`;

// Sets flags and markers as code, so that a line does not break at their dashes.
const withCode = text => text.split(/((?<=\s)--(?:(?:record|samples) [^\s,;]+(?<!\.)|[a-z-]+)|data-[a-z-]+(?:="\w+")?|'\*[^']*')/).map((part, i) => (i % 2 ? create('code', {}, part) : part));

class Panel {
  host = create('shapebake-inspect');
  #outlines = new Outlines(this.host);
  #root = this.host.attachShadow({ mode: 'open' });
  #choices = { isOpen: false, isAtLeft: false, outlinesPlain: true };
  #report = { shaped: 0, plain: [], groups: [], warnings: [] };
  #listed = '';
  #actions = new WeakMap();
  #returnFocusTo = null;
  #front = [];

  #counts = create('span', { id: 'counts', role: 'status' });
  #toggle = this.#button({ id: 'toggle', 'aria-controls': 'details', 'aria-keyshortcuts': 'Alt+Shift+S', title: 'shapebake (Alt+Shift+S)' },
    () => this.#setOpen(!this.#choices.isOpen), create('span', { class: 'mark' }), this.#counts, create('span', { class: 'chevron' }));
  #outlineSwitch = this.#button({ id: 'outline' }, () => this.#choose({ outlinesPlain: !this.#choices.outlinesPlain }), 'Outline plain boxes');
  #mover = this.#button({ id: 'move' }, () => this.#choose({ isAtLeft: !this.#choices.isAtLeft }));
  #list = create('div', { id: 'list', tabindex: '0', role: 'group', 'aria-label': 'Plain boxes, by cause' });
  #note = create('p', { id: 'note', role: 'status' });
  #details = create('div', { id: 'details' }, create('div', { class: 'tools' }, this.#outlineSwitch, this.#mover), this.#list, this.#note);
  #dialog = create('dialog', { popover: 'manual', lang: 'en', 'aria-label': 'shapebake inspector' }, this.#toggle, this.#details);

  constructor() {
    // A Content-Security-Policy does not apply to a constructed sheet.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(settings.css);
    this.#root.adoptedStyleSheets = [sheet];
    this.#root.append(this.#outlines.layer, this.#dialog);
    for (const type of OWN_EVENTS) addEventListener(type, event => this.#intercept(event), { capture: true, passive: type.startsWith('touch') || type === 'wheel' });
    try {
      Object.assign(this.#choices, JSON.parse(sessionStorage.getItem(STORAGE_KEY)));
    } catch {
      // A sandboxed page has no storage.
    }
    this.#applyChoices();
  }

  show(report) {
    this.#report = report;
    this.#stayOnTop();
    const counts = `${report.shaped} shaped, ${report.plain.length} plain`;
    if (this.#counts.textContent !== counts) this.#counts.textContent = counts;
    this.#dialog.classList.toggle('done', report.plain.length === 0);
    this.#outlines.show(this.#choices.outlinesPlain ? report.plain : []);
    const listed = JSON.stringify([report.shaped > 0, report.warnings, report.groups.map(g => [g, [...g.elements].map(([label, all]) => [label, all.length])])]);
    if (listed !== this.#listed) this.#fillList();
    this.#listed = listed;
  }

  // Tells of the recording, or of a failure.
  tell(text, isFailure) {
    if (this.#note.textContent !== text) this.#note.textContent = text;
    this.#dialog.classList.toggle('failed', isFailure);
  }

  #button(attributes, action, ...children) {
    const button = create('button', { type: 'button', ...attributes }, ...children);
    this.#actions.set(button, action);
    return button;
  }

  #fillList() {
    const { shaped, plain, groups, warnings } = this.#report;
    const focused = this.#list.contains(this.#root.activeElement) && this.#root.activeElement;
    const advice = ({ cause, cure }) => [
      cause && create('p', { class: 'cause' }, ...withCode(sentence(cause))),
      cure && create('p', { class: 'cure' }, create('b', {}, 'Cure: '), ...withCode(`${cure}.`)),
    ];
    const sections = groups.map(group => create('section', { class: group.reason },
      create('h2', {}, HEADINGS[group.reason], create('span', { class: 'count' }, group.count)), ...advice(group),
      create('ul', {}, ...[...group.elements].map(([label, all]) => create('li', {}, this.#finder(label, all.length))))));
    if (warnings.length > 0) sections.unshift(create('section', { class: 'page' }, create('h2', {}, 'About this page'), ...warnings.flatMap(advice)));
    if (plain.length === 0) {
      sections.unshift(create('p', { class: 'empty' }, shaped + groups.length > 0 ? 'No rounded box is plain. Open your menus and dialogs to check them too.' : 'This page shows no rounded box.'));
    }
    this.#list.replaceChildren(...sections);
    if (focused) ([...this.#list.querySelectorAll('button')].find(button => button.title === focused.title) ?? this.#list).focus();
  }

  // Each press shows the next element with this label.
  #finder(label, count) {
    let presses = 0;
    const showNext = () => {
      const all = this.#report.groups.flatMap(group => group.elements.get(label) ?? []), element = all[presses++ % all.length];
      // On a phone the panel covers the lower half.
      element?.scrollIntoView({ block: 'center', inline: 'nearest', behavior: 'instant' });
      if (element && this.#covers(element)) scrollBy({ top: innerHeight / 4, behavior: 'instant' });
      this.#outlines.choose(element);
    };
    return this.#button({ title: label }, showNext, create('code', {}, label), count > 1 ? create('span', { class: 'count' }, `×${count}`) : '');
  }

  #covers(element) {
    const own = this.#dialog.getBoundingClientRect(), box = element.getBoundingClientRect();
    return box.bottom > own.top && box.right > own.left && box.left < own.right;
  }

  #choose(choices) {
    Object.assign(this.#choices, choices);
    try {
      sessionStorage.setItem(STORAGE_KEY, JSON.stringify(this.#choices));
    } catch {
      // The choices then last until the next page.
    }
    this.#applyChoices();
    this.show(this.#report);
  }

  #applyChoices() {
    const { isOpen, isAtLeft, outlinesPlain } = this.#choices;
    this.#toggle.setAttribute('aria-expanded', isOpen);
    this.#details.hidden = !isOpen;
    this.#outlineSwitch.setAttribute('aria-pressed', outlinesPlain);
    this.#mover.textContent = isAtLeft ? 'Move right' : 'Move left';
    this.#dialog.classList.toggle('left', isAtLeft);
  }

  #setOpen(isOpen) {
    this.#choose({ isOpen });
    if (isOpen) return;
    this.#outlines.choose(null);
    this.#toggle.focus();
    this.#leave();
  }

  // A modal dialog of the page makes all else inert, except a later one.
  #enter() {
    if (document.activeElement !== this.host) this.#returnFocusTo = document.activeElement;
    if (openModal() && !this.#dialog.open) {
      this.#dialog.hidePopover();
      this.#dialog.showModal();
    }
    this.#setOpen(true);
    this.#toggle.focus();
  }

  #leave() {
    if (this.#dialog.open) {
      this.#dialog.close();
      this.#dialog.showPopover();
    }
    this.#returnFocusTo?.focus({ preventScroll: true });
    this.#returnFocusTo = null;
  }

  // The top layer is in the order of arrival, so the panel arrives again after each dialog or popover of the page.
  #stayOnTop() {
    if (!this.host.isConnected) document.documentElement.append(this.host);
    const front = [...document.querySelectorAll(':modal, :popover-open')];
    const isBehind = front.some(element => !this.#front.includes(element)) || !this.#dialog.matches(':popover-open');
    this.#front = front;
    if (!isBehind || this.#dialog.open) return;
    // A <dialog> takes the focus when it is shown, unless it is inert.
    this.#dialog.inert = true;
    for (const layer of [this.#outlines.layer, this.#dialog]) {
      if (layer.matches(':popover-open')) layer.hidePopover();
      layer.showPopover();
    }
    this.#dialog.inert = false;
  }

  // The page must not see the panel's events: it would close its menus, or pull the focus back into its dialog.
  #intercept(event) {
    const isShortcut = event.type === 'keydown' && event.altKey && event.shiftKey && event.code === 'KeyS';
    const isOnPanel = event.clientX !== undefined && this.#isAt(event);
    const isOwn = event.target === this.host, isOnInertPanel = !isOwn && isOnPanel && openModal();
    if (!isOwn && !isShortcut && !isOnInertPanel && event.relatedTarget !== this.host) return;
    event.stopImmediatePropagation();
    if (isShortcut || (event.type === 'keydown' && event.key === 'Escape')) {
      event.preventDefault();
      isOwn && (this.#choices.isOpen || !isShortcut) ? this.#setOpen(false) : this.#enter();
    } else if (event.type === 'click' && isOnInertPanel) {
      event.preventDefault();
      this.#enter();
    } else if (event.type === 'click') {
      const action = event.composedPath().map(target => this.#actions.get(target)).find(Boolean);
      if (action) action();
      else if (!isOnPanel) this.#leave();
    }
  }

  #isAt({ clientX, clientY }) {
    const { left, top, right, bottom } = this.#dialog.getBoundingClientRect();
    return clientX >= left && clientX <= right && clientY >= top && clientY <= bottom;
  }
}
