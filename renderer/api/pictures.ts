import type {
  PacketHeader,
  PictureHeader,
  Reports,
  Span,
} from '../../electron/backend/pictures/packet.ts';
import type { Reading, View } from '../../electron/backend/pictures/orders.ts';
import type { AxisPlane, InputIssue, Picture, SurfacePlot } from '../../solver/index.ts';
import type { Frame, Snapshot } from '../../solver/io/snapshots.ts';
import type { LineSample } from '../../solver/post/sampling.ts';
import { projectUrl } from './address.ts';

export type ReportedPicture = Picture & Reports;
export type Subject = 'bodies' | 'mesh' | 'result';

interface Readings {
  loads: SurfacePlot;
  probe: { values: Record<string, number | null> | null };
  line: LineSample;
  snapshots: { snapshots: Snapshot[] };
}

export type Answer<V> = V extends Reading
  ? Readings[V['part']]
  : V extends View
    ? ReportedPicture
    : undefined;

/** What the backend finds wrong with a case or a run, in place of its picture. */
export class Refusal extends Error {
  readonly issues: InputIssue[];

  constructor(issues: InputIssue[]) {
    super(issues.map(({ key, message }) => (key ? `${key}: ${message}` : message)).join('\n'));
    this.issues = issues;
  }
}

export async function fetchView<V extends View>(
  subject: Subject,
  id: number,
  view: V,
  signal?: AbortSignal,
): Promise<Answer<V>> {
  const query = new URLSearchParams({ view: JSON.stringify(view) });
  const response = await fetch(projectUrl(`pictures/${subject}/${id}?${query}`), { signal });
  if (!response.ok) throw new Error(await response.text());
  const packet = await response.arrayBuffer();
  const { header } = unpackHeader(packet);
  return ('triangles' in header ? unpackPicture(packet) : header) as Answer<V>;
}

export function fetchLoads(runId: number, plane?: AxisPlane, frame?: Frame): Promise<SurfacePlot> {
  return fetchView('result', runId, { part: 'loads', plane, frame });
}

/** The header of a packet, and where its arrays start. Throws the issues that it may bring instead. */
function unpackHeader<T extends object>(packet: ArrayBuffer): { header: T; start: number } {
  const [headerBytes] = new Uint32Array(packet, 0, 1);
  const json = new TextDecoder().decode(new Uint8Array(packet, 4, headerBytes));
  const header = JSON.parse(json) as PacketHeader<T>;
  if ('issues' in header) throw new Refusal(header.issues);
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
