import { fail } from '../failure';
import { Decimal } from '../values/decimal';
import { Duration } from '../values/duration';
import { implicitZone, Moment } from '../values/moment';
import { type BuiltIn, define, optional, type Param, typed } from './define';

const FIELDS = {
  dateTime: ['year', 'month', 'day', 'hours', 'minutes', 'seconds'],
  date: ['year', 'month', 'day'],
  time: ['hours', 'minutes', 'seconds'],
} as const;

const asDuration = (zone: number): Duration =>
  new Duration('dayTimeDuration', 0, new Decimal(BigInt(60 * zone)));
const dayTime = typed<Duration>('dayTimeDuration');

/** Minutes east of Greenwich, or `null` for no zone. */
const zone: Param<number | null> = {
  take(value, run) {
    const given = dayTime.take(value, run);
    if (!given) return null;
    const minutes = given.seconds.toNumber() / 60;
    return Number.isInteger(minutes) && Math.abs(minutes) <= 14 * 60
      ? minutes
      : fail(`${given} is not a time zone`);
  },
};

export const DATES: Record<string, BuiltIn> = {
  'implicit-timezone': define('any', [], () => asDuration(implicitZone()), { varies: true }),
  dateTime: define('any', [typed<Moment>('date'), typed<Moment>('time')], (date, time) => {
    if (!date || !time) return undefined;
    if ((date.zone ?? time.zone) !== (time.zone ?? date.zone))
      fail(`${date} and ${time} have different zones`);
    const { year, month, day } = date.fields;
    return Moment.of('dateTime', { ...time.fields, year, month, day }, date.zone ?? time.zone);
  }),
};

for (const part of ['years', 'months', 'days', 'hours', 'minutes', 'seconds'] as const)
  DATES[`${part}-from-duration`] = define(
    'any',
    [typed<Duration>('duration')],
    (given) => given?.parts[part],
  );

for (const type of ['dateTime', 'date', 'time'] as const) {
  const moment = typed<Moment>(type);
  for (const field of FIELDS[type])
    DATES[`${field}-from-${type}`] = define('any', [moment], (given) => {
      const value = given?.fields[field];
      return typeof value === 'number' ? BigInt(value) : value;
    });
  DATES[`timezone-from-${type}`] = define('any', [moment], (given) =>
    given?.zone === undefined ? undefined : asDuration(given.zone),
  );
  DATES[`adjust-${type}-to-timezone`] = define(
    'any',
    [moment, optional(zone)],
    (given, to = implicitZone()) => given?.inZone(to ?? undefined),
    { varies: true },
  );
  DATES[`current-${type}`] = define(
    'any',
    [],
    ({ startedAt }) =>
      Moment.at(type, new Decimal(BigInt(startedAt + 60_000 * implicitZone()), 3), implicitZone()),
    { varies: true },
  );
}
