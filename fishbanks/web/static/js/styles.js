/**
 * Adds a style sheet that only some pages need. Resolves once it has loaded, or failed to.
 * @param {string} file
 */
export function loadStyles(file) {
  const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href: `${document.documentElement.dataset.assets}/${file}` });
  return new Promise((resolve) => document.head.append(Object.assign(link, { onload: resolve, onerror: resolve })));
}
