import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

const OVER_KIND = "SwitchStatement:matches([discriminant.name='kind'], [discriminant.property.name='kind'])";
const MAY_MISS_A_CASE =
  ':has(> SwitchCase[test=null]), :has(BreakStatement), :function[returnType.typeAnnotation.type=TSVoidKeyword] > * > *';

export default ts.config(
  { ignores: ['**/dist', '**/.build', 'coverage'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { varsIgnorePattern: '^_$', ignoreRestSiblings: true }],
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-control-regex': 'off',
    },
  },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    // Where a switch gives a value, the compiler finds a missing case. This keeps the other switches over a plan as strict.
    files: ['src/{metadata,decode,write,preserve,validation,json,soap,nest}/**'],
    ignores: ['src/write/output/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: `${OVER_KIND}:not(:has(TSSatisfiesExpression)):matches(${MAY_MISS_A_CASE})`,
          message:
            'List every kind. If the switch gives no value, end it with `default: part satisfies never`.',
        },
      ],
    },
  },
  {
    files: ['test/**'],
    rules: { '@typescript-eslint/no-explicit-any': 'off' },
  },
);
