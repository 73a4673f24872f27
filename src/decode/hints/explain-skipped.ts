import type { Group } from '../../metadata/plan';
import { localOf } from '../../xml/names';
import type { Binding } from '../frames/binding';
import { type Hint, describeHint } from './hint';
import { otherChildHint } from './content-hints';
import { nameHints, type Skipped } from './name-hints';
import type { Position } from '../frames/position';
import { explainBySubtype } from './subtype-warning';

/** Notes what a skipped element or attribute may have been meant for, and gives the likeliest as a advice. */
export function explainSkipped(binding: Binding, seen: Skipped, ofContent?: Hint[]): string | undefined {
  const hints = nameHints(binding, seen);
  if (ofContent) hints.push(...ofContent);
  const other = seen.isAttribute ? undefined : otherChildHint(binding, seen);
  if (other) hints.push(other);
  const best = binding.reporter.note(hints);
  const fix = explainBySubtype(binding, seen);
  binding.context.keeper?.skipped(binding);
  return fix ?? (best && binding.reporter.tellsUnknown ? describeHint(best) : undefined);
}

/** Takes an attribute that nothing maps. A scalar's element has no group. */
export function skipAttribute(
  binding: Binding,
  group: Group | undefined,
  element: Position,
  name: string,
  uri: string,
): void {
  const local = uri === '' ? name : localOf(name);
  const { line } = element;
  const advice =
    group &&
    explainSkipped(binding, { group, parentUri: '', isAttribute: true, local, uri, line, children: 0 });
  if (binding.reporter.tellsUnknown)
    binding.reporter.unknown(`the attribute ${name}`, advice, element, `/@${local}`);
}
