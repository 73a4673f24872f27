import type { Arguments, Flags } from './arguments';
import type { Terminal } from './terminal';

/** A subcommand. Its help is made from the same flags that are parsed. */
export interface Command {
  /** What follows its name. */
  usage: string;
  summary: string;
  details: string;
  flags: Flags;
  /** Tells whether all was well. An `XmlError` that it throws is reported as a fault. */
  run(given: Arguments, terminal: Terminal): Promise<boolean>;
}
