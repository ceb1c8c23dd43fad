import { z } from 'zod';
import { displaySchema } from './display-view.ts';
import { setUpViewSchema } from './set-up-view.ts';
import { studyViewSchema } from './study-view.ts';
import { Table } from './table.ts';

export const viewSchema = z.object({
  caseId: z.int().optional(),
  runId: z.int().optional(),
  workspace: z.enum(['set-up', 'results', 'studies', 'compare']).default('set-up'),
  setUp: setUpViewSchema.prefault({}),
  display: displaySchema.prefault({}),
  studies: studyViewSchema.prefault({}),
});

/** What the window is looking at. */
export type View = z.infer<typeof viewSchema>;

export class ViewTable extends Table {
  last(): View {
    const [row] = this.select<{ state: string }>(`SELECT state FROM views WHERE name = 'last'`);
    // A view is not worth refusing a project for, whichever version wrote it.
    return viewSchema.safeParse(JSON.parse(row?.state ?? '{}')).data ?? viewSchema.parse({});
  }

  keepAsLast(view: View): void {
    this.change(`REPLACE INTO views (name, state) VALUES ('last', ?)`, JSON.stringify(view));
  }
}
