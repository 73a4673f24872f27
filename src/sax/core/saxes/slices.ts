import { isHighSurrogate } from '../../../xml/characters';
import { WINDOW_REACH } from '../text-window';

/** saxes is stopped after each character that may end a token or start a reference. */
const STOP = /[<>&?]/g;
/** In an entity, also around what saxes would take for a line end or refuse, but a character reference has put there. */
const STOP_IN_ENTITY = /[<>&?\r\x7F-\x9F\u2028]/g;
/** Keeps the lane's offset near a fault in the middle of a slice, so that its line can be shown. */
const MAX_SLICE = WINDOW_REACH / 2;

/** Where the text ends that saxes is given next. It is about `room` characters at most, and cuts no line end or pair. */
export function endOfSlice(
  source: string,
  start: number,
  room: number,
  inEntity: boolean,
  isXml11: boolean,
): number {
  const stop = inEntity ? STOP_IN_ENTITY : STOP;
  let end = Math.min(start + Math.min(room, MAX_SLICE), source.length);
  stop.lastIndex = 0;
  if (stop.test(source.slice(start, end))) {
    end = start + stop.lastIndex;
    return end - 1 > start && !'<>&?'.includes(source[end - 1]) ? end - 1 : end;
  }
  const splitsLineEnd =
    source[end - 1] === '\r' && (source[end] === '\n' || (source[end] === '\x85' && isXml11));
  return splitsLineEnd || isHighSurrogate(source.charCodeAt(end - 1)) ? end + 1 : end;
}
