import { build, create, decode, decodeAsync, decodeEach, encode, encodeStream, render } from 'saxbind';
import { decodeEnvelope, encodeEnvelope } from 'saxbind/http';
import { fromJson, toJson } from 'saxbind/json';
import { fixtures } from '../fixtures/mappings';
import { collect, cut, utf8 } from './support/streams';

describe.each(fixtures)('$name', ({ type, xml, data, written = xml, needsPrefixes }) => {
  const instance = create(type, data);

  test('is read, whole and byte by byte', async () => {
    expect(decode(type, xml)).toEqual(data);
    expect(decode(type, xml)).toStrictEqual(instance);
    expect(await decodeAsync(type, cut(utf8(xml)))).toStrictEqual(instance);
  });

  test('is written', () => {
    expect(encode(instance, { declaration: false })).toBe(written);
  });

  test.each([0, 2])('is written alike by every writer, and reads back, with indent %d', async (indent) => {
    const text = encode(instance, { indent });
    expect(render(build(instance), { indent })).toBe(text);
    expect((await collect(encodeStream(instance, { indent }))).join('')).toBe(text);
    expect(decode(type, text, { strict: true })).toStrictEqual(instance);
  });

  test('is a record in a stream', async () => {
    const source = cut(utf8(`<all>${written}${written}</all>`));
    expect(await collect(decodeEach(type, source, { at: 'all/*' }))).toStrictEqual([instance, instance]);
  });

  test.each(['1.1', '1.2'] as const)('travels in a SOAP %s envelope', (version) => {
    const envelope = encodeEnvelope(instance, { version, indent: 2 });
    expect(decodeEnvelope(type, envelope, { strict: true }).body).toStrictEqual(instance);
  });

  test('survives JSON', () => {
    const json = toJson(instance);
    expect(JSON.parse(JSON.stringify(json))).toEqual(json);
    expect(fromJson(type, JSON.parse(JSON.stringify(json)), { strict: true })).toStrictEqual(instance);
  });

  test('is created under strict', () => {
    expect(create(type, data, { strict: true })).toStrictEqual(instance);
  });

  test.each([{ omitEmpty: true }, { prefixes: false as const }, { tolerate: ['missing' as const] }])(
    'is written alike by every writer, and reads back, with %j',
    async (options) => {
      if (needsPrefixes && 'prefixes' in options)
        return expect(() => encode(instance, options)).toThrow('needs a prefix');
      const text = encode(instance, { ...options, indent: 2 });
      expect((await collect(encodeStream(instance, { ...options, indent: 2 }))).join('')).toBe(text);
      const read = decode(type, text, { strict: true });
      expect(decodeEnvelope(type, encodeEnvelope(instance, options), { strict: true }).body).toStrictEqual(
        read,
      );
      if (text === encode(instance, { indent: 2 }) || !options.omitEmpty)
        expect(read).toStrictEqual(instance);
    },
  );

  test('comes back the same with preserve', () => {
    expect(encode(decode(type, xml, { preserve: true }))).toBe(xml);
  });
});
