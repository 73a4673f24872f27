import { posix } from 'node:path';
import type { Asset } from '../model/document';
import type { ContentTypes } from '../ooxml/packaging';
import type { Part } from '../package/part';

const IMAGE_TYPES = new Map(
  Object.entries({
    png: 'image/png',
    jpg: 'image/jpeg',
    jpeg: 'image/jpeg',
    gif: 'image/gif',
    webp: 'image/webp',
    bmp: 'image/bmp',
    svg: 'image/svg+xml',
    tif: 'image/tiff',
    tiff: 'image/tiff',
    emf: 'image/x-emf',
    wmf: 'image/x-wmf',
  }),
);

/** Puts an image somewhere, and gives its address. */
export type AssetStore = (name: string, contentType: string, bytes: Uint8Array) => string;

export const asDataUrl: AssetStore = (_name, contentType, bytes) =>
  `data:${contentType};base64,${Buffer.from(bytes).toString('base64')}`;

/** The images that a document uses, each once. */
export class Assets {
  private readonly byBytes = new Map<Uint8Array, Asset>();
  private readonly names = new Set<string>();

  constructor(
    private readonly types: ContentTypes | undefined,
    private readonly store: AssetStore,
  ) {}

  get all(): Asset[] {
    return [...this.byBytes.values()];
  }

  /** The asset of an image part, or `undefined` if the package lacks it. */
  of(part: Part): Asset | undefined {
    const bytes = part.bytes();
    if (bytes && !this.byBytes.has(bytes)) {
      const extension = this.extensionOf(part);
      const contentType = IMAGE_TYPES.get(extension) ?? 'application/octet-stream';
      const name = this.freeName(posix.parse(part.name).name, extension);
      this.byBytes.set(bytes, { name, contentType, url: this.store(name, contentType, bytes) });
    }
    return bytes && this.byBytes.get(bytes);
  }

  /** Always that of an image, or `bin`: a document does not get to write a page or a program. */
  private extensionOf({ name }: Part): string {
    const own = posix.extname(name).slice(1).toLowerCase();
    if (IMAGE_TYPES.has(own)) return own;
    const declared =
      this.types?.overrides.find(({ part }) => part.toLowerCase() === `/${name.toLowerCase()}`) ??
      this.types?.defaults.find(({ extension }) => extension.toLowerCase() === own);
    return [...IMAGE_TYPES].find(([, type]) => type === declared?.type)?.[0] ?? 'bin';
  }

  private freeName(wanted: string, extension: string): string {
    const stem = wanted
      .replace(/[^\w-]/g, '_')
      .slice(0, 100)
      .toLowerCase();
    let name = `${stem}.${extension}`;
    for (let n = this.names.size + 1; this.names.has(name); n++) name = `${stem}-${n}.${extension}`;
    this.names.add(name);
    return name;
  }
}
