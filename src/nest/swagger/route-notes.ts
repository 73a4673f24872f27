import { mergeOptions } from '../../http/merge-options';
import type { XmlBodyOptions } from '../body/options';
import type { BodyRecord } from '../body/record';
import { serializeOptionsOf, usualStatusOf } from '../host/route-metadata';
import type { RouteNotes } from '../host/swagger-metadata';
import type { XmlModuleOptions } from '../options';
import { PROBLEM_TITLES } from '../problem/exception';
import type { Route } from '../routes';
import { bodySchemas, takesJson } from './body-schemas';
import { Components } from './components';
import { describeAnswer } from './describe-answer';
import { problemContent } from './problem-content';
import { viewOf } from './view';

/** What describes a route for @nestjs/swagger. What its own decorators have `declared` stays. */
export function routeNotes(
  { controller, handler, body, response }: Route,
  defaults: XmlModuleOptions,
  declared: RouteNotes,
): RouteNotes {
  const components = new Components();
  const responses = { ...declared.responses };
  const status = Object.keys(responses).find((key) => key.startsWith('2')) ?? usualStatusOf(handler);
  responses[status] = { description: '', ...responses[status] };
  if (response && Number(status) !== 204) {
    const { exact = defaults.exact, classTransformer = defaults.classTransformer } = response.options;
    const options = serializeOptionsOf(handler, controller) ?? {};
    const view = viewOf(true, classTransformer ? { isAnswer: true, options } : undefined);
    const record = { ...response, options: { ...response.options, exact, classTransformer } };
    responses[status] = describeAnswer(responses[status], record, view, components);
  }
  const ofBody = body && bodyNotes(declared, body, mergeOptions(defaults, body.options), components);
  for (const code of body ? [400, 413, 415] : [])
    responses[code] ??= { description: PROBLEM_TITLES[code], content: problemContent() };
  return { ...ofBody, responses, models: [...(declared.models ?? []), ...components.models] };
}

function bodyNotes(
  declared: RouteNotes,
  body: BodyRecord,
  options: XmlBodyOptions,
  components: Components,
): RouteNotes {
  const consumes = declared.consumes ?? [
    'application/xml',
    ...(options.mediaTypes ?? []),
    ...(takesJson(body, options) ? ['application/json'] : []),
  ];
  const given = declared.parameters?.find((parameter) => parameter.in === 'body');
  // @ApiBody gives the type String when it is only there for a description or examples.
  if (given?.schema !== undefined || (given?.type ?? String) !== String) return { consumes };

  const { xml, json } = bodySchemas(body, options, components);
  const others = declared.parameters?.filter((one) => one !== given) ?? [];
  if (!json)
    return {
      consumes,
      parameters: [...others, { in: 'body', required: true, ...given, type: String, schema: xml }],
    };
  // Swagger gives a body parameter one schema for all its media types. An operation can have one for each.
  const { description, required = true, examples } = given ?? {};
  const content = Object.fromEntries(
    consumes.map((type) => [
      type,
      { schema: /[/+]json\b/.test(type) ? json : xml, ...(examples ? { examples } : {}) },
    ]),
  );
  const requestBody = { ...(description ? { description } : {}), required, content };
  return { consumes, parameters: others, operation: { requestBody, ...declared.operation } };
}
