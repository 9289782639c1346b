// A control names its key in data-key. All keys need Alt, so that they work while typing, and so that a word typed
// outside its field approves no callback.

/** @typedef {{keys: string, label: string, group: string}} Key */

/** @param {string} group @returns {(keys: string, label: string) => Key} */
const inGroup = (group) => (keys, label) => ({ keys, label, group });
const anywhere = inGroup('Anywhere');
const position = inGroup('Your position');
const others = inGroup('Third parties');
const dispatch = inGroup('Dispatch');
const cards = inGroup('The card');
const caller = inGroup('The caller');
const text = inGroup('Text, TTY and recall');
const callback = inGroup('Callbacks');
const incident = inGroup('Incidents');
const scene = inGroup('Scenes and notes');

export const KEYS = {
  help: anywhere('Alt+/', 'This list; also ? outside a field'),
  next: anywhere('Alt+ArrowDown', 'Next in the list'),
  previous: anywhere('Alt+ArrowUp', 'Previous in the list'),
  theme: anywhere('Alt+Shift+L', 'Light or dark'),
  account: anywhere('Alt+0', 'Your position, password and signing out'),

  ready: position('Alt+Y', 'Ready for calls'),
  away: position('Alt+Z', 'Wrap-up, not ready, or end of shift'),
  dial: position('Alt+9', 'Dial a number'),
  dialAnyway: position('Alt+Shift+9', 'Dial it despite the warning'),
  doNotDial: position('Alt+Shift+0', 'Put the warning away, and dial nothing'),

  mine: caller('Alt+N', 'Show the call that is on your phone'),
  verified: caller('Alt+V', 'Address verified'),
  unsafe: caller('Alt+U', 'Unsafe to speak'),
  suspect: caller('Alt+S', 'Suspect on the line'),
  emergency: caller('Alt+E', 'Signs of an emergency'),
  finished: caller('Alt+F', 'Finished'),
  cutOff: caller('Alt+X', 'Cut off'),
  outcome: caller('Alt+O', 'Set the outcome'),
  disposition: caller('Alt+Shift+D', 'Give a disposition'),
  history: caller('Alt+H', 'Show the records behind the history'),
  trace: caller('Alt+Shift+T', 'Open the carrier trace form'),
  rebid: caller('Alt+B', 'Rebid the location'),
  wrongRecord: caller('Alt+Shift+W', 'Report a wrong or missing record'),
  release: caller('Alt+Shift+X', 'Say why an open line was released'),

  card: cards('Alt+C', 'The next question. Y, N or U answers it, and Delete clears it'),
  deck: cards('Alt+L', 'Open another card'),

  tty: text('Alt+T', 'Write to the caller, by text or TTY'),
  phrases: text('Alt+P', 'Send one of the centre’s lines'),
  takeText: text('Alt+Shift+A', 'Take a waiting text'),
  unreadText: text('Alt+Shift+ArrowRight', 'Show your text that has new words'),
  handOver: text('Alt+Shift+B', 'Hand a text over'),
  endText: text('Alt+Shift+I', 'End a text conversation'),
  stopTty: text('Alt+Shift+P', 'Stop what is being sent'),
  query: text('Alt+Q', 'Send the TTY query'),
  noQuery: text('Alt+Shift+Q', 'Say why the query is not sent'),
  recall: text('Alt+R', 'Play the last 15 s, or stop'),
  recallAll: text('Alt+Shift+R', 'Play the whole call, or its latest callback'),
  recallEarlier: text('Alt+Shift+S', 'Play the call or a callback before that'),

  approve: callback('Alt+A', 'Approve a held callback'),
  decline: callback('Alt+D', 'Decline it, with a reason'),
  ringBack: callback('Alt+K', 'Ring back by hand'),
  answeredBy: callback('Alt+W', 'Say who answered'),

  confirmScene: scene('Alt+,', 'Confirm the suggested scene'),
  declineRest: scene('Alt+Shift+,', 'Decline the scene’s remaining callbacks, with a reason'),
  premiseNote: scene('Alt+.', 'Write a note on this place or number'),

  conference: others('Alt+J', 'Bring in an interpreter or a centre'),
  transfer: others('Alt+Shift+J', 'Transfer to another centre'),
  nextDoor: others('Alt+8', 'Transfer to the centre whose area it is'),
  drop: others('Alt+Shift+K', 'Drop the third party'),
  relay: others('Alt+Shift+Y', 'Confirm a relay by other means'),

  newIncident: dispatch('Alt+Shift+N', 'New incident'),
  dispatch: dispatch('Alt+Shift+U', 'Name the units sent'),
  broadcast: dispatch('Alt+Shift+G', 'Broadcast made'),
  cancelRequest: dispatch('Alt+Shift+Z', 'Cancel request dealt with'),
  receipt: dispatch('Alt+Shift+V', 'Confirm the CAD’s receipt'),

  unknownTrouble: incident('Alt+G', 'Open a 952'),
  ambulance: incident('Alt+M', 'Request an ambulance, or mark it sent for'),
  note: incident('Alt+I', 'Add to the incident, or open one'),
  amend: incident('Alt+Shift+E', 'Change its type, priority or address'),
  onScene: incident('Alt+Shift+O', 'Officers on scene'),
  recode: incident('Alt+Shift+F', 'Give its final code'),
  arrest: incident('Alt+Shift+H', 'Record an arrest'),
  pretrial: incident('Alt+Shift+M', 'Confirm a pretrial report'),
  close: incident('Alt+Shift+C', 'Close it, with a reason'),
};

/** The attributes that give a control its key. @param {Key | undefined} key */
export function keyed(key) {
  return key ? { 'data-key': key.keys, 'aria-keyshortcuts': key.keys } : {};
}

/** Speech input can type a stray ?, so it can be turned off. */
export const questionMark = {
  isOn: () => localStorage.getItem('question mark') !== 'off',
  turn: (/** @type {boolean} */ on) => localStorage.setItem('question mark', on ? 'on' : 'off'),
};
