// Stands in every page, so it does no more than open the dialog. A page may hold it twice.
function open(event: Event): void {
  if (event.defaultPrevented) return;
  event.preventDefault();
  const template = document.querySelector(".msite-search template") as HTMLTemplateElement;
  // Beside its button it would take on a header's styles, and be hidden with a drawer.
  const dialog =
    document.querySelector<HTMLDialogElement>(".msite-search-dialog") ??
    document.body.appendChild(document.importNode(template.content.firstChild as HTMLDialogElement, true));
  if (dialog.open) return;
  dialog.showModal();
  dialog.querySelector("input")?.select();
  import(`${dialog.dataset.base}/pagefind/msite-results.js`).then(
    ({ start }) => start(dialog),
    () => dialog.querySelector("[role=status]")?.replaceChildren(dialog.dataset.failed as string),
  );
}
addEventListener("click", (event) => (event.target as Element).closest?.(".msite-search-button") && open(event));
addEventListener("keydown", (event) => {
  if ((event.ctrlKey || event.metaKey) && !event.shiftKey && !event.altKey && event.keyCode === 75) open(event);
});
if (/Mac|iP/.test(navigator.platform))
  for (const keys of document.querySelectorAll(".msite-search-button kbd")) keys.textContent = "\u2318 K";

export {};
