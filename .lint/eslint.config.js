import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      curly: 'error',
      eqeqeq: 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      // Callers' text must stay text.
      'no-restricted-syntax': [
        'error',
        { selector: 'Identifier[name=/^(innerHTML|outerHTML|insertAdjacentHTML|dangerouslySetInnerHTML)$/]', message: 'Build elements with h().' },
      ],
    },
  },
  { files: ['src/test/**'], languageOptions: { globals: globals.node } },
];
