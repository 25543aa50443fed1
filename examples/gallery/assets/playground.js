// Bakes the editors' text as it is typed. Without this script, the two forms have buttons.
const PAUSE_MS = 150;
const editors = document.getElementById('editors');
const picker = document.getElementById('picker');
let timer, request;

picker.addEventListener('change', () => picker.submit());
editors.addEventListener('input', () => {
  clearTimeout(timer);
  timer = setTimeout(bake, PAUSE_MS);
});

async function bake() {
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
  for (const id of ['report', 'source']) {
    document.getElementById(id).replaceChildren(...page.getElementById(id).childNodes);
  }
}

function complain(textContent) {
  const note = Object.assign(document.createElement('li'), { className: 'warning', textContent });
  document.querySelector('.notes').replaceChildren(note);
}
