import { listSnapshots, openRun } from '../../../solver/index.ts';
import type { View } from './orders.ts';
import { pack, packPicture, type Packet } from './packet.ts';

export function openResult(folder: string): (view: View) => Packet {
  const run = openRun(folder);
  function answer({ frame, ...view }: View): Packet {
    if (view.part === 'loads') return pack(run.loads(view.plane, frame));
    if (view.part === 'probe') return pack({ values: run.probe(view.point, frame) });
    if (view.part === 'line') return pack(run.line(view.from, view.to, frame));
    if (view.part === 'snapshots') return pack({ snapshots: listSnapshots(folder) });
    return packPicture(run.draw(view, frame));
  }
  return (view) => {
    try {
      return answer(view);
    } catch (error) {
      // The solver takes its live frame away when it ends.
      if (view.frame !== 'live') throw error;
      return pack({ issues: [{ key: '', message: 'The run has no live field just now.' }] });
    }
  };
}
