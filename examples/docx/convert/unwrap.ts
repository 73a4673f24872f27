import { type AlternateContent, Container, type Content } from '../ooxml/content';

/** Shapes, groups, canvases, VML, and the Word 2010 and 2012 additions that only decorate. */
const UNDERSTOOD =
  /\/wordprocessing(Shape|Group|Canvas|Drawing)$|\/(wordprocessingml|drawingml|drawing)(\/\d+)?\/main$|\/201[02]\/wordml$|:vml$/;

/** A container's content, without the elements that only enclose some, and with one branch of all alternate content. */
export function* unwrap({ content }: Container): Generator<Content> {
  for (const item of content) {
    const inner = item.kind === 'AlternateContent' ? choose(item.value) : enclosed(item);
    if (inner) yield* unwrap(inner);
    else yield item;
  }
}

/** An element with a meaning of its own has a subclass. */
function enclosed({ value }: Content): Container | undefined {
  return value instanceof Container && value.constructor === Container ? value : undefined;
}

function choose({ choices, fallback }: AlternateContent): Container | undefined {
  const understood = choices.find(({ requires }) => requires.every((uri) => UNDERSTOOD.test(uri)));
  return understood ?? (fallback?.content.length ? fallback : choices[0]);
}
