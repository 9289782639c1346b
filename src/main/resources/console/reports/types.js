/**
 * What the report routes give. docs/administrators/reports.md defines each figure.
 *
 * @typedef {Record<string, string | undefined>} Query
 * @typedef {{seconds: number, goal: number, busyHour?: boolean}} Aim
 * @typedef {Aim & {offered: number, inTime: number, ofOffered?: number, ofAnswered?: number, met?: boolean}} Target
 * @typedef {{from: string, until: string}} Gap
 * @typedef {{overSeconds?: number, upToSeconds?: number, calls: number}} Band
 * @typedef {{calls: number, medianSeconds?: number, p90Seconds?: number, bands: Band[]}} Times
 * @typedef {{key: string, answered: number, veryShort: number, redialled: number, rate?: number, standsOut: boolean}} Redials
 * @typedef {{free: number, onEmergency: number, onCallback: number, onOtherLine: number, inWrapUp: number, notReady: number}} Headcount
 */

/**
 * @typedef {object} Answers
 * @property {number} offered
 * @property {number} answered
 * @property {number} abandoned
 * @property {number} [meanWaitSeconds]
 * @property {number} [longestWaitSeconds]
 * @property {Target[]} targets
 *
 * @typedef {Answers & {key: string, day?: {hours: number, busyHour?: string, unseenSeconds: number}}} Breakdown
 */

/**
 * @typedef {object} Details
 * @property {string} timeZone
 * @property {number} untimed
 * @property {number} invented
 * @property {Gap[]} unseen
 * @property {Breakdown[]} byHour
 * @property {Breakdown[]} byDay
 * @property {Breakdown[]} byLine
 * @property {Breakdown[]} bySource
 * @property {Breakdown[]} byTaker
 * @property {Times} answerWaits
 * @property {Times} abandonWaits
 * @property {Times} callbackDelays
 * @property {{cause: string, calls: number}[]} causes
 * @property {{source: string, outcome: string, calls: number}[]} outcomes
 * @property {{result: string, calls: number}[]} callbackResults
 * @property {{shortUnderSeconds: number, withinSeconds: number, centre: Redials, takers: Redials[]}} redials
 *
 * @typedef {Answers & Details} Report
 */

/**
 * @typedef {object} JudgedCall
 * @property {string} id
 * @property {string} arrivedAt
 * @property {string} line
 * @property {string} source
 * @property {boolean} answered
 * @property {string} [taker]
 * @property {number} waitMillis
 * @property {boolean} timed
 * @property {number} [talkMillis]
 * @property {string} [outcome]
 * @property {string} [cause]
 * @property {Headcount} [floor]
 * @property {string} [callback]
 * @property {number} [callbackMillis]
 * @property {boolean} invented
 */

/**
 * @typedef {{day: string, hour: number, callsPerHour: number, needed?: number, present: number, ofOffered?: number}} Cell
 * @typedef {object} Estimate
 * @property {number} calls
 * @property {number} [callsPerHour]
 * @property {number} [handleSeconds]
 * @property {number} [ringSeconds]
 * @property {number} [patienceSeconds]
 * @property {number} [ceiling]
 * @property {Cell[]} week
 *
 * @typedef {Aim & {invented: number, estimate: Estimate}} Staffing
 */

/**
 * @typedef {{mean: number, low: number, high: number}} Spread
 * @typedef {{actual?: number, before?: Spread, after?: Spread, change?: Spread}} Comparison
 * @typedef {{wrapUpSeconds: number, callbackShare: number, strategy: string, ringSeconds: number}} Arrangement
 * @typedef {object} WhatIf
 * @property {number} calls
 * @property {number} leftOut
 * @property {number} invented
 * @property {number} runs
 * @property {number} seed
 * @property {Arrangement} was
 * @property {Arrangement} tried
 * @property {Arrangement} inForce
 * @property {(Aim & {ofOffered: Comparison})[]} targets
 * @property {Comparison} abandoned
 * @property {Comparison} meanWaitSeconds
 * @property {Comparison} meanCallbackSeconds
 * @property {Comparison[]} byHour
 */

/**
 * @typedef {object} Standing
 * @property {'NO_CALLS' | 'ON_TARGET' | 'AT_RISK' | 'BELOW' | 'OUT_OF_REACH'} status
 * @property {number} offered
 * @property {number} inTime
 * @property {number} [ofOffered]
 * @property {number} [expected]
 * @property {number} missesLeft
 * @property {number} toRecover
 *
 * @typedef {Aim & {hour: Standing, today: Standing, busiestHour: string, hours: {from: string, offered: number, inTime: number}[]}} Progress
 */

/**
 * @typedef {object} Wallboard
 * @property {string} at
 * @property {string} timeZone
 * @property {boolean} inSight
 * @property {boolean} whole
 * @property {boolean} invented
 * @property {number} waiting
 * @property {number} waitingOnOtherLines
 * @property {number} [longestWaitSeconds]
 * @property {Headcount} positions
 * @property {boolean} emptyRoom
 * @property {{outstanding: number, held: number, oldestSeconds?: number}} callbacks
 * @property {Progress[]} targets
 */

export {};
