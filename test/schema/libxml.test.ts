import { loadSchema, ownDtd } from 'saxbind/schema';
import { codes, folder, ORDER_XSD, xsd } from './files';

const path = folder({
  'order.xsd': ORDER_XSD,
  'broken.xsd': xsd('<xs:element name="a" type="Nope"/>'),
  'a.dtd': '<!ELEMENT a (b*)><!ELEMENT b EMPTY>',
});

test('its memory does not grow over many schemas and documents', async () => {
  const binding = await import('libxml2-wasm/lib/libxml2.mjs');
  // The binding does not export the heap, but this is a view of it.
  const heapSize = () => binding.XmlNodeSetStruct.nodeTable(8, 0).buffer.byteLength;
  const own = await ownDtd();
  const lines = '<line><qty>0</qty></line>'.repeat(300);
  const round = async () => {
    const [order, dtd] = [await loadSchema(path('order.xsd')), await loadSchema(path('a.dtd'))];
    await expect(loadSchema(path('broken.xsd'))).rejects.toThrow('Nope');
    expect(order.validate(`<order id="1">${lines}</order>`)).toHaveLength(100);
    expect(dtd.validate(`<a>${'<b/>'.repeat(1000)}</a>`)).toEqual([]);
    expect(own.validate(`<!DOCTYPE a [<!ELEMENT a EMPTY>]><a>${lines}</a>`)).toHaveLength(100);
    order.dispose();
  };
  await round();
  const before = heapSize();
  for (let i = 0; i < 400; i++) await round();
  expect(heapSize()).toBe(before);
});

test('a disposed schema refuses to be used, and may be disposed again', async () => {
  const schema = await loadSchema(path('order.xsd'));
  schema.dispose();
  schema.dispose();
  expect(() => schema.validate('<order id="1"/>')).toThrow('disposed');
});

test("an application's own input providers neither serve nor disturb a schema", async () => {
  const libxml = await import('libxml2-wasm');
  const asked: string[] = [];
  const schema = await loadSchema(path('a.dtd'));
  libxml.xmlCleanupInputProvider();
  libxml.xmlRegisterInputProvider({
    match: (name) => name.endsWith('.dtd') && asked.push(name) > 0,
    open: () => undefined,
    read: () => -1,
    close: () => true,
  });
  expect(schema.validate('<!DOCTYPE a SYSTEM "other.dtd"><a><b/></a>')).toEqual([]);
  expect(codes(schema.validate('<a>x</a>'))).toEqual(['schema']);
  expect(asked).toEqual([]);
});
