import { z } from 'zod';
import { planeSchema } from '../pictures/orders.ts';
import { displaySchema } from './display-view.ts';
import { Table } from './table.ts';

export const savedStateSchema = z.object({
  /** Each is absent where it was the usual one. */
  camera: z
    .object({
      centre: z.tuple([z.number(), z.number(), z.number()]),
      pixel: z.number().positive(),
      azimuth: z.number(),
      elevation: z.number(),
    })
    .optional(),
  plane: planeSchema.optional(),
  display: displaySchema,
});

export interface SavedView {
  id: number;
  name: string;
  state: z.infer<typeof savedStateSchema>;
}

export class SavedViewTable extends Table {
  list(caseId: number): SavedView[] {
    return this.select<{ id: number; name: string; state: string }>(
      'SELECT id, name, state FROM saved_views WHERE case_id = ? ORDER BY id',
      caseId,
    ).map((row) => ({ ...row, state: savedStateSchema.parse(JSON.parse(row.state)) }));
  }

  /** Takes the place of the case's view of the same name. */
  save(caseId: number, { name, state }: Omit<SavedView, 'id'>): void {
    this.change(
      `REPLACE INTO saved_views (id, case_id, name, state)
       VALUES ((SELECT id FROM saved_views WHERE case_id = @caseId AND name = @name), @caseId, @name, @state)`,
      { caseId, name, state: JSON.stringify(state) },
    );
  }

  remove(caseId: number, id: number): void {
    this.change('DELETE FROM saved_views WHERE case_id = ? AND id = ?', caseId, id);
  }
}
