/**
 * A root of `f` between `a` and `b`, to round-off, by the Illinois method with bisection as a
 * guard. Only signs are trusted, so `f` may jump, be infinite or be scaled by anything.
 * Without a change of sign, the end nearer to zero is returned.
 */
export function findRoot(f: (x: number) => number, a: number, b: number): number {
  let [fa, fb] = [f(a), f(b)];
  if (fa === 0 || fb === 0 || fa < 0 === fb < 0) return Math.abs(fa) <= Math.abs(fb) ? a : b;
  const tolerance = 1e-16 * Math.max(Math.abs(a), Math.abs(b));
  let lastWidth = Math.abs(b - a);
  for (let iteration = 1; iteration < 300 && Math.abs(b - a) > tolerance; iteration++) {
    let x = b - (fb * (b - a)) / (fb - fa);
    if (iteration % 4 === 0) {
      if (Math.abs(b - a) > lastWidth / 2) x = NaN;
      lastWidth = Math.abs(b - a);
    }
    if (!(x > Math.min(a, b) && x < Math.max(a, b))) x = (a + b) / 2;
    if (x === a || x === b) break;
    const fx = f(x);
    if (fx === 0) return x;
    if (fx < 0 === fb < 0) fa /= 2;
    else [a, fa] = [b, fb];
    [b, fb] = [x, fx];
  }
  return b;
}

/** Where `f`, with a single peak between `a` and `b`, is highest: golden-section search. */
export function findPeak(f: (x: number) => number, a: number, b: number): number {
  const ratio = (Math.sqrt(5) - 1) / 2;
  for (let iteration = 0; iteration < 40; iteration++) {
    const [left, right] = [b - ratio * (b - a), a + ratio * (b - a)];
    if (f(left) > f(right)) b = right;
    else a = left;
  }
  return (a + b) / 2;
}
