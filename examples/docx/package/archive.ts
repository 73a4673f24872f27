import { Unzip, UnzipInflate, type UnzipFileInfo, unzipSync } from 'fflate';
import { DocxError } from '../model/docx-error';

// Deflate makes at most 1,032 bytes of one, so the count is never more than 17 MB behind.
const SLICE = 16_384;
// A deflate block that is stored yields nothing until all of it, at most 65 kB, is there.
const MAX_UNUSED = 200_000;
const BYTES_A_TAG = 25;

/** fflate keeps the input that it cannot use and copies it at every push, so this gives up on data that yields nothing. */
class Inflater extends UnzipInflate {
  private unused = 0;

  override push(chunk: Uint8Array, final: boolean): void {
    if ((this.unused += chunk.length) > MAX_UNUSED) return;
    const { ondata } = this;
    this.ondata = (error, data, isLast) => {
      if (data?.length > 0) this.unused = 0;
      ondata(error, data, isLast);
    };
    super.push(chunk, final);
    this.ondata = ondata;
  }
}

/** The files of a zip archive that unpacks to no more than a limit. Names match in any letter case. */
export class Archive {
  private readonly directory = new Map<string, UnzipFileInfo>();
  private readonly unpacked = new Map<string, Uint8Array[]>();
  private tags = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly maxSize: number,
  ) {
    this.readDirectory();
    this.unpack();
  }

  read(name: string): Uint8Array | undefined {
    const entry = this.directory.get(keyOf(name));
    if (!entry) return undefined;
    const found = this.unpacked.get(entry.name) ?? [];
    const whole = found.find(({ length }) => length === entry.originalSize);
    if (whole) return whole;
    const reread = found.some(({ length }) => length > entry.originalSize) ? undefined : this.reread(entry);
    if (reread?.length !== entry.originalSize) throw new DocxError(`${name} is damaged in the zip archive.`);
    this.unpacked.set(entry.name, [reread]);
    return reread;
  }

  /** Like `read`, for a file that is to become objects. Tiny elements take far more memory than bytes, so tags count too. */
  readXml(name: string): Uint8Array | undefined {
    const bytes = this.read(name);
    for (let at = -1; bytes && (at = bytes.indexOf(0x3c, at + 1)) >= 0;) this.tags++;
    if (this.tags * BYTES_A_TAG > this.maxSize)
      throw new DocxError(`It has more XML tags than the size limit of ${this.maxSize / 1e6} MB allows.`);
    return bytes;
  }

  private readDirectory(): void {
    let declared = 0;
    const filter = (entry: UnzipFileInfo): boolean => {
      this.directory.set(keyOf(entry.name), entry);
      this.checkSize((declared += Math.max(entry.originalSize, entry.size)));
      return false;
    };
    try {
      unzipSync(this.bytes, { filter });
    } catch (error) {
      throw error instanceof DocxError ? error : new DocxError(whyNoZip(this.bytes));
    }
  }

  /** Headers can lie about sizes, so this counts the bytes that really come out. */
  private unpack(): void {
    let total = 0;
    const unzip = new Unzip((file) => {
      const chunks: Uint8Array[] = [];
      file.ondata = (error, chunk, final) => {
        if (error) return;
        total += chunk.length;
        chunks.push(chunk);
        if (!final) return;
        if (!this.unpacked.has(file.name)) this.unpacked.set(file.name, []);
        this.unpacked.get(file.name)!.push(Buffer.concat(chunks));
      };
      if (file.compression === 0 || file.compression === UnzipInflate.compression) file.start();
    });
    unzip.register(Inflater);
    for (let at = 0; at < this.bytes.length; at += SLICE) {
      unzip.push(this.bytes.subarray(at, at + SLICE));
      this.checkSize(total);
    }
  }

  /**
   * Where a writer put sizes after the data, the stream ends a file at the first bytes that look like a zip header,
   * and an image may hold those by chance. This goes by the directory, into a buffer of the size that it declares.
   */
  private reread({ name }: UnzipFileInfo): Uint8Array | undefined {
    try {
      return unzipSync(this.bytes, { filter: (entry) => entry.name === name })[name];
    } catch {
      return undefined;
    }
  }

  private checkSize(size: number): void {
    if (size > this.maxSize)
      throw new DocxError(`It unpacks to more than the size limit of ${this.maxSize / 1e6} MB.`);
  }
}

function keyOf(name: string): string {
  const path = name.replaceAll('\\', '/').replace(/^\//, '');
  try {
    return decodeURIComponent(path).toLowerCase();
  } catch {
    return path.toLowerCase();
  }
}

function whyNoZip(bytes: Uint8Array): string {
  const start = Buffer.from(bytes.subarray(0, 4)).toString('latin1');
  if (start === '') return 'Not a Word document: the file is empty.';
  if (start === 'PK\x03\x04') return 'Not a readable Word document: its zip archive is damaged or cut short.';
  if (start === '\xD0\xCF\x11\xE0')
    return 'Not a readable Word document: it has a password or is in the old binary format. Save it as .docx without a password.';
  return 'Not a Word document: a .docx file is a zip archive, and this is not one.';
}
