// Tries the decorators of Nest and its companions on a class of our own, to see that this folder reads what they record.
import { Res, SerializeOptions, UseInterceptors } from '@nestjs/common';
import { foreignBaseOf } from './mapped-types';
import { loadMappedTypes, loadSwagger } from './peers';
import { answersByHand, interceptorsOf, serializeOptionsOf } from './route-metadata';
import { readsSwagger } from './swagger-metadata';
import { isHidden, transformed } from './transformer/answers';
import { findTransformer } from './transformer/load';
import { unsupported, warnUnsupported } from './unsupported';

/** `transforms` tells whether any route has the option `classTransformer`. */
export function probePackages(transforms: boolean): void {
  class Probe {
    method(): void {}
  }
  const { prototype } = Probe;
  const interceptor = { intercept: (): never => undefined as never };
  const options = { groups: ['probe'] };
  UseInterceptors(interceptor)(Probe);
  SerializeOptions(options)(Probe);
  Res()(prototype, 'method', 0);
  if (interceptorsOf(Probe)[0] !== interceptor || serializeOptionsOf(Probe, Probe)?.groups?.[0] !== 'probe')
    throw unsupported('@nestjs/common', 'what @UseInterceptors or @SerializeOptions records cannot be read');
  if (!answersByHand(Probe, 'method'))
    warnUnsupported('@nestjs/common', 'a handler with @Res is not recognised');

  if (!readsTransformer()) {
    const what = 'what its decorators record cannot be read';
    if (transforms) throw unsupported('class-transformer', what);
    warnUnsupported('class-transformer', what);
  }

  const [swagger, mappedTypes] = [orNothing(loadSwagger), orNothing(loadMappedTypes)];
  if (swagger && !readsSwagger(swagger)) warnUnsupported('@nestjs/swagger', 'XML routes are not described');
  if (mappedTypes && !foreignBaseOf(mappedTypes.PickType(Probe, [])))
    warnUnsupported(
      '@nestjs/mapped-types',
      'a class that loses its mapping to one of its types is not noticed',
    );
}

function readsTransformer(): boolean {
  const transformer = findTransformer();
  if (!transformer) return true;
  class Probe {}
  transformer.Exclude()(Probe.prototype, 'excluded');
  transformer.Expose({ groups: ['probe'] })(Probe.prototype, 'grouped');
  transformer.Transform(() => 'mask')(Probe.prototype, 'masked');
  try {
    const hides = ['excluded', 'grouped'].every((key) => isHidden(Probe, key, {}));
    return hides && transformed(Probe, {}, 'masked', '', {}) === 'mask';
  } catch {
    return false;
  }
}

/** A package that cannot be loaded is not one that the application uses. */
function orNothing<T>(load: () => T): T | undefined {
  try {
    return load();
  } catch {
    return undefined;
  }
}
