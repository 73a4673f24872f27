import type { ModulesContainer } from '@nestjs/core';
import { type AnyClass, lineage } from '../../metadata/class';
import { controllersOf } from '../host/application';
import { parametersOf, takeParameterType } from '../host/route-metadata';
import { type ParseXmlPipe, PIPE_ROOTS } from './parse-xml-pipe';

/** Hides the class of each parameter that has a `ParseXmlPipe` from global pipes, and gives those pipes. */
export function preparePipedParameters(modules: ModulesContainer): ParseXmlPipe[] {
  return controllersOf(modules)
    .flatMap(lineage)
    .flatMap((owner) => Object.getOwnPropertyNames(owner.prototype).flatMap((key) => prepare(owner, key)));
}

function prepare(owner: AnyClass, key: string): ParseXmlPipe[] {
  return parametersOf(owner, key).flatMap(({ index, pipes = [] }) => {
    const ours = pipes.filter((pipe): pipe is ParseXmlPipe => PIPE_ROOTS in Object(pipe));
    if (ours.length > 0) takeParameterType(owner.prototype as object, key, index);
    return ours;
  });
}
