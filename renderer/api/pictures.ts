import type { PacketHeader, Span } from '../../electron/backend/pictures/packet.ts';
import type { MeshReport, Picture, PictureView } from '../../solver/index.ts';

export interface ReportedPicture extends Picture {
  report?: MeshReport;
}

export async function fetchPicture(
  subject: 'mesh' | 'result',
  id: number,
  view: PictureView,
  signal?: AbortSignal,
): Promise<ReportedPicture> {
  const query = new URLSearchParams({ view: JSON.stringify(view) });
  const response = await fetch(`/pictures/${subject}/${id}?${query}`, { signal });
  if (!response.ok) throw new Error(await response.text());
  return unpackPicture(await response.arrayBuffer());
}

/** Views the arrays of a packet in place, or throws the issues that it brings instead. */
export function unpackPicture(packet: ArrayBuffer): ReportedPicture {
  const [headerBytes] = new Uint32Array(packet, 0, 1);
  const json = new TextDecoder().decode(new Uint8Array(packet, 4, headerBytes));
  const header = JSON.parse(json) as PacketHeader;
  if ('issues' in header) {
    throw new Error(
      header.issues.map(({ key, message }) => (key ? `${key}: ${message}` : message)).join('\n'),
    );
  }
  const start = 4 + headerBytes;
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
