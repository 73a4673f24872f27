import { ArrayMaxSize } from 'class-validator';
import {
  create,
  decode,
  defineXml,
  XmlAny,
  type XmlElement,
  XmlEmbedsMany,
  XmlEmbedsOne,
  XmlField,
  XmlRoot,
  XmlText,
} from 'saxbind';
import { fromJson, toJson } from 'saxbind/json';

class Id {
  @XmlText() value!: string;
}
class Party {
  @XmlField() name!: string;
}
@XmlRoot('bill')
class Bill {
  @XmlEmbedsOne(() => Id) id!: Id;
  @XmlEmbedsOne(() => Party) party!: Party;
  @XmlEmbedsMany(() => Id) refs!: Id[];
  @XmlAny() any!: XmlElement[];
}
export class Wide {
  @XmlAny() any!: (XmlElement | Bill)[];
}

const bill = create(Bill, { id: '7', refs: ['8', { value: '9' }], any: [new Bill()] }, { strict: true });
export const again: Bill[] = [decode(Bill, bill.any[0]), fromJson(Bill, toJson(bill))];
// @ts-expect-error The text is a string.
create(Bill, { id: 7 });
// @ts-expect-error A party has no text.
create(Bill, { party: 'Ada' });

defineXml(Bill, {
  properties: { refs: [ArrayMaxSize(2)], id: XmlEmbedsOne(() => Id, { name: 'ID' }) },
  check({ refs }, fail) {
    if (refs[0].value === '') fail('empty', { property: 'refs[0].value' });
    // @ts-expect-error There is no such property.
    fail('empty', { property: 'reps' });
  },
});
