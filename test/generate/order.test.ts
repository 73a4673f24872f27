import fc from 'fast-check';
import { fromSchema, root, testThatAllCompiles, XSI } from './support/project';

type Occurs = [min: number, max: number];
type Model = { occurs: Occurs } & ({ name: string } | { kind: string; parts: Model[] });

const occurs = fc.constantFrom<Occurs>([1, 1], [1, 1], [1, 1], [0, 1], [0, 1], [0, 3], [2, 2]);
const leaf = fc.record({ occurs, name: fc.constantFrom(...'abcdefgh', 'head', 'any') });
const group = (part: fc.Arbitrary<Model>): fc.Arbitrary<Model> =>
  fc.record({
    occurs,
    kind: fc.constantFrom('sequence', 'sequence', 'choice'),
    parts: fc.array(part, { minLength: 1, maxLength: 3 }),
  });
const model = group(fc.oneof(leaf, leaf, group(fc.oneof(leaf, leaf, group(leaf)))));

function particle(part: Model): string {
  const counts = `minOccurs="${part.occurs[0]}" maxOccurs="${part.occurs[1]}"`;
  if ('parts' in part)
    return `<xs:${part.kind} ${counts}>${part.parts.map(particle).join('')}</xs:${part.kind}>`;
  return part.name === 'any'
    ? `<xs:any namespace="##other" ${counts}/>`
    : `<xs:element ref="${part.name}" ${counts}/>`;
}

function content(part: Model, pick: (count: number) => number): string {
  const once = (): string => {
    if ('parts' in part) {
      const chosen = part.kind === 'choice' ? [part.parts[pick(part.parts.length)]] : part.parts;
      return chosen.map((each) => content(each, pick)).join('');
    }
    const name = part.name === 'any' ? 'o:other' : part.name === 'head' ? ['head', 'h'][pick(2)] : part.name;
    return `<${name}>${pick(1000)}</${name}>`;
  };
  const [min, max] = part.occurs;
  return Array.from({ length: min + pick(max - min + 1) }, once).join('');
}

const ELEMENTS = [...'abcdefg', 'head'].map((name) => `<xs:element name="${name}" type="xs:int"/>`).join('');
const extension = (name: string, base: string, added: Model) =>
  `<xs:complexType name="${name}"><xs:complexContent><xs:extension base="${base}">${particle(added)}</xs:extension></xs:complexContent></xs:complexType>`;

test('any content model and its extensions keep the order of their documents', async () => {
  const models = fc.tuple(model, model, model);
  await fc.assert(
    fc.asyncProperty(models, fc.constantFrom(0, 1, 2), fc.gen(), async (parts, declared, gen) => {
      const { keeps } = await fromSchema(
        `${ELEMENTS}<xs:element name="h" substitutionGroup="head"/>
        <xs:complexType name="T0">${particle(parts[0])}</xs:complexType>
        ${extension('T1', 'T0', parts[1])}${extension('T2', 'T1', parts[2])}
        ${root(`<xs:sequence><xs:element name="x" type="T${declared}"/></xs:sequence>`)}`,
        '',
        { roots: ['r'] },
      );
      const pick = (count: number) => gen(fc.nat, count - 1);
      for (let i = 0; i < 8; i++) {
        const actual = declared + pick(3 - declared);
        const children = parts.slice(0, actual + 1).map((part) => content(part, pick));
        const type = actual > declared ? `xsi:type="T${actual}"` : '';
        keeps(`<r ${XSI} xmlns:o="urn:o"><x ${type}>${children.join('')}</x></r>`);
      }
    }),
    { seed: 7, numRuns: 60 },
  );
});

testThatAllCompiles();
