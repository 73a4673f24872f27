import { Min, ValidateBy } from 'class-validator';
import { standardSchema, XmlEmbedsMany, XmlField, XmlRoot } from 'saxbind';

class Line {
  @XmlField() @Min(1) n!: number;
}

@XmlRoot('r')
class Order {
  @XmlEmbedsMany(() => Line, { name: 'line' }) lines!: Line[];
}

const { validate } = standardSchema(Order)['~standard'];

test('a valid document gives its instance at once', () => {
  expect(validate('<r/>')).toEqual({ value: expect.any(Order) });
});

test('issues have their place in the message and their property as a path', () => {
  expect(validate('<r><line><n>0</n></line></r>')).toEqual({
    issues: [{ message: 'inline:1:10 /r/line[1]/n: n must not be less than 1', path: ['lines', 0, 'n'] }],
  });
  expect(validate('<r>')).toMatchObject({ issues: [{ path: [] }] });
  expect(validate(5)).toEqual({
    issues: [{ message: 'expected XML as text or bytes, but got the number 5' }],
  });
});

test('a class with an async rule answers with a promise', async () => {
  class Checked extends Order {}
  ValidateBy({ name: 'never', async: true, validator: { validate: async () => false } })(
    Checked.prototype,
    'lines',
  );
  await expect(standardSchema(Checked)['~standard'].validate('<r/>')).resolves.toMatchObject({
    issues: [{ path: ['lines'] }],
  });
});
