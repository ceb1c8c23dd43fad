import { Easel } from './easel.ts';
import type { Order, PictureSource } from './orders.ts';
import { prepareThread } from './spare-thread.ts';

/** So that switching between geometry, meshes and the runs of a comparison costs nothing. */
const MOST_IDLE = { files: 1, mesh: 2, result: 4, walls: 4 };

/** Draws pictures off the event loop. The last sources stay loaded, so that a slice moves at once. */
export class Studio {
  /** The one used last comes last. */
  private readonly easels = new Map<string, Easel>();

  constructor() {
    prepareThread();
  }

  async draw(source: PictureSource, order: Order, signal: AbortSignal): Promise<Uint8Array> {
    const key = JSON.stringify(source);
    const easel: Easel = this.easels.get(key) ?? new Easel(source, () => this.end(key, easel));
    this.easels.delete(key);
    this.easels.set(key, easel);
    easel.users++;
    try {
      return await easel.draw(order, signal);
    } finally {
      easel.expiry.refresh();
      // Meshing that nobody waits for any more would only slow what has overtaken it.
      if (--easel.users === 0 && !easel.hasDrawn) this.end(key, easel);
      this.trim(source);
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.easels.values()].map((easel) => easel.end()));
    this.easels.clear();
  }

  /** Ends the idle threads that there are too many of, and those of a run as it was before. */
  private trim(latest: PictureSource): void {
    const isOutdated = (source: PictureSource): boolean =>
      'runFolder' in source &&
      'runFolder' in latest &&
      source.runFolder === latest.runFolder &&
      source.version !== latest.version;
    const idle = [...this.easels].filter(
      ([, { users, source }]) => users === 0 && source.subject === latest.subject,
    );
    idle.forEach(([key, easel], index) => {
      if (index < idle.length - MOST_IDLE[latest.subject] || isOutdated(easel.source))
        this.end(key, easel);
    });
  }

  private end(key: string, easel: Easel): void {
    if (this.easels.get(key) === easel) this.easels.delete(key);
    void easel.end();
  }
}
