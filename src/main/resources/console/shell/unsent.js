import { h } from '../lib/preact.js';
import { sendQueue } from '../state/drafts.js';
import { notice } from '../state/notice.js';
import { button, callout, row } from '../ui/controls.js';
import { useUpdates } from '../ui/updates.js';

const MOST_LISTED = 4;

/** What did not happen, or has not yet: the last refusal, and words that the server does not have. */
export function Unsent() {
  useUpdates(notice);
  useUpdates(sendQueue);
  const waiting = sendQueue.writes.filter((write) => !write.refusal);
  const refused = sendQueue.writes.find((write) => write.refusal);
  return h('div', { class: 'notice stack', role: 'alert' },
    waiting.length > 0 && h('div', { key: waiting[0].key, class: 'if-slow' }, callout('caution',
      h('b', null, 'Not sent yet. It will go by itself.'),
      waiting.slice(-MOST_LISTED).map((write) => h('p', { class: 'brief' }, write.label)),
      waiting.length > MOST_LISTED && h('p', null, `And ${waiting.length - MOST_LISTED} more.`))),
    refused && h('div', { key: refused.key, class: 'refused' }, callout('danger',
      h('b', null, 'Not recorded. '), refused.refusal,
      h('p', { class: 'prose' }, refused.label),
      row(button('Try again', () => sendQueue.retry(refused)), button('Discard', () => sendQueue.remove(refused))))),
    notice.text && callout('danger', notice.text));
}
