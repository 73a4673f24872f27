import { formatIssue, type XmlIssue } from './xml-issue';

/** For each class, what the console has been told about. */
const logged = new WeakMap<object, Set<string>>();

/** Tells the console of a likely mistake, once for each topic of a class. */
export function logMistake(target: object, topic: string, issue: () => XmlIssue, source?: string): void {
  const topics = logged.get(target) ?? new Set();
  if (topics.has(topic)) return;
  logged.set(target, topics.add(topic));
  console.warn(`saxbind: ${formatIssue(issue(), source)} (onWarning takes this message)`);
}
