import type { ClassTransformOptions } from 'class-transformer';
import type { ContractWarning } from '../../../contract/describe';
import type { Secrecy } from '../../../contract/property-rules';
import { describeService, type WsdlOperation } from '../../../contract/wsdl';
import { XmlDefinitionError } from '../../../errors/xml-error';
import type { AnyClass } from '../../../metadata/class';
import type { ClassPlan, PropertyPlan } from '../../../metadata/plan';
import { reachablePlans, rootPlanOf } from '../../../metadata/plan-of';
import { mapsWholeBody, messageMarkOf } from '../../../soap/encoding/marks';
import { rulePlans } from '../../../validation/rule-plan';
import { serializerOptions } from '../../host/interceptors';
import { interceptorsOf, serializeOptionsOf } from '../../host/route-metadata';
import { isHidden, isTransformed } from '../../host/transformer/answers';
import { findTransformer } from '../../host/transformer/load';
import type { XmlModuleOptions } from '../../options';
import type { Operation } from '../operation-index';
import type { SoapControllerOptions } from '../options';
import type { Contract } from './contract';

interface Described {
  controller: AnyClass;
  options: SoapControllerOptions;
  operations: Operation[];
}

/** The contract of a controller with `wsdl: true`, in an application with these options and global interceptors. */
export function ownContract(
  { controller, options, operations }: Described,
  shared: XmlModuleOptions,
  globals: object[],
): Contract & { warnings: ContractWarning[] } {
  const secrets = new Map<PropertyPlan, Secrecy>();
  for (const { reply, handler } of findTransformer() ? operations.filter(({ reply }) => reply) : []) {
    const serializers = [...globals, ...[controller, handler].flatMap(interceptorsOf)].flatMap(
      (one) => serializerOptions(one) ?? [],
    );
    // An interceptor of the application's own may apply the decorators too, so they count whatever the options say.
    const settings = [{}, ...serializers].map((defaults) => ({
      ...defaults,
      ...serializeOptionsOf(handler, controller),
    }));
    for (const plan of reachablePlans(rootPlanOf(reply!)))
      for (const property of plan.properties)
        secrets.set(property, secrets.get(property) ?? secrecyOf(plan, property, settings));
  }
  const { validate = shared.validate ?? true } = options;
  const rulesOf = validate ? rulePlans(validate === true ? {} : validate) : () => [];
  const { write, warnings } = describeService(
    controller.name.replace(/(?<=.)Controller$/, ''),
    operations.map(describe),
    {
      rulesOf,
      secrecyOf: (_, property) => secrets.get(property),
    },
  );
  return { files: new Map([['wsdl', write]]), replyActions: new Map(), warnings };
}

function secrecyOf({ target }: ClassPlan, { key }: PropertyPlan, settings: ClassTransformOptions[]): Secrecy {
  if (isTransformed(target, key)) return 'masked';
  return settings.some((options) => isHidden(target, key, options)) ? 'hidden' : undefined;
}

function describe({
  label,
  request,
  reply,
  headers,
  options: { action, faults = [] },
}: Operation): WsdlOperation {
  const refuse = (reason: string): never => {
    throw new XmlDefinitionError(`${label} cannot be described by wsdl: true, because ${reason}.`);
  };
  const planOf = (target: AnyClass): ClassPlan => {
    const plan = rootPlanOf(target);
    const { rpc, encoded } = messageMarkOf(plan) ?? {};
    if (rpc || encoded || mapsWholeBody(plan))
      refuse(`${target.name} is not one literal element; serve a WSDL file in its place`);
    return plan;
  };
  if (!reply && faults.length > 0)
    refuse('WSDL has no faults for a one-way operation; give it a reply, or leave faults out');
  const key = label.slice(label.lastIndexOf('.') + 1);
  return {
    key,
    action,
    request: request && planOf(request),
    reply: reply && planOf(reply),
    headers: headers.map(planOf),
    faults: faults.map(planOf),
  };
}
