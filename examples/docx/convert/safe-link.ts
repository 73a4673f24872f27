const ALLOWED_SCHEME = /^(https?|s?ftp|ftps|mailto|tel|sms|file):/i;

/**
 * Whether a link has a scheme that cannot run a script, or plainly has none. No list of bad schemes could keep up
 * with their disguises, so before its first slash a relative link may have nothing that could be read as a colon.
 */
export function isSafeLink(href: string): boolean {
  if (ALLOWED_SCHEME.test(href)) return true;
  const [head] = href.split(/[/?]|(?<!&)#/, 1);
  return !/:|%(25)*3a|&#|&colon/i.test(head.normalize('NFKC'));
}
