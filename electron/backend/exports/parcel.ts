import { randomUUID } from 'node:crypto';
import { createReadStream, mkdtempSync, rmSync } from 'node:fs';
import { rm, stat } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { ZipFile } from 'yazl';

/** The page asks for a parcel as soon as it is ready. One that is left was abandoned. */
const KEPT_MS = 120_000;

const parcels = new Map<string, Parcel>();

process.once('exit', () => {
  for (const { folder } of parcels.values()) rmSync(folder, { recursive: true, force: true });
});

export const findParcel = (key: string): Parcel | undefined => parcels.get(key);

function zipOf(folder: string, paths: readonly string[]): Readable {
  const zip = new ZipFile();
  const stream = zip.outputStream as Readable;
  zip.on('error', (error) => stream.destroy(error));
  for (const path of paths) zip.addFile(path, relative(folder, path), { compressionLevel: 1 });
  zip.end();
  return stream;
}

/** A temporary folder for one export, which is removed when that has been sent or given up. */
export class Parcel {
  readonly key = randomUUID();
  readonly folder = mkdtempSync(join(tmpdir(), 'cutwater-export-'));
  private contents?: string | string[];
  private expiry?: NodeJS.Timeout;

  constructor() {
    parcels.set(this.key, this);
  }

  /** With the path of one file, or with those of a zip. */
  seal(contents: string | string[]): void {
    this.contents = contents;
    this.expiry = setTimeout(() => void this.discard(), KEPT_MS).unref();
  }

  /** Once only. The page names the file. */
  async send(response: ServerResponse): Promise<void> {
    const { contents, folder } = this;
    if (!contents) return void response.writeHead(404).end();
    this.contents = undefined;
    clearTimeout(this.expiry);
    try {
      const isZip = Array.isArray(contents);
      response.writeHead(200, {
        'Content-Type': 'application/octet-stream',
        ...(!isZip && { 'Content-Length': (await stat(contents)).size }),
      });
      await pipeline(isZip ? zipOf(folder, contents) : createReadStream(contents), response);
    } catch {
      // The browser shows a download that breaks off, and the user may have cancelled it.
      response.destroy();
    }
    await this.discard();
  }

  async discard(): Promise<void> {
    await rm(this.folder, { recursive: true, force: true, maxRetries: 3 });
    parcels.delete(this.key);
  }
}
