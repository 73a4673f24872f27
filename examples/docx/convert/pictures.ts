import type { Image, Inline } from '../model/document';
import type { Drawing, LegacyShape } from '../ooxml/content';
import { hrefOf } from './links';
import type { Story } from './story';

/** What a drawing says about the picture in it. */
export type Frame = Pick<Image, 'alt' | 'title' | 'width' | 'height'>;

const EMU_IN_PIXEL = 9525;
const PIXELS_IN = { px: 1, pt: 4 / 3, pc: 16, in: 96, cm: 96 / 2.54, mm: 9.6 / 2.54 };

export function frameOf({ description, title, width = 0, height = 0 }: Drawing): Frame {
  return {
    alt: description || undefined,
    title: title || undefined,
    width: pixels(width / EMU_IN_PIXEL),
    height: pixels(height / EMU_IN_PIXEL),
  };
}

export function legacyFrameOf({ description, css }: LegacyShape): Frame {
  const length = (name: string): number | undefined => {
    const [, number, unit] = new RegExp(`(?:^|;) *${name}: *([\\d.]+)(px|pt|pc|in|cm|mm)`).exec(css) ?? [];
    return pixels(Number(number) * PIXELS_IN[unit as keyof typeof PIXELS_IN]);
  };
  return { alt: description || undefined, width: length('width'), height: length('height') };
}

function pixels(length: number): number | undefined {
  return length > 0 ? Math.max(1, Math.round(length)) : undefined;
}

/** An image. One outside the file is never fetched and becomes a link; a missing one leaves its description. */
export function pictureOf(id: string, frame: Frame, story: Story): { inline: Inline; href?: string } {
  const relationship = story.part.relationship(id);
  const inline: Inline = { type: 'text', text: `[${frame.alt ?? frame.title ?? 'image'}]` };
  if (relationship?.mode === 'External') {
    story.warn('an image outside the file is given as a link.');
    return { inline, href: hrefOf({ relationship: id }, story) };
  }
  const asset = relationship && story.assets.of(story.part.at(relationship.target));
  if (asset) return { inline: { type: 'image', asset: asset.name, ...frame } };
  story.warn(`the image ${relationship?.target ?? id} is missing.`);
  return { inline };
}
