// Bakes the editors' text as it is typed. Without this script, the form has a button.
const PAUSE_MS = 150;
const editors = document.getElementById('editors');
const divide = document.getElementById('divide');
let timer, request;

divide.addEventListener('input', () => document.getElementById('previews').style.setProperty('--divide', `${divide.value}%`));
document.addEventListener('input', ({ target }) => {
  if (target.form !== editors) return;
  if (target.localName === 'textarea') document.querySelector('.presets [aria-current]')?.removeAttribute('aria-current');
  clearTimeout(timer);
  timer = setTimeout(bake, PAUSE_MS);
});
document.getElementById('notes').addEventListener('click', ({ target }) => {
  const { editor, line } = target.dataset;
  if (line) selectLine(editors.elements[editor.toLowerCase()], Number(line));
});
restore();

// The history entry keeps the draft, so a reload or Back loses nothing, even if no link can hold it.
function keep(address) {
  history.replaceState(Object.fromEntries(new FormData(editors)), '', address);
}

function restore() {
  const changed = Object.entries(history.state ?? {}).filter(([name, value]) => editors.elements[name].value !== value);
  for (const [name, value] of changed) editors.elements[name].value = value;
  if (changed.length > 0) bake();
}

async function bake() {
  keep(location.href);
  request?.abort();
  const { signal } = (request = new AbortController());
  try {
    const body = new URLSearchParams(new FormData(editors));
    const response = await fetch(editors.action, { method: 'POST', body, signal });
    const text = await response.text();
    if (response.ok) show(new DOMParser().parseFromString(text, 'text/html'));
    else complain(text);
  } catch {
    if (!signal.aborted) complain('The gallery’s server does not answer. Start it again, then type on.');
  }
}

function show(page) {
  for (const id of ['before', 'after']) {
    // A new srcdoc on the same frame would add a step to the browser's history for every edit.
    document.getElementById(id).replaceWith(page.getElementById(id));
  }
  for (const id of ['notes', 'report', 'share', 'source']) {
    document.getElementById(id).replaceChildren(...page.getElementById(id).childNodes);
  }
  // The presets' links hold the settings.
  const presets = page.querySelectorAll('.presets a');
  document.querySelectorAll('.presets a').forEach((link, i) => link.setAttribute('href', presets[i].getAttribute('href')));
  keep(document.querySelector('#share a')?.href ?? location.pathname);
}

function complain(textContent) {
  document.getElementById('notes').replaceChildren(Object.assign(document.createElement('li'), { className: 'warning', textContent }));
  // The link holds an older draft.
  document.getElementById('share').textContent = 'There is no link until this example has been baked.';
}

function selectLine(editor, line) {
  const lines = editor.value.split('\n');
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  editor.focus();
  editor.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  editor.scrollTop = (line - 3) * parseFloat(getComputedStyle(editor).lineHeight);
}
