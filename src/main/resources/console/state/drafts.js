// What has been typed and not yet sent. It outlasts a reload and a lapsed session, and goes with the tab.

const OWNER = 'drafts of';

/** @param {string} name */
export function keepDraftsFor(name) {
  if (sessionStorage.getItem(OWNER) !== name) {
    dropDrafts();
    sessionStorage.setItem(OWNER, name);
  }
}

export function dropDrafts() {
  sessionStorage.clear();
}

/** @param {string} id @returns {Record<string, string>} */
export function readDraft(id) {
  return JSON.parse(sessionStorage.getItem(`draft ${id}`) ?? '{}');
}

/** @param {string} id @param {Record<string, string>} values */
export function saveDraft(id, values) {
  try {
    if (Object.keys(values).length === 0) {
      sessionStorage.removeItem(`draft ${id}`);
    } else {
      sessionStorage.setItem(`draft ${id}`, JSON.stringify(values));
    }
  } catch {
    // With the browser's store full, the text is still in its field.
  }
}
