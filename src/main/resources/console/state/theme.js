import { redraw } from './redraw.js';

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

export function isDark() {
  return (localStorage.getItem('theme') ?? (systemIsDark.matches ? 'dark' : 'light')) === 'dark';
}

export function switchTheme() {
  localStorage.setItem('theme', isDark() ? 'light' : 'dark');
  applyTheme();
}

export function applyTheme() {
  document.documentElement.dataset.theme = isDark() ? 'dark' : 'light';
  redraw();
}

systemIsDark.addEventListener('change', applyTheme);
addEventListener('storage', applyTheme);
