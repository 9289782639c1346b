// One long poll for all of a browser's tabs. A browser opens only six connections to a host, and a proxy that buffers
// would hold a stream back.

const PATIENCE_MILLIS = 5000;
const RETRY_MILLIS = 400;

/** A tab that has not answered this many messages is closed or frozen. It catches up by itself if it wakes. */
const MOST_UNANSWERED = 50;

/** @type {Map<{postMessage: (message: object) => void}, number>} */
const unanswered = new Map();

/** @param {MessagePort | typeof globalThis} tab */
function welcome(tab) {
  tab.onmessage = () => unanswered.set(tab, 0);
}

/** @param {object} message */
function tell(message) {
  for (const [tab, count] of unanswered) {
    tab.postMessage({ ...message, at: Date.now() });
    if (count < MOST_UNANSWERED) {
      unanswered.set(tab, count + 1);
    } else {
      unanswered.delete(tab);
    }
  }
}

async function poll() {
  let after = '';
  for (;;) {
    let status = 0;
    try {
      const response = await fetch(`/api/v1/changes?partial=true&after=${after}`, { signal: AbortSignal.timeout(PATIENCE_MILLIS) });
      status = response.status;
      if (response.ok) {
        const changes = await response.json();
        tell({ after, changes });
        after = changes.cursor;
        continue;
      }
    } catch {
      status = 0;
    }
    tell({ status });
    await new Promise((resume) => setTimeout(resume, status === 401 ? 3 * RETRY_MILLIS : RETRY_MILLIS));
  }
}

if ('onconnect' in globalThis) {
  addEventListener('connect', (event) => welcome(/** @type {MessageEvent} */ (event).ports[0]));
} else {
  welcome(globalThis);
}
poll();

export {};
