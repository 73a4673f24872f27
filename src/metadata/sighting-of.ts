import {
  type ElementPlan,
  type Group,
  IN_TAG,
  isGroup,
  type PropertyPlan,
  Shortcut,
  type Sighting,
} from './plan';

/** A new sighting of what a group maps as an element, as a wrapper, or as the property of an attribute or a text. */
export function sightingOf(
  group: Group,
  match: ElementPlan | Group | PropertyPlan,
  local: string,
  uri: string,
  parentUri: string,
): Sighting {
  const wrapper = isGroup(match) ? match : undefined;
  const element = 'property' in match ? match : undefined;
  const property = wrapper ? undefined : (element?.property ?? (match as PropertyPlan));
  const embed = element?.embed;
  const shortcut = group.text ? Shortcut.none : element ? shortcutTo(element) : shortcutInto(wrapper);
  // What is read for every value comes first, where it shares a cache line.
  return {
    local,
    uri,
    parentUri,
    shortcut,
    index: property && isPlain(property) ? property.index : -1,
    key: property?.key ?? '',
    many: property?.many === true,
    mindsAbsence: property?.mindsAbsence === true,
    kind: element?.kind,
    scalar: (element ?? property)?.scalar,
    next: undefined,
    other: undefined,
    target: embed?.target,
    minded: embed?.minded ?? 0,
    inner: wrapper ?? embed?.group,
    text:
      shortcut === Shortcut.instanceWithText
        ? sightingOf(embed!.group, embed!.group.text!, '', '', IN_TAG)
        : undefined,
    first: undefined,
    rulesOf: undefined,
    sizes: undefined,
    pause: 0,
    property,
    element,
  };
}

/** Whether it is enough to gather a property's values and set them, without the places and numbers of its items. */
function isPlain({ isComputed, many, hasItemRules, mixesNames }: PropertyPlan): boolean {
  return !isComputed && !(many && (hasItemRules || mixesNames));
}

function shortcutTo({ property, scalar, embed, escaped }: ElementPlan): Shortcut {
  if (property.map || escaped || scalar?.raw) return Shortcut.none;
  if (!embed) return Shortcut.scalar;
  if (embed.isAbstract || embed.discriminator || embed.construct || embed.refusal) return Shortcut.none;
  const { text, anyAttributes } = embed.group;
  if (anyAttributes) return Shortcut.none;
  return !text ? Shortcut.instance : text.scalar?.raw === false ? Shortcut.instanceWithText : Shortcut.none;
}

function shortcutInto(wrapper: Group | undefined): Shortcut {
  return wrapper && !wrapper.text ? Shortcut.wrapper : Shortcut.none;
}
