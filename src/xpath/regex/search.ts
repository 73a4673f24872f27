import type { Budget } from '../budget';
import type { Instruction, Program } from './program';

/** A search this short is not worth the memory. */
const FORKS_BEFORE_NOTING = 500;
const PAGE_BITS = 4096;
/** What a way back costs to keep, in steps. */
const FORK_STEPS = 4;

/**
 * Finds the matches of a pattern in a text, one after the other. It backtracks, which `replace` needs for its groups, but
 * never tries one fork twice at one offset, so its time is linear in the text. With a back-reference that does not hold,
 * and only the budget ends it.
 */
export class Search {
  private from = 0;
  private forksTaken = 0;
  /** A bit for each offset and fork, in pages. */
  private tried: Map<number, Uint8Array> | undefined;

  constructor(
    private readonly program: Program,
    private readonly text: string,
    private readonly budget: Budget,
  ) {}

  /** The start and end of each group in the next match, or -1. The pattern must not match nothing if this is called again. */
  next(): number[] | undefined {
    const { program, text } = this;
    this.budget.spend(program.slots);
    const slots = new Array<number>(program.slots).fill(-1);
    const isAnchored = program.start.next!.kind === 'start' && !program.flags.includes('m');
    for (
      let start = this.from;
      start <= (isAnchored ? 0 : text.length);
      start += text.codePointAt(start)! > 0xffff ? 2 : 1
    ) {
      if (!this.matchesAt(start, slots)) continue;
      this.from = slots[1];
      // The forks that the match has taken at its end have not failed.
      if (this.tried) for (let fork = 0; fork < program.forks; fork++) this.note(fork, this.from, false);
      return slots.slice(0, 2 * program.groups);
    }
    return undefined;
  }

  private matchesAt(offset: number, slots: number[]): boolean {
    const { text, program, budget } = this;
    /** In pairs: a fork and its offset, or a save and what its slot held. */
    const back: (Instruction | number)[] = [];
    for (let at = program.start; ;) {
      budget.spend(1);
      let goesOn = true;
      switch (at.kind) {
        case 'match':
          return true;
        case 'character': {
          const code = text.codePointAt(offset);
          goesOn = code !== undefined && at.characters!.has(code);
          offset += code! > 0xffff ? 2 : 1;
          break;
        }
        case 'start':
          goesOn =
            offset === 0 ||
            (program.flags.includes('m') && text[offset - 1] === '\n' && offset < text.length);
          break;
        case 'end':
          goesOn = offset === text.length || (program.flags.includes('m') && text[offset] === '\n');
          break;
        case 'fork':
          budget.spend(FORK_STEPS);
          goesOn =
            ++this.forksTaken < FORKS_BEFORE_NOTING ||
            program.hasReferences ||
            this.note(at.index, offset, true);
          if (goesOn) back.push(at, offset);
          break;
        case 'save':
          back.push(at, slots[at.index]);
          slots[at.index] = offset;
          break;
        case 'advanced':
          goesOn = offset > slots[at.index];
          break;
        case 'reference': {
          const group = budget.spendOn(
            slots[at.index + 1] < 0 ? '' : text.slice(slots[at.index], slots[at.index + 1]),
          );
          const here = text.slice(offset, (offset += group.length));
          goesOn = program.flags.includes('i') ? here.toLowerCase() === group.toLowerCase() : here === group;
        }
      }
      if (goesOn) {
        at = at.next!;
        continue;
      }
      do {
        if (back.length === 0) return false;
        offset = back.pop() as number;
        at = back.pop() as Instruction;
        if (at.kind === 'save') slots[at.index] = offset;
      } while (at.kind === 'save');
      at = at.other;
    }
  }

  /** Notes whether a fork has been tried at an offset, and says whether that is news. */
  private note(fork: number, offset: number, isTried: boolean): boolean {
    const place = offset * this.program.forks + fork;
    const number = Math.floor(place / PAGE_BITS);
    let page = (this.tried ??= new Map<number, Uint8Array>()).get(number);
    this.budget.spend(page ? 1 : PAGE_BITS / 8);
    if (!page) this.tried.set(number, (page = new Uint8Array(PAGE_BITS / 8)));
    const [byte, bit] = [(place % PAGE_BITS) >> 3, 1 << (place % 8)];
    if (Boolean(page[byte] & bit) === isTried) return false;
    page[byte] ^= bit;
    return true;
  }
}
