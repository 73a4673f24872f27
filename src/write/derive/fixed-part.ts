import { quote } from '../../errors/describe';
import { formsOf, scalarOf } from '../../metadata/kinds';
import { matchName } from '../../metadata/match-name';
import {
  type AttributeProperty,
  type Group,
  type Instance,
  isGroup,
  type Part,
  type PropertyPlan,
} from '../../metadata/plan';
import { expandedName } from '../../xml/names';
import { ElementName } from '../namespaces/element-name';
import type { Site } from './site';
import type { AttributeStep, FixedPart, FixedStep, GroupSteps } from './steps';
import type { WriteIssues } from './write-issues';

/** The property that maps a part too, if one does. */
export function propertyOf({ isAttribute, name }: Part, group: Group): PropertyPlan | undefined {
  if (isAttribute) return matchName(group.attributesByName.get(name.local), name.uri!, '');
  const child = matchName(group.childrenByName.get(name.local), name.uri ?? '', name.uri ?? '');
  return child && !isGroup(child) && child.scalar ? child.property : undefined;
}

/** The steps of an instance with the part among them: first, or in the place of an unset property that maps it. */
export function withFixedPart(
  steps: GroupSteps,
  fixed: FixedPart,
  site: Site,
  issues: WriteIssues,
): GroupSteps {
  const { part, text } = fixed;
  const property = propertyOf(part, steps.group);
  if (property && (site.owner![property.key] ?? undefined) !== undefined) {
    const held = textOf(property, site.owner!);
    if (held !== undefined && held !== text && held.trim() !== text) {
      const message = `${property.label} is ${quote(held)}, but ${fixed.meaning} is ${quote(text)}; make them agree, or leave it unset`;
      issues.add('type', message, site, property);
    }
    return steps;
  }
  if (fixed.isImplied) return steps;
  if (part.isAttribute) {
    const step: AttributeStep = {
      property: property as AttributeProperty | undefined,
      name: undefined,
      fixed,
    };
    return { ...steps, attributes: placed(steps.attributes, step, property) };
  }
  const step: FixedStep = { kind: 'fixed', property, name: new ElementName(part.name), text };
  return { ...steps, content: placed(steps.content, step, property) };
}

function placed<S extends object>(steps: S[], step: S, property: PropertyPlan | undefined): S[] {
  if (!property) return [step, ...steps];
  return steps.map((other) => ('property' in other && other.property === property ? step : other));
}

function textOf(property: PropertyPlan, owner: Instance): string | undefined {
  try {
    return scalarOf(formsOf(property)[0])!.converter.format(owner[property.key], { qualify: expandedName });
  } catch {
    // Writing the property reports it.
    return undefined;
  }
}
