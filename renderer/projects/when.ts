const UNITS = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const;
const WEEK_MS = 7 * UNITS[0][1];

const relative = new Intl.RelativeTimeFormat('en');
const absolute = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium' });

/** `5 minutes ago`, and after a week the date. */
export function formatWhen(time: string): string {
  const age = Date.now() - Date.parse(time);
  if (age > WEEK_MS) return absolute.format(new Date(time));
  const [unit, length] = UNITS.find(([, length]) => age >= length) ?? [];
  return unit && length ? relative.format(-Math.floor(age / length), unit) : 'just now';
}
