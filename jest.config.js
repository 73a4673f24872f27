module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testTimeout: 60_000,
  moduleNameMapper: {
    '^saxbind$': '<rootDir>/src/index.ts',
    '^saxbind/(.*)$': '<rootDir>/src/$1/index.ts',
  },
  transform: {
    // Tests are transpiled one by one: `tsc` checks the source, and test/types checks the public types.
    '\\.ts$': ['ts-jest', { tsconfig: { isolatedModules: true, noEmit: false } }],
  },
};
