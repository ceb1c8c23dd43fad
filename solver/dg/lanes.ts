/** Writes the fields of an element or a point to its lane of an array of blocks. */
export function putLane(
  target: Float64Array | Int32Array,
  slot: number,
  lanes: number,
  fields: ArrayLike<number>,
): void {
  const start = Math.floor(slot / lanes) * fields.length * lanes + (slot % lanes);
  for (let i = 0; i < fields.length; i++) target[start + i * lanes] = fields[i];
}

export function getLane(
  source: Float64Array,
  slot: number,
  lanes: number,
  fields: Float64Array,
): void {
  const start = Math.floor(slot / lanes) * fields.length * lanes + (slot % lanes);
  for (let i = 0; i < fields.length; i++) fields[i] = source[start + i * lanes];
}
