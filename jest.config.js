// Tests are transpiled one by one: `tsc` checks the source, and test/types checks the public types.
const tsconfig = { isolatedModules: true, noEmit: false };
const nest12 = '<rootDir>/test/nest/v12/node_modules/@nestjs';

module.exports = {
  testTimeout: 60_000,
  projects: [
    {
      displayName: 'source',
      roots: ['<rootDir>/test'],
      testMatch: ['**/*.test.ts'],
      moduleNameMapper: {
        '^saxbind$': '<rootDir>/src/index.ts',
        '^saxbind/(.*)$': '<rootDir>/src/$1/index.ts',
      },
      transform: { '\\.ts$': ['ts-jest', { tsconfig }] },
    },
    // The NestJS tests once more, as ES modules, with NestJS 12 and the built package.
    {
      displayName: 'nest-12',
      roots: ['<rootDir>/test/nest/e2e'],
      testMatch: ['**/*.test.ts'],
      extensionsToTreatAsEsm: ['.ts'],
      globals: { NEST_VERSION: 12 },
      moduleNameMapper: {
        '^saxbind$': '<rootDir>/dist/index.mjs',
        '^saxbind/(.*)$': '<rootDir>/dist/$1/index.mjs',
        '^@nestjs/(common|core|platform-express|platform-fastify)$': `${nest12}/$1/index.js`,
        '^@nestjs/(swagger|mapped-types|cache-manager)$': `${nest12}/$1/dist/index.js`,
        // @fastify/middie requires the ES module release of this, which Node can and Jest cannot.
        '^path-to-regexp$': '<rootDir>/node_modules/path-to-regexp/dist/index.js',
      },
      transform: {
        '\\.ts$': [
          'ts-jest',
          {
            useESM: true,
            tsconfig: { ...tsconfig, module: 'esnext', moduleResolution: 'bundler', esModuleInterop: true },
          },
        ],
      },
    },
  ],
};
