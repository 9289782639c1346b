/** What is on show is in the address, so that a reload comes back to it. */
export function currentPath() {
  try {
    return location.hash.startsWith('#/') ? location.hash.slice(2).split('/').map(decodeURIComponent) : [];
  } catch {
    return [];
  }
}

/** @param {...string} path */
export function href(...path) {
  return `#/${path.map(encodeURIComponent).join('/')}`;
}

/** It leaves no entry in the browser's history. @param {...string} path */
export function go(...path) {
  history.replaceState(null, '', href(...path));
  dispatchEvent(new Event('hashchange'));
}
