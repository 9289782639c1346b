// The API's JSON. `./ringback test --console` makes api.d.ts from the server's OpenAPI document.

/** @typedef {import('./api.js').components['schemas']} Api */

/** @typedef {Api['Caller']} Caller */
/** @typedef {Api['Call']} Call */
/** @typedef {Api['CallPrompt']} Prompt */
/** @typedef {Api['CallHistory']} History */
/** @typedef {Api['CallReferral']} Referral */
/** @typedef {Api['TextEntry']} TextEntry */
/** @typedef {Api['Incident']} Incident */
/** @typedef {Api['Callback']} Callback */
/** @typedef {Api['Scene']} Scene */
/** @typedef {Omit<Api['Supplement'], 'kind'> & {rule?: string}} Entry A decision, or a supplement. */
/** @typedef {Api['Seat']} Seat */
/** @typedef {Api['Floor']} Floor */
/** @typedef {Api['Board']} BoardView */
/** @typedef {Omit<BoardView, 'calls' | 'incidents' | 'callbacks' | 'floor' | 'callsLeftOut'>} Settings */
/** @typedef {Api['HealthReport']} Part */
/** @typedef {{kind: string, data: any, kept?: Record<string, number>}} Change Its kind says which record its data is. Its lists lack as many first entries as are kept. */
/** @typedef {Omit<Api['EventStreamChanges'], 'events'> & {events: Change[]}} Changes */
/** @typedef {Api['Session']} Session */

export {};
