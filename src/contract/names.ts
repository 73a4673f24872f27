import { isNCName } from '../xml/names';

/** Hands out names, each once in its scope. */
export class UniqueNames {
  private readonly taken = new Set<string>();

  /** The wish, or else that with a number. What no name in XML may hold is left out of it. */
  claim(wish: string, scope = ''): string {
    const letters = isNCName(wish) ? wish : wish.replace(/[^\w.-]/g, '');
    const stem = isNCName(letters) ? letters : `_${letters}`;
    let name = stem;
    for (let n = 2; this.taken.has(`${name} ${scope}`); n++) name = stem + n;
    this.taken.add(`${name} ${scope}`);
    return name;
  }
}
