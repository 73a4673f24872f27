import { isAbsent } from '../../metadata/kinds';
import type { ClassPlan, PropertyPlan, XmlName } from '../../metadata/plan';
import { InstanceWriter } from '../../write/derive/instance-writer';
import type { Site } from '../../write/derive/site';
import type { WriteContext } from '../../write/derive/write-context';
import { WriteIssues } from '../../write/derive/write-issues';
import { ElementName } from '../../write/namespaces/element-name';
import { UNICODE } from '../../write/output/escape';
import { TextWriter } from '../../write/output/text-writer';
import { differs, keptOf } from '../kept';

/** A value that `tolerate` left out is not missing, because its text stays as it was. */
class KeptIssues extends WriteIssues {
  constructor(
    private readonly isEdited: boolean,
    { onMissing }: WriteContext,
  ) {
    super(onMissing);
  }

  override isPresent(property: PropertyPlan, value: unknown, site: Site): boolean {
    if (!isAbsent(property, value)) return true;
    const kept = keptOf(site.owner!);
    const origins = kept?.origins.get(property);
    // The editor has written all new instances, so one that is not kept stands in an escaped document that stays.
    const stays = !kept
      ? this.isEdited
      : origins
        ? origins.every(({ was }) => !was)
        : !differs(kept, property, site.owner!);
    return !stays && super.isPresent(property, value, site);
  }
}

/** Writes the kept instance of a site for nothing, which finds every issue with its path. The editor cannot give that. */
export function checkKept(
  site: Site,
  declared: ClassPlan,
  name: XmlName,
  context: WriteContext,
  isEdited: boolean,
): WriteIssues {
  const issues = new KeptIssues(isEdited, context);
  const checking = { ...context, needsArrays: true, isChecked: isEdited || context.isChecked };
  new InstanceWriter(new TextWriter(UNICODE), checking, issues).writeInstance(
    site,
    declared,
    new ElementName(name),
  );
  return issues;
}
