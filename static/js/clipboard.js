/**
 * Copies text, and reports whether that worked. The clipboard API is missing on
 * a plain LAN address, where the older command still works.
 * @param {string} text
 */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const focused = document.activeElement;
    const holder = Object.assign(document.createElement("textarea"), {
      value: text,
      className: "unseen",
      readOnly: true,
    });
    focused?.after(holder);
    holder.select();
    const copied = document.execCommand("copy");
    holder.remove();
    if (focused instanceof HTMLElement) focused.focus();
    return copied;
  }
}
