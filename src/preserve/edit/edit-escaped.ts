import type { ElementPlan, Instance } from '../../metadata/plan';
import { escapedScalar } from '../../write/derive/escaped';
import { documentOf } from '../../write/derive/instance-writer';
import { documentSite } from '../../write/derive/site';
import { WriteIssues } from '../../write/derive/write-issues';
import type { SourceElement } from '../source-node';
import { editScalar } from './edit-scalar';
import type { EditContext, Edits } from './edits';

/** Writes an escaped document anew as the text of its element, and tells whether that could be done. */
export function editEscaped(
  element: SourceElement,
  form: ElementPlan,
  value: Instance,
  edits: Edits,
  context: EditContext,
): boolean {
  const issues = new WriteIssues();
  const text = documentOf(form, value, documentSite(), context.write, issues);
  issues.throwIfAny();
  return editScalar(element, escapedScalar(form), text, edits);
}
