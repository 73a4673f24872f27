import type { ContentType } from 'content-type';
import { formatOf, parseMediaTypes } from '../mime/media-type';
import type { Messages } from './host/messages';

/** Two names of one type. https://www.rfc-editor.org/rfc/rfc7303#section-9.2 */
const ALIASES = ['application/xml', 'text/xml'];

/** One member of `Accept`. */
interface Range {
  type: string;
  parameters: [name: string, value: string][];
  quality: number;
}

/** How much a client wants a media type. */
interface Rank {
  quality: number;
  /** Of the range that gave the quality, or 0 if none matches. */
  specificity: number;
  /** The quality of other types with the same syntax, such as `application/ld+json` for JSON. It only settles ties. */
  kinship: number;
}

/**
 * The media type that the client wants most; of equals, the first. It also tells caches that the answer depends on
 * `Accept`. https://www.rfc-editor.org/rfc/rfc9110#field.accept
 */
export function negotiate({ request, response }: Messages, offers: readonly string[]): string {
  const vary = [response.getHeader('vary') ?? []].flat().join(', ');
  if (!/(^|,)\s*(accept|\*)\s*(,|$)/i.test(vary))
    response.header('vary', vary ? `${vary}, Accept` : 'Accept');

  const ranges = parseAccept(request.headers.accept ?? '');
  const ranked = offers.map((type) => ({ type, ...rankOf(parseMediaTypes(type).at(-1)!, ranges) }));
  // Naming a type makes it better than one under a wildcard, unless it is named to refuse it.
  ranked.sort(
    (a, b) =>
      b.quality - a.quality ||
      (b.specificity - a.specificity) * (a.quality > 0 ? 1 : -1) ||
      b.kinship - a.kinship,
  );
  return ranked[0].type;
}

function parseAccept(header: string): Range[] {
  return parseMediaTypes(header).map(({ type, parameters: { q = '', ...parameters } }) => ({
    type,
    parameters: Object.entries(parameters),
    quality: Math.min(Number(/^\d*\.?\d+/.exec(q)?.[0] ?? 1), 1),
  }));
}

function rankOf(offer: ContentType, ranges: Range[]): Rank {
  let best = { quality: 0, specificity: 0 };
  let kinship: number | undefined;
  const format = formatOf(offer.type);
  for (const range of ranges) {
    const { quality } = range;
    const specificity = specificityOf(range, offer);
    const isBetter =
      specificity === best.specificity ? quality > best.quality : specificity > best.specificity;
    if (specificity > 0 && isBetter) best = { quality, specificity };
    if (specificity === 0 && formatOf(range.type) === format) kinship = Math.max(kinship ?? 0, quality);
  }
  // A syntax that goes unmentioned is better than one that is refused.
  return { ...best, kinship: kinship ?? Number.MIN_VALUE };
}

function specificityOf({ type, parameters }: Range, offer: ContentType): number {
  if (type === offer.type) {
    const own: Record<string, string | undefined> = { charset: 'utf-8', ...offer.parameters };
    const fits = parameters.every(([name, value]) => String(own[name]).toLowerCase() === value.toLowerCase());
    // Clients add parameters that no route knows, such as a version. Such a range counts where no better one does.
    return fits ? 5 + parameters.length : 4;
  }
  if (ALIASES.includes(type) && ALIASES.includes(offer.type)) return 3;
  if (type === `${offer.type.split('/', 1)[0]}/*`) return 2;
  return type === '*/*' ? 1 : 0;
}
