// What the report routes give. docs/administrators/reports.md defines each figure.

/** @import { Api } from '../types.js' */

/** @typedef {Record<string, string | undefined>} Query */
/** @typedef {{seconds: number, goal: number, busyHour?: boolean}} Aim */
/** @typedef {Api['Target']} Target */
/** @typedef {Api['TimesBand']} Band */
/** @typedef {Api['Times']} Times */
/** @typedef {Api['AnswerTimesRedialRow']} Redials */
/** @typedef {Api['Headcount']} Headcount */
/** @typedef {Api['BreakdownRow']} Breakdown */
/** @typedef {Api['AnswerTimes']} Report */
/** @typedef {Api['JudgedCall']} JudgedCall */
/** @typedef {Api['StaffingCell']} Cell */
/** @typedef {Api['Staffing']} Staffing */
/** @typedef {Api['WhatIfSpread']} Spread */
/** @typedef {Api['WhatIfComparison']} Comparison */
/** @typedef {Api['WhatIf']} WhatIf */
/** @typedef {Api['Standing']} Standing */
/** @typedef {Api['WallboardTargetProgress']} Progress */
/** @typedef {Api['Wallboard']} Wallboard */

export {};
