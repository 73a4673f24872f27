import { Logger } from '@nestjs/common';
import type { Service } from './service';

/** The last step of the path that an operation's route is built under. A subclass finds its parent's on the method. */
const STEP = /^soap-\d+-/;

/** The platform has one route for all operations, so some decorators cannot hold on one of them. */
export function checkRouteDecorators({ operations, options }: Service): void {
  for (const { label, reply, marks } of operations) {
    if (marks.version !== undefined && !isSameVersion(marks.version, options.version))
      new Logger('XmlModule').error(
        `@Version cannot hold on ${label}, because the operations of a controller share one route. Give each version its own @SoapController(path, { version }).`,
      );
    const status = reply ? 200 : 202;
    const warn = (decorator: string, reason: string): void =>
      new Logger('XmlModule').warn(`${decorator} on ${label} has no effect, because ${reason}.`);
    if ((marks.status ?? status) !== status) warn('@HttpCode', `SOAP answers this operation with ${status}`);
    if (marks.path !== undefined && !(typeof marks.path === 'string' && STEP.test(marks.path)))
      warn('A decorator such as @Get or @Post', 'an operation has no route of its own');
    for (const decorator of marks.forPlatform) warn(decorator, 'an operation has no route of its own');
  }
}

function isSameVersion(first: unknown, second: unknown): boolean {
  const [own, shared] = [[first].flat(), [second].flat()];
  return own.every((one) => shared.includes(one)) && shared.every((one) => own.includes(one));
}
