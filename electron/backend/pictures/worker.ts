import { join } from 'node:path';
import { parentPort } from 'node:worker_threads';
import { inspectFile, previewMesh, viewBodies, type Viewer } from '../../../solver/index.ts';
import { issuesWithin, parseProjectCase } from '../case-check.ts';
import type { FileOrder, Order, PictureSource } from './orders.ts';
import { pack, packPicture, type Packet } from './packet.ts';
import { openResult } from './results.ts';

function drawFile(projectFolder: string, order: FileOrder): Packet {
  if ('path' in order) return pack(inspectFile(join(projectFolder, order.path)));
  const { picture, bodies } = viewBodies(parseProjectCase(order.caseText, projectFolder));
  return packPicture(picture, { bodies });
}

function open(source: PictureSource): (order: Order) => Packet {
  if (source.subject === 'files')
    return (order) => drawFile(source.projectFolder, order as FileOrder);
  if ('runFolder' in source) return openResult(source.runFolder) as (order: Order) => Packet;
  const { viewer, ...report } = previewMesh(
    parseProjectCase(source.caseText, source.projectFolder),
  );
  return (order) => packPicture(viewer(order as Parameters<Viewer>[0]), { report });
}

function serve(source: PictureSource): void {
  const folder = 'runFolder' in source ? source.runFolder : source.projectFolder;
  let draw: ReturnType<typeof open> | undefined;

  function fulfil(order: Order): Packet {
    try {
      return (draw ??= open(source))(order);
    } catch (error) {
      const issues = issuesWithin(folder, error);
      // A case that cannot be meshed would only take as long again to be refused.
      draw ??= () => pack({ issues });
      return pack({ issues });
    }
  }

  parentPort?.on('message', (order: Order) => {
    const packet = fulfil(order);
    parentPort?.postMessage(packet, [packet.buffer]);
  });
}

parentPort?.once('message', serve);
