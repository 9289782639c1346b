// The API's JSON, as far as the console reads it. /api/v1/openapi.json has all of it.

/**
 * @typedef {object} Caller
 * @property {'WIRELINE' | 'PBX' | 'PAYPHONE' | 'VOIP' | 'WIRELESS' | 'UNKNOWN'} source
 * @property {number} [wirelessPhase]
 * @property {string} [callbackNumber]
 * @property {boolean} callable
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
 * @property {number} [confidencePercent]
 * @property {boolean} [positionIsOwn]
 * @property {boolean} [prisonLine]
 * @property {string} [carrier]
 * @property {string} [comment]
 * @property {string[]} [problems]
 */

/** @typedef {{at: string, text: string, rule?: string, by?: string}} Entry A decision, or a supplement. */
/** @typedef {{kind: string, rule: string, text: string}} Prompt */
/** @typedef {{status: 'FOUND' | 'POSSIBLE' | 'NONE' | 'UNKNOWN', checked: boolean, text: string, earlierCalls: number}} History */

/**
 * @typedef {object} Call
 * @property {string} id
 * @property {string} arrivedAt
 * @property {Caller} caller
 * @property {string} lookup
 * @property {{at: string, caller?: Caller}[]} trail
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
 * @property {History} history
 * @property {{atRisk: boolean, text?: string}} [risk]
 * @property {boolean} sealed
 * @property {string} [incidentId]
 * @property {string} line
 * @property {string} [taker]
 * @property {string} [heard]
 * @property {string} [disposition]
 * @property {Referral[]} referrals
 * @property {{at: string, text: string, active: boolean}[]} alerts
 * @property {Prompt[]} prompts
 * @property {Entry[]} timeline
 */

/**
 * @typedef {object} Incident
 * @property {string} id
 * @property {string} openedAt
 * @property {string} [openedBy]
 * @property {string} typeCode
 * @property {boolean} sealed
 * @property {boolean} erased
 * @property {number} priority
 * @property {'Y' | 'N'} contact
 * @property {number} officers
 * @property {string} status
 * @property {string} [address]
 * @property {string} [callbackNumber]
 * @property {string} text
 * @property {Entry[]} supplements
 * @property {string[]} callIds
 * @property {number} revision
 * @property {{kind: 'AMBULANCE' | 'BROADCAST' | 'CANCEL', text: string, doneBy?: string}[]} requests
 * @property {string} [warning]
 * @property {{number: number, name: string, dueAt: string, sentAt?: string}[]} arrests
 * @property {string} [dispatchedAt]
 * @property {string} [onSceneAt]
 */

/**
 * @typedef {object} Callback
 * @property {string} id
 * @property {string} callId
 * @property {string} [incidentId]
 * @property {number} revision
 * @property {number} priority
 * @property {number} attempt
 * @property {string} [heldAt]
 * @property {string} createdAt
 * @property {string} number
 * @property {'WAITING' | 'HELD' | 'DIALLING' | 'DONE' | 'CANCELLED'} state
 * @property {string} text
 * @property {string} [hold]
 * @property {string} [position]
 * @property {string} [result]
 */

/** @typedef {{name: string, state: 'RINGING' | 'JOINED' | 'HANDED_OVER' | 'LEFT' | 'FAILED', relayOwed: boolean}} Referral */

/**
 * @typedef {object} Seat
 * @property {string} id
 * @property {'READY' | 'RINGING' | 'ON_EMERGENCY' | 'ON_CALLBACK' | 'ON_OTHER_LINE' | 'WRAP_UP' | 'NOT_READY' | 'UNREACHABLE' | 'SIGNED_OUT'} activity
 * @property {string} since
 * @property {string} [person]
 * @property {string} [reason]
 */

/** @typedef {{inSight: boolean, seats: Seat[]}} Floor */
/** @typedef {{ttyPhrases: string[], greetings: Record<string, string>, notReadyReasons: string[], directory: {name: string, kind: string}[], typeCodes: {code: string, protects: boolean}[]}} Settings */
/** @typedef {Settings & {calls: Call[], incidents: Incident[], callbacks: Callback[], floor: Floor}} BoardView */
/** @typedef {{part: string, up: boolean, detail: string}} Part */
/** @typedef {{kind: string, data: any}} Change */
/** @typedef {{cursor: string, reset: boolean, now: string, faults: Part[], events: Change[]}} Changes */
/** @typedef {{name: string, position?: string, permissions: string[], csrfToken?: string, endsAt?: string, timeZone: string}} Session */

export {};
