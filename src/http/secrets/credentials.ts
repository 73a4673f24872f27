/** A shorter token, or a plain word, would be masked in places where it is no echo. */
const SHORTEST_SECRET = 8;

/** The credentials in the headers of a request, in the forms in which a server may repeat them. */
export function credentialsIn(headers: Headers): string[] {
  return ['authorization', 'proxy-authorization']
    .flatMap((name) => {
      const [, scheme, token] = /^(?:(\S+) +)?(.*)$/.exec(headers.get(name) ?? '')!;
      return [token, ...(scheme?.toLowerCase() === 'basic' ? loginIn(token) : [])];
    })
    .filter((secret) => secret.length >= SHORTEST_SECRET);
}

function loginIn(token: string): string[] {
  try {
    const login = new TextDecoder().decode(Uint8Array.from(atob(token), (byte) => byte.charCodeAt(0)));
    const password = login.slice(login.indexOf(':') + 1);
    return /^[a-z]*$/i.test(password) ? [login] : [login, password];
  } catch {
    return [];
  }
}
