import type { Wish } from '../../electron/backend/exports/items.ts';
import type { ExportNews } from '../../electron/backend/server/export-route.ts';
import { projectUrl } from '../api/address.ts';

export interface ExportRequest {
  /** For a report: the view that opens it. */
  picture?: Blob;
  signal: AbortSignal;
  onProgress(done: number, total: number): void;
}

/** Has the backend make a file of a run. Gives the address to download it from, or throws why not. */
export async function fetchExport(
  runId: number,
  wish: Wish,
  { picture, signal, onProgress }: ExportRequest,
): Promise<{ address: string; warnings: string[] }> {
  const query = new URLSearchParams({ wish: JSON.stringify(wish) });
  const address = projectUrl(`exports/${runId}?${query}`);
  const response = await fetch(address, { method: 'POST', body: picture, signal });
  if (!response.ok || !response.body) throw new Error(await response.text());
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unread = '';
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const lines = (unread + part.value).split('\n');
    unread = lines.pop() ?? '';
    for (const news of lines.map((line) => JSON.parse(line) as ExportNews)) {
      if ('error' in news) throw new Error(news.error);
      if ('path' in news) return { address: projectUrl(news.path), warnings: news.warnings };
      onProgress(news.done, news.total);
    }
  }
  throw new Error('The backend gave no answer.');
}
