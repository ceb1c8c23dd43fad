import type { Summary } from '../io/summary.ts';
import type { Conditions } from './conditions.ts';

const MINUS = '\u2212';

/** JSON turns the non-numbers of a diverged run into null. */
export function formatNumber(value: number | null | undefined, digits = 4): string {
  if (typeof value !== 'number' || !Number.isFinite(value)) return '–';
  const size = Math.abs(value);
  const isPlain = size === 0 || (size >= 1e-3 && size < 10 ** digits);
  const text = isPlain ? value.toPrecision(digits) : value.toExponential(Math.min(digits - 1, 2));
  return text.replaceAll('-', MINUS);
}

/** Without the zeros that would claim a precision. */
export function formatLength(value: number): string {
  const rounded = Number(value.toPrecision(4));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e7);
  return (isPlain ? String(rounded) : rounded.toExponential()).replaceAll('-', MINUS);
}

/** Enough digits to tell apart values a `step` apart, and no more. */
export function formatTick(value: number, step: number): string {
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  if (Math.abs(value) < step / 2) return '0';
  if (decimals > 4 && Math.abs(value) < 1e-3) return formatNumber(value, 2);
  return value.toFixed(Math.min(decimals, 12)).replace('-', MINUS);
}

let grouped: Intl.NumberFormat | undefined;

export function formatCount(count: number): string {
  return (grouped ??= new Intl.NumberFormat('en')).format(count).replace('-', MINUS);
}

export function formatBytes(bytes: number): string {
  return bytes < 1e9 ? `${Math.ceil(bytes / 1e6)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;
}

export function formatDuration(seconds: number): string {
  const whole = Math.max(1, Math.round(seconds));
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

export function formatReference({ length, area }: Summary['reference'], isInSi: boolean): string {
  const [metres, squared] = isInSi ? [' m', ' m²'] : ['', ''];
  return `length ${formatLength(length)}${metres}, area ${formatLength(area)}${squared}`;
}

export function formatConditions(conditions: Conditions): string {
  const { mach, reynolds, knudsen, speed, alpha, beta, diffusivity, mode } = conditions;
  const parts = [
    diffusivity !== undefined && `Scalar · κ ${diffusivity}`,
    conditions.isTurbulent && 'Turbulent',
    mach && `Ma ${mach}`,
    reynolds && `Re ${formatCount(reynolds)}`,
    knudsen && `Kn ${knudsen}`,
    speed && `${speed} m/s`,
    alpha && `α ${alpha}°`.replace('-', MINUS),
    beta && `β ${beta}°`.replace('-', MINUS),
    (mode === 'unsteady' || !(mach ?? speed)) && mode,
  ];
  return parts.filter(Boolean).join(' · ');
}
