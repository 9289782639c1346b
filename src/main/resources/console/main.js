/** @import { Act, Call } from './types.js' */
import { follow, Refused, request } from './api.js';
import { Board } from './board.js';
import { callList } from './call-list.js';
import { textForm } from './controls.js';
import { conversationPanel } from './conversation.js';
import { callbackPanel, incidentPanel, timelinePanel } from './follow-up.js';
import { pop } from './pop.js';
import { h, render } from './preact.js';

const state = {
  token: sessionStorage.getItem('token') ?? '',
  board: new Board(),
  connected: false,
  /** @type {string[]} */
  ttyPhrases: [],
  /** The server's parts that are down. @type {string[]} */
  faults: [],
  /** Why the last action failed. */
  refusal: '',
  /** The call on show. */
  shownId: '',
};

/** @type {Act} */
async function act(path, body = {}) {
  try {
    await request(state.token, path, { method: 'POST', body: JSON.stringify(body) });
    state.refusal = '';
  } catch (fault) {
    state.refusal = fault instanceof Refused ? fault.message : 'The server did not answer. Check before you try again.';
  }
  draw();
  return !state.refusal;
}

/** @param {string} token */
async function signIn(token) {
  state.token = token.trim();
  state.refusal = '';
  sessionStorage.setItem('token', state.token);
  draw();
  return true;
}

/** A new call, or a callback that starts to ring, takes the screen, but never from a live call or from typing. @param {Call} call */
function popUp(call) {
  const shown = state.board.calls().find((each) => each.id === state.shownId);
  const typing = [...document.querySelectorAll('input')].some((input) => input.value);
  const busy = shown && ((shown.answeredAt && !shown.endedAt) || state.board.callbackOf(shown)?.state === 'DIALLING');
  if (!typing && !busy) {
    state.shownId = call.id;
  }
}

/** @param {import('./types.js').Records} records */
function receive(records) {
  /** @param {Call} call */
  const wantsScreen = (call) => !call.endedAt || state.board.callbackOf(call)?.state === 'DIALLING';
  const before = new Map(state.board.calls().map((call) => [call.id, wantsScreen(call)]));
  state.board.put(records);
  state.ttyPhrases = records.ttyPhrases ?? state.ttyPhrases;
  state.board.calls().filter((call) => !before.has(call.id) || (wantsScreen(call) && !before.get(call.id))).slice(0, 1).forEach(popUp);
  state.connected = true;
  draw();
}

async function connect() {
  if (state.token) {
    let first = true;
    try {
      await follow(state.token, (records) => {
        state.board = first ? new Board() : state.board;
        first = false;
        receive(records);
      });
    } catch (fault) {
      if (fault instanceof Refused && fault.status === 401) {
        await signIn('');
        state.refusal = 'That token is not known here.';
      }
    }
  }
  state.connected = false;
  draw();
  setTimeout(connect, 500);
}

async function checkHealth() {
  /** @type {{parts: {part: string, up: boolean, detail: string}[]}} */
  const health = await fetch('/health').then((response) => response.json()).catch(() => ({ parts: [] }));
  state.faults = health.parts.filter((part) => !part.up).map((part) => `${part.part}: ${part.detail}`);
  setTimeout(checkHealth, 2000);
}

function calls() {
  const { board } = state;
  const call = board.calls().find((each) => each.id === state.shownId);
  const incident = call && board.incidentOf(call);
  const callback = call && board.callbackOf(call);
  return h('div', { class: state.connected ? 'desk' : 'desk stale' },
    callList(board, call, (chosen) => {
      state.shownId = chosen.id;
      draw();
    }),
    call
      ? h('main', { key: call.id },
        h('div', null, pop(call, act), callback && callbackPanel(callback, act), incident && incidentPanel(incident, act)),
        h('div', null, conversationPanel(call, state.ttyPhrases, act), timelinePanel(call)))
      : h('main', { class: 'empty' }, 'No recent calls. The next one will appear here.'));
}

function draw() {
  const lost = state.token && !state.connected;
  const alerts = [lost && 'Not connected to Ringback. This screen is not live. Calls still ring.', ...state.faults, state.refusal];
  render([
    h('header', { class: 'top' }, h('h1', null, 'Ringback'), h('span', { role: 'status' }, state.connected ? 'Live' : 'Not live')),
    h('div', { role: 'alert' }, alerts.filter(Boolean).map((alert) => h('p', null, alert))),
    state.token ? calls() : h('main', { class: 'empty' }, textForm('API token', 'Sign in', signIn, 'password')),
  ], document.body);
}

function takeTokenFromAddress() {
  const token = new URLSearchParams(location.hash.slice(1)).get('token');
  if (token) {
    history.replaceState(null, '', '/');
    signIn(token);
  }
}

addEventListener('hashchange', takeTokenFromAddress);
takeTokenFromAddress();
connect();
checkHealth();
