import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import ts from 'typescript-eslint';

/** The folders of solver/, in the order of the pipeline. Each imports only from those before it. */
const layers = [
  'errors',
  'numerics',
  'kernels',
  'parallel',
  'linear',
  'import',
  'case',
  'geometry',
  'mesh',
  'basis',
  'physics',
  'dg',
  'march',
  'post',
  'adapt',
  'io',
  'display',
  'image',
  'report',
  'run',
  'cli',
];

const forbid = (files, patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

const outsideSolver = {
  regex: '(^|/)(electron|renderer|vue|pinia)(/|$)',
  message: 'The solver knows nothing of the window.',
};

const layerRules = layers.map((layer, index) =>
  forbid(
    [`solver/${layer}/**`],
    [
      outsideSolver,
      {
        regex: `^(\\.\\./)+(${[...layers.slice(index + 1), 'index\\.ts'].join('|')})(/|$)`,
        message: `solver/${layer} may import only from the layers before it.`,
      },
    ],
  ),
);

export default ts.config(
  { ignores: ['dist', 'release', 'runs', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.strict,
  vue.configs['flat/essential'],
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['{solver,electron,renderer}/**/*.{ts,vue}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  forbid(['solver/*.ts'], [outsideSolver]),
  layerRules,
  forbid(
    ['solver/display/**'],
    [
      outsideSolver,
      {
        regex: '^\\.\\./|^node:',
        allowTypeImports: true,
        message: 'solver/display runs in the page too; from other layers it imports types only.',
      },
    ],
  ),
  forbid(
    ['electron/backend/**'],
    [{ regex: '^electron$|/renderer/', message: 'The backend runs without Electron or a page.' }],
  ),
  forbid(
    ['renderer/**'],
    [
      {
        regex: '/solver/(?!display/|case/equation-keys)|/electron/|^node:',
        allowTypeImports: true,
        message: 'The window reaches the solver through the backend; import types only.',
      },
    ],
  ),
);
