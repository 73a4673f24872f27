import { ClassSerializerInterceptor, Controller, Get, Post, UseInterceptors } from '@nestjs/common';
import { Exclude } from 'class-transformer';
import { create, XmlAny, XmlEmbedsOne, XmlField, XmlRoot, XmlText } from 'saxbind';
import { XmlBody, XmlResponse } from 'saxbind/nest';
import { useApp, XML } from './app';

@XmlRoot('user')
class User {
  @XmlField() name!: string;
  @XmlField() @Exclude() password!: string;
}
class Id {
  @XmlText() value!: string;
}
@XmlRoot('box', {
  namespace: { uri: 'urn:box', prefix: 'b' },
  check: (box: Box, fail) => box.note === 'no' && fail('not this note', { rule: 'note', property: 'note' }),
})
class Box {
  @XmlEmbedsOne(() => Id, { optional: true }) id?: Id;
  @XmlField({ optional: true }) note?: string;
  @XmlAny() any!: any[];
}
const boxed = () => create(Box, { any: [create(User, { name: 'Ada', password: 'hunter2' })] });

@Controller()
class Routes {
  @Post('in') take(@XmlBody({ json: true }) box: Box) {
    return box;
  }
  @Post('transformed') transformed(@XmlBody({ json: true, classTransformer: true }) box: Box) {
    return box;
  }
  @Get('bare') @XmlResponse(Box, { omitEmpty: true, prefixes: false, declaration: false }) bare() {
    return { id: '7', note: '' };
  }
  @Get('option') @XmlResponse(Box, { classTransformer: true }) option() {
    return boxed();
  }
  @Get('serializer') @XmlResponse(Box) @UseInterceptors(ClassSerializerInterceptor) serializer() {
    return boxed();
  }
}

const app = useApp('express', { controllers: [Routes] });

test.each(['/in', '/transformed'])('a check runs once on XML and on JSON at %s', async (path) => {
  const asXml = await app.post(path, '<box xmlns="urn:box"><note>no</note></box>', {
    ...XML,
    accept: 'application/json',
  });
  const asJson = await app.post(path, '{"note":"no"}', { 'content-type': 'application/json' });
  for (const { json } of [asXml, asJson])
    expect(json.issues).toMatchObject([{ rule: 'note', path: '/box/note' }]);
});

test('an answer takes bare values and the options of encode', async () => {
  expect((await app.get('/bare', 'application/xml')).body).toBe('<box xmlns="urn:box"><id>7</id></box>');
});

test.each(['/option', '/serializer'])('an instance in a wildcard hides its secrets at %s', async (path) => {
  for (const type of ['application/xml', 'application/json']) {
    const { body } = await app.get(path, type);
    expect([body.includes('Ada'), body.includes('hunter2')]).toEqual([true, false]);
  }
});
