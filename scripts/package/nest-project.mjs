import { EXAMPLE, install, OUTPUT, run, write } from './project.mjs';

const SPEC = `
import { Controller, Post } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { XmlBody, XmlModule, XmlResponse } from 'saxbind/nest';

const printed: string[] = [];
const console = { log: (value: unknown) => printed.push(require('node:util').format(value)) };
${EXAMPLE}
test('the example prints what the README says', () => {
  expect(printed.join('\\n') + '\\n').toBe(${JSON.stringify(OUTPUT)});
});

@Controller()
class Orders {
  @Post() @XmlResponse() echo(@XmlBody() order: Order): Order {
    return order;
  }
}

test('a controller receives and answers XML', async () => {
  const module = await Test.createTestingModule({ imports: [XmlModule.forRoot()], controllers: [Orders] }).compile();
  const app = module.createNestApplication();
  await app.listen(0, '127.0.0.1');
  const body = '<order id="007"><qty>2</qty><price>19.90</price></order>';
  const reply = await fetch(await app.getUrl(), { method: 'POST', headers: { 'content-type': 'text/xml' }, body });
  const text = await reply.text();
  await app.close();
  expect(text).toContain(body);
});
`;

/** The dependencies and settings that `nest new` gives in version 11, but with the types of libraries checked. */
export function checkNestProject(folder, spec) {
  write(folder, {
    'package.json': {
      private: true,
      jest: {
        rootDir: 'src',
        testRegex: '.*\\.spec\\.ts$',
        transform: { '^.+\\.(t|j)s$': 'ts-jest' },
        testEnvironment: 'node',
      },
    },
    'tsconfig.json': {
      compilerOptions: {
        module: 'nodenext',
        target: 'ES2023',
        isolatedModules: true,
        strictNullChecks: true,
        experimentalDecorators: true,
        emitDecoratorMetadata: true,
        noEmit: true,
        types: ['node'],
      },
      files: ['src/entry.ts'],
    },
    'src/entry.ts': "export * from 'saxbind/nest';",
    'src/app.spec.ts': SPEC,
  });
  const nest = ['common', 'core', 'platform-express', 'testing'].map((name) => `@nestjs/${name}@11`);
  install(
    folder,
    spec,
    ...nest,
    'reflect-metadata',
    'rxjs',
    'jest@30',
    'ts-jest@29',
    'typescript@5',
    '@types/node@20',
  );
  run(folder, 'node_modules/.bin/tsc');
  run(folder, 'node_modules/.bin/jest');
}
