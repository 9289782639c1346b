import { useLayoutEffect, useRef } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import uPlot from '../lib/uplot.js';
import { isDark } from '../state/theme.js';
import { figure, NO_CALLS, percent } from './terms.js';

const HEIGHT = 250;
const PAPER_WIDTH = 660;
const FONT = '13px Inter, "Segoe UI", system-ui, sans-serif';

/**
 * @typedef {object} Series
 * @property {string} label
 * @property {'line' | 'dashes' | 'dots' | 'calls'} look Calls are bars against the right axis. The rest are shares.
 * @property {string} colour The name of a CSS variable.
 * @property {(number | undefined)[]} values
 * @property {{low: (number | undefined)[], high: (number | undefined)[]}} [spread]
 */

/** @typedef {{label: string, steps: string[], series: Series[], linkOf?: (step: number) => string}} Plan */

/** A canvas says nothing to a screen reader, so each chart has a table near it. @param {Plan} plan */
export function Chart(plan) {
  const holder = useRef(/** @type {HTMLDivElement | null} */ (null));
  const latest = useRef(plan);
  latest.current = plan;
  useLayoutEffect(() => holder.current ? keepDrawn(holder.current, latest) : undefined, [JSON.stringify(plan), isDark()]);
  return h('figure', { class: 'chart' },
    h('div', { ref: holder, role: 'img', 'aria-label': plan.label }),
    h('figcaption', null, plan.series.map(({ label, look, colour }) =>
      h('span', { class: `key ${look}`, style: { '--key': `var(--${colour})` } }, label))));
}

/** @param {HTMLElement} holder @param {{current: Plan}} plan */
function keepDrawn(holder, plan) {
  let plot = draw(holder, plan, holder.clientWidth);
  const redraw = (/** @type {number} */ width, /** @type {string} */ scheme) => {
    plot.destroy();
    holder.style.colorScheme = scheme;
    plot = draw(holder, plan, width);
  };
  const onPaper = () => redraw(PAPER_WIDTH, 'light');
  const onScreen = () => redraw(holder.clientWidth, '');
  const sizes = new ResizeObserver(() => holder.style.colorScheme || plot.setSize({ width: holder.clientWidth, height: HEIGHT }));
  sizes.observe(holder);
  addEventListener('beforeprint', onPaper);
  addEventListener('afterprint', onScreen);
  return () => {
    removeEventListener('beforeprint', onPaper);
    removeEventListener('afterprint', onScreen);
    sizes.disconnect();
    plot.destroy();
  };
}

/** @param {HTMLElement} holder @param {{current: Plan}} plan @param {number} width */
function draw(holder, plan, width) {
  const { steps, series } = plan.current;
  const colourOf = (/** @type {string} */ name, opacity = 100) => {
    holder.style.color = `color-mix(in srgb, var(--${name}) ${opacity}%, transparent)`;
    return getComputedStyle(holder).color;
  };
  const spread = series.flatMap((each) => (each.spread ? [{ ...each.spread, fill: colourOf(each.colour, 18) }] : []));
  const columns = [...series.map((each) => each.values), ...spread.flatMap(({ high, low }) => [high, low])];
  const axis = { stroke: colourOf('soft'), font: FONT, ticks: { show: false }, grid: { show: false } };
  const hasCalls = series.some((each) => each.look === 'calls');
  const plot = new uPlot({
    width,
    height: HEIGHT,
    legend: { show: false },
    cursor: { y: false, drag: { x: false }, points: { show: false } },
    scales: {
      x: { time: false, range: [-0.5, steps.length - 0.5] },
      share: { range: (_, least) => [Math.max(0, Math.floor((least ?? 0) * 20 - 1) / 20), 1] },
      calls: { range: (_, least, most) => [0, Math.max(1, most ?? 0) * 1.1] },
    },
    axes: [
      { ...axis, size: 30, space: 20 + 7 * (steps[0]?.length ?? 0), incrs: [1, 2, 3, 4, 6, 7, 14, 28, 56, 91, 182, 364, 728], values: (_, at) => at.map((step) => steps[step] ?? '') },
      { ...axis, scale: 'share', grid: { stroke: colourOf('line'), width: 1 }, values: (_, at) => at.map((share) => `${figure(share * 100, 1)}%`) },
      { ...axis, scale: 'calls', side: 1, size: 60, show: hasCalls, values: (_, at) => at.map((calls) => (calls % 1 ? '' : figure(calls))) },
    ],
    series: [
      {},
      ...series.map((each) => drawn(each, colourOf(each.colour), steps.length)),
      ...spread.flatMap(() => [0, 1].map(() => ({ scale: 'share', stroke: 'transparent', points: { show: false } }))),
    ],
    bands: spread.map(({ fill }, at) => ({ series: [series.length + 2 * at + 1, series.length + 2 * at + 2], fill })),
    hooks: { setCursor: [(it) => (it.over.title = readout(plan.current, it.cursor.idx))] },
  }, [steps.map((_, at) => at), ...columns.map((values) => values.map((value) => value ?? null))], holder);
  plot.over.classList.toggle('leads', Boolean(plan.current.linkOf));
  plot.over.onclick = () => {
    const link = typeof plot.cursor.idx === 'number' && plan.current.linkOf?.(plot.cursor.idx);
    if (link) {
      location.assign(link);
    }
  };
  return plot;
}

/** @param {Series} series @param {string} colour @param {number} steps @returns {uPlot.Series} */
function drawn({ look }, colour, steps) {
  switch (look) {
    case 'calls':
      return { scale: 'calls', fill: colour, width: 0, paths: uPlot.paths.bars?.({ size: [0.7, 48] }), points: { show: false } };
    case 'dashes':
      return { scale: 'share', stroke: colour, width: 1.5, dash: [6, 5], points: { show: steps === 1 } };
    case 'dots':
      return { scale: 'share', stroke: colour, paths: () => null, points: { show: true, size: 7, fill: colour } };
    default:
      return { scale: 'share', stroke: colour, width: 2.5, points: { show: true, size: steps > 100 ? 3 : 6, fill: colour } };
  }
}

/** @param {Plan} plan @param {number | null | undefined} step */
function readout({ steps, series }, step) {
  return typeof step === 'number' ? [steps[step], ...series.map(({ label, look, values }) => {
    const value = values[step];
    return `${label}: ${value === undefined ? NO_CALLS : look === 'calls' ? figure(value) : percent(value)}`;
  })].join('\n') : '';
}
