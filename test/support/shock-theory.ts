const GAMMA = 1.4;
const HALF = (GAMMA - 1) / 2;

function bisect(f, low, high) {
  for (let i = 0; i < 50; i++) {
    const middle = (low + high) / 2;
    if (f(middle) < 0) low = middle;
    else high = middle;
  }
  return low;
}

/** The pressure ratio of a normal shock. */
export const shockPressure = (mach) => 1 + ((2 * GAMMA) / (GAMMA + 1)) * (mach ** 2 - 1);

/** Rayleigh's: the stagnation pressure behind a normal shock, over the stream's static one. */
export const pitotPressure = (mach) =>
  (((GAMMA + 1) / 2) * mach ** 2) ** (GAMMA / (GAMMA - 1)) /
  shockPressure(mach) ** (1 / (GAMMA - 1));

/** The velocity behind a shock at this angle, along it and across it, in the stream's speed of sound. */
function behindShock(mach, angle) {
  const normal = mach * Math.sin(angle);
  return [mach * Math.cos(angle), (2 * (1 + HALF * normal ** 2)) / ((GAMMA + 1) * normal)];
}

function weakShockAngle(mach, halfAngle) {
  const turning = (angle) => {
    const [along, across] = behindShock(mach, angle);
    return angle - Math.atan2(across, along) - halfAngle;
  };
  return bisect(turning, Math.asin(1 / mach), 1.1);
}

/** On a wedge of this half angle in radians, behind the weak oblique shock. */
export const wedgePressure = (mach, halfAngle) =>
  shockPressure(mach * Math.sin(weakShockAngle(mach, halfAngle)));

function prandtlMeyer(mach) {
  const [ratio, slope] = [Math.sqrt((GAMMA + 1) / (GAMMA - 1)), Math.sqrt(mach ** 2 - 1)];
  return ratio * Math.atan(slope / ratio) - Math.atan(slope);
}

/** Of a diamond of unit chord at no incidence: a shock at the nose, and a fan at the ridge. */
export function diamondDrag(mach, halfThickness) {
  const halfAngle = Math.atan(2 * halfThickness);
  const speed = Math.hypot(...behindShock(mach, weakShockAngle(mach, halfAngle)));
  const ahead = speed / Math.sqrt(1 + HALF * (mach ** 2 - speed ** 2));
  const behind = bisect((m) => prandtlMeyer(m) - prandtlMeyer(ahead) - 2 * halfAngle, ahead, 10);
  const fall = ((1 + HALF * ahead ** 2) / (1 + HALF * behind ** 2)) ** (GAMMA / (GAMMA - 1));
  return (4 * halfThickness * wedgePressure(mach, halfAngle) * (1 - fall)) / (GAMMA * mach ** 2);
}

/** Integrates Taylor and Maccoll's equation from a shock at this angle in to where no gas crosses the ray. */
function coneBehind(mach, shockAngle) {
  const soundSquared = ([u, v]) => 1 + HALF * (mach ** 2 - u * u - v * v);
  const slope = (angle, [u, v]) => {
    const c2 = soundSquared([u, v]);
    return [v, (u * v * v - c2 * (2 * u + v / Math.tan(angle))) / (c2 - v * v)];
  };
  const [along, across] = behindShock(mach, shockAngle);
  const step = -2e-5;
  let [angle, state] = [shockAngle, [along, -across]];
  while (state[1] < 0 && angle > 1e-3) {
    const middle = slope(angle, state).map((rate, i) => state[i] + (step / 2) * rate);
    state = slope(angle + step / 2, middle).map((rate, i) => state[i] + step * rate);
    angle += step;
  }
  const compression =
    (soundSquared(state) / soundSquared([along, across])) ** (GAMMA / (GAMMA - 1));
  return { angle, pressure: shockPressure(mach * Math.sin(shockAngle)) * compression };
}

export function conePressure(mach, halfAngle) {
  const miss = (angle) => coneBehind(mach, angle).angle - halfAngle;
  return coneBehind(mach, bisect(miss, Math.asin(1 / mach) + 1e-4, 1.1)).pressure;
}

/** Billig's fits, over the radius. */
export const billigStandOff = {
  cylinder: (mach) => 0.386 * Math.exp(4.67 / mach ** 2),
  sphere: (mach) => 0.143 * Math.exp(3.24 / mach ** 2),
};

/** How far ahead of a nose at `x` the pressure has made half of a normal shock's rise. */
export function standOffOf(pressureAt, x, mach, reach = 2) {
  const half = (1 + shockPressure(mach)) / 2;
  return x - bisect((place) => pressureAt(place) - half, x - reach, x - 1e-6);
}
