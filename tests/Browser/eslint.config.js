import js from '@eslint/js';

export default [
  js.configs.recommended,
  {
    rules: {
      // TypeScript knows the browser's and Node's globals, and checks names against them.
      'no-undef': 'off',
      eqeqeq: 'error',
      'prefer-const': 'error',
      'no-var': 'error',
      'no-eval': 'error',
      'no-restricted-properties': ['error', ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map(property => ({
        property, message: 'Names and titles come from files. Build nodes with dom.js, so that text stays text.',
      }))],
    },
  },
];
