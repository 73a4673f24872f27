import { Controller, Post, UseGuards } from '@nestjs/common';
import { Exclude } from 'class-transformer';
import { XmlAttr, XmlField, XmlMap, XmlRoot } from 'saxbind';
import { XmlBody } from 'saxbind/nest';
import { Order, PLATFORMS, useApp } from './app';

@XmlRoot('item', { namespace: 'urn:item' })
class Item {
  @XmlAttr() @Exclude({ toClassOnly: true }) id!: string;
  @XmlField({ optional: true, namespace: '' }) note?: string;
  @XmlMap('p', { key: '@k', value: '@v' }) properties!: Record<string, string>;
}

const seen: unknown[] = [];

@Controller()
class Routes {
  @Post('guarded')
  @UseGuards({ canActivate: (context: any) => seen.push(context.switchToHttp().getRequest().body) > 0 })
  guarded(@XmlBody() order: Order) {
    return order;
  }

  @Post('item') item(@XmlBody({ classTransformer: true }) item: Item) {
    return item;
  }
}

describe.each(PLATFORMS)('on %s', (platform) => {
  const app = useApp(platform, { controllers: [Routes] });

  test.each([
    ['application/json', '{"token":"t"}'],
    ['application/x-www-form-urlencoded', 'token=t'],
  ])('a guard reads %s, which the route then refuses', async (type, body) => {
    expect((await app.post('/guarded', body, { 'content-type': type })).json.status).toBe(415);
    expect(seen.splice(0)).toEqual([{ token: 't' }]);
  });

  test('a value that a client cannot send excuses no other', async () => {
    const post = (content: string) => app.post('/item', `<item xmlns="urn:item">${content}</item>`);
    expect((await post('<p k="a" v="1"/>')).json).toEqual({ properties: { a: '1' } });
    for (const content of ['<p k="a"/>', '<note>lost</note>'])
      expect((await post(content)).json).toMatchObject({ status: 400, issues: [{ code: 'missing' }] });
  });
});
