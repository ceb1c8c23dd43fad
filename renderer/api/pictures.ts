import type {
  PacketHeader,
  PictureHeader,
  Reports,
  Span,
} from '../../electron/backend/pictures/packet.ts';
import type { View } from '../../electron/backend/pictures/studio.ts';
import type { AxisPlane, Picture, PictureView, SurfacePlot } from '../../solver/index.ts';
import { projectUrl } from './address.ts';

export type ReportedPicture = Picture & Reports;
export type Subject = 'bodies' | 'mesh' | 'result';

async function fetchPacket(
  subject: Subject,
  id: number,
  view: View,
  signal?: AbortSignal,
): Promise<ArrayBuffer> {
  const query = new URLSearchParams({ view: JSON.stringify(view) });
  const response = await fetch(projectUrl(`pictures/${subject}/${id}?${query}`), { signal });
  if (!response.ok) throw new Error(await response.text());
  return response.arrayBuffer();
}

export async function fetchPicture(
  subject: Subject,
  id: number,
  view: PictureView,
  signal?: AbortSignal,
): Promise<ReportedPicture> {
  return unpackPicture(await fetchPacket(subject, id, view, signal));
}

export async function fetchLoads(runId: number, plane?: AxisPlane): Promise<SurfacePlot> {
  return unpackHeader<SurfacePlot>(await fetchPacket('result', runId, { part: 'loads', plane }))
    .header;
}

/** The header of a packet, and where its arrays start. Throws the issues that it may bring instead. */
export function unpackHeader<T extends object>(packet: ArrayBuffer): { header: T; start: number } {
  const [headerBytes] = new Uint32Array(packet, 0, 1);
  const json = new TextDecoder().decode(new Uint8Array(packet, 4, headerBytes));
  const header = JSON.parse(json) as PacketHeader<T>;
  if ('issues' in header) {
    throw new Error(
      header.issues.map(({ key, message }) => (key ? `${key}: ${message}` : message)).join('\n'),
    );
  }
  return { header, start: 4 + headerBytes };
}

/** Views the arrays of a packet in place. */
export function unpackPicture(packet: ArrayBuffer): ReportedPicture {
  const { header, start } = unpackHeader<PictureHeader>(packet);
  const floats = ([offset, length]: Span): Float32Array =>
    new Float32Array(packet, start + offset, length);
  const indices = ([offset, length]: Span): Uint32Array =>
    new Uint32Array(packet, start + offset, length);
  return {
    ...header,
    points: floats(header.points),
    triangles: indices(header.triangles),
    edges: indices(header.edges),
    lines: indices(header.lines),
    normals: header.normals && floats(header.normals),
    fields: Object.fromEntries(
      Object.entries(header.fields).map(([name, span]) => [name, floats(span)]),
    ),
  };
}
