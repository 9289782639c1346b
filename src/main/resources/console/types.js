// The API's JSON, as far as this page reads it. docs/api.md has all of it.

/**
 * @typedef {object} Caller
 * @property {'WIRELINE' | 'PBX' | 'PAYPHONE' | 'VOIP' | 'WIRELESS' | 'UNKNOWN'} source
 * @property {number} [wirelessPhase]
 * @property {string} [callbackNumber]
 * @property {string} [notCallableBecause]
 * @property {string} [name]
 * @property {string} [houseNumber]
 * @property {string} [street]
 * @property {string} [unit]
 * @property {string} [community]
 * @property {string} [state]
 * @property {boolean} [addressIsTower]
 * @property {number} [latitude]
 * @property {number} [longitude]
 * @property {number} [uncertaintyMeters]
 * @property {boolean} [positionIsOwn]
 * @property {boolean} [prisonLine]
 * @property {string[]} [problems]
 */

/**
 * @typedef {object} Call
 * @property {string} id
 * @property {string} arrivedAt
 * @property {Caller} caller
 * @property {string} lookup
 * @property {boolean} test
 * @property {boolean} recordReported
 * @property {string} [position]
 * @property {string} [answeredAt]
 * @property {string} [endedAt]
 * @property {'HANG_UP' | 'OPEN_LINE' | 'INTERRUPTED' | 'COMPLETED'} [outcome]
 * @property {boolean} addressVerified
 * @property {string[]} marks
 * @property {{from: 'CALLER' | 'CENTRE', text: string}[]} tty
 * @property {string[]} ttyWaiting
 * @property {boolean} ttyOurTurn
 * @property {string} keys
 * @property {{status: 'FOUND' | 'POSSIBLE' | 'NONE' | 'UNKNOWN', text: string}} history
 * @property {string} [incidentId]
 * @property {{kind: string, rule: string, text: string}[]} prompts
 * @property {{at: string, rule: string, text: string, by?: string}[]} timeline
 */

/**
 * @typedef {object} Incident
 * @property {string} id
 * @property {string} typeCode
 * @property {number} priority
 * @property {'Y' | 'N'} contact
 * @property {number} officers
 * @property {'OPEN' | 'CLOSED'} status
 * @property {string} text
 * @property {{at: string, text: string, by?: string}[]} supplements
 * @property {string} [onSceneAt]
 */

/**
 * @typedef {object} Callback
 * @property {string} id
 * @property {string} callId
 * @property {'WAITING' | 'HELD' | 'DIALLING' | 'DONE' | 'CANCELLED'} state
 * @property {string} text
 * @property {string} [hold]
 * @property {string} [result]
 */

/** @typedef {{calls: Call[], incidents: Incident[], callbacks: Callback[], ttyPhrases?: string[]}} Records */

/** @typedef {(path: string, body?: object) => Promise<boolean>} Act Posts to the API, and says whether it was done. */

export {};
