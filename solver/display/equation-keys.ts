// The forms offer just the keys that the parser allows.
export { FLOW_KEYS, SCALAR_KEYS } from '../case/equation-keys.ts';
