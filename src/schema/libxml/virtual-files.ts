import type { Binding } from './binding';

/** Texts by the names under which libxml2 asks for them. */
export type Files = ReadonlyMap<string, string>;

/** Answers libxml2's requests for files from memory. It never reaches the disk or the network. */
export class VirtualFiles {
  /** Whether libxml2 has asked for a file since this was last reset. */
  wasAsked = false;
  private files: Files | undefined;
  private readonly unread = new Map<number, Uint8Array>();
  private lastHandle = 0;

  constructor(private readonly binding: Binding) {}

  register(): void {
    this.binding.xmlRegisterInputProvider({
      // A name that is declined would go on to the providers of the application, which may read the disk.
      match: () => this.files !== undefined,
      open: (name) => this.open(name),
      read: (handle, buffer) => this.read(handle, buffer),
      close: (handle) => this.unread.delete(handle),
    });
  }

  serving<T>(files: Files, run: () => T): T {
    this.files = files;
    try {
      return run();
    } finally {
      this.files = undefined;
    }
  }

  private open(name: string): number {
    this.wasAsked = true;
    this.unread.set(++this.lastHandle, new TextEncoder().encode(this.files?.get(name)));
    return this.lastHandle;
  }

  private read(handle: number, buffer: Uint8Array): number {
    const bytes = this.unread.get(handle)!;
    const piece = bytes.subarray(0, buffer.length);
    buffer.set(piece);
    this.unread.set(handle, bytes.subarray(piece.length));
    return piece.length;
  }
}
