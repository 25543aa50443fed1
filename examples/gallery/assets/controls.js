// The copy buttons of both pages, and the gallery's controls. Each button names the element whose text it copies.
for (const button of document.querySelectorAll('[data-copies]')) {
  const label = button.textContent;
  button.hidden = false;
  button.addEventListener('click', async () => {
    const source = document.getElementById(button.dataset.copies);
    try {
      await navigator.clipboard.writeText(source.textContent);
      button.textContent = 'Copied';
    } catch {
      // A page that is not on localhost or HTTPS has no clipboard.
      source.closest('details').open = true;
      getSelection().selectAllChildren(source);
      button.textContent = 'Selected: now copy it';
    }
    setTimeout(() => (button.textContent = label), 2000);
  });
}

document.querySelector('form.controls')?.addEventListener('change', ({ currentTarget }) => currentTarget.submit());
