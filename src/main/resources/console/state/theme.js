const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

export const themes = new EventTarget();

export function isDark() {
  return (localStorage.getItem('theme') ?? (systemIsDark.matches ? 'dark' : 'light')) === 'dark';
}

export function switchTheme() {
  localStorage.setItem('theme', isDark() ? 'light' : 'dark');
  applyTheme();
}

export function applyTheme() {
  document.documentElement.dataset.theme = isDark() ? 'dark' : 'light';
  themes.dispatchEvent(new Event('change'));
}

systemIsDark.addEventListener('change', applyTheme);
addEventListener('storage', applyTheme);
